package round

import (
	"example.com/grips/internal/machine"
	"example.com/grips/internal/sets"
)

type joinID int32

// A joinRun is one evaluation of a match that statements follow. Those are evaluated once, with the union of what
// the branches know; in an asked function, once more for the branches that have already answered.
type joinRun struct {
	at               point
	usual, afterward joined
}

type joined struct {
	env    sets.EnvID
	guard  sets.FactID
	params cellID
	// carried are the names that a lesson narrows, whose sets here are those from carriedSets on.
	carried     []machine.Slot
	carriedSets sets.SetID
	result      sets.SetID // none if the values go straight to where those of the match go
}

// join is the fall-through of CIP-MATCH. What follows the match waits for a jump.
func (c *collector) join(n *machine.Join, at point) (machine.Node, point) {
	_, cell := c.holder(at.env, n.Slot)
	c.cells[cell] = int32(c.joins.Add(joinRun{at: at}))
	return n.Body, at
}

// jump is CIP-SKIP: each name that the branch has narrowed flows to the join point, and what follows is the result.
func (c *collector) jump(n *machine.Jump, at point) {
	_, cell := c.holder(at.env, n.Join.Slot)
	run := c.joins.At(joinID(c.cells[cell]))
	target := &run.usual
	if at.replies != run.at.replies {
		target = &run.afterward
	}
	if c.replay != nil && !n.Join.IsDirect {
		target = &joined{}
	}
	if target.env == 0 {
		*target = c.openJoin(n.Join, run, target == &run.usual, at.guard)
	} else {
		c.also(target.guard, sets.Reason{From: at.guard, Guard: run.at.guard, Site: n.Join.Point})
	}
	for i, slot := range n.Args {
		if n.Join.Params[i].IsUsed {
			c.flow(c.load(at.env, slot), sets.SetID(c.cells[target.params+cellID(i)]), n.Site, at.guard)
		}
	}
	for i, slot := range target.carried {
		c.flow(c.load(at.env, slot), target.carriedSets+sets.SetID(i), n.Site, at.guard)
	}
	if target.result != 0 {
		c.flow(target.result, at.out, n.Site, at.guard)
	}
}

func (c *collector) openJoin(n *machine.Join, run *joinRun, isUsual bool, firstJump sets.FactID) joined {
	at, result := run.at, sets.SetID(0)
	at.guard = c.assume(n.Point, firstJump, at.guard)
	if !n.IsDirect {
		c.Recurring = append(c.Recurring, at.guard)
	}
	if !isUsual {
		at.env, at.replies = c.fork(at.env, n.First, 0), 0
	}
	if !isUsual || !n.IsDirect || c.options.Observe {
		result = c.newSet()
		at.out = result
	}
	carried := c.newSets(len(c.carriedTo(n)))
	for i, slot := range c.carriedTo(n) {
		at.env = c.override(at.env, slot, n.First, c.envs.At(at.env).end, carried+sets.SetID(i))
	}
	for i, param := range n.Params {
		if param.IsUsed {
			c.store(at.env, n.First+machine.Slot(i), c.newPlace(param.Place, at.env))
		}
	}
	c.later(func() { c.run(c.scope(names{n.First, len(n.Params)}, 0, n.Then, at), at) })
	_, params := c.holder(at.env, n.First)
	return joined{env: at.env, guard: at.guard, params: params, carried: c.carriedTo(n), carriedSets: carried, result: result}
}

func (c *collector) carriedTo(join *machine.Join) []machine.Slot {
	if c.taught == nil {
		return nil
	}
	return c.taught.carried[join]
}
