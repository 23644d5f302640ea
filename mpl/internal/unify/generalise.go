package unify

import (
	"example.com/grips/internal/source"
	"example.com/grips/mpl/internal/equations"
	"example.com/grips/mpl/internal/types"
)

// OpenDefine enters a new level.
func (s *Solver) OpenDefine(source.Span) { s.level++ }

// CloseDefine checks the items' signatures and generalises their types.
func (s *Solver) CloseDefine(items []equations.Item) {
	s.level--
	if !s.stopped && s.level == 0 && s.HasCycle() {
		s.fail(Cycle, 0, 0)
	}
	for i := 0; i < len(items) && !s.stopped; i++ {
		if s.checkUniversals(items[i].Universals); s.stopped {
			s.failure.Item = items[i]
		}
	}
	if s.level == 0 {
		return // every variable is general, and Scheme needs no marks to tell
	}
	s.newWalk()
	for i := 0; i < len(items) && !s.stopped; i++ {
		if !s.walk(items[i].Type, s.level+1, s.generalise) {
			s.fail(Cycle, 0, 0)
		}
	}
}

func (s *Solver) checkUniversals(universals []Term) {
	s.newWalk()
	for _, u := range universals {
		switch class := s.find(u); {
		case s.nodes[class].former != variable || s.demand(class) != types.NoDemand:
			s.force(class)
			s.fail(Narrowed, u, class)
		case s.nodes[class].mark == s.stamp:
			s.fail(Identified, Term(s.nodes[class].note), u)
		case s.nodes[class].level <= s.level:
			s.fail(Captured, u, class)
		default:
			s.nodes[class].mark, s.nodes[class].note = s.stamp, int32(u)
			continue
		}
		return
	}
}

// generalise marks a class as generic if it holds a variable of the level just left. Others are shared by all instances.
func (s *Solver) generalise(class Term) {
	at := level(0)
	if s.nodes[class].former == variable {
		at = generic
	}
	for _, arg := range s.argsOf(class) {
		at = max(at, s.nodes[s.find(arg)].level)
	}
	s.nodes[class].level = at
}

// Instance copies the generic part of a local definition's type.
func (s *Solver) Instance(item Term) Term {
	if s.stopped {
		return s.Fresh()
	}
	copyOf := func(t Term) Term {
		if n := &s.nodes[s.find(t)]; n.level == generic {
			return Term(n.note)
		}
		return t
	}
	s.newWalk()
	s.batches++
	s.walk(item, generic, func(class Term) {
		original := s.nodes[class]
		for _, arg := range s.argsOf(class) {
			s.args = append(s.args, copyOf(arg))
		}
		twin := s.add(original.former, int(original.arity), s.level)
		s.nodes[class].note = int32(twin)
		if original.former == deferred {
			s.postpone(twin, deferral{s.deferrals[original.detail].t, s.batches})
		}
		if demand := s.demand(class); demand != types.NoDemand {
			s.setDemand(twin, demand)
		}
		if s.options.Explain {
			s.proof.origins[twin].copyOf = class + 1
		}
	})
	return copyOf(item)
}

// Scheme returns the type of a top-level item of a statement that has not failed.
func (s *Solver) Scheme(item Term) types.Scheme {
	s.newWalk()
	var scheme types.Scheme
	scheme.Type = s.export(item, &scheme)
	return scheme
}

// Types returns the types of terms of a statement that has not failed, with one numbering of variables for them all.
func (s *Solver) Types(terms []Term) []types.ID {
	s.newWalk()
	all, shared := make([]types.ID, len(terms)), types.Scheme{}
	for i, t := range terms {
		all[i] = s.export(t, &shared)
	}
	return all
}

// export adds the variables that it meets to a scheme.
func (s *Solver) export(root Term, scheme *types.Scheme) types.ID {
	s.walk(root, 0, func(class Term) {
		s.ids = s.ids[:0]
		for _, arg := range s.argsOf(class) {
			s.ids = append(s.ids, types.ID(s.nodes[s.find(arg)].note))
		}
		switch n := &s.nodes[class]; n.former {
		case variable:
			n.note = int32(s.store.Variable(scheme.Variables))
			scheme.Add(s.demand(class))
		case deferred:
			n.note = int32(s.exportDeferred(s.deferrals[n.detail].t, s.ids))
		default:
			n.note = int32(s.store.Make(n.former, s.ids...))
		}
	})
	return types.ID(s.nodes[s.find(root)].note)
}
