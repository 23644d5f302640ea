package unify

import (
	"math"
	"slices"

	"example.com/grips/internal/source"
	"example.com/grips/mpl/internal/equations"
	"example.com/grips/mpl/internal/syntax"
	"example.com/grips/mpl/internal/types"
)

// A Term is a node of the solver.
type Term = equations.Term

// A level counts the `defn`s and `drive`s around a point.
type level int32

const generic level = math.MaxInt32

const (
	variable              = types.Former(types.Variable)
	rigid                 = types.Former(types.Rest)
	deferred types.Former = -1 // an imported type that is not yet copied; its arguments stand for that type's variables
)

type node struct {
	parent       Term
	former       types.Former
	first, arity int32 // of its arguments in Solver.args
	level        level
	mark         stamp
	note         int32 // what the walk that marked it has made of it
	detail       int32 // for a deferred node, its index in Solver.deferrals; for a variable, its types.Demand
}

// A FailureKind is a way in which equations have no solution.
type FailureKind uint8

// The kinds of failure.
const (
	Clash      FailureKind = iota + 1 // Left and Right have different formers
	Cycle                             // a type contains itself
	Escape                            // Left, the rest of a driven channel, enters a type from outside its `drive`
	Narrowed                          // Left, a universal, has become the former Right
	Identified                        // the universals Left and Right have become one
	Captured                          // Left, a universal, is tied to a type from outside its definition
)

// A Failure is the first thing that a solver found wrong.
type Failure struct {
	Kind        FailureKind
	Equations   int              // how many had been stated, the failing one included
	Why         equations.Reason // of the last of them; only under Options.Explain
	Left, Right Term
	Item        equations.Item // whose universal it is
}

// Options change a run for the sake of a diagnostic.
type Options struct {
	Explain   bool
	StopAfter int // if positive, ignore all but that many equations
}

// A Solver solves one statement at a time.
type Solver struct {
	store   *types.Store
	options Options
	nodes   []node
	args    []Term
	level   level
	count   int // of equations
	stopped bool
	failure Failure

	deferrals []deferral
	imported  map[deferral]Term
	batches   batch

	races  []Race
	placed int // how many of the races have their reasons
	proof  proof

	stamp   stamp
	pending []pair
	work    []Term
	frames  []frame
	ids     []types.ID
}

// A pair is two terms that must be equal, and why.
type pair struct {
	a, b Term
	why  cause
}

// New returns a solver that is ready for a statement.
func New(store *types.Store, options Options) *Solver {
	return &Solver{store: store, options: options, imported: map[deferral]Term{}}
}

// Reset makes the solver ready for another statement, and keeps its memory.
func (s *Solver) Reset() {
	s.nodes, s.args, s.deferrals, s.proof = s.nodes[:0], s.args[:0], s.deferrals[:0], proof{}
	s.level, s.count, s.stopped, s.failure, s.stamp, s.batches = 0, 0, false, Failure{}, 0, 0
	s.races, s.placed = s.races[:0], 0
	if len(s.imported) > 0 {
		s.imported = map[deferral]Term{}
	}
}

// Failure returns what went wrong, if anything did.
func (s *Solver) Failure() (Failure, bool) { return s.failure, s.failure.Kind != 0 }

// Size returns how many nodes the statement has taken.
func (s *Solver) Size() int { return len(s.nodes) }

// Former returns the head of a term as it was made, whatever it has been equated with since.
func (s *Solver) Former(t Term) types.Former {
	if s.nodes[t].former == variable {
		return s.demand(t).Former()
	}
	return s.nodes[t].former
}

// Head returns the head of the type that a term has come to.
func (s *Solver) Head(t Term) types.Former {
	n := &s.nodes[s.find(t)]
	if n.former == deferred {
		return s.store.Former(s.deferrals[n.detail].t)
	}
	return n.former
}

func (s *Solver) fail(kind FailureKind, left, right Term) {
	s.stopped, s.failure = true, Failure{Kind: kind, Equations: s.count, Why: s.LastReason(), Left: left, Right: right}
}

func (s *Solver) add(former types.Former, arity int, at level) Term {
	t := Term(len(s.nodes))
	if len(s.nodes) == cap(s.nodes) {
		s.grow()
	}
	s.nodes = append(s.nodes, node{parent: t, former: former, first: int32(len(s.args) - arity), arity: int32(arity), level: at})
	if s.options.Explain {
		s.proof.origins = append(s.proof.origins, origin{equation: int32(s.count), parent: t})
	}
	return t
}

// grow doubles the room for nodes. On a long process, append's gentler growth spends more time copying than solving.
func (s *Solver) grow() {
	if len(s.nodes) > s.store.Limit() {
		panic(types.TooLarge{})
	}
	s.nodes = slices.Grow(s.nodes, max(64, len(s.nodes)))
	s.args = slices.Grow(s.args, len(s.args))
}

func (s *Solver) argsOf(t Term) []Term {
	n := &s.nodes[t]
	return s.args[n.first : n.first+n.arity]
}

func (s *Solver) find(t Term) Term {
	nodes := s.nodes
	for nodes[t].parent != t {
		above := nodes[nodes[t].parent].parent
		nodes[t].parent, t = above, above
	}
	return t
}

// Open does nothing: only nodes that quantify universally or generalise matter here.
func (s *Solver) Open(string, source.Span) {}

// Close does nothing.
func (s *Solver) Close() {}

// OpenForall returns a constant of a new level.
func (s *Solver) OpenForall(source.Span) Term {
	s.level++
	return s.add(rigid, 0, s.level)
}

// CloseForall leaves the constant's level.
func (s *Solver) CloseForall() { s.level-- }

// Fresh returns a new variable.
func (s *Solver) Fresh() Term { return s.add(variable, 0, s.level) }

// Renamed is Fresh.
func (s *Solver) Renamed(*syntax.Name) Term { return s.Fresh() }

// Universal is Fresh. CloseDefine checks that it has stayed a variable.
func (s *Solver) Universal(*syntax.Name) Term { return s.Fresh() }

// Form applies a former.
func (s *Solver) Form(former types.Former, args []Term) Term {
	var deepest level
	for _, arg := range args {
		deepest = max(deepest, s.nodes[s.find(arg)].level)
		s.args = append(s.args, arg)
	}
	return s.add(former, len(args), deepest)
}

// EquateParts is Equate, since unifying two arrows is unifying their parts.
func (s *Solver) EquateParts(use, declared Term, why equations.Reason) { s.Equate(use, declared, why) }

// Equate unifies two terms.
func (s *Solver) Equate(a, b Term, why equations.Reason) {
	if s.stopped {
		return
	}
	if s.options.Explain {
		s.proof.reasons = append(s.proof.reasons, why)
	}
	for ; s.placed < len(s.races); s.placed++ {
		s.races[s.placed].Why = why
	}
	s.count++
	s.merge(pair{a, b, cause{index: int32(s.count - 1)}})
	for len(s.pending) > 0 && !s.stopped {
		next := s.pending[len(s.pending)-1]
		s.pending = s.pending[:len(s.pending)-1]
		s.merge(next)
	}
	s.pending = s.pending[:0]
	s.stopped = s.stopped || s.count == s.options.StopAfter
}

// merge joins the classes of a pair, and leaves their arguments pending.
func (s *Solver) merge(p pair) {
	a, b := s.find(p.a), s.find(p.b)
	if a == b {
		return
	}
	if s.options.Explain {
		s.proof.edges = append(s.proof.edges, p)
	}
	switch {
	case s.nodes[b].former == variable && s.meets(a, b):
		s.bind(b, a)
		return
	case s.nodes[a].former == variable && s.meets(b, a):
		s.bind(a, b)
		return
	case !s.deferSameType(a, b):
		s.force(a)
		s.force(b)
	}
	left, right := &s.nodes[a], &s.nodes[b]
	if left.former != right.former || left.former == rigid || left.former == variable {
		s.fail(Clash, a, b)
		return
	}
	right.parent, left.level = a, min(left.level, right.level)
	for i := left.arity - 1; i >= 0; i-- {
		s.pending = append(s.pending, pair{s.args[left.first+i], s.args[right.first+i], cause{a, b, i, left.former}})
	}
}

// bind makes a variable stand for a class, and brings that class down to the variable's level.
func (s *Solver) bind(v, to Term) {
	s.nodes[v].parent = to
	at := s.nodes[v].level
	if s.nodes[to].level <= at {
		return
	}
	for s.work = append(s.work[:0], to); len(s.work) > 0; {
		t := s.find(s.work[len(s.work)-1])
		s.work = s.work[:len(s.work)-1]
		switch n := &s.nodes[t]; {
		case n.level <= at:
		case n.former == rigid:
			s.fail(Escape, t, v)
			return
		default:
			n.level = at
			s.work = append(s.work, s.argsOf(t)...)
		}
	}
}
