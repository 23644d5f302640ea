package round

import (
	"example.com/grips/internal/machine"
	"example.com/grips/internal/sets"
)

// compute is the rule for an operator: it demands the kinds that it takes, and gives any integer, any string, or
// both True and False. It does so even if an operand never comes, which only adds.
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

// operand makes the demand on an operand, and returns what is left to evaluate. One whose form shows its kind
// needs no demand and no set, but its parts are still evaluated.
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
