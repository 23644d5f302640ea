package blame

import (
	"slices"

	"example.com/grips/internal/run"
	"example.com/grips/internal/sets"
)

// IsCulprit reports whether the values of a fault in a replay look like those of a run's.
func (t Teller) IsCulprit(met sets.Met, culprits []run.Sample) bool {
	demand := t.Demands.At(met.Demand)
	switch {
	case len(culprits) == 0:
		return true
	case demand.Need == sets.AsQuestion:
		return t.resembles(t.Fact(demand.Guard).From, culprits[0])
	case demand.Need != sets.AsLeftOver:
		return t.resembles(met.Fact, culprits[0])
	}
	return !slices.ContainsFunc(t.LeftOvers[met.Demand].Turns, func(turn sets.Turn) bool {
		subject := int(turn.Test.Position)
		return subject < len(culprits) && !t.resembles(t.Fact(turn.Guard).From, culprits[subject])
	})
}

func (t Teller) resembles(fact sets.FactID, sample run.Sample) bool {
	value := t.ValueOf(fact)
	if sample.Scalar != nil {
		return value.Scalar != 0 && *t.Scalars.At(value.Scalar) == *sample.Scalar
	}
	if c := t.Program.Heads.Constructor(value.Head); sample.Constructor != "" && (c == nil || c.Name != sample.Constructor) {
		return false
	}
	for i, field := range sample.Fields[:min(len(sample.Fields), int(t.Program.Heads.Arity(value.Head)))] {
		for member := range t.Members(value.Fields + sets.SetID(i)) {
			if !t.resembles(member, field) {
				return false
			}
		}
	}
	return true
}
