package desugar

import (
	"slices"

	"example.com/grips/grips/internal/syntax"
	"example.com/grips/internal/core"
	"example.com/grips/internal/lexicon"
	"example.com/grips/internal/source"
)

// A match with guards asks its subjects once, and names the answers. Its rows are then cut after each guard, into
// matches on those answers that follow each other:
//
//	e | P if g -> a | Q -> b      is      e | v -> (v | P -> (if g then a else skip) | _ -> skip)
//	                                               (v | Q -> b)
//
// in which nothing is sent to v. Rows that are written with the same patterns share one, so that their guards are about the
// same names.

// A guardedRow is a branch or an equation, not yet translated.
type guardedRow struct {
	at       source.Span
	patterns []syntax.ID // one for each subject
	body     syntax.ID   // which may be Guarded
	// bindOthers puts in scope the names that are in none of those patterns.
	bindOthers func(row mark)
}

// A guarding is the translation of one such match.
type guarding struct {
	*translator
	whole   *core.Match
	answers []*core.Name
	resumed core.Resumed
	after   *core.Branching
}

func (t *translator) isGuarded(body syntax.ID) bool { return t.Nodes[body].Kind == syntax.Guarded }

func (t *translator) hasGuard(branch syntax.ID) bool {
	for branch != 0 && !t.isGuarded(t.Nodes[t.Nodes[branch].First].Next) {
		branch = t.Nodes[branch].Next
	}
	return branch != 0
}

func (t *translator) guardedMatch(node *syntax.Node, after *core.Branching) core.Expr {
	subject := t.node(node.First)
	var m *core.Match
	if node.Kind == syntax.Content {
		m = t.newMatch(core.Content, node.At, t.variable(subject), 1)
		m.FaultAt = node.At.To(subject.At)
	} else {
		m = t.newMatch(core.Bars, node.At, t.value(node.First), 1)
	}
	var rows []guardedRow
	for id := subject.Next; id != 0; id = t.Nodes[id].Next {
		pattern := t.Nodes[id].First
		body := t.Nodes[pattern].Next
		rows = append(rows, guardedRow{t.Nodes[pattern].At, []syntax.ID{pattern}, body, func(row mark) {
			if rest := t.node(t.Nodes[body].Next); rest.Kind == syntax.Name {
				if m.Rows[0].Rest == nil {
					m.Rows[0].Rest = t.newLocal(rest)
				}
				t.bindInRow(rest, m.Rows[0].Rest, row, lexicon.Variable)
			}
		}})
	}
	return t.withGuards(m, rows, after)
}

func (t *translator) guardedEquations(clauses []clause, parameters []parameter, m *core.Match) core.Expr {
	rows := make([]guardedRow, len(clauses))
	for i, body := range clauses {
		var untested []syntax.ID
		row := &rows[i]
		row.at, row.body = t.Nodes[t.Nodes[body].Next].At, body
		for j, id := 0, t.Nodes[body].Next; id != 0; j, id = j+1, t.Nodes[id].Next {
			if row.at.End, untested = t.Nodes[id].At.End, append(untested, id); parameters[j].isTested {
				row.patterns = append(row.patterns, id)
			}
		}
		row.bindOthers = func(outer mark) {
			for j, id := range untested {
				if !parameters[j].isTested {
					t.alias(parameters[j].name, id, outer)
				}
			}
		}
	}
	if m.Rows = t.slabs.rows.Make(1); len(m.Subjects) > 0 {
		return t.withGuards(m, rows, nil)
	}
	// Nothing is asked. If the last guard fails, it is the first parameter that no equation takes.
	g := guarding{translator: t, whole: m, answers: []*core.Name{parameters[0].name}, resumed: core.Resumed{Asked: []*core.Name{nil}}}
	return g.rows(rows)
}

// withGuards fills in the one row of a match that has its subjects.
func (t *translator) withGuards(m *core.Match, rows []guardedRow, after *core.Branching) core.Expr {
	g, row := guarding{translator: t, whole: m, after: after}, &m.Rows[0]
	for _, subject := range m.Subjects {
		answer, asked := t.hiddenLocal(source.Span{}), (*core.Name)(nil)
		if use, ok := subject.(*core.Var); ok && m.Form != core.Content {
			asked = use.Name
		}
		g.answers, g.resumed.Asked = append(g.answers, answer), append(g.resumed.Asked, asked)
		row.Patterns = append(row.Patterns, core.Pattern{Names: []*core.Name{answer}})
	}
	row.Body = g.rows(rows)
	return m
}

func (g *guarding) rows(rows []guardedRow) core.Expr {
	block := g.slabs.blocks.New(core.Block{})
	for block.Result == nil {
		next := g.slabs.branchings.New(core.Branching{})
		var (
			translated []core.Row
			mayFail    bool
		)
		for len(rows) > 0 && !mayFail {
			alike := 1
			for alike < len(rows) && g.isGuarded(rows[alike-1].body) && g.haveSamePatterns(rows[0], rows[alike]) {
				alike++
			}
			mayFail = g.isGuarded(rows[alike-1].body)
			translated, rows = append(translated, g.row(rows[:alike], next)), rows[alike:]
		}
		if mayFail {
			next.Body = g.resume(translated, next)
			block.Statements = append(block.Statements, next)
		} else {
			block.Result = g.resume(translated, nil)
		}
	}
	if len(block.Statements) == 0 {
		return block.Result
	}
	return block
}

func (g *guarding) haveSamePatterns(a, b guardedRow) bool {
	return slices.EqualFunc(a.patterns, b.patterns, func(p, q syntax.ID) bool { return g.Text(g.Nodes[p].At) == g.Text(g.Nodes[q].At) })
}

// row translates rows with the same patterns, of which only the last may lack a guard.
func (g *guarding) row(alike []guardedRow, next *core.Branching) core.Row {
	row := core.Row{At: alike[0].at, Patterns: g.slabs.patterns.Make(len(alike[0].patterns))}
	block := g.slabs.blocks.New(core.Block{})
	isTest := slices.ContainsFunc(alike[0].patterns, g.tests)
	for i, r := range alike {
		outer := g.scope.mark()
		for j, pattern := range r.patterns {
			switch {
			case !isTest:
				g.aliasAnswer(g.answers[j], pattern, outer)
			case i == 0:
				g.pattern(&row.Patterns[j], pattern, outer)
			default:
				g.rebind(pattern, namesOf(&row.Patterns[j]), outer)
			}
		}
		if r.bindOthers(outer); i == len(alike)-1 {
			block.Result = g.body(r.body, next)
		} else {
			own := g.slabs.branchings.New(core.Branching{})
			own.Body = g.body(r.body, own)
			block.Statements = append(block.Statements, own)
		}
		g.scope.leave(outer)
	}
	if row.Body = block; len(block.Statements) == 0 {
		row.Body = block.Result
	}
	return row
}

// aliasAnswer makes the names of a pattern that tests nothing stand for the answer, so that a guard narrows that.
func (g *guarding) aliasAnswer(answer *core.Name, pattern syntax.ID, row mark) {
	g.eachBinder(pattern, func(binder *syntax.Node) {
		if answer.Text == "" {
			answer.Text, answer.At = g.Symbols[binder.Symbol], binder.At
		}
		g.bindInRow(binder, answer, row, lexicon.Variable)
	})
}

// rebind puts the names of a pattern in scope again, for another that is written like it.
func (g *guarding) rebind(pattern syntax.ID, names []*core.Name, row mark) {
	g.eachBinder(pattern, func(binder *syntax.Node) {
		if i := slices.IndexFunc(names, func(name *core.Name) bool { return name.Text == g.Symbols[binder.Symbol] }); i >= 0 {
			g.bindInRow(binder, names[i], row, lexicon.Variable)
		}
	})
}

func namesOf(p *core.Pattern) []*core.Name { return appendFieldNames(slices.Clip(p.Names), p) }

func (g *guarding) eachBinder(pattern syntax.ID, visit func(*syntax.Node)) {
	if node := g.node(pattern); node.Kind == syntax.Name {
		visit(node)
	} else if node.Kind == syntax.Constructor {
		g.constructor(node) // for the index
	}
	for id := g.Nodes[pattern].First; id != 0; id = g.Nodes[id].Next {
		g.eachBinder(id, visit)
	}
}

// body translates one that goes on after a statement if its guard fails.
func (g *guarding) body(id syntax.ID, otherwise *core.Branching) core.Expr {
	if !g.isGuarded(id) {
		return g.expr(id, g.after)
	}
	body := g.Nodes[id].First
	guard := g.value(g.Nodes[body].Next)
	g.resumed.Guards = append(g.resumed.Guards, guard.Span())
	return g.newTest(core.Condition, guard.Span().To(g.Nodes[body].At), guard, g.expr(body, g.after), g.skip(source.Span{}, otherwise, true))
}

// resume matches the answers against some rows. What none of them takes goes on after a statement, or is a fault if that is nil.
func (g *guarding) resume(rows []core.Row, otherwise *core.Branching) core.Expr {
	takesAll := func(row core.Row) bool {
		return !slices.ContainsFunc(row.Patterns, func(p core.Pattern) bool { return p.Kind != core.Anything })
	}
	if len(rows) == 1 && takesAll(rows[0]) {
		return rows[0].Body
	}
	resumed := g.resumed
	m := g.slabs.matches.New(core.Match{Form: g.whole.Form, FaultAt: g.whole.FaultAt, Rows: rows, Resumes: &resumed})
	for _, answer := range g.answers {
		m.Subjects = append(m.Subjects, g.slabs.vars.New(core.Var{Name: answer}))
	}
	last := core.Row{Patterns: g.slabs.patterns.Make(len(g.answers)), Body: g.skip(source.Span{}, otherwise, true)}
	if len(rows) == 0 {
		last.Patterns[0].Kind, m.Rows = core.Nothing, []core.Row{last}
	} else if otherwise != nil && !slices.ContainsFunc(rows, takesAll) {
		m.Rows = append(rows, last)
	}
	for i := range m.Rows { // Equations that test nothing have no patterns yet.
		if len(m.Rows[i].Patterns) == 0 {
			m.Rows[i].Patterns = g.slabs.patterns.Make(len(g.answers))
		}
	}
	return m
}
