package implications

import (
	"sync"

	"example.com/grips/collect"
	"example.com/grips/internal/flow/describe"
	"example.com/grips/internal/flow/sets"
	"example.com/grips/internal/flow/verdict"
	"example.com/grips/internal/support/opaque"
)

// A System is the implications of one program.
type System struct {
	rounds []*sets.Store
	all    func() *encoding
	words  func() *describe.Words
}

// A Verdict is what follows from a System.
type Verdict opaque.Box[verdict.Verdict]

// Build returns the implications of one or more rounds over the same automata.
func Build(first *collect.Sets, later ...*collect.Sets) *System {
	system := &System{rounds: []*sets.Store{opaque.Open(first)}}
	for _, round := range later {
		system.rounds = append(system.rounds, opaque.Open(round))
	}
	system.all = sync.OnceValue(func() *encoding { return encode(system.rounds, everything) })
	system.words = sync.OnceValue(func() *describe.Words { return describe.New(system.rounds[0].Program) })
	return system
}

// Solve decides the clauses.
func (s *System) Solve() *Verdict {
	needed := encode(s.rounds, whatFaultsNeed)
	holds := needed.Solve()
	result := verdict.Verdict{Store: s.rounds[len(s.rounds)-1]}
	for _, candidate := range needed.candidates {
		if holds[candidate.stands] {
			result.Raised = append(result.Raised, candidate.Raised)
		}
	}
	return opaque.Seal[Verdict](result)
}

// Safe reports whether the clauses are satisfiable, so that no run can end in a safety fault.
func (v *Verdict) Safe() bool { return len(opaque.Open(v).Raised) == 0 }
