package refine

import (
	"math"
	"slices"

	"example.com/grips/internal/plan"
	"example.com/grips/internal/sets"
)

// A strategy picks among an alarm's candidates. A candidate scores its rank plus weight times its price, and those that score
// less than width above the best are tried together.
type strategy struct {
	weight, width int
	only          plan.Split // if set, its one round has this whatever is asked for
	isEager       bool       // if any lesson is asked for, it applies them all: they narrow, and copy nothing
	share         sets.Steps // of the budget, against those of the others
}

// A mix-up near the fault is likely to be in all its proofs, and one far away only in this one. But which splits are
// needed cannot be told in advance, and a needless one makes every later round dear. So a search that has had its share
// of the budget starts afresh with the next strategy. The alarms that it has got rid of stay gone.
// A weight of 1000 is above any rank that matters, so it orders by price first.
var (
	lessonsFirst = strategy{weight: 1, width: 1, isEager: true, share: 1}
	oneCheapest  = strategy{weight: 1000, width: 1, share: 2}
	fewCheapest  = strategy{weight: 1000, width: 3, share: 2}
	nearest      = strategy{weight: 1, width: 1, share: 2}
	allCheapest  = strategy{weight: 1000, width: 500, share: 2}

	everyCall = strategy{only: plan.EveryCall, share: 1}

	strategies = []strategy{lessonsFirst, everyCall, nearest, oneCheapest, fewCheapest, allCheapest}
)

func (s strategy) score(w Candidate) int {
	const lastResort = 100
	if w.isShortcut {
		return w.rank + s.weight*int(veryDear) + lastResort
	}
	return w.rank + s.weight*int(w.price)
}

// pick passes over a split that is too dear only for others that are nearly as promising.
func (s strategy) pick(candidates []Candidate, tooDear map[plan.Split]bool) []plan.Split {
	const slack = 4 // ranks, beyond one step in price
	if s.only != (plan.Split{}) && slices.ContainsFunc(candidates, Candidate.isRequired) {
		return []plan.Split{s.only}
	}
	if s.isEager && !tooDear[plan.AllLessons] && slices.ContainsFunc(candidates, func(w Candidate) bool { return w.isLesson }) {
		return []plan.Split{plan.AllLessons}
	}
	best, bestOfAll := math.MaxInt, math.MaxInt
	for _, w := range candidates {
		if bestOfAll = min(bestOfAll, s.score(w)); !tooDear[w.Split] {
			best = min(best, s.score(w))
		}
	}
	var picked []plan.Split
	for _, w := range candidates {
		if s.score(w)-best < s.width && best-bestOfAll <= s.weight+slack && !tooDear[w.Split] && !slices.Contains(picked, w.Split) {
			picked = append(picked, w.Split)
		}
	}
	return picked
}
