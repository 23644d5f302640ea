package solver

import (
	"cmp"
	"iter"
	"slices"

	"example.com/grips/internal/machine"
	"example.com/grips/internal/sets"
	"example.com/grips/internal/verdict"
)

// A Fault is an alarm with the demands that raise it. It has a clause for each member that one of them does not take.
type Fault struct {
	verdict.Alarm
	demands []sets.DemandID
}

// Faults returns the alarms that a round has fault clauses for, in source order.
func Faults(store *sets.Store) []Fault {
	var all []Fault
	index := map[verdict.Alarm]int{}
	for id := sets.DemandID(1); id <= store.Demands.Last(); id++ {
		demand := store.Demands.At(id)
		if store.Sets.At(demand.Set).Kinds&^demand.Takes == 0 || isAllExcused(store, id) {
			continue
		}
		alarm := verdict.AlarmOf(store, id)
		at, ok := index[alarm]
		if !ok {
			at, index[alarm], all = len(all), len(all), append(all, Fault{Alarm: alarm})
		}
		all[at].demands = append(all[at].demands, id)
	}
	slices.SortStableFunc(all, func(a, b Fault) int {
		return cmp.Compare(store.Site(a.Site).At.Start, store.Site(b.Site).At.Start)
	})
	return all
}

// Proofs yields the premises of each fault clause, in the order in which the collector came upon them.
func (f Fault) Proofs(store *sets.Store) iter.Seq[verdict.Proof] {
	return func(yield func(verdict.Proof) bool) {
		for _, id := range f.demands {
			demand := store.Demands.At(id)
			for fact := range store.Members(demand.Set) {
				isTaken := store.Program.Heads.Kind(store.ValueOf(fact).Head)&demand.Takes != 0
				if !isTaken && !isExcused(store, id, fact) && !yield(verdict.Proof{Demand: id, Fact: fact}) {
					return
				}
			}
		}
	}
}

// isExcused reports whether a value is left over only because a caller has sent what the match does not list. With the
// rows `Leaf, _` and `_, Leaf` and `Node, Node`, an unknown that is neither leaves the function's own `Node` over.
// An unknown causes no fault, and only code that no run reaches has one.
func isExcused(store *sets.Store, id sets.DemandID, fact sets.FactID) bool {
	left, head := store.LeftOvers[id], store.ValueOf(fact).Head
	return left.IsAfterUnlisted && (head == machine.Unknown || slices.ContainsFunc(left.Match.Trees, func(tree *machine.Test) bool {
		return tree.Names(left.Turns[0].Test.Position, head, &store.Program.Heads)
	}))
}

func isAllExcused(store *sets.Store, id sets.DemandID) bool {
	for fact := range store.Members(store.Demands.At(id).Set) {
		if !isExcused(store, id, fact) {
			return false
		}
	}
	return true
}
