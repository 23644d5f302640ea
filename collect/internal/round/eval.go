package round

import (
	"example.com/grips/internal/flow/machine"
	"example.com/grips/internal/flow/sets"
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
		node, at = c.step(node, at)
	}
}

// step evaluates one node, and returns the part of it that is left to do.
func (c *collector) step(node machine.Node, at point) (machine.Node, point) {
	switch n := node.(type) {
	case *machine.Load:
		c.flow(c.load(at.env, n.Slot), at.out, n.Site, at.guard)
	case *machine.Atom:
		c.add(at.out, atom(n.Head), sets.Reason{Site: n.Site, Guard: at.guard})
	case *machine.Lambda:
		c.add(at.out, c.closure(n, at.env), sets.Reason{Site: n.Site, Guard: at.guard})
	case *machine.Callee:
		c.add(at.out, c.callee(n, at.env), sets.Reason{Site: n.Function.Lambda.Site, Guard: at.guard})
	case *machine.Kit:
		at.env = c.ownCopy(&machine.Group{Slot: n.Global.Slot, Base: machine.Slot(len(c.Program.Automata))}, n.Site, at.env)
		return n.Global.Value.Value, at
	case *machine.Call:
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

func (c *collector) observe(site machine.SiteID, out sets.SetID) sets.SetID {
	own := c.newSet()
	c.flow(own, out, 0, 0)
	c.Observed[site] = append(c.Observed[site], own)
	return own
}

func (c *collector) newValue(head machine.Head, site machine.SiteID, fields sets.SetID, shape sets.Class, env sets.EnvID) sets.ValueID {
	return c.Values.Add(sets.Value{Head: head, Site: site, Lineage: c.contextOf(env).lineage, Fields: fields, Shape: shape})
}

func (c *collector) newFields(n *machine.Build, env sets.EnvID) sets.SetID {
	first := c.Sets.Last() + 1
	for _, field := range n.Fields {
		c.newPlace(field.Place, env)
	}
	return first
}

func (c *collector) build(n *machine.Build, at point) (machine.Node, point) {
	fields, last := c.newFields(n, at.env), len(n.Fields)-1
	c.buildByClass(n, fields, nil, 0, at)
	for i, field := range n.Fields[:last] {
		c.run(field.Value, at.into(fields+sets.SetID(i)))
	}
	return n.Fields[last].Value, at.into(fields + sets.SetID(last))
}

// buildByClass builds a value for each combination of the classes of the fields that the plan splits.
// The parts of the first fields are chosen, and shape is their classes.
func (c *collector) buildByClass(n *machine.Build, fields sets.SetID, chosen []sets.SetID, shape sets.Class, at point) {
	for i := len(chosen); i < len(n.Fields); i++ {
		if c.level(n.Fields[i].Place, at.env) == 0 {
			continue
		}
		before := append([]sets.SetID(nil), chosen...)
		for j := len(chosen); j < i; j++ {
			before = append(before, fields+sets.SetID(j))
		}
		c.split(fields+sets.SetID(i), at.guard, func(part sets.SetID, guard sets.FactID, class sets.Class) {
			c.buildByClass(n, fields, append(before[:i:i], part), c.Append(shape, class), point{env: at.env, guard: guard, out: at.out})
		})
		return
	}
	own := fields
	if len(chosen) > 0 {
		own, shape = c.newFields(n, at.env), c.Shape(shape)
		for i := range sets.SetID(len(n.Fields)) {
			from := fields + i
			if int(i) < len(chosen) {
				from = chosen[i]
			}
			c.flow(from, own+i, 0, 0)
		}
	}
	c.add(at.out, c.newValue(n.Head, n.Site, own, shape, at.env), sets.Reason{Site: n.Site, Guard: at.guard})
}

func (c *collector) compute(n *machine.Compute, at point) (machine.Node, point) {
	why := sets.Reason{Site: n.Site, Guard: at.guard}
	switch n.Gives {
	case 0:
		c.MayFail = true
	case machine.True:
		c.add(at.out, atom(machine.True), why)
		c.add(at.out, atom(machine.False), why)
	default:
		c.add(at.out, atom(n.Gives), why)
	}
	left, leftAt := c.operand(n, n.Left, at)
	if _, isChain := left.(*machine.Compute); !isChain {
		c.run(left, leftAt)
		left = nil
	}
	c.run(c.operand(n, n.Right, at))
	return left, leftAt
}

// operand makes the demand on an operand, and returns what is left to evaluate.
func (c *collector) operand(n *machine.Compute, operand machine.Operand, at point) (machine.Node, point) {
	if operand.Value == nil || operand.IsSafe {
		return operand.Value, at.into(0)
	}
	if load, ok := operand.Value.(*machine.Load); ok {
		c.demand(sets.AsOperand, n.Takes, c.eval(load, at), n.Operator, at)
		return nil, at
	}
	set := c.newSet()
	c.demand(sets.AsOperand, n.Takes, set, n.Operator, at)
	return operand.Value, at.into(set)
}

func (c *collector) define(n *machine.Define, at point) (machine.Node, point) {
	first := c.Sets.Last() + 1
	for i, definition := range n.Values {
		c.store(at.env, n.First+machine.Slot(i), c.newPlace(definition.Place, at.env))
	}
	for i, definition := range n.Values {
		c.run(definition.Value, at.into(first+sets.SetID(i)))
	}
	for i := range n.Knots {
		c.Knots = append(c.Knots, sets.Knot{Knot: &n.Knots[i], Guard: at.guard})
	}
	return c.scope(names{n.First, len(n.Values)}, 0, n.Then, at), at
}
