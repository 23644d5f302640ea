package horn_test

import (
	"math/rand/v2"
	"slices"
	"testing"

	"example.com/grips/implications/internal/horn"
)

// follows is the least model, by trying every clause until none adds anything.
func follows(clauses *horn.Clauses, isIn func(horn.ClauseID) bool) bool {
	holds := make([]bool, clauses.Atoms+1)
	for range clauses.Atoms + 1 {
		for id := range clauses.Len() {
			premises, conclusion := clauses.At(id)
			if isIn(id) && !slices.ContainsFunc(premises, func(a horn.Atom) bool { return !holds[a] }) {
				holds[conclusion] = true
			}
		}
	}
	return holds[horn.False]
}

func TestPropagationAgreesWithTheLeastModel(t *testing.T) {
	random, refuted := rand.New(rand.NewPCG(1, 0)), 0
	for range 2000 {
		clauses := &horn.Clauses{Atoms: 6}
		atom := func() horn.Atom { return horn.Atom(random.IntN(7)) }
		for range 14 {
			clauses.Add(atom(), atom(), atom()*horn.Atom(random.IntN(2)))
		}
		solver, out := horn.NewSolver(clauses), horn.ClauseID(random.IntN(14))
		got := solver.Refutes([]horn.ClauseID{out})
		if want := follows(clauses, func(id horn.ClauseID) bool { return id != out }); got != want {
			t.Fatalf("got %v for %+v without clause %d", got, clauses, out)
		}
		if got {
			refuted++
			used := solver.Refutation()
			if !follows(clauses, func(id horn.ClauseID) bool { return id != out && slices.Contains(used, id) }) {
				t.Fatalf("%v do not refute %+v", used, clauses)
			}
		}
	}
	if refuted < 200 || refuted > 1800 {
		t.Errorf("%d of 2000 are refuted, which tests only one side", refuted)
	}
}
