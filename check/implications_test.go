package check_test

import (
	"example.com/grips/internal/machine"
	"example.com/grips/internal/sets"
)

// outcomes are those of the comparisons that the generators use in place of input.
var outcomes = map[string]machine.Head{"0 < 1": machine.True, "1 < 0": machine.False}

// follows reports whether a fault at the place of a run's follows from a round's implications without the outcomes that
// no run has. The solver may try just that, so it fails if the collector has left out an implication.
func (r trial) follows(store *sets.Store) bool {
	type use struct {
		*sets.Reason
		fact sets.FactID
		next int
	}
	uses, firstUse := make([]use, 1, 2*store.Facts.Last()), make([]int, store.Facts.Last()+1)
	imply := func(fact sets.FactID, why *sets.Reason) {
		if site := store.Site(why.Site); site.Role == machine.Computed && why.From == 0 {
			outcome, isKnown := outcomes[store.Program.Core.Sources.Text(site.At)]
			if isKnown && outcome != store.ValueOf(fact).Head {
				return
			}
		}
		for _, premise := range [...]sets.FactID{why.From, why.Guard} {
			uses = append(uses, use{why, fact, firstUse[premise]})
			firstUse[premise] = len(uses) - 1
		}
	}
	for fact := sets.FactID(1); fact <= store.Facts.Last(); fact++ {
		imply(fact, &store.Facts.At(fact).Reason)
	}
	for i, alternative := range store.Alternatives {
		imply(alternative.Fact, &store.Alternatives[i].Reason)
	}
	holds := make([]bool, store.Facts.Last()+1)
	holds[0] = true
	for derived := []sets.FactID{0}; len(derived) > 0; derived = derived[1:] {
		for u := uses[firstUse[derived[0]]]; u.fact != 0; u = uses[u.next] {
			if holds[u.From] && holds[u.Guard] && !holds[u.fact] {
				holds[u.fact], derived = true, append(derived, u.fact)
			}
		}
	}
	for id := sets.DemandID(1); id <= store.Demands.Last(); id++ {
		demand := store.Demands.At(id)
		if store.Site(demand.Site).At != r.RawAt || !holds[demand.Guard] {
			continue
		}
		for fact := range store.Members(demand.Set) {
			if holds[fact] && store.Program.Heads.Kind(store.ValueOf(fact).Head)&demand.Takes == 0 {
				return true
			}
		}
	}
	return false
}
