package round

import (
	"example.com/grips/internal/flow/machine"
	"example.com/grips/internal/flow/plan"
	"example.com/grips/internal/flow/sets"
)

// A copyKey names the copy of a large group that is shared under one copied function.
type copyKey struct {
	group             *machine.Group
	definer, instance sets.EnvID
}

func (c *collector) closure(lambda *machine.Lambda, env sets.EnvID) sets.ValueID {
	closure := c.Closures.Add(sets.Closure{Lambda: lambda, Env: env})
	return c.Values.Add(sets.Value{Head: machine.Closure, Site: lambda.Site, Lineage: c.contextOf(env).lineage, Closure: closure})
}

// callee returns a named function, in the copy of its group that this use gets.
func (c *collector) callee(n *machine.Callee, env sets.EnvID) sets.ValueID {
	group := n.Function.Group
	switch {
	case n.IsWithin:
		env, _ = c.holder(env, group.Base)
	case group.IsSmall():
		env = c.ownCopy(group, n.Site, env)
	case c.Plan.Level(group.Place, n.Site) != plan.Whole:
		c.Copies[group.Place]++
		env = c.ownCopy(group, n.Site, env)
	default:
		env = c.sharedCopy(group, env)
	}
	return c.member(n.Function, env)
}

func (c *collector) member(function *machine.Function, groupCopy sets.EnvID) sets.ValueID {
	cell := c.envs.At(groupCopy).cells + cellID(function.Member)
	if c.cells[cell] == 0 {
		c.cells[cell] = int32(c.closure(function.Lambda, groupCopy))
	}
	return sets.ValueID(c.cells[cell])
}

func (c *collector) ownCopy(group *machine.Group, use machine.SiteID, env sets.EnvID) sets.EnvID {
	definer, _ := c.holder(env, group.Slot)
	own := *c.contextOf(env)
	own.instance, own.use = c.envs.Last()+1, use
	lineage := sets.Lineage{Parent: own.lineage, Site: use}
	if group.IsSmall() {
		lineage.Trail = c.TrailOf(own.lineage).Via(use)
	}
	own.lineage = c.Lineages.Add(lineage)
	return c.newCopy(group, definer, own)
}

func (c *collector) sharedCopy(group *machine.Group, env sets.EnvID) sets.EnvID {
	definer, cell := c.holder(env, group.Slot)
	user, home := c.contextOf(env), c.contextOf(definer)
	if user.instance == home.instance {
		if c.cells[cell] == 0 {
			made := c.newCopy(group, definer, c.offTrail(*home))
			c.cells[cell] = int32(made)
		} else {
			c.Sharers[group]++
		}
		return sets.EnvID(c.cells[cell])
	}
	key := copyKey{group, definer, user.instance}
	if c.copies[key] == 0 {
		c.copies[key] = c.newCopy(group, definer, c.offTrail(*user))
	} else {
		c.Sharers[group]++
	}
	return c.copies[key]
}

// offTrail starts a new trail, as every copy of a large function must, whoever shares it.
func (c *collector) offTrail(own context) context {
	if c.TrailOf(own.lineage) != 0 {
		own.lineage = c.Lineages.Add(sets.Lineage{Parent: own.lineage})
	}
	return own
}

func (c *collector) newCopy(group *machine.Group, definer sets.EnvID, own context) sets.EnvID {
	own.via = union(own.via, c.contextOf(definer).via)
	return c.newEnv(definer, group.Base, group.Base+machine.Slot(group.Members), c.contexts.Add(own))
}
