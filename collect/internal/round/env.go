package round

import (
	"slices"

	"example.com/grips/internal/flow/machine"
	"example.com/grips/internal/flow/plan"
	"example.com/grips/internal/flow/sets"
	"example.com/grips/internal/support/arena"
)

// A point is where a node is evaluated, and where its values go.
type point struct {
	env   sets.EnvID
	guard sets.FactID
	out   sets.SetID // none if the values are not wanted
	// replies takes pairs of answer and remainder while the node is the last thing that an asked function does.
	replies sets.SetID
}

// into returns the point of a part of a node.
func (p point) into(out sets.SetID) point { return point{env: p.env, guard: p.guard, out: out} }

// An env is one evaluation of a scope. Slots below base are those of outer.
type env struct {
	outer     sets.EnvID
	base, end machine.Slot
	cells     cellID
	context   contextID
}

// A cellID is an index into the cells, which hold IDs of all kinds.
type cellID int32

type contextID int32

// A context says which copy of a function an env belongs to.
type context struct {
	instance    sets.EnvID     // the nearest copy that was made for a use
	use         machine.SiteID // that use
	lineage     sets.LineageID
	isUnreached bool
	via         []callSite // the calls by which frames were split on the way here
}

type callSite struct {
	call, lambda machine.SiteID
	repeats      int32
}

type scopes struct {
	envs     arena.Table[sets.EnvID, env]
	contexts arena.Table[contextID, context]
	cells    []int32
	// sparse has the cells of tables that are too large or too rarely used to lay out.
	sparse map[sparseKey]cellID
}

type sparseKey struct {
	table cellID
	index int32
	class sets.Class
}

func (c *collector) newCells(count int) cellID {
	first := len(c.cells)
	if first+count > cap(c.cells) {
		c.cells = slices.Grow(c.cells, max(count, first))
	}
	c.cells = c.cells[:first+count]
	c.Steps += sets.Steps(count / 8)
	return cellID(first)
}

// denseLimit is the largest table that is laid out in full.
const denseLimit = 32

// newTable returns a table of cells, by index and class.
func (c *collector) newTable(size int) cellID {
	if size > denseLimit {
		return -c.newCells(1)
	}
	return c.newCells(size)
}

func (c *collector) tableCell(table cellID, index int32, class sets.Class) cellID {
	if table > 0 && class == 0 {
		return table + cellID(index)
	}
	key := sparseKey{table, index, class}
	cell, ok := c.sparse[key]
	if !ok {
		cell = c.newCells(1)
		c.sparse[key] = cell
	}
	return cell
}

func (c *collector) newEnv(outer sets.EnvID, base, end machine.Slot, context contextID) sets.EnvID {
	return c.envs.Add(env{outer: outer, base: base, end: end, cells: c.newCells(int(end - base)), context: context})
}

func (c *collector) enter(outer sets.EnvID, scope *machine.Scope) sets.EnvID {
	return c.newEnv(outer, scope.Base, scope.End, c.envs.At(outer).context)
}

// fork returns an env for evaluating the rest of a scope once more, from the slot first on. It copies count slots.
func (c *collector) fork(id sets.EnvID, first machine.Slot, count int) sets.EnvID {
	original := c.envs.At(id)
	forked := c.newEnv(id, first, original.end, original.context)
	copy(c.cells[c.envs.At(forked).cells:][:count], c.cells[original.cells+cellID(first-original.base):])
	return forked
}

// holder returns the env that has a slot, and the slot's cell.
func (c *collector) holder(id sets.EnvID, slot machine.Slot) (sets.EnvID, cellID) {
	for {
		e := c.envs.At(id)
		if slot >= e.base {
			return id, e.cells + cellID(slot-e.base)
		}
		id = e.outer
	}
}

func (c *collector) load(env sets.EnvID, slot machine.Slot) sets.SetID {
	_, cell := c.holder(env, slot)
	return sets.SetID(c.cells[cell])
}

func (c *collector) store(env sets.EnvID, slot machine.Slot, set sets.SetID) {
	_, cell := c.holder(env, slot)
	c.cells[cell] = int32(set)
}

func (c *collector) contextOf(id sets.EnvID) *context { return c.contexts.At(c.envs.At(id).context) }

// level returns how finely the plan splits a place here.
func (c *collector) level(place machine.SiteID, env sets.EnvID) plan.Level {
	if c.Plan.Len() == 0 {
		return plan.Whole
	}
	return c.Plan.Level(place, c.contextOf(env).use)
}

// union shares memory with its arguments, which are never changed.
func union(a, b []callSite) []callSite {
	if len(a) == 0 {
		return b
	}
	all := slices.Clip(a)
	for _, call := range b {
		if !slices.Contains(a, call) {
			all = append(all, call)
		}
	}
	return all
}
