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
type strategy struct {
	weight, width int
	copyPrice     Price
}

// A mix-up near the fault is likely to be in all its proofs, and one far away only in this one. But which splits
// are needed cannot be told in advance, and a needless one makes every later round dear. So a search that has had its
// share of the budget starts afresh with the next strategy; the alarms that it has got rid of stay gone.
var (
	nearest    = strategy{weight: Knob("WEIGHT", 4), width: Knob("WIDTH", 1), copyPrice: Price(Knob("COPY", 0))}
	frugal     = strategy{weight: 4, width: 2, copyPrice: 3}
	cheapest   = strategy{weight: 1000, width: 3}
	widest     = strategy{weight: 1000, width: 500}
	heedless   = strategy{weight: 0, width: 3}
	strategies = []strategy{nearest, frugal, cheapest, heedless, widest}[:Knob("N", 5)]
)

func (s strategy) score(w Wish) int {
	if w.isCopy {
		w.Price = s.copyPrice
	}
	return w.Rank + s.weight*int(w.Price)
}

// How many steps a round is given: some times those of the last, and more once nothing else is left to try.
var (
	leastAllowance sets.Steps = sets.Steps(Knob("FLOOR", 800)) * 1000
	growth         sets.Steps = sets.Steps(Knob("FACTOR", 4))
)

const (
	// fewRounds is a budget, in first rounds, that is too small for trying a few splits at a time.
	fewRounds = 50
	// turn is how many allowances an alarm may use before the others have had as many.
	turn = 6
	// readingCost is the steps that a fact of a proof counts as.
	readingCost = 4
)

// A search keeps rounds cheap. The splits of different alarms multiply, and an alarm needs only one round that does
// not raise it. So if a round overruns its allowance, fewer alarms are worked on at a time; and if they all wanted the
// same, the splits that multiplied most are taken back.
type search struct {
	strategies   []strategy // the one in use, and those to come
	first, last  sets.Steps // of the first round, and of the last if its alarms are still worked on
	spent, share sets.Steps // by this strategy, and what it may
	left         sets.Steps
	allowance    sets.Steps
	isRough      bool
	batch, tried int          // how many new splits a round may try, and how many the last did
	common       []plan.Split // those that cost next to nothing, which all alarms keep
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
	p.spent, p.share = 0, p.left/sets.Steps(min(len(p.strategies), Knob("SLICES", 4)))
	p.allowance, p.last, p.batch, p.tooDear = max(leastAllowance, growth*p.first), 0, math.MaxInt32, map[plan.Split]bool{}
	p.common = nil
	for _, a := range p.alarms {
		if !a.isConsistent {
			a.splits, a.wishes, a.spent = nil, a.firstWishes, 0
		}
	}
}

func (p *Planner) spend(steps sets.Steps) {
	p.spent, p.left = p.spent+steps, p.left-steps
	for _, a := range p.alarms {
		if a.isActive {
			a.spent += steps
		}
	}
}

func (p *Planner) accept(cost sets.Steps, isFirst bool) {
	if isFirst {
		p.first, p.isRough = cost, p.reader.store.Plan.IsRough()
		return
	}
	p.spend(cost + readingCost*p.reader.Work)
	p.last = 0
	for _, a := range p.alarms {
		if a.isActive {
			a.splits, a.trial, p.last = append(a.splits, a.trial...), nil, cost
		}
	}
	if p.last == 0 && cost < p.allowance/2 {
		p.batch = min(2*p.batch, math.MaxInt32)
	}
}

// Next returns the plan of the next round and the most steps that it is worth, or false if nothing is left to ask for or
// to spend.
func (p *Planner) Next() (*plan.Plan, sets.Steps, bool) {
	if p.spent >= p.share && len(p.strategies) > 1 {
		p.strategies = p.strategies[1:]
		p.restart()
		if p.Debug != nil {
			fmt.Println("RESTART")
		}
	}
	splits := p.choose()
	if len(splits) == 0 {
		clear(p.tooDear)
		for p.allowance *= growth; p.allowance < p.spent/turn; {
			p.allowance *= growth
		}
		splits = p.choose()
	}
	newPlan := plan.New
	if p.isRough {
		newPlan = plan.Rough
	}
	return newPlan(splits...), min(max(p.allowance, sets.Steps(Knob("LAST", 3))*p.last), max(p.share-p.spent, p.share/2), p.left), len(splits) > 0 && p.left > 0
}

// choose goes on with the alarms that are being worked on. Once none of them asks for anything, it takes up others.
func (p *Planner) choose() []plan.Split {
	wanting := p.wanting(true)
	if len(wanting) == 0 {
		wanting, p.last = p.wanting(false), 0
	}
	// What many alarms ask for is likely to be the one cause of them all.
	askers := map[plan.Split]int{}
	for _, a := range wanting {
		askers[a.trial[0]]++
	}
	slices.SortStableFunc(wanting, func(a, b *alarm) int { return askers[b.trial[0]] - askers[a.trial[0]] })

	for _, a := range p.alarms {
		a.isActive = false
	}
	var splits []plan.Split
	isIn, isTried := map[plan.Split]bool{}, map[plan.Split]bool{}
	for _, a := range wanting {
		if len(isTried) >= p.batch && !a.isConsistent && slices.ContainsFunc(a.trial, func(s plan.Split) bool { return !isTried[s] }) {
			continue
		}
		a.isActive = true
		for _, split := range a.trial {
			if p.Debug != nil && !isTried[split] {
				fmt.Println("     +", p.Debug(split))
			}
			isTried[split] = true
		}
		for _, split := range slices.Concat(a.splits, a.trial) {
			if !isIn[split] {
				isIn[split], splits = true, append(splits, split)
			}
		}
	}
	if p.tried = len(isTried); p.tried == 0 {
		return nil
	}
	return append(splits, slices.DeleteFunc(slices.Clone(p.common), func(s plan.Split) bool { return isIn[s] })...)
}

// wanting returns the alarms that ask for something and have not used up their turn, each with its trial.
func (p *Planner) wanting(onlyActive bool) []*alarm {
	var wanting []*alarm
	for _, a := range p.alarms {
		if a.trial = nil; !a.isSettled && (a.isConsistent || (a.isActive || !onlyActive) && a.spent <= turn*p.allowance) {
			if a.trial = p.pick(a.wishes); len(a.trial) > 0 {
				wanting = append(wanting, a)
			}
		}
	}
	return wanting
}

// pick passes over a split that is too dear only for others that are nearly as promising.
func (p *Planner) pick(wishes []Wish) []plan.Split {
	how, best, bestOfAll := p.strategies[0], math.MaxInt, math.MaxInt
	for _, w := range wishes {
		if bestOfAll = min(bestOfAll, how.score(w)); !p.tooDear[w.Split] {
			best = min(best, how.score(w))
		}
	}
	var picked []plan.Split
	for _, w := range wishes {
		if how.score(w)-best < how.width && best-bestOfAll <= how.weight+Knob("JUNK", 4) && !p.tooDear[w.Split] && !slices.Contains(picked, w.Split) {
			picked = append(picked, w.Split)
		}
	}
	return picked
}

// Overran takes the unfinished round under the last plan.
func (p *Planner) Overran(store *sets.Store) {
	p.spend(store.Steps)
	var active []*alarm
	for _, a := range p.alarms {
		if a.isConsistent { // Its proof is as good as consistent, and is not worth a dear round.
			a.wishes = nil
		} else if a.isActive {
			active = append(active, a)
		}
	}
	if p.batch > 1 && slices.ContainsFunc(active, func(a *alarm) bool { return !slices.Equal(a.trial, active[0].trial) }) {
		p.batch = max(min(p.batch, p.tried)/Knob("CUT", 3), 1)
		return
	}
	var most int32
	for _, a := range active {
		for _, split := range a.trial {
			most = max(most, store.Copies[split.Place])
		}
	}
	for _, a := range active {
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
