package unify

import (
	"math/bits"

	"example.com/grips/mpl/internal/types"
)

// smallType is the size up to which an imported type is copied at once, as a tree. Its parts then have one place each,
// which makes explanations exact.
const smallType = 32

// A batch is one importing of a type. Within it, a large part that occurs twice becomes one node.
type batch int32

// A deferral is a large type, as imported in one batch.
type deferral struct {
	t     types.ID
	batch batch
}

// Import returns a finished type with args[k] for its variable k.
func (s *Solver) Import(t types.ID, args []Term) Term {
	s.batches++
	in := s.batches
	if s.store.Size(t) <= smallType || s.store.Variables(t)&types.ManyVariables == 0 {
		return s.bring(t, args, in)
	}
	// A deferred node must know exactly which variables it holds, so the parts where that is unknown are copied now.
	return types.Fold(s.store, t,
		func(t types.ID) (Term, bool) {
			if s.store.Size(t) <= smallType || s.store.Variables(t)&types.ManyVariables == 0 {
				return s.bring(t, args, in), true
			}
			known, ok := s.imported[deferral{t, in}]
			return known, ok
		},
		func(t types.ID, parts []Term) Term {
			made := s.Form(s.store.Former(t), parts)
			s.imported[deferral{t, in}] = made
			s.adopt(made, t)
			return made
		})
}

// bring copies a small type, and defers a large one.
func (s *Solver) bring(t types.ID, args []Term, in batch) Term {
	former := s.store.Former(t)
	if former == variable {
		return args[s.store.Number(t)]
	}
	mark := len(s.work)
	if s.store.Size(t) <= smallType {
		for _, part := range s.store.Args(t) {
			brought := s.bring(part, args, in)
			s.work = append(s.work, brought)
		}
		made := s.Form(former, s.work[mark:])
		s.work = s.work[:mark]
		s.adopt(made, t)
		return made
	}
	made, ok := s.imported[deferral{t, in}]
	if !ok {
		for set := uint64(s.store.Variables(t)); set != 0; set &= set - 1 {
			s.work = append(s.work, args[bits.TrailingZeros64(set)])
		}
		made = s.Form(deferred, s.work[mark:])
		s.work, s.imported[deferral{t, in}] = s.work[:mark], made
		s.postpone(made, deferral{t, in})
		if s.options.Explain {
			s.proof.origins[made].imported = true
		}
	}
	return made
}

func (s *Solver) postpone(t Term, what deferral) {
	s.nodes[t].detail, s.deferrals = int32(len(s.deferrals)), append(s.deferrals, what)
}

func (s *Solver) deferSameType(a, b Term) bool {
	left, right := &s.nodes[a], &s.nodes[b]
	return left.former == deferred && right.former == deferred && s.deferrals[left.detail].t == s.deferrals[right.detail].t
}

// spread lays the arguments of a deferred node out by the numbers of the variables that they stand for.
func spread[T any](set types.VariableSet, packed []T, byNumber *[64]T) {
	for _, item := range packed {
		byNumber[bits.TrailingZeros64(uint64(set))] = item
		set &= set - 1
	}
}

// force copies one layer of a deferred node, in place.
func (s *Solver) force(class Term) {
	if s.nodes[class].former != deferred {
		return
	}
	what, mark := s.deferrals[s.nodes[class].detail], len(s.work)
	var args [64]Term
	spread(s.store.Variables(what.t), s.argsOf(class), &args)
	for _, part := range s.store.Args(what.t) {
		brought := s.bring(part, args[:], what.batch)
		s.work = append(s.work, brought)
	}
	n := &s.nodes[class]
	n.former, n.first, n.arity = s.store.Former(what.t), int32(len(s.args)), int32(len(s.work)-mark)
	s.args, s.work = append(s.args, s.work[mark:]...), s.work[:mark]
	s.adopt(class, what.t)
}

func (s *Solver) exportDeferred(t types.ID, packed []types.ID) types.ID {
	set := s.store.Variables(t)
	var with [64]types.ID
	for k := range bits.Len64(uint64(set)) {
		with[k] = s.store.Variable(k)
	}
	spread(set, packed, &with)
	return s.store.Substitute(t, with[:bits.Len64(uint64(set))])
}
