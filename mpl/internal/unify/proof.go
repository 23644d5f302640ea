package unify

import (
	"slices"

	"example.com/grips/mpl/internal/equations"
	"example.com/grips/mpl/internal/types"
)

// chainBudget bounds the edges that one chain may read.
const chainBudget = 1 << 20

// A cause is why two terms were merged: the equation with an index or, if former is set, that they are the arguments
// with that index of two merged terms.
type cause struct {
	left, right Term
	index       int32
	former      types.Former
}

// An origin is where a node was made.
type origin struct {
	equation int32 // the one that it was made for
	imported bool
	parent   Term  // the imported node that it is an argument of, or itself
	index    int32 // among the parent's arguments
	copyOf   Term  // one more than the generic node that it is a copy of, or 0
}

// A proof has an edge for each merge, between the very terms that were equated. The edges form a forest.
type proof struct {
	reasons []equations.Reason
	origins []origin
	edges   []pair
	up      []int32 // by node, once the forest is rooted: the edge towards its root
	depth   []int32
}

// A Link is one equation on the way between two terms.
type Link struct {
	Why equations.Reason
	// If Within is set, the way leads not through the two sides but through their argument Index.
	Within types.Former
	Index  int
	// Earlier is set where the way only passes over an earlier step of a channel.
	Earlier bool
}

// An Origin says where a former comes from.
type Origin struct {
	Why      equations.Reason
	Imported bool  // it is part of the declared or inferred type of Why's subject
	Route    []int // the arguments that lead to it from the top of that type
	Top      types.Former
}

// LastReason returns the reason of the last equation that was solved or failed, under Options.Explain.
func (s *Solver) LastReason() equations.Reason {
	if len(s.proof.reasons) == 0 {
		return equations.Reason{}
	}
	return s.proof.reasons[len(s.proof.reasons)-1]
}

// adopt records that made is a copy of t, and so are those of its arguments that are not t's variables.
// A variable with a demand counts as a copy too, since the demand comes from t.
func (s *Solver) adopt(made Term, t types.ID) {
	if !s.options.Explain {
		return
	}
	s.proof.origins[made].imported = true
	for i, arg := range s.argsOf(made) {
		if o := &s.proof.origins[arg]; o.parent == arg && (s.store.Former(s.store.Args(t)[i]) != variable || s.demand(arg) != types.NoDemand) {
			o.parent, o.index = made, int32(i)
		}
	}
}

// Origin returns where a node was made.
func (s *Solver) Origin(t Term) Origin {
	var route []int
	for {
		switch o := s.proof.origins[t]; {
		case o.copyOf != 0:
			t = o.copyOf - 1
		case o.parent != t:
			route, t = append(route, int(o.index)), o.parent
		default:
			slices.Reverse(route)
			return Origin{s.proof.reasons[min(int(o.equation), len(s.proof.reasons)-1)], o.imported, route, s.nodes[t].former}
		}
	}
}

// root makes each tree of the forest hang from one of its nodes.
func (p *proof) root() {
	if p.up != nil {
		return
	}
	// Each node's edges form a linked list through next, in which edge e has the entries 2e+1 and 2e+2.
	head, next := make([]int32, len(p.origins)), make([]int32, 2*len(p.edges)+1)
	for e, edge := range p.edges {
		next[2*e+1], head[edge.a] = head[edge.a], int32(2*e+1)
		next[2*e+2], head[edge.b] = head[edge.b], int32(2*e+2)
	}
	p.up, p.depth = make([]int32, len(head)), make([]int32, len(head))
	var queue []Term
	for start := range head {
		if p.depth[start] != 0 {
			continue
		}
		p.depth[start], queue = 1, append(queue[:0], Term(start))
		for i := 0; i < len(queue); i++ {
			for entry := head[queue[i]]; entry != 0; entry = next[entry] {
				if e, other := (entry-1)/2, p.across((entry-1)/2, queue[i]); p.depth[other] == 0 {
					p.up[other], p.depth[other], queue = e, p.depth[queue[i]]+1, append(queue, other)
				}
			}
		}
	}
}

func (p *proof) across(edge int32, from Term) Term { return p.edges[edge].a + p.edges[edge].b - from }

// A crossing is an edge in one direction, on the way through an argument.
type crossing struct {
	edge int32
	from Term
	via  Link
}

// pushPath adds the edges from a to b to a stack, so that the first is on top.
func (p *proof) pushPath(stack []crossing, a, b Term, via Link) []crossing {
	var rising []crossing
	for a != b {
		if p.depth[a] >= p.depth[b] {
			rising, a = append(rising, crossing{p.up[a], a, via}), p.across(p.up[a], a)
		} else {
			edge := p.up[b]
			b = p.across(edge, b)
			stack = append(stack, crossing{edge, b, via})
		}
	}
	slices.Reverse(rising)
	return append(stack, rising...)
}

// Chain returns the equations that make a and b equal, or would have, in order from a to b.
func (s *Solver) Chain(a, b Term) []Link { return s.chain(a, b, Link{}) }

func (s *Solver) chain(a, b Term, via Link) (links []Link) {
	p := &s.proof
	p.root()
	crossed, stack := map[int32]bool{}, p.pushPath(nil, a, b, via)
	for budget := chainBudget; len(stack) > 0 && budget > 0; budget-- {
		next := stack[len(stack)-1]
		stack = stack[:len(stack)-1]
		edge := p.edges[next.edge]
		switch why := edge.why; {
		case crossed[next.edge]:
		case why.former == variable:
			next.via.Why = p.reasons[why.index]
			links = append(links, next.via)
		case next.from == edge.a:
			stack = p.pushPath(stack, why.left, why.right, through(next.via, why.former, int(why.index)))
		default:
			stack = p.pushPath(stack, why.right, why.left, through(next.via, why.former, int(why.index)))
		}
		crossed[next.edge] = true
	}
	return links
}

func through(outer Link, former types.Former, index int) Link {
	if former == deferred {
		return outer
	}
	isRest := index == 1 && (former == types.Get.Former() || former == types.Put.Former())
	return Link{Within: former, Index: index, Earlier: outer.Earlier || isRest}
}

// Descend follows a route into the type of t, in a statement that has not failed. It returns the equations on the
// way and where the former at its end comes from.
func (s *Solver) Descend(t Term, route []int) (links []Link, end Origin) {
	for i, index := range route {
		class := s.find(t)
		if s.nodes[class].former == deferred {
			end = s.Origin(class)
			end.Route = append(end.Route, route[i:]...)
			return append(links, s.Chain(t, class)...), end
		}
		links = append(links, s.chain(t, class, through(Link{}, s.nodes[class].former, index))...)
		t = s.argsOf(class)[index]
	}
	return append(links, s.Chain(t, s.find(t))...), s.Origin(s.find(t))
}

// Oldest returns the first node made that is equal to t.
func (s *Solver) Oldest(t Term) Term {
	oldest := Term(0)
	for s.find(oldest) != s.find(t) {
		oldest++
	}
	return oldest
}

// Loop describes a type that contains itself: the equations round the loop, and the type as `self = unrolled`.
// It reports false if there is none.
func (s *Solver) Loop() (links []Link, self, unrolled types.ID, ok bool) {
	if !s.HasCycle() {
		return nil, 0, 0, false
	}
	argument := func(f frame) Term { return s.argsOf(f.class)[f.next-1] }
	start := s.find(argument(s.frames[len(s.frames)-1]))
	loop := s.frames[slices.IndexFunc(s.frames, func(f frame) bool { return f.class == start }):]
	self = s.store.Variable(0)
	unrolled = self
	for _, f := range slices.Backward(loop) {
		if former := s.nodes[f.class].former; former != deferred {
			args := slices.Repeat([]types.ID{s.store.Make(types.Elided.Former())}, len(s.argsOf(f.class)))
			args[f.next-1] = unrolled
			unrolled = s.store.Make(former, args...)
		} else {
			unrolled = s.store.Make(s.store.Declare(types.Shape{Kind: types.Data, Name: "…", Arity: 1}), unrolled)
		}
	}
	for _, f := range loop {
		links = append(links, s.Chain(argument(f), s.find(argument(f)))...)
	}
	return links, self, unrolled, true
}
