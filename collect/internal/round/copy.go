package round

import (
	"example.com/grips/internal/machine"
	"example.com/grips/internal/plan"
	"example.com/grips/internal/sets"
)

// A copyKey names the copy of a large group that is shared under one copied function.
type copyKey struct {
	group          *machine.Group
	definer, under sets.EnvID
}

// closure names a function by its lambda and the env that it sees. Captured names are that env's own sets.
func (c *collector) closure(lambda *machine.Lambda, env sets.EnvID) sets.ValueID {
	closure := c.Closures.Add(sets.Closure{Lambda: lambda, Env: env, In: c.envs.At(env).activation})
	return c.Values.Add(sets.Value{Head: machine.Closure, Site: lambda.Site, Context: c.instanceOf(env).context, Closure: closure})
}

// callee returns a named function, in the copy of its group that this use gets.
func (c *collector) callee(n *machine.Callee, env sets.EnvID) sets.ValueID {
	group := n.Function.Group
	switch {
	case n.IsWithin:
		env, _ = c.holder(env, group.Base)
	case group.IsSmall():
		env = c.ownCopy(group, n.Site, env)
	case c.stubs[n.Function] != nil: // Its own region ensures that the function does no more than the stub.
		stub := c.stubs[n.Function]
		return c.member(stub, c.ownCopy(stub.Group, n.Site, env))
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

// ownCopy gives a use a copy of a group to itself. Copies have the same code, so any number of them is sound.
func (c *collector) ownCopy(group *machine.Group, use machine.SiteID, env sets.EnvID) sets.EnvID {
	definer, _ := c.holder(env, group.Slot)
	own := *c.instanceOf(env)
	own.copy, own.use = c.envs.Last()+1, use
	context := sets.Context{Parent: own.context, Site: use}
	if group.IsSmall() {
		context.CallString = c.CallStringOf(own.context).Via(use)
	}
	own.context = c.Contexts.Add(context)
	return c.newCopy(group, definer, own)
}

// sharedCopy returns the copy of a large group that all uses under one copied function share.
func (c *collector) sharedCopy(group *machine.Group, env sets.EnvID) sets.EnvID {
	definer, cell := c.holder(env, group.Slot)
	user, home := c.instanceOf(env), c.instanceOf(definer)
	if user.copy == home.copy {
		if c.cells[cell] == 0 {
			made := c.newCopy(group, definer, c.withoutCallString(*home))
			c.cells[cell] = int32(made)
		} else {
			c.Sharers[group]++
		}
		return sets.EnvID(c.cells[cell])
	}
	key := copyKey{group, definer, user.copy}
	if c.copies[key] == 0 {
		c.copies[key] = c.newCopy(group, definer, c.withoutCallString(*user))
	} else {
		c.Sharers[group]++
	}
	return c.copies[key]
}

// withoutCallString starts a new call string, as every copy of a large function must, whoever shares it.
func (c *collector) withoutCallString(own instance) instance {
	if c.CallStringOf(own.context) != 0 {
		own.context = c.Contexts.Add(sets.Context{Parent: own.context})
	}
	return own
}

func (c *collector) newCopy(group *machine.Group, definer sets.EnvID, own instance) sets.EnvID {
	own.via = union(own.via, c.instanceOf(definer).via)
	return c.newEnv(definer, group.Base, group.Base+machine.Slot(group.Members), c.instances.Add(own))
}
