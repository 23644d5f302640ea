package interp

import "example.com/grips/internal/core"

// A scope is the function that is being compiled.
type scope struct {
	outer    *scope
	slots    slot // how many are taken
	captured []operand
	captures map[location]operand
}

// A location is where a value is in the function that it belongs to.
type location struct {
	owner *scope
	operand
}

func (c *compiler) newSlots(count int) slot {
	c.scope.slots += slot(count)
	return c.scope.slots - slot(count)
}

func (c *compiler) name(name *core.Name, at operand) { c.locals[name.Index] = location{c.scope, at} }

func (c *compiler) find(name *core.Name) operand {
	if name.IsGlobal {
		return inConstants.at(int(name.Index))
	}
	return c.reach(c.scope, c.locals[name.Index])
}

// reach returns where a function finds a value, which every function between it and the owner then captures.
func (c *compiler) reach(from *scope, target location) operand {
	if from == target.owner || target.operand&placeMask == inConstants || c.captures > maxCaptures {
		return target.operand
	}
	own, isCaptured := from.captures[target]
	if !isCaptured {
		if from.captures == nil {
			from.captures = map[location]operand{}
		}
		own = inCaptures.at(len(from.captured))
		from.captures[target], from.captured = own, append(from.captured, c.reach(from.outer, target))
		c.captures++
	}
	return own
}
