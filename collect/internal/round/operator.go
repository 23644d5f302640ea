package round

import (
	"math"

	"example.com/grips/internal/core"
	"example.com/grips/internal/machine"
	"example.com/grips/internal/sets"
)

// compute is the rule for an operator: it demands the kinds that it takes, and gives any integer, any string, or
// both True and False. It does so even if an operand never comes, which only adds.
func (c *collector) compute(n *machine.Compute, at point) (machine.Node, point) {
	why := sets.Reason{Site: n.Site, Guard: at.guard}
	switch {
	case n.Decided != 0 && !c.isRough: // Many literals against many tests would cost their product.
		c.equals(n, at)
		return nil, at
	case n.Gives == 0:
		c.noteFail(n, at)
	case n.Gives == machine.True:
		c.give(n, true, why, at)
		c.give(n, false, why, at)
	case c.taught != nil && n.Modulus() > 0 && c.Plan.Teaches(n.Site):
		c.add(at.out, c.remainder(n.Modulus()), why)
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
	if operand.Value == nil || operand.IsSafe && !c.keepsFlows() {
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

func (c *collector) give(n *machine.Compute, answer bool, why sets.Reason, at point) {
	if c.mayGive(n.Site, answer, at.env) {
		c.add(at.out, atom(machine.Truth(answer)), why)
	}
}

// equals is the rule for `e == literal`, which is as exact as that literal's pattern. Only what is computed, or unknown,
// gives both answers. With no operand there is no answer, as in a run.
func (c *collector) equals(n *machine.Compute, at point) {
	other, literal := n.Against()
	operands := c.eval(other, at)
	c.run(literal, at.into(0))
	c.demand(sets.AsOperand, n.Takes, operands, n.Operator, at)
	giveBoth := func(guard sets.FactID) {
		c.give(n, true, sets.Reason{Site: n.Site, Guard: guard}, at)
		c.give(n, false, sets.Reason{Site: n.Site, Guard: guard}, at)
	}
	var (
		hasUnknown bool
		isComputed sets.FactID
	)
	c.each(operands, func(fact sets.FactID) {
		value := c.ValueOf(fact)
		switch mayEqual := value.Head == c.heads.General(literal.Head) && c.mayBe(value, literal.Head); {
		case value.Head == machine.Unknown:
			if !hasUnknown {
				hasUnknown = true
				giveBoth(at.guard)
			}
		case mayEqual && isComputed != 0:
			c.also(isComputed, sets.Reason{From: fact, Guard: at.guard})
		case mayEqual:
			isComputed = c.both(fact, at.guard)
			giveBoth(isComputed)
		case c.kindOf(fact)&n.Takes != 0:
			c.give(n, (value.Head == literal.Head) == (n.Applies == core.Equal), sets.Reason{Site: n.Decided, Guard: c.both(fact, at.guard)}, at)
		}
	})
}

// remainder returns the integers whose size is less than a modulus, or all if that is too large to be of use.
func (c *collector) remainder(modulus int64) sets.ValueID {
	if modulus > math.MaxInt32 {
		return atom(machine.AnyInt)
	}
	if c.taught.remainders[modulus] == 0 {
		c.taught.remainders[modulus] = c.Values.Add(sets.Value{Head: machine.AnyInt, Modulus: int32(modulus)})
	}
	return c.taught.remainders[modulus]
}

// mayBe reports whether a computed value may be a literal of its kind.
func (c *collector) mayBe(computed *sets.Value, literal machine.Head) bool {
	value, _ := c.heads.Literal(literal)
	return computed.Modulus == 0 || -int64(computed.Modulus) < value.Int && value.Int < int64(computed.Modulus)
}
