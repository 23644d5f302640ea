package solver

import (
	"slices"

	"example.com/grips/implications/internal/horn"
	"example.com/grips/internal/sets"
	"example.com/grips/internal/support/marks"
	"example.com/grips/internal/verdict"
)

// mostProofs is how many proofs of an alarm are offered for reading. One would be enough for the verdict.
const mostProofs = 3

// A step of the solver takes a small part of the time of the collector's. So it may take several for each of those,
// and in the first round, which most programs do not get past, some tens of milliseconds in any case.
const (
	stepsForEachCollected = 4
	leastSteps            = 200_000
	leastFirstSteps       = 4_000_000
)

// A round is the solver at work on the sets of one.
type round struct {
	*sets.Store
	traits       []traits
	alternatives alternatives
	left         sets.Steps
	seen         marks.Map[sets.FactID, horn.Atom]
}

// Decide returns the verdict of a round and those before it, which are nil for the first, and the searches that have
// come to an end.
func Decide(store *sets.Store, before *verdict.Verdict) (*verdict.Verdict, []*Search) {
	after, faults := &verdict.Verdict{Store: store, Rounds: 1}, Faults(store)
	r := round{Store: store, left: max(stepsForEachCollected*store.Steps, leastFirstSteps)}
	if before != nil {
		after.Rounds += before.Rounds
		// Each round is sound by itself, so one that clears an alarm clears it for good.
		stood := make(map[verdict.Alarm]bool, len(before.Raised))
		for _, raised := range before.Raised {
			stood[raised.Alarm] = true
		}
		faults = slices.DeleteFunc(faults, func(f Fault) bool { return !stood[f.Alarm] })
		r.left = max(stepsForEachCollected*store.Steps, leastSteps)
	}
	if len(faults) == 0 {
		return after, nil
	}

	r.findTraits()
	var searches []*Search
	for i, fault := range faults {
		raised := r.firstProofs(fault)
		// Without choices a round lacks the other implications, and nothing can be cleared without them all.
		if raised.Doubt != verdict.NoDoubt && store.Plan.HasChoices() {
			// A hard alarm leaves as much as it takes for those that come after it.
			search, found := r.search(fault, r.left/sets.Steps(min(len(faults)-i, 2)))
			if raised.Doubt = verdict.OutOfSteps; search != nil {
				searches = append(searches, search)
				raised.Proofs, raised.Doubt = found, verdict.NoDoubt
			}
		}
		if raised.Doubt != verdict.NoDoubt {
			raised.Proofs, raised.Contradictory = raised.Contradictory, nil
		}
		if len(raised.Proofs) > 0 {
			after.Raised = append(after.Raised, raised)
		}
	}
	return after, searches
}

// firstProofs sorts the first few proofs of an alarm by whether their first derivations are consistent.
func (r *round) firstProofs(fault Fault) verdict.Raised {
	raised := verdict.Raised{Alarm: fault.Alarm}
	for proof := range fault.Proofs(r.Store) {
		if doubt := r.doubtAbout(proof); doubt == verdict.NoDoubt {
			raised.Proofs = append(raised.Proofs, proof)
		} else {
			raised.Contradictory, raised.Doubt = append(raised.Contradictory, proof), max(raised.Doubt, doubt)
		}
		if len(raised.Proofs)+len(raised.Contradictory) == mostProofs {
			break
		}
	}
	if len(raised.Proofs) > 0 {
		raised.Doubt = verdict.NoDoubt
	}
	return raised
}

// doubtAbout looks for two choices that exclude each other in the first derivation of a proof.
func (r *round) doubtAbout(proof verdict.Proof) verdict.Doubt {
	r.seen.Clear(r.Facts.Last())
	made, blindTests, doubt := chosen{}, 0, verdict.NoDoubt
	for pending := []sets.FactID{proof.Fact, r.Demands.At(proof.Demand).Guard}; len(pending) > 0; {
		id := pending[len(pending)-1]
		pending = pending[:len(pending)-1]
		if r.traits[id]&restsOnChoice == 0 || r.seen.Has(id) {
			continue
		}
		r.seen.Put(id, 0)
		fact := r.Facts.At(id)
		if r.isBlindTest(fact) {
			if blindTests++; blindTests > 1 {
				return verdict.TestedUnknowns
			}
		}
		if r.left--; r.left < 0 {
			return verdict.OutOfSteps
		}
		if c, ok := r.choiceOf(id, fact.Reason); ok {
			if _, ok := made.add(c, &r.Program.Heads); !ok {
				doubt = verdict.BothOutcomes
			}
		}
		pending = append(pending, fact.From, fact.Guard)
	}
	return doubt
}
