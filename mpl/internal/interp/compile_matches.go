package interp

import (
	"example.com/grips/mpl/internal/syntax"
)

// A row is one way through a match: it emits its tests, and then its body.
type row struct {
	test func(*tester)
	body func() register
}

// match takes the first row that fits. The subjects are what its fault shows.
func (c *compiler) match(where *site, subjects []register, rows []row, pos position) register {
	j := c.newJoin(pos)
	for _, r := range rows {
		t := tester{compiler: c}
		r.test(&t)
		if j.arrive(r.body()); t.misses == nil {
			return j.end()
		}
		c.land(t.misses...)
	}
	c.fail(where, subjects...)
	return j.end()
}

func (c *compiler) fail(where *site, subjects ...register) register {
	c.emit(instruction{op: opFail, args: c.readAll(subjects), site: where})
	return gone
}

// rowOf takes a constructor or a handle.
func (c *compiler) rowOf(subject register, f *former, arity int, code func(fields []register) register) row {
	var fields []register
	return row{func(t *tester) { fields = t.is(subject, f, arity) }, func() register { return code(fields) }}
}

func siteOfCase(node syntax.Node) *site {
	return &site{at: syntax.Keyword(node, "case"), text: "this `case` has no branch"}
}

// applyClauses gives what clauses make of some arguments, and in an `unfold` of a seed. Where functions are values the
// numbers need not agree: several patterns or arguments are one tuple, and a clause without patterns gives a function.
func (c *compiler) applyClauses(where *site, alternatives []syntax.Alternative, seed register, args []register, pos position) register {
	rows := make([]row, len(alternatives))
	for i, a := range alternatives {
		if len(args) == 0 && len(a.Patterns) > 0 {
			return c.unary(func(arg register) register { return c.applyClauses(where, alternatives, seed, []register{arg}, final) })
		}
		rows[i].test = func(t *tester) {
			t.pattern(a.Seed, seed)
			t.arguments(a.Patterns, args)
		}
		rows[i].body = func() register {
			if len(a.Patterns) == 0 && len(args) > 0 {
				return c.call(&site{at: a.At}, pos, c.expr(a.Body, inner), c.pack(args))
			}
			return c.expr(a.Body, pos)
		}
	}
	if seed != gone {
		return c.match(where, append([]register{seed}, args...), rows, pos)
	}
	return c.match(where, args, rows, pos)
}

// guarded is an `if` or a `switch`. A branch without a guard takes what is left.
func (c *compiler) guarded(node syntax.Node, guards []syntax.Expr, branches int, pos position, branch func(i int) register) register {
	rows := make([]row, branches)
	for i := range rows {
		rows[i].body = func() register { return branch(i) }
		rows[i].test = func(t *tester) {
			if i < len(guards) {
				t.is(c.expr(guards[i], inner), trueValue.object.former, 0)
			}
		}
	}
	return c.match(&site{at: syntax.Keyword(node, "switch"), text: "no guard of this `switch` holds"}, nil, rows, pos)
}

// A tester emits the tests of one row, and binds its variables.
type tester struct {
	*compiler
	misses []address
}

func (t *tester) is(subject register, f *former, arity int) []register {
	t.misses = append(t.misses, address(len(t.builder.code)))
	return t.yield(arity, instruction{op: opIs, a: t.read(subject), former: f})
}

func (t *tester) isSame(subject register, as value) {
	t.misses = append(t.misses, t.emit(instruction{op: opIsSame, a: t.read(subject), b: t.read(t.constant(as))}))
}

// arguments matches patterns with values. If their numbers differ, one side is a single tuple.
func (t *tester) arguments(patterns []syntax.Pattern, values []register) {
	if len(patterns) == 0 {
		return
	}
	if len(patterns) < len(values) {
		values = []register{t.pack(values)}
	} else if len(patterns) > len(values) {
		values = t.is(values[0], t.tupleOf(len(patterns)), len(patterns))
	}
	for i, p := range patterns {
		t.pattern(p, values[i])
	}
}

func (t *tester) pattern(written syntax.Pattern, subject register) {
	switch p := written.(type) {
	case *syntax.Variable:
		t.variables[p] = subject
	case *syntax.Literal:
		if p.Kind != syntax.StringLiteral {
			t.isSame(subject, literal(p))
			return
		}
		for _, r := range p.Text {
			cons := t.is(subject, consFormer, 2)
			t.isSame(cons[0], char(r))
			subject = cons[1]
		}
		t.isSame(subject, empty)
	case *syntax.TuplePattern:
		t.arguments(p.Items, t.is(subject, t.tupleOf(len(p.Items)), len(p.Items)))
	case *syntax.ListPattern:
		for _, item := range p.Items {
			cons := t.is(subject, consFormer, 2)
			t.pattern(item, cons[0])
			subject = cons[1]
		}
		if t.pattern(p.Rest, subject); p.Rest == nil {
			t.isSame(subject, empty)
		}
	case *syntax.ConstructorPattern:
		m := p.Constructor.Member
		t.arguments(p.Args, t.is(subject, t.memberOf(m), len(m.Args)))
	case *syntax.RecordPattern:
		for _, f := range p.Fields {
			where, m := &site{at: f.Destructor.At}, f.Destructor.Member
			observed := t.field(where, subject, m.Position)
			if len(m.Args) == 0 {
				observed = t.call(where, inner, observed, t.pack(nil))
			}
			t.pattern(f.Pattern, observed)
		}
	}
}
