package implications

import (
	"iter"

	"example.com/grips/diagnostic"
	"example.com/grips/internal/describe"
	"example.com/grips/internal/sets"
	"example.com/grips/internal/support/opaque"
	"example.com/grips/internal/verdict"
)

// A StandingAlarm is a fault at a place that follows in every round so far.
type StandingAlarm struct {
	Code     diagnostic.Code
	Location diagnostic.Location // which may be in the prelude
	Function string              // the global that Location is in
	// Undecided is set if two choices of the derivation may exclude each other, and the solver could not tell.
	Undecided bool
	// Derivation is how it follows in the last round. Premises come before what follows from them, and the alarm last.
	Derivation []Inference
}

// An Inference is one step of a derivation.
type Inference struct {
	Premises   []int // indices of earlier steps, a guard first
	Conclusion Meaning
}

// Alarms yields the alarms that stand, in source order. A small function has one for each of its copies.
// Each derivation is built as it is yielded, in time linear in its size.
func (v *Verdict) Alarms() iter.Seq[StandingAlarm] {
	return func(yield func(StandingAlarm) bool) {
		decided := opaque.Open(v)
		words := describe.New(decided.Store.Program)
		for _, raised := range decided.Raised {
			steps := derivation(words, decided, raised)
			last := steps[len(steps)-1].Conclusion
			if !yield(StandingAlarm{raised.Code, last.Location, last.Function, raised.Doubt != verdict.NoDoubt, steps}) {
				return
			}
		}
	}
}

// derivation walks a proof depth first, with a stack of its own, since a proof is as deep as its value's way is long.
func derivation(words *describe.Words, decided *verdict.Verdict, raised verdict.Raised) (steps []Inference) {
	proof := raised.Proofs[0]
	round, stepOf := sets.Derivation{Store: decided.Store, Reasons: proof.Reasons}, map[sets.FactID]int{}
	infer := func(conclusion Meaning, premises ...sets.FactID) {
		step := Inference{Conclusion: conclusion}
		for _, premise := range premises {
			if premise != 0 {
				step.Premises = append(step.Premises, stepOf[premise])
			}
		}
		step.Conclusion.Round = decided.Rounds
		steps = append(steps, step)
	}
	isDone := func(id sets.FactID) bool {
		_, ok := stepOf[id]
		return ok || id == 0
	}
	guard := round.Demands.At(proof.Demand).Guard
	for pending := []sets.FactID{proof.Fact, guard}; len(pending) > 0; {
		id := pending[len(pending)-1]
		switch {
		case isDone(id):
			pending = pending[:len(pending)-1]
		case !isDone(round.Fact(id).Guard) || !isDone(round.Fact(id).From):
			pending = append(pending, round.Fact(id).From, round.Fact(id).Guard)
		default:
			infer(meaningOfFact(words, round, id), round.Fact(id).Guard, round.Fact(id).From)
			stepOf[id] = len(steps) - 1
		}
	}
	infer(located(words, round.Site(raised.Site), Alarm, canHappen(raised.Code)), guard, proof.Fact)
	return steps
}
