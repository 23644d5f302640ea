package desugar

import (
	"example.com/grips/internal/core"
	"example.com/grips/internal/lexicon"
	"example.com/grips/internal/source"

	"example.com/grips/grips/internal/syntax"
)

// newMatch returns a match on one subject, with room for its rows.
func (t *translator) newMatch(form core.MatchForm, at source.Span, subject core.Expr, rows int) *core.Match {
	subjects := t.slabs.exprs.Make(1)
	subjects[0] = subject
	return t.slabs.matches.New(core.Match{
		Node: core.Node{At: at}, Form: form, FaultAt: subject.Span(), Subjects: subjects, Rows: t.slabs.rows.Make(rows),
	})
}

func (t *translator) match(node *syntax.Node, after *core.Branching) core.Expr {
	subject := t.node(node.First)
	var m *core.Match
	switch {
	case t.hasGuard(subject.Next):
		return t.guardedMatch(node, after)
	case node.Kind == syntax.Content:
		m = t.newMatch(core.Content, node.At, t.variable(subject), t.Count(subject.Next))
		m.FaultAt = node.At.To(subject.At)
	case t.isSend(t.node(subject.Next)):
		return t.sendAsMatch(node, after)
	default:
		m = t.newMatch(core.Bars, node.At, t.value(node.First), t.Count(subject.Next))
	}
	for i, id := 0, subject.Next; id != 0; i, id = i+1, t.Nodes[id].Next {
		pattern := t.Nodes[id].First
		body := t.Nodes[pattern].Next
		row, outer := &m.Rows[i], t.scope.mark()
		t.startRow(row, pattern)
		if rest := t.node(t.Nodes[body].Next); rest.Kind == syntax.Name {
			row.Rest = t.newLocal(rest)
			t.bindInRow(rest, row.Rest, outer, lexicon.Variable)
		}
		row.Body = t.expr(body, after)
		t.scope.leave(outer)
	}
	return m
}

// startRow gives a row its one pattern, and puts the pattern's names in scope.
func (t *translator) startRow(row *core.Row, pattern syntax.ID) {
	row.At, row.Patterns = t.Nodes[pattern].At, t.slabs.patterns.Make(1)
	t.pattern(&row.Patterns[0], pattern, t.scope.mark())
}

// isSend reports whether a match's first branch is `| r, rest -> t`, and is its only one.
func (t *translator) isSend(branch *syntax.Node) bool {
	pattern := t.node(branch.First)
	return branch.Next == 0 && t.Nodes[pattern.Next].Next != 0 && (pattern.Kind == syntax.Name || pattern.Kind == syntax.Wildcard)
}

// sendAsMatch translates `e | r, rest -> t` as `r, rest <- e; t`.
func (t *translator) sendAsMatch(node *syntax.Node, after *core.Branching) core.Expr {
	subject := t.node(node.First)
	future := t.node(t.Nodes[subject.Next].First)
	rest := t.Nodes[future.Next].Next
	outer, statements := t.scope.mark(), t.slabs.statements.Make(1)
	statements[0] = t.send(node.At.To(t.Nodes[rest].At), t.inside(node.First), future, rest, node.First)
	result := t.expr(future.Next, after)
	t.scope.leave(outer)
	return t.slabs.blocks.New(core.Block{Node: core.Node{At: node.At}, Statements: statements, Result: result})
}

func (t *translator) newTest(form core.MatchForm, at source.Span, subject, yes, no core.Expr) *core.Match {
	m := t.newMatch(form, at, subject, 2)
	m.Rows[0] = core.Row{At: m.FaultAt, Patterns: t.truth[0:1:1], Body: yes}
	m.Rows[1] = core.Row{At: m.FaultAt, Patterns: t.truth[1:2:2], Body: no}
	return m
}

func (t *translator) condition(node *syntax.Node, after *core.Branching) core.Expr {
	yes := t.Nodes[node.First].Next
	return t.newTest(core.Condition, node.At, t.value(node.First), t.expr(yes, after), t.expr(t.Nodes[yes].Next, after))
}

// logic translates a chain of `&&` or `||` as a block, where each operand either settles the result or falls through.
func (t *translator) logic(node *syntax.Node) core.Expr {
	statements, operand := t.slabs.statements.Make(t.Count(node.First)-1), node.First
	for i := range statements {
		subject, branching := t.value(operand), t.slabs.branchings.New(core.Branching{})
		at, goOn := subject.Span(), t.skip(source.Span{}, branching, true)
		if node.Kind == syntax.And {
			branching.Body = t.newTest(core.Logic, at, subject, goOn, t.constant(at, core.False))
		} else {
			branching.Body = t.newTest(core.Logic, at, subject, t.constant(at, core.True), goOn)
		}
		statements[i], operand = branching, t.Nodes[operand].Next
	}
	return t.slabs.blocks.New(core.Block{Node: core.Node{At: node.At}, Statements: statements, Result: t.value(operand)})
}
