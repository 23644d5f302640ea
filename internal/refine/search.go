package refine

import (
	"fmt"
	"math"
	"slices"

	"example.com/grips/internal/plan"
	"example.com/grips/internal/sets"
)

// A strategy picks among an alarm's wishes. A wish scores its rank plus weight times its price, and those that score
// less than width above the best are tried together.
type strategy struct{ weight, width int }

// A mix-up near the fault is likely to be in all its proofs, and one far away only in this one. But which splits
// are needed cannot be told in advance, and a needless one makes every later round dear. So a search that has had its
// share of the budget starts afresh with the next strategy; the alarms that it has got rid of stay gone.
var (
	nearest    = strategy{weight: Knob("WEIGHT", 4), width: Knob("WIDTH", 2)}
	cheapest   = strategy{weight: 1000, width: 3}
	widest     = strategy{weight: 1000, width: 500}
	heedless   = strategy{weight: 0, width: 3}
	strategies = []strategy{nearest, cheapest, heedless, widest}
)

// How many steps a round is given: some times those of the last, and more once nothing else is left to try.
var (
	leastAllowance sets.Steps = sets.Steps(Knob("FLOOR", 200)) * 1000
	growth         sets.Steps = sets.Steps(Knob("FACTOR", 4))
)

// fewRounds is a budget, in first rounds, that is too small for trying a few splits at a time.
const fewRounds = 50

// A search keeps rounds cheap. If one overruns its allowance, the splits that multiplied most are taken back.
type search struct {
	strategies   []strategy // the one in use, and those to come
	first        sets.Steps // of the first round
	spent, share sets.Steps // by this strategy, and what it may
	left         sets.Steps
	allowance    sets.Steps
	tooDear      map[plan.Split]bool
	Debug        func(plan.Split) string
}

// Begin takes the budget of all later rounds, once the first has finished.
func (p *Planner) Begin(budget sets.Steps) {
	if p.left, p.strategies = budget, strategies; budget < fewRounds*p.first {
		p.strategies = []strategy{widest}
	}
	p.restart()
}

func (p *Planner) restart() {
	p.spent, p.share = 0, p.left/sets.Steps(min(len(p.strategies), Knob("SLICES", 3)))
	p.allowance, p.tooDear = max(leastAllowance, growth*p.first), map[plan.Split]bool{}
}

func (p *Planner) spend(steps sets.Steps) { p.spent, p.left = p.spent+steps, p.left-steps }

func (p *Planner) accept(cost sets.Steps) {
	if p.rounds == 1 {
		p.first = cost
		return
	}
	p.spend(cost)
	p.allowance = max(p.allowance, growth*cost)
	for _, a := range p.alarms {
		a.splits, a.trial = append(a.splits, a.trial...), nil
	}
}

// Next returns the plan of the next round and the most steps that it is worth, or false if nothing is left to ask for or
// to spend. The splits of an alarm that is gone are gone with it.
func (p *Planner) Next() (*plan.Plan, sets.Steps, bool) {
	if p.spent >= p.share && len(p.strategies) > 1 {
		p.strategies = p.strategies[1:]
		p.restart()
		if p.Debug != nil {
			fmt.Println("RESTART")
		}
		for _, a := range p.alarms {
			if len(a.suspect) > 0 {
				a.splits, a.wishes = nil, a.firstWishes
			}
		}
	}
	splits, isNew := p.choose()
	if !isNew && len(p.tooDear) > 0 {
		clear(p.tooDear)
		p.allowance *= growth
		splits, isNew = p.choose()
	}
	return plan.New(splits...), min(p.allowance, max(p.share-p.spent, p.share/2), p.left), isNew && p.left > 0
}

func (p *Planner) choose() (splits []plan.Split, isNew bool) {
	how := p.strategies[0]
	score := func(w Wish) int { return w.Rank + how.weight*int(w.Price) }
	for _, a := range p.alarms {
		if a.trial = nil; a.isSettled {
			continue
		}
		wishes, best, chosen := p.affordable(a), math.MaxInt, map[plan.Split]bool{}
		for _, w := range wishes {
			best = min(best, score(w))
		}
		for _, w := range wishes {
			if score(w) < best+how.width && !chosen[w.Split] {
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

func (p *Planner) affordable(a *alarm) []Wish {
	return slices.DeleteFunc(slices.Clone(a.wishes), func(w Wish) bool { return p.tooDear[w.Split] })
}

// Overran takes the unfinished round under the last plan.
func (p *Planner) Overran(store *sets.Store) {
	p.spend(store.Steps)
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
	for _, split := range trials {
		if store.Copies[split.Place] >= most/int32(Knob("SHARE", 4)) {
			p.tooDear[split] = true
			if p.Debug != nil {
				fmt.Println("     -", p.Debug(split), store.Copies[split.Place])
			}
		}
	}
}
