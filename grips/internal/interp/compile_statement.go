package interp

import "example.com/grips/internal/core"

// A join is the statements after a match, while the jumps to them are being collected.
type join struct {
	owner *scope
	jumps []address
}

func (c *compiler) statement(statement core.Statement) {
	switch s := statement.(type) {
	case *core.Define:
		c.define(s)
	case *core.Send:
		future := c.newSlots(2)
		receiver := c.start(s.Receiver)
		fork := c.emit(instruction{op: opSend, to: future})
		c.emit(instruction{op: opApply, a: receiver, args: c.list(future.operand()), at: s.ArrowAt})
		c.land(fork)
		c.name(s.Future, future.operand())
		c.name(s.Rest, (future + 1).operand())
	case *core.Bind:
		c.emit(instruction{op: opBind, a: c.start(s.Future), b: c.start(s.Value), at: s.KeywordAt})
	case *core.Branching:
		rest := &join{owner: c.scope}
		c.joins[s] = rest
		c.finish(s.Body)
		for _, jump := range rest.jumps {
			c.land(jump)
		}
		delete(c.joins, s)
	}
}

func (c *compiler) define(s *core.Define) {
	if !s.IsRecursive {
		c.name(s.Definitions[0].Name, c.start(s.Definitions[0].Value))
		return
	}
	first := c.newSlots(len(s.Definitions))
	for i, definition := range s.Definitions {
		c.emit(instruction{op: opCell, to: first + slot(i)})
		c.name(definition.Name, (first + slot(i)).operand())
	}
	for i, definition := range s.Definitions {
		fork := c.emit(instruction{op: opFill, to: first + slot(i)})
		c.finish(definition.Value)
		c.land(fork)
	}
}

func (c *compiler) fallThrough(after *core.Branching) {
	rest, jump := c.joins[after], instruction{op: opJump}
	if rest.owner != c.scope {
		jump = instruction{op: opResume, a: c.reach(c.scope, location{rest.owner, theFrame})}
	}
	rest.jumps = append(rest.jumps, c.emit(jump))
}
