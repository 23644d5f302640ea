package refine

import (
	"fmt"
	"math"
	"slices"

	"example.com/grips/internal/plan"
	"example.com/grips/internal/sets"
)

const noPrice Price = math.MaxUint8

// A search keeps rounds cheap. A round is given only a few times the steps of the last, and if it overruns, the splits
// that multiplied most are taken back. They are tried again, with more steps, once nothing else is asked for.
type search struct {
	allowance sets.Steps
	tooDear   map[plan.Split]bool
	Debug     func(plan.Split) string
}

func (p *Planner) accept(cost sets.Steps) {
	if p.rounds == 1 {
		p.allowance, p.tooDear = sets.Steps(Knob("FLOOR", 300))*1000, map[plan.Split]bool{}
	}
	if p.rounds == 1 || Knob("RESET", 0) == 0 {
		p.allowance = max(p.allowance, sets.Steps(Knob("FACTOR", 4))*cost)
	} else {
		p.allowance = max(sets.Steps(Knob("FLOOR", 300))*1000, sets.Steps(Knob("FACTOR", 4))*cost)
	}
	for _, a := range p.alarms {
		a.splits, a.trial = append(a.splits, a.trial...), nil
	}
}

// Next returns the plan of the next round and the most steps that it is worth, or false if no alarm asks for anything.
// Each alarm gets only its cheapest wishes, and the splits of an alarm that is gone are gone with it.
func (p *Planner) Next() (*plan.Plan, sets.Steps, bool) {
	splits, isNew := p.choose()
	if !isNew && len(p.tooDear) > 0 {
		clear(p.tooDear)
		p.allowance *= sets.Steps(Knob("GROW", 4))
		splits, isNew = p.choose()
	}
	return plan.New(splits...), p.allowance, isNew
}

func (p *Planner) choose() (splits []plan.Split, isNew bool) {
	for _, a := range p.alarms {
		if a.trial = nil; a.isSettled {
			continue
		}
		price, chosen := p.lowestPrice(a), map[plan.Split]bool{}
		for _, w := range a.wishes {
			if w.Price == price && !p.tooDear[w.Split] && !chosen[w.Split] {
				chosen[w.Split], a.trial, isNew = true, append(a.trial, w.Split), true
				if p.Debug != nil {
					fmt.Println("     +", p.Debug(w.Split))
				}
			}
		}
		splits = append(append(splits, a.splits...), a.trial...)
	}
	return splits, isNew
}

func (p *Planner) lowestPrice(a *alarm) Price {
	lowest := noPrice
	for _, w := range a.wishes {
		if !p.tooDear[w.Split] {
			lowest = min(lowest, w.Price)
		}
	}
	return lowest
}

// Overran takes the unfinished round under the last plan.
func (p *Planner) Overran(store *sets.Store) {
	var trials []plan.Split
	var most int32
	for _, a := range p.alarms {
		trials = append(trials, a.trial...)
		if len(a.suspect) == 0 { // Its proof is as good as consistent, and is not worth a dear round.
			a.wishes = nil
		}
	}
	for _, split := range trials {
		most = max(most, store.Copies[split.Place])
	}
	for _, split := range slices.DeleteFunc(trials, func(s plan.Split) bool { return store.Copies[s.Place] < most/int32(Knob("SHARE", 4)) }) {
		p.tooDear[split] = true
		if p.Debug != nil {
			fmt.Println("     -", p.Debug(split), store.Copies[split.Place])
		}
	}
}
