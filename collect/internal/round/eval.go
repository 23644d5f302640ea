package round

import (
	"example.com/grips/internal/machine"
	"example.com/grips/internal/sets"
)

// eval returns the set of a node's values.
func (c *collector) eval(node machine.Node, at point) sets.SetID {
	if load, ok := node.(*machine.Load); ok && !c.options.Observe {
		return c.load(at.env, load.Slot)
	}
	out := c.newSet()
	c.run(node, at.into(out))
	return out
}

// run makes a node's values flow to at.out. Evaluation is lenient, so no part waits for a value of another.
func (c *collector) run(node machine.Node, at point) {
	for node != nil {
		c.Steps++
		if c.options.Observe && node.Where() != 0 {
			at.out = c.observe(node.Where(), at.out)
		}
		if at.replies != 0 && !canReply(node) {
			at = c.replyLater(at)
		}
		if c.replay != nil && c.evalExactly(node, at) {
			return
		}
		node, at = c.evalNode(node, at)
	}
}

// evalNode evaluates one node, and returns the part of it that is left to do.
func (c *collector) evalNode(node machine.Node, at point) (machine.Node, point) {
	switch n := node.(type) {
	case *machine.Load: // CIP-VAR
		c.flow(c.load(at.env, n.Slot), at.out, n.Site, at.guard)
	case *machine.Atom: // CIP-END, and a constructor without fields
		c.add(at.out, atom(n.Head), sets.Reason{Site: n.Site, Guard: at.guard})
	case *machine.Lambda: // CIP-LAMBDA, but that the body waits for a call
		c.add(at.out, c.closure(n, at.env), sets.Reason{Site: n.Site, Guard: at.guard})
	case *machine.Callee:
		c.add(at.out, c.callee(n, at.env), sets.Reason{Site: n.Function.Lambda.Site, Guard: at.guard})
	case *machine.Inline:
		at.env = c.ownCopy(&machine.Group{Slot: n.Global.Slot, Base: machine.Slot(len(c.Program.Automata))}, n.Site, at.env)
		return n.Global.Value.Value, at
	case *machine.Call:
		if c.taught != nil {
			at = c.agreeing(n, at)
		}
		c.call(n, at)
	case *machine.Build:
		return c.build(n, at)
	case *machine.Compute:
		return c.compute(n, at)
	case *machine.Wait:
		c.wait(n, at)
	case *machine.Match:
		c.match(n, at)
	case *machine.Define:
		return c.define(n, at)
	case *machine.Send:
		return c.send(n, at)
	case *machine.Bind:
		return c.bind(n, at)
	case *machine.Join:
		return c.join(n, at)
	case *machine.Jump:
		c.jump(n, at)
	case *machine.Scope:
		at.env = c.enter(at.env, n)
		if c.activate(at.env, nil); c.taught != nil {
			c.inEachWorld(n, c.taught.agreements[n], at, func(at point) { c.run(n.Body, at) })
			return nil, at
		}
		return n.Body, at
	case *machine.Choice:
		for _, option := range n.Options {
			c.run(option, at)
		}
	case *machine.Remark:
		c.flow(c.eval(n.Value, at), at.out, n.Site, at.guard)
	case *machine.Probe:
		c.probe(n, at)
		return n.Then, at
	}
	return nil, at
}

// observe gives an expression a set of its own, for the views that ask what reaches it.
func (c *collector) observe(site machine.SiteID, out sets.SetID) sets.SetID {
	own := c.newSet()
	c.flow(own, out, 0, 0)
	c.Observed[site] = append(c.Observed[site], own)
	return own
}

// define is CIP-LET and CIP-LETREC: in `x = e; t`, [e] ⊆ [x], and [t] is the result.
func (c *collector) define(n *machine.Define, at point) (machine.Node, point) {
	first := c.Sets.Last() + 1
	for i, definition := range n.Values {
		c.store(at.env, n.First+machine.Slot(i), c.newPlace(definition.Place, at.env))
	}
	for i, definition := range n.Values {
		c.run(definition.Value, at.into(first+sets.SetID(i)))
	}
	c.HasRecursiveValues = c.HasRecursiveValues || n.IsRecursive && !c.instanceOf(at.env).isUnreached
	for i := 0; i < len(n.Values) && n.IsRecursive && c.Course != nil && !c.instanceOf(at.env).isUnreached; i++ {
		c.Course.Recursive = append(c.Course.Recursive, first+sets.SetID(i))
	}
	return c.scope(names{n.First, len(n.Values)}, 0, n.Then, at), at
}
