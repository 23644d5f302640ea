package implications

import (
	"cmp"
	"slices"

	"example.com/grips/internal/diag"
	"example.com/grips/internal/flow/sets"
	"example.com/grips/internal/flow/verdict"
)

var codes = [...]diag.Code{
	sets.AsReceiver: diag.BadMessage,
	sets.AsQuestion: diag.BadMessage,
	sets.AsFuture:   diag.NotAFuture,
	sets.AsOperand:  diag.BadOperand,
	sets.AsLeftOver: diag.NoMatch,
}

// faults returns each alarm that the round has a fault clause for, in source order, with at most limit from each demand.
func faults(store *sets.Store, limit int) []verdict.Raised {
	var all []verdict.Raised
	guesses := guesses{store: store}
	index := map[verdict.Alarm]int{}
	for id := sets.DemandID(1); id <= store.Demands.Last(); id++ {
		demand := store.Demands.At(id)
		if store.Sets.At(demand.Set).Kinds&^demand.Takes == 0 {
			continue
		}
		alarm, room := verdict.Alarm{Code: codes[demand.Need], Site: demand.Site, Trail: store.TrailOf(demand.Lineage)}, limit
		for fact := range store.Members(demand.Set) {
			proof := verdict.Proof{Demand: id, Fact: fact}
			if store.Program.Heads.Kind(store.ValueOf(fact).Head)&demand.Takes != 0 || demand.IsUnreached && guesses.goTwoWays(proof) {
				continue
			}
			at, ok := index[alarm]
			if !ok {
				at, index[alarm], all = len(all), len(all), append(all, verdict.Raised{Alarm: alarm})
			}
			all[at].Proofs = append(all[at].Proofs, proof)
			if room--; room == 0 {
				break
			}
		}
	}
	slices.SortStableFunc(all, func(a, b verdict.Raised) int {
		return cmp.Compare(store.Site(a.Site).At.Start, store.Site(b.Site).At.Start)
	})
	return all
}
