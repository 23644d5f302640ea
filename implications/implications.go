package implications

import (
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
	all    func() *encoding
	words  func() *describe.Words
}

// A Verdict is what follows from a System.
type Verdict opaque.Box[*verdict.Verdict]

// Build returns the implications of one or more rounds over the same automata.
func Build(first *collect.Sets, later ...*collect.Sets) *System {
	system := &System{rounds: []*sets.Store{opaque.Open(first)}}
	for _, round := range later {
		system.rounds = append(system.rounds, opaque.Open(round))
	}
	system.all = sync.OnceValue(func() *encoding { return encode(system.rounds) })
	system.words = sync.OnceValue(func() *describe.Words { return describe.New(system.rounds[0].Program) })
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
