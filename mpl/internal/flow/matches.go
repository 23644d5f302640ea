package flow

import (
	"slices"

	"example.com/grips/internal/core"
	"example.com/grips/internal/source"
	"example.com/grips/mpl/internal/syntax"
)

// A site is a match as the user sees it. Its place is that of the warning that package coverage would give.
type site struct {
	at            source.Span
	noun, rowNoun string // without a noun, it is the clauses of the definition named at that place
}

// A choice is one row of a match. A nil pattern takes anything.
type choice struct {
	patterns []syntax.Pattern
	body     func() core.Expr
}

func tests(pattern syntax.Pattern) bool {
	switch pattern.(type) {
	case nil, *syntax.Variable, *syntax.Wildcard:
		return false
	}
	return true
}

// finish makes a match that can fail only if its site is incomplete. At any other, package coverage has proved that
// the rows take every value of the type, and it warns wherever its budget runs out.
func (t *translator) finish(where site, subjects []core.Expr, rows []core.Row) core.Expr {
	match := &core.Match{Node: core.Node{At: where.at}, FaultAt: where.at, Subjects: subjects, Rows: rows, Noun: where.noun, RowNoun: where.rowNoun}
	if where.noun == "" || len(subjects) > 1 {
		match.Form = core.Equations
	}
	if !t.incomplete[where.at] {
		match.Rows = append(rows, otherwise(len(subjects), nothing()))
	}
	return match
}

// match translates rows. A subject that no row tests stays out of the core match, and its variables are its name.
func (t *translator) match(where site, subjects []core.Expr, choices []choice) core.Expr {
	var b block
	var tested []core.Expr
	passed := make([]*core.Name, len(subjects))
	for i, subject := range subjects {
		if slices.ContainsFunc(choices, func(c choice) bool { return tests(c.patterns[i]) }) {
			tested = append(tested, subject)
		} else {
			passed[i] = t.let(&b, subject)
		}
	}
	rows, hasRecord := make([]core.Row, len(choices)), false
	for r, c := range choices {
		l, row := lowering{translator: t}, &rows[r]
		for i, pattern := range c.patterns {
			if variable, ok := pattern.(*syntax.Variable); passed[i] == nil {
				row.Patterns = append(row.Patterns, l.pattern(pattern))
			} else if ok {
				t.variables[variable.ID] = passed[i]
				t.show(&l.prologue, variable.At, passed[i])
			}
		}
		if tested == nil {
			return b.end(l.prologue.end(c.body())) // the first row takes everything
		}
		// A row has no patterns of its own to point at if they are implied, so all stand just after the site.
		row.At = source.Span{Start: where.at.End, End: where.at.End}
		row.Body, hasRecord = l.prologue.end(c.body()), hasRecord || l.hasRecord
	}
	for i := range tested {
		if hasRecord {
			patterns := make([]core.Pattern, len(rows))
			for r, row := range rows {
				patterns[r] = row.Patterns[i]
			}
			tested[i] = t.force(tested[i], patterns)
		}
		if _, isName := tested[i].(*core.Var); !isName && (where.noun == "" || len(tested) > 1) {
			tested[i] = ref(t.let(&b, tested[i]))
		}
	}
	return b.end(t.finish(where, tested, rows))
}

// caseOf matches the components of a written tuple one by one if it can, so that a branch knows more of each.
func (t *translator) caseOf(node syntax.Node, subject syntax.Expr, choices []choice) core.Expr {
	where := site{syntax.Keyword(node, "case"), "`case`", "branch"}
	tuple, isTuple := subject.(*syntax.Tuple)
	if !isTuple || slices.ContainsFunc(choices, func(c choice) bool { _, named := c.patterns[0].(*syntax.Variable); return named }) {
		return t.match(where, []core.Expr{t.expr(subject)}, choices)
	}
	for i, c := range choices {
		if p, ok := c.patterns[0].(*syntax.TuplePattern); ok {
			choices[i].patterns = p.Items
		} else {
			choices[i].patterns = make([]syntax.Pattern, len(tuple.Items))
		}
	}
	return t.match(where, t.exprs(tuple.Items), choices)
}

// applyClauses gives what clauses make of some arguments, and in an `unfold` of a seed. Where functions are values the
// numbers need not agree: several patterns or arguments are one tuple, and a clause without patterns is a function.
func (t *translator) applyClauses(where site, alternatives []syntax.Alternative, seed *core.Name, args []core.Expr) core.Expr {
	agree := !slices.ContainsFunc(alternatives, func(a syntax.Alternative) bool { return len(a.Patterns) != len(args) })
	if !agree && len(args) == 0 {
		return t.closure(func(arg core.Expr) core.Expr { return t.applyClauses(where, alternatives, seed, []core.Expr{arg}) })
	}
	var b block
	var packed *core.Name
	if !agree {
		packed = t.let(&b, t.pack(args))
		args = []core.Expr{ref(packed)}
	}
	choices := make([]choice, len(alternatives))
	for i, a := range alternatives {
		c := &choices[i]
		c.patterns, c.body = a.Patterns, func() core.Expr { return t.expr(a.Body) }
		if len(a.Patterns) > len(args) {
			c.patterns = []syntax.Pattern{&syntax.TuplePattern{Items: a.Patterns}}
		} else if len(a.Patterns) < len(args) {
			c.patterns, c.body = []syntax.Pattern{nil}, func() core.Expr { return t.applyValue(nowhere, t.expr(a.Body), ref(packed)) }
		}
		if seed != nil {
			c.patterns = append([]syntax.Pattern{a.Seed}, c.patterns...)
		}
	}
	if seed != nil {
		args = append([]core.Expr{ref(seed)}, args...)
	}
	return b.end(t.match(where, args, choices))
}

func (t *translator) when(value core.ConstructorID, body core.Expr) core.Row {
	return core.Row{Patterns: []core.Pattern{is(nowhere, t.all[value])}, Body: body}
}

// guarded translates an `if` or a `switch`. With a body for each guard, the last guard may fail.
func (t *translator) guarded(node syntax.Node, guards []syntax.Expr, bodies int, body func(i int) core.Expr) core.Expr {
	var b block
	for i, guard := range guards {
		if syntax.IsTrue(guard) {
			return b.end(body(i)) // no run gets to a later guard
		}
		subject := []core.Expr{t.expr(guard)}
		rows := []core.Row{t.when(core.True, body(i))}
		switch {
		case i == bodies-1:
			return b.end(t.finish(site{syntax.Keyword(node, "switch"), "`switch`", "guard"}, subject, rows))
		case i == bodies-2 && (i == len(guards)-1 || syntax.IsTrue(guards[i+1])):
			return b.end(t.finish(site{guard.Span(), "condition", "branch"}, subject, append(rows, t.when(core.False, body(i+1)))))
		}
		// The guards of a long `switch` follow each other, and do not nest.
		branching := &core.Branching{}
		branching.Body = t.finish(site{guard.Span(), "condition", "branch"}, subject, append(rows, t.when(core.False, &core.FallThrough{After: branching})))
		b = append(b, branching)
	}
	return b.end(nothing())
}
