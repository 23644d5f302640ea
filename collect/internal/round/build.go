package round

import (
	"example.com/grips/internal/machine"
	"example.com/grips/internal/sets"
)

func (c *collector) newValue(head machine.Head, site machine.SiteID, fields sets.SetID, shape sets.Class, env sets.EnvID) sets.ValueID {
	return c.Values.Add(sets.Value{Head: head, Site: site, Context: c.instanceOf(env).context, Fields: fields, Shape: shape})
}

func (c *collector) newFields(n *machine.Build, env sets.EnvID) sets.SetID {
	first := c.Sets.Last() + 1
	for _, field := range n.Fields {
		c.newPlace(field.Place, env)
	}
	return first
}

// build is the rule for `C e₁ … eₙ`: it gives one value, whose field i has [eᵢ]. That value is there even if a
// field stays empty. It returns the last field, which in a list is the rest.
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
