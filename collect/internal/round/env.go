package round

import (
	"slices"

	"example.com/grips/internal/machine"
	"example.com/grips/internal/plan"
	"example.com/grips/internal/sets"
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
	outer      sets.EnvID
	base, end  machine.Slot
	cells      cellID
	instance   instanceID
	activation sets.ActivationID
}

// A cellID is an index into the cells, which hold IDs of all kinds.
type cellID int32

type instanceID int32

// An instance says which copy of a function an env belongs to.
type instance struct {
	copy        sets.EnvID     // the nearest copy that was made for a use
	use         machine.SiteID // that use
	context     sets.ContextID
	isUnreached bool
	usersCall   machine.SiteID // in a replay, the last on the way into the prelude
	via         []callSite     // the calls by which frames were split on the way here
}

// A callSite is a call of a lambda, with how often it has come before on the way.
type callSite struct {
	call, lambda machine.SiteID
	repeats      int32
}

type scopes struct {
	envs      arena.Table[sets.EnvID, env]
	instances arena.Table[instanceID, instance]
	cells     []int32
	// sparse has the cells of tables that are too large or too rarely used to lay out.
	sparse map[sparseKey]cellID
}

type sparseKey struct {
	table table
	index int32
	class sets.Class
}

// cellsInAStep take about as long to clear as a value takes to cross a flow.
const cellsInAStep = 8

func (c *collector) newCells(count int) cellID {
	first := len(c.cells)
	if first+count > cap(c.cells) {
		c.cells = slices.Grow(c.cells, max(count, first))
	}
	c.cells = c.cells[:first+count]
	c.Steps += sets.Steps(count / cellsInAStep)
	return cellID(first)
}

// denseLimit is the largest table that is laid out in full.
const denseLimit = 32

// A table has a cell for each index and class. If it is positive, those without a class are laid out from that cell on.
// Otherwise it is only a name for its entries in sparse.
type table int32

func (c *collector) newTable(size int) table {
	if size > denseLimit {
		return -table(c.newCells(1))
	}
	return table(c.newCells(size))
}

func (c *collector) tableCell(table table, index int32, class sets.Class) cellID {
	if table > 0 && class == 0 {
		return cellID(table) + cellID(index)
	}
	key := sparseKey{table, index, class}
	cell, ok := c.sparse[key]
	if !ok {
		cell = c.newCells(1)
		c.sparse[key] = cell
	}
	return cell
}

func (c *collector) newEnv(outer sets.EnvID, base, end machine.Slot, instance instanceID) sets.EnvID {
	return c.envs.Add(env{outer: outer, base: base, end: end, cells: c.newCells(int(end - base)), instance: instance, activation: c.envs.At(outer).activation})
}

func (c *collector) enter(outer sets.EnvID, scope *machine.Scope) sets.EnvID {
	return c.newEnv(outer, scope.Base, scope.End, c.envs.At(outer).instance)
}

// fork returns an env for evaluating the rest of a scope once more, from the slot first on. It copies count slots.
func (c *collector) fork(id sets.EnvID, first machine.Slot, count int) sets.EnvID {
	original := c.envs.At(id)
	forked := c.newEnv(id, first, original.end, original.instance)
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

func (c *collector) instanceOf(id sets.EnvID) *instance {
	return c.instances.At(c.envs.At(id).instance)
}

// level returns how finely the plan splits a place here.
func (c *collector) level(place machine.SiteID, env sets.EnvID) plan.Level {
	if c.Plan.Len() == 0 {
		return plan.Whole
	}
	return c.Plan.Level(place, c.instanceOf(env).use)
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
