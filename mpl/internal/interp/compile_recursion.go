package interp

import (
	"example.com/grips/internal/source"
	"example.com/grips/mpl/internal/syntax"
)

// recordWith makes a record, whose fields are functions of their packed arguments.
func (c *compiler) recordWith(d *syntax.Declaration, field func(m *syntax.Member, arg register) register) register {
	fields := make([]register, len(d.Members))
	for i, m := range d.Members {
		fields[i] = c.unary(func(arg register) register { return field(m, arg) })
	}
	return c.build(c.recordOf(d), fields...)
}

// arms are those of one record, `fold` or `unfold`.
type arms struct {
	byMember map[*syntax.Member]syntax.Arms
	at       source.Span
	noun     string
}

func (c *compiler) applyArms(a arms, m *syntax.Member, seed register, args []register, pos position) register {
	own := a.byMember[m]
	return c.applyClauses(&site{at: own.At, text: "this arm has no pattern"}, own.Alternatives, seed, args, pos)
}

// observe gives what the arms for a destructor make of its packed arguments.
func (c *compiler) observe(a arms, m *syntax.Member, seed, arg register, pos position) register {
	if _, ok := a.byMember[m]; ok {
		return c.applyArms(a, m, seed, []register{arg}[:min(1, len(m.Args))], pos)
	}
	j := c.newJoin(pos)
	c.fail(&site{a.at, "this " + a.noun + " has no arm", "it is used here"}, c.construct(c.memberOf(m)))
	return j.end()
}

func (c *compiler) record(e *syntax.Record) register {
	a := arms{syntax.ArmsByMember(&syntax.Section{Arms: e.Fields}), e.At, "record"}
	return c.recordWith(e.Fields[0].Member.Member.Of, func(m *syntax.Member, arg register) register { return c.observe(a, m, gone, arg, final) })
}

// recurse makes a function for each state variable of a group, and applies the first.
func (c *compiler) recurse(first *syntax.Declaration, start register, pos position, ofState func(r recursion, d *syntax.Declaration, arg register) register) register {
	group, k := first.Group.Declarations, knot{compiler: c}
	r := recursion{c, len(first.Parameters), c.fresh(1)[0]}
	functions := c.fresh(len(group))
	for i, d := range group {
		k.define(functions[i], 1, func(args []register) register { return ofState(r, d, args[0]) })
	}
	c.emit(instruction{op: opBuild, into: int32(r.states.index()), former: c.tupleOf(len(group)), args: c.readAll(functions)})
	k.tie()
	return c.call(nil, pos, functions[first.Position], start)
}

func (c *compiler) fold(e *syntax.Fold, pos position) register {
	a := arms{byMember: syntax.ArmsByMember(&syntax.Section{Arms: e.Arms})}
	return c.recurse(e.Arms[0].Member.Member.Of, c.expr(e.Subject, inner), pos, func(r recursion, d *syntax.Declaration, subject register) register {
		var rows []row
		for _, m := range d.Members {
			if _, ok := a.byMember[m]; ok {
				rows = append(rows, c.rowOf(subject, c.memberOf(m), len(m.Args), func(fields []register) register {
					return c.applyArms(a, m, gone, r.convertAll(c.table.Members[m.ID].Parts, forward, fields), final)
				}))
			}
		}
		return c.match(&site{at: syntax.Keyword(e, "fold"), text: "this `fold` has no arm"}, []register{subject}, rows, final)
	})
}

func (c *compiler) unfold(e *syntax.Unfold, pos position) register {
	a := arms{syntax.ArmsByMember(e.Sections...), syntax.Keyword(e, "unfold"), "`unfold`"}
	return c.recurse(e.Sections[0].Arms[0].Member.Member.Of, c.expr(e.Seed, inner), pos, func(r recursion, d *syntax.Declaration, seed register) register {
		return c.recordWith(d, func(m *syntax.Member, arg register) register {
			return r.around(c.table.Members[m.ID].Parts, forward, arg, func(arg register, pos position) register { return c.observe(a, m, seed, arg, pos) })
		})
	})
}
