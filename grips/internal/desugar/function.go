package desugar

import (
	"slices"

	"example.com/grips/internal/core"
	"example.com/grips/internal/lexicon"
	"example.com/grips/internal/source"

	"example.com/grips/grips/internal/syntax"
)

// A clause is the body of an equation or a lambda. Its parameters are the siblings after it.
type clause = syntax.ID

// A parameter is one message of a function, over all its clauses.
type parameter struct {
	name     *core.Name
	start    source.Pos // in the first clause
	isTested bool
}

// definitionValue translates a definition, or the adjacent equations of one function.
func (t *translator) definitionValue(equations []syntax.ID) core.Expr {
	binder := t.node(t.Nodes[equations[0]].First)
	count := t.Count(t.Nodes[binder.Next].Next)
	if count == 0 {
		return t.value(binder.Next)
	}
	clauses := make([]clause, 0, 8)
	for _, id := range equations {
		own := t.node(t.Nodes[id].First)
		if ownCount := t.Count(t.Nodes[own.Next].Next); ownCount == count {
			clauses = append(clauses, own.Next)
		} else {
			t.report(unevenEquation(t.Symbols[own.Symbol], own.At, ownCount, binder.At, count))
			t.function([]clause{own.Next}, t.Nodes[id].At, own.At, nil) // for its other errors
		}
	}
	return t.function(clauses, binder.At.To(t.Nodes[equations[len(equations)-1]].At), binder.At, nil)
}

func (t *translator) lambda(node *syntax.Node, after *core.Branching) core.Expr {
	return t.function([]clause{node.First}, node.At, source.Span{}, after)
}

// function receives all the messages, and then matches those that some clause tests. A lambda has no nameAt.
func (t *translator) function(clauses []clause, at, nameAt source.Span, after *core.Branching) core.Expr {
	parameters, tested := t.parametersOf(clauses, make([]parameter, 0, 8))
	if t.parameters+len(parameters) > source.MaxNesting {
		return t.tooDeep(at)
	}
	t.parameters += len(parameters)
	var body core.Expr
	if slices.ContainsFunc(clauses, t.isGuarded) {
		body = t.guardedEquations(clauses, parameters, t.equations(parameters, tested, at, nameAt))
	} else if tested == 0 && len(clauses) == 1 {
		var row core.Row
		t.clause(&row, clauses[0], parameters, after)
		body = row.Body
	} else {
		m := t.equations(parameters, tested, at, nameAt)
		m.Rows = t.slabs.rows.Make(len(clauses))
		for i, c := range clauses {
			m.Rows[i].Patterns = t.slabs.patterns.Make(tested)
			t.clause(&m.Rows[i], c, parameters, after)
		}
		body = m
	}
	t.parameters -= len(parameters)
	for i := len(parameters) - 1; i >= 0; i-- {
		own := at
		if i > 0 {
			own.Start = min(parameters[i].start, at.End)
		}
		body = t.slabs.lambdas.New(core.Lambda{
			Node: core.Node{At: own}, Param: parameters[i].name, Body: body, IsParameter: i > 0 || nameAt.IsValid(),
		})
	}
	return body
}

// parametersOf appends the parameters of clauses that have equally many, and counts those that are tested.
func (t *translator) parametersOf(clauses []clause, all []parameter) (_ []parameter, tested int) {
	for id := t.Nodes[clauses[0]].Next; id != 0; id = t.Nodes[id].Next {
		all = append(all, parameter{name: t.hiddenLocal(t.Nodes[id].At), start: t.Nodes[id].At.Start})
	}
	for _, c := range clauses {
		for i, id := 0, t.Nodes[c].Next; id != 0; i, id = i+1, t.Nodes[id].Next {
			if !all[i].isTested && t.tests(id) {
				all[i].isTested = true
				tested++
			}
		}
	}
	return all, tested
}

// equations returns a match on the tested parameters, without its rows.
func (t *translator) equations(parameters []parameter, tested int, at, nameAt source.Span) *core.Match {
	m := t.slabs.matches.New(core.Match{Node: core.Node{At: at}, Form: core.Equations, FaultAt: nameAt, Subjects: t.slabs.exprs.Make(tested)[:0]})
	for _, p := range parameters {
		if !p.isTested {
			continue
		}
		m.Subjects = append(m.Subjects, t.slabs.vars.New(core.Var{Name: p.name}))
		if !m.FaultAt.IsValid() {
			m.FaultAt = p.name.At
		} else if !nameAt.IsValid() {
			m.FaultAt.End = p.name.At.End
		}
	}
	return m
}

// clause fills in a row, which has room for the tested patterns.
func (t *translator) clause(row *core.Row, body clause, parameters []parameter, after *core.Branching) {
	outer, patterns := t.scope.mark(), row.Patterns
	row.At = t.Nodes[t.Nodes[body].Next].At
	for i, id := 0, t.Nodes[body].Next; id != 0; i, id = i+1, t.Nodes[id].Next {
		row.At.End = t.Nodes[id].At.End
		if parameters[i].isTested {
			t.pattern(&patterns[0], id, outer)
			patterns = patterns[1:]
		} else {
			t.alias(parameters[i].name, id, outer)
		}
	}
	row.Body = t.expr(body, after)
	t.scope.leave(outer)
}

// alias makes the names of a pattern that tests nothing stand for the parameter itself, which takes the first as its own.
func (t *translator) alias(name *core.Name, id syntax.ID, row mark) {
	binder := t.node(t.Ungroup(id))
	if binder.Kind == syntax.As {
		t.alias(name, binder.First, row)
		t.alias(name, t.Nodes[binder.First].Next, row)
		return
	}
	if binder.Kind == syntax.Name && name.Text == "" {
		name.Text, name.At = t.Symbols[binder.Symbol], binder.At
	}
	t.bindInRow(binder, name, row, lexicon.Parameter)
}
