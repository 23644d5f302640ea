package refine

import (
	"fmt"
	"math"
	"slices"

	"example.com/grips/internal/plan"
	"example.com/grips/internal/sets"
)

type search struct {
	allowance sets.Steps
	tooDear   map[plan.Split]bool
	Debug     func(plan.Split) string
}

func (p *Planner) accept() {
	if p.rounds == 1 {
		p.allowance, p.tooDear = max(sets.Steps(Knob("FLOOR", 300))*1000, sets.Steps(Knob("FACTOR", 4))*p.cost), map[plan.Split]bool{}
	}
	for _, a := range p.alarms {
		a.splits, a.trial = append(a.splits, a.trial...), nil
	}
}

// Next returns the plan of the next round, and the most steps that it is worth.
func (p *Planner) Next() (*plan.Plan, sets.Steps, bool) {
	lowest := p.lowestPrice()
	if lowest == math.MaxUint8 && len(p.tooDear) > 0 {
		clear(p.tooDear)
		p.allowance *= sets.Steps(Knob("GROW", 4))
		lowest = p.lowestPrice()
	}
	var all []plan.Split
	for _, a := range p.alarms {
		if a.isSettled {
			continue
		}
		own := lowest
		if Knob("EACH", 0) == 1 {
			own = p.lowestOf(a)
		}
		a.trial = nil
		for _, w := range a.wishes {
			if w.Price <= max(own, Price(Knob("MIN", 0))) && !p.tooDear[w.Split] && !slices.Contains(a.trial, w.Split) {
				a.trial = append(a.trial, w.Split)
			}
		}
		if p.Debug != nil {
			for _, s := range a.trial {
				fmt.Println("     +", p.Debug(s))
			}
		}
		all = append(append(all, a.splits...), a.trial...)
	}
	return plan.New(all...), p.allowance, lowest != math.MaxUint8
}

func (p *Planner) lowestPrice() Price {
	lowest := Price(math.MaxUint8)
	for _, a := range p.alarms {
		lowest = min(lowest, p.lowestOf(a))
	}
	return lowest
}

func (p *Planner) lowestOf(a *alarm) Price {
	lowest := Price(math.MaxUint8)
	for _, w := range a.wishes {
		if !p.tooDear[w.Split] {
			lowest = min(lowest, w.Price)
		}
	}
	return lowest
}

// Overran takes the unfinished round under the last plan, which took more steps than it was worth.
func (p *Planner) Overran(store *sets.Store) {
	var most int32
	for _, a := range p.alarms {
		for _, split := range a.trial {
			most = max(most, store.Copies[split.Place])
		}
	}
	for _, a := range p.alarms {
		for _, split := range a.trial {
			if store.Copies[split.Place] >= most/int32(Knob("SHARE", 4)) {
				p.tooDear[split] = true
				if p.Debug != nil {
					fmt.Println("     -", p.Debug(split), store.Copies[split.Place])
				}
			}
		}
	}
}
