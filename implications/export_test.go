package implications

import (
	"slices"
	"testing"

	"example.com/grips/implications/internal/solver"
	"example.com/grips/internal/sets"
	"example.com/grips/internal/verdict"
)

// SayThatEverythingHolds replaces the solver, for the rest of a test, by one that finds every atom true.
func SayThatEverythingHolds(t *testing.T) {
	t.Cleanup(func() { decide = solver.Decide })
	decide = func(store *sets.Store, _ *verdict.Verdict) (*verdict.Verdict, []*solver.Search) {
		all := &verdict.Verdict{Store: store}
		for _, fault := range solver.Faults(store) {
			all.Raised = append(all.Raised, verdict.Raised{Alarm: fault.Alarm, Proofs: slices.Collect(fault.Proofs(store))})
		}
		return all, nil
	}
}
