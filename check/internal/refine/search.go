package refine

import (
	"math"
	"slices"

	"example.com/grips/internal/plan"
	"example.com/grips/internal/sets"
)

const (
	// A round is allowed leastAllowance steps, or growth times those of the first. Once nothing else is left to try,
	// that grows by the same factor. The least is about a tenth of a second, which no one notices.
	leastAllowance = 800_000
	growth         = 4
	// turn is how many allowances an alarm may use before the others have had as many. A true alarm would use all.
	turn = 6
	// fewRounds is a budget, in first rounds, that is too small for trying a few splits at a time.
	fewRounds = 50
	// readingCost is the steps that a fact of a proof counts as: reading one takes about as long.
	readingCost = 4
)

// A search keeps rounds cheap. The splits of different alarms multiply, and an alarm needs only one round that does
// not raise it. So if a round overruns its allowance, fewer splits are tried at a time; and if its alarms all wanted
// the same, the splits that multiplied most are taken back.
type search struct {
	strategies     []strategy // the one in use, and those to come
	isRough        bool
	first, last    sets.Steps // of the first round, and of the last if its alarms are still worked on
	spent, share   sets.Steps // by this strategy, and what it may
	budget, left   sets.Steps
	leftAtProgress sets.Steps // when a round last cleared an alarm
	allowance      sets.Steps
	batch, tried   int          // how many new splits a round may try, and how many the last did
	common         []plan.Split // those that have cost next to nothing, which all alarms keep
	tooDear        map[plan.Split]bool
}

// Begin takes the budget of all later rounds, once the first has finished.
func (p *Planner) Begin(budget sets.Steps) {
	p.budget, p.leftAtProgress = budget, budget
	if p.left, p.strategies = budget, strategies; budget < fewRounds*p.first {
		p.strategies = []strategy{allCheapest}
	}
	p.restart()
}

// Prolong starts the strategies over with half the budget, if alarms were still being cleared after a quarter of it, and
// reports whether it has. Each strategy may do better with fewer alarms. The halves sum to at most the first budget.
func (p *Planner) Prolong() bool {
	if !p.IsOutOfBudget() || p.leftAtProgress > p.budget/4*3 {
		return false
	}
	p.Begin(p.budget / 2)
	return true
}

func (p *Planner) restart() {
	var shares sets.Steps
	for _, s := range p.strategies {
		shares += s.share
	}
	p.spent, p.share = 0, p.left/shares*p.strategies[0].share
	p.allowance, p.last = max(leastAllowance, growth*p.first), 0
	p.batch, p.common, p.tooDear = math.MaxInt32, nil, map[plan.Split]bool{}
	for _, a := range p.alarms {
		if !a.isConsistent {
			a.splits, a.candidates, a.spent = nil, a.firstCandidates, 0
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

// accept keeps the splits of a round that has finished.
func (p *Planner) accept(cost sets.Steps) {
	p.spend(cost + readingCost*p.reader.Work)
	p.last = 0
	for _, a := range p.alarms {
		if a.isActive {
			a.splits, a.trial, p.last = append(a.splits, a.trial...), nil, cost
		}
	}
	if p.last == 0 && cost < p.allowance/2 { // It has cleared its alarms with room to spare.
		p.batch = min(2*p.batch, math.MaxInt32)
	}
}

// Next returns the plan of the next round and the most steps that it is worth, or false if nothing is left to ask for or
// to spend.
func (p *Planner) Next() (*plan.Plan, sets.Steps, bool) {
	if (p.spent >= p.share || p.spent > 0 && p.strategies[0].only != (plan.Split{})) && len(p.strategies) > 1 {
		p.strategies = p.strategies[1:]
		p.restart()
	}
	splits := p.choose()
	if len(splits) == 0 && p.allowance < sets.LaterRoundLimit { // All that is left is too dear, or has had its turn.
		clear(p.tooDear)
		p.allowance = max(growth*p.allowance, p.spent/turn+1)
		splits = p.choose()
	}
	if len(splits) == 0 && len(p.strategies) > 1 && slices.ContainsFunc(p.alarms, func(a *alarm) bool { return !a.isSettled && !a.isConsistent }) {
		p.spent = p.share
		return p.Next()
	}
	newPlan := plan.New
	if p.isRough {
		newPlan = plan.Rough
	}
	return newPlan(splits...), p.worth(), len(splits) > 0 && p.left > 0
}

// IsOutOfBudget reports whether a larger budget would have let the search go on.
func (p *Planner) IsOutOfBudget() bool { return p.left <= 0 }

// worth returns the most steps that the next round may take.
func (p *Planner) worth() sets.Steps {
	// More splits for the same alarms cost at least what the last round did, so they get room to grow from there.
	wanted := max(p.allowance, (growth-1)*p.last)
	// A strategy keeps to its share of the budget, but its last round is not cut so short that it is wasted.
	ofStrategy := max(p.share-p.spent, p.share/2)
	return min(wanted, ofStrategy, p.left, sets.LaterRoundLimit)
}

// choose goes on with the alarms that are being worked on. Once none of them asks for anything, it takes up others.
func (p *Planner) choose() []plan.Split {
	asking := p.asking(true)
	if len(asking) == 0 {
		asking, p.last = p.asking(false), 0
	}
	for _, a := range p.alarms {
		a.isActive = false
	}
	var splits []plan.Split
	isIn, isTried := map[plan.Split]bool{}, map[plan.Split]bool{}
	include := func(more []plan.Split) {
		for _, split := range more {
			if !isIn[split] {
				isIn[split], splits = true, append(splits, split)
			}
		}
	}
	for _, a := range asking {
		isNew := slices.ContainsFunc(a.trial, func(s plan.Split) bool { return !isTried[s] })
		if a.isActive = !isNew || len(isTried) < p.batch || a.isConsistent; a.isActive {
			for _, split := range a.trial {
				isTried[split] = true
			}
			include(a.splits)
			include(a.trial)
		}
	}
	if p.tried = len(isTried); p.tried > 0 {
		include(p.common)
	}
	return splits
}

// asking returns the alarms that ask for something and have not used up their turn, each with its trial.
// What many of them ask for comes first, since it is likely to be the one cause of them all.
func (p *Planner) asking(onlyActive bool) []*alarm {
	var asking []*alarm
	askers := map[plan.Split]int{}
	for _, a := range p.alarms {
		if a.trial = nil; !a.isSettled && (a.isConsistent || (a.isActive || !onlyActive) && a.spent <= turn*p.allowance) {
			if a.trial = p.strategies[0].pick(a.candidates, p.tooDear); len(a.trial) > 0 {
				asking = append(asking, a)
				askers[a.trial[0]]++
			}
		}
	}
	slices.SortStableFunc(asking, func(a, b *alarm) int { return askers[b.trial[0]] - askers[a.trial[0]] })
	return asking
}

// Overran takes the unfinished round under the last plan.
func (p *Planner) Overran(store *sets.Store) {
	p.spend(store.Steps)
	active := slices.DeleteFunc(slices.Clone(p.alarms), func(a *alarm) bool { return !a.isActive })
	var most int32
	for _, a := range active {
		for _, split := range a.trial {
			most = max(most, store.Copies[split.Place])
		}
	}
	// The cost is a product, so the splits that made nearly as many copies as the worst are to blame with it.
	hasMultiplied := func(split plan.Split) bool { return store.Copies[split.Place] >= most/4 }
	isMixed := p.batch > 1 && slices.ContainsFunc(active, func(a *alarm) bool { return !slices.Equal(a.trial, active[0].trial) })
	if isMixed {
		p.batch = max(min(p.batch, p.tried)/3, 1) // An overrun wastes a whole allowance, so this falls faster than it grows.
	}
	for _, a := range active {
		for _, split := range a.trial {
			switch {
			case !hasMultiplied(split):
			case a.isConsistent: // Its speculative splits are not worth a dear round.
				a.candidates = nil
			case !isMixed:
				p.tooDear[split] = true
			}
		}
	}
}
