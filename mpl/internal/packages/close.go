package packages

import (
	"cmp"
	"maps"
	"slices"

	"example.com/grips/mpl/internal/types"
)

type stepKind uint8

const (
	eliminate stepKind = iota // a variable of the node is bound
	keep                      // a free variable is, which the parent has to know
	match
	clash
	occurs
	notUniversal
	notReady
)

type step struct {
	kind stepKind
	equation
}

// A closing is the solving of one node.
type closing struct {
	*Solver
	node    *node
	depth   int
	bound   map[Term]Term
	matched map[equation]bool
	steps   []step
}

// Close solves the innermost node, and leaves its package for the parent.
func (s *Solver) Close() {
	c := closing{Solver: s, node: s.innermost(), depth: len(s.open), bound: map[Term]Term{}, matched: map[equation]bool{}}
	s.open = s.open[:len(s.open)-1]
	if s.failed {
		return
	}
	s.failed = !c.solve() || !c.finish()
	c.bound, c.matched = nil, nil
	s.closings = append(s.closings, c)
}

func (c *closing) note(kind stepKind, left, right Term) {
	c.steps = append(c.steps, step{kind, equation{left, right}})
}

// solve is step 1.
func (c *closing) solve() bool {
	for _, e := range c.node.entries {
		stated := []equation{e.equation}
		if e.part != nil {
			stated = e.part.packed.substitutions
		}
		for _, each := range stated {
			if !c.unify(each.left, each.right) {
				return false
			}
		}
	}
	return true
}

// head applies what is known to the top of a term.
func (c *closing) head(t Term) Term {
	for next, ok := c.bound[t]; ok; next, ok = c.bound[t] {
		c.spend()
		t = next
	}
	return t
}

// apply applies what is known to all of a term.
func (c *closing) apply(t Term, done map[Term]Term) Term {
	return c.rewrite(t, done, func(variable Term) Term {
		if to, ok := c.bound[variable]; ok {
			return c.apply(to, done)
		}
		return variable
	})
}

func (c *closing) unify(a, b Term) bool {
	c.spend()
	a, b = c.head(a), c.head(b)
	left, right := c.terms[a], c.terms[b]
	switch {
	case a == b || c.matched[equation{a, b}]:
		return true
	case c.isVariable(a) && c.isVariable(b) && c.goesFirst(b, a):
		return c.bind(b, a)
	case c.isVariable(a):
		return c.bind(a, b)
	case c.isVariable(b):
		return c.bind(b, a)
	case left.former != right.former:
		c.note(clash, a, b)
		return false
	}
	if c.matched[equation{a, b}] = true; len(left.args) > 0 {
		c.note(match, a, b)
	}
	for i := range left.args {
		if !c.unify(left.args[i], right.args[i]) {
			return false
		}
	}
	return true
}

// goesFirst reports whether, of two variables, a is the one to bind.
func (c *closing) goesFirst(a, b Term) bool {
	one, other := c.terms[a], c.terms[b]
	if one.depth != other.depth {
		return one.depth > other.depth
	}
	if one.isUniversal != other.isUniversal {
		return other.isUniversal
	}
	if oneIsNamed := c.names[one.number] != ""; oneIsNamed != (c.names[other.number] != "") {
		return !oneIsNamed
	}
	return a > b
}

func (c *closing) bind(variable, to Term) bool {
	done := map[Term]Term{}
	to = c.apply(to, done)
	if _, mentioned := done[variable]; mentioned {
		c.note(occurs, variable, to)
		return false
	}
	if !c.takesDemand(to, c.terms[variable].demand) {
		c.note(notReady, variable, to)
		return false
	}
	if c.bound[variable] = to; c.isOwn(variable) {
		c.note(eliminate, variable, to)
	} else {
		c.note(keep, variable, to)
	}
	return true
}

// takesDemand reports whether a term meets a demand, or is a variable that can keep it.
func (c *closing) takesDemand(t Term, demand types.Demand) bool {
	if !c.isVariable(t) {
		return c.store.Shape(c.terms[t].former).Meets(demand)
	}
	own := &c.terms[t].demand
	*own = cmp.Or(*own, demand)
	return demand == types.NoDemand || *own == demand
}

func (c *closing) isOwn(variable Term) bool { return c.terms[variable].depth >= c.depth }

// finish is steps 2 and 3.
func (c *closing) finish() bool {
	done, mentioned, packed := map[Term]Term{}, map[Term]bool{}, &c.node.packed
	for _, variable := range slices.Sorted(maps.Keys(c.bound)) {
		if !c.isOwn(variable) {
			to := c.apply(variable, done)
			packed.freeLeft, packed.substitutions = append(packed.freeLeft, variable), append(packed.substitutions, equation{variable, to})
			c.variablesOf(to, mentioned)
		}
	}
	for _, t := range slices.Sorted(maps.Keys(mentioned)) {
		if c.isVariable(t) && c.isOwn(t) {
			c.terms[t].depth, packed.existentials = c.depth-1, append(packed.existentials, t)
		} else if c.isVariable(t) {
			packed.freeRight = append(packed.freeRight, t)
		}
	}
	if c.node.quantifier == forall && !c.areUniversal(c.node.variables[:1], done) {
		return false
	}
	for _, item := range c.node.items {
		if !c.areUniversal(item.Universals, done) {
			return false
		}
		general := scheme{item.Definition.Name.Text, c.apply(item.Type, done), map[Term]bool{}}
		c.variablesOf(general.t, general.generic)
		maps.DeleteFunc(general.generic, func(t Term, _ bool) bool { return !c.isVariable(t) || !c.isOwn(t) })
		c.schemes[item.Type] = general
		for _, t := range slices.Sorted(maps.Keys(general.generic)) {
			if !c.terms[t].isUniversal && !mentioned[t] {
				mentioned[t], packed.existentials = true, append(packed.existentials, t)
			}
		}
	}
	return true
}

// areUniversal is called once the existentials that free variables mention have passed to the parent.
func (c *closing) areUniversal(universals []Term, done map[Term]Term) bool {
	seen := map[Term]bool{}
	for _, u := range universals {
		t := c.apply(u, done)
		if c.isVariable(t) && c.terms[t].demand != types.NoDemand {
			c.note(notReady, t, u)
			return false
		}
		if !c.isVariable(t) || !c.isOwn(t) || seen[t] {
			c.note(notUniversal, u, t)
			return false
		}
		seen[t], c.node.packed.universals = true, append(c.node.packed.universals, u)
	}
	return true
}
