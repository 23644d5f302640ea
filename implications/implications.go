package implications

import (
	"cmp"
	"sync"

	"example.com/grips/collect"
	"example.com/grips/implications/internal/solver"
	"example.com/grips/internal/describe"
	"example.com/grips/internal/sets"
	"example.com/grips/internal/support/opaque"
	"example.com/grips/internal/verdict"
)

// A System is the implications of one program.
type System struct {
	rounds []*sets.Store
	// futures is the round in which they have been followed. It adds only its obligations.
	futures *sets.Store
	all     func() *encoding
	words   func() *describe.Words
}

// A Verdict is what follows from a System.
type Verdict opaque.Box[*verdict.Verdict]

// Build returns the implications of one or more rounds over the same automata.
func Build(first *collect.Sets, later ...*collect.Sets) *System {
	system := &System{}
	for _, round := range append([]*collect.Sets{first}, later...) {
		if store := opaque.Open(round); store.Obligations != nil {
			system.futures = store
		} else {
			system.rounds = append(system.rounds, store)
		}
	}
	system.all = sync.OnceValue(func() *encoding { return encode(system.rounds) })
	system.words = sync.OnceValue(func() *describe.Words { return describe.New(opaque.Open(first).Program) })
	return system
}

// decide is a variable so that a test can show what the verdicts would be without the solver.
var decide = solver.Decide

// Solve decides the clauses.
func (s *System) Solve() *Verdict {
	var decided *verdict.Verdict
	for _, round := range s.rounds {
		decided, _ = decide(round, decided)
	}
	if s.futures != nil {
		decided = cmp.Or(decided, &verdict.Verdict{})
		decided.Breaches = breaches(s.futures.Obligations)
	}
	return opaque.Seal[Verdict](decided)
}

// Then returns the verdict after one more round over the same automata. The sets of earlier rounds are not read again.
func (v *Verdict) Then(next *collect.Sets) *Verdict {
	decided, _ := decide(opaque.Open(next), opaque.Open(v))
	return opaque.Seal[Verdict](decided)
}

// Safe reports whether the clauses are satisfiable, so that no run can end in a safety fault.
//
// If they are not, these rounds have merely failed to prove that: one under a finer plan may still clear every alarm.
// Package check refuses a program only when it has no such plan left to try.
func (v *Verdict) Safe() bool { return len(opaque.Open(v).Raised) == 0 }
