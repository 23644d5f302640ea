package unify

import (
	"example.com/grips/mpl/internal/equations"
	"example.com/grips/mpl/internal/types"
)

// A Race is a variable that was made with a demand: by a `race`, or by a use of a process that has one.
type Race struct {
	Channel Term
	Why     equations.Reason
}

// Races returns those of the statement.
func (s *Solver) Races() []Race { return s.races }

// Raced returns a new variable with a demand. It stays the root of its class until a former takes its place, so the
// demand is never lost, and an error can be traced to it.
func (s *Solver) Raced(demand types.Demand) Term {
	v := s.Fresh()
	s.setDemand(v, demand)
	return v
}

func (s *Solver) setDemand(v Term, demand types.Demand) {
	s.nodes[v].detail, s.races = int32(demand), append(s.races, Race{Channel: v})
}

func (s *Solver) demand(t Term) types.Demand {
	if s.nodes[t].former != variable {
		return types.NoDemand
	}
	return types.Demand(s.nodes[t].detail)
}

// meets reports whether a class can take the place of a variable.
func (s *Solver) meets(class, v Term) bool {
	demand := s.demand(v)
	return demand == types.NoDemand || demand == s.demand(class) || s.store.Shape(s.Head(class)).Meets(demand)
}
