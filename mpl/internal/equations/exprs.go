package equations

import (
	"example.com/grips/internal/source"
	"example.com/grips/mpl/internal/syntax"
	"example.com/grips/mpl/internal/types"
)

func (g *Generator) clause(c *syntax.Clause, t Term, curried bool) {
	if len(c.Patterns) == 0 {
		g.expr(c.Body, t)
		return
	}
	g.solver.Open("clause", c.At)
	open, parameters, result := g.open, g.fresh(len(c.Patterns)), g.solver.Fresh()
	if curried {
		g.solver.Equate(t, g.curried(result, parameters...), Reason{Rule: Clause, At: c.At})
	} else {
		g.solver.Equate(t, g.arrow(result, parameters...), Reason{Rule: Clause, At: c.At})
	}
	for i, pattern := range c.Patterns {
		g.openPattern(pattern, parameters[i])
	}
	g.expr(c.Body, result)
	g.closePatterns(open)
	g.solver.Close()
}

func (g *Generator) exprs(exprs []syntax.Expr, ts []Term) {
	for i, e := range exprs {
		g.expr(e, ts[i])
	}
}

func (g *Generator) expr(expr syntax.Expr, t Term) {
	switch e := expr.(type) {
	case *syntax.Literal:
		g.solver.Equate(t, g.literal(e), Reason{Rule: Value, At: e.At})
		return
	case *syntax.Use:
		g.use(e, t)
		return
	case *syntax.MemberUse:
		if e.Member != nil && (len(e.Member.Args) > 0 || e.Member.Kind() == syntax.Codata) {
			g.remark(BareFunction, e.Name, e.At)
		}
		g.solver.Equate(t, g.memberType(e), Reason{Name, e.At, e})
		return
	case *syntax.OperatorUse:
		g.section(e, t)
		return
	case *syntax.Lambda:
		g.clause(e.Clause, t, false)
		return

	case *syntax.Apply:
		g.solver.Open("application", e.At)
		g.apply(e, t)
	case *syntax.Chain:
		g.solver.Open("operators", e.At)
		g.chain(e, t)
	case *syntax.Tuple:
		g.solver.Open("tuple", e.At)
		items := g.fresh(len(e.Items))
		g.solver.Equate(t, g.solver.Form(g.store.Tuple(len(items)), items), Reason{Rule: Value, At: e.At})
		g.exprs(e.Items, items)
	case *syntax.List:
		g.solver.Open("list", e.At)
		element := g.solver.Fresh()
		g.solver.Equate(t, g.form(types.List, element), Reason{Rule: Value, At: e.At})
		for _, item := range e.Items {
			g.expr(item, g.alike(element, Element, e.At))
		}
	case *syntax.Record:
		g.solver.Open("record", e.At)
		g.record(e, t)
	case *syntax.If:
		g.solver.Open("if", e.At)
		g.condition(e.Condition)
		g.expr(e.Then, g.alike(t, Branch, syntax.Keyword(e, "if")))
		g.expr(e.Else, g.alike(t, Branch, syntax.Keyword(e, "if")))
	case *syntax.Switch:
		g.solver.Open("switch", e.At)
		for i, guard := range e.Guards {
			g.condition(guard)
			g.expr(e.Results[i], g.alike(t, Branch, syntax.Keyword(e, "switch")))
		}
	case *syntax.Case:
		g.solver.Open("case", e.At)
		g.caseExpr(e, t)
	case *syntax.Let:
		g.solver.Open("let", e.At)
		g.localStatements(e.Statements)
		g.expr(e.Body, t)
	case *syntax.Fold:
		g.solver.Open("fold", e.At)
		g.fold(e, t)
	case *syntax.Unfold:
		g.solver.Open("unfold", e.At)
		g.unfold(e, t)
	case *syntax.Store:
		g.solver.Open("store", e.At)
		g.stored(e, t)
	}
	g.solver.Close()
}

// alike returns a new variable that equals t. The equation solves nothing, but gives an error a step that says why
// two elements or branches must agree.
func (g *Generator) alike(t Term, rule Rule, at source.Span) Term {
	twin := g.solver.Fresh()
	g.solver.Equate(twin, t, Reason{Rule: rule, At: at})
	return twin
}

func (g *Generator) condition(e syntax.Expr) {
	t := g.solver.Fresh()
	g.solver.Equate(t, g.form(types.Bool), Reason{Rule: Condition, At: e.Span()})
	g.expr(e, t)
}

func (g *Generator) use(e *syntax.Use, t Term) {
	if e.Variable != nil {
		g.solver.Equate(g.variables[e.Variable.ID], t, Reason{VariableUse, e.At, e})
		return
	}
	if e.Definition == nil {
		g.see(e.At, t)
	} else if e.Definition.TakesArguments() {
		g.remark(BareFunction, e.Name, e.At)
	}
	g.solver.Equate(t, g.definitionType(e.Definition, e.At), Reason{Name, e.At, e})
}

func (g *Generator) apply(e *syntax.Apply, t Term) {
	var function, wanted Term
	switch e.Function.(type) {
	case *syntax.Use, *syntax.MemberUse:
	default:
		function = g.solver.Fresh()
	}
	args := g.fresh(len(e.Args))
	if e.Curried {
		wanted = g.curried(t, args...)
	} else {
		wanted = g.arrow(t, args...)
	}
	switch head := e.Function.(type) {
	case *syntax.MemberUse:
		g.solver.EquateParts(wanted, g.memberType(head), Reason{Call, e.At, head})
	case *syntax.Use:
		if head.Variable != nil {
			g.remark(CalledVariable, head.Name, e.At)
			function = g.variables[head.Variable.ID]
		} else {
			function = g.definitionType(head.Definition, head.At)
		}
		if e.Curried {
			g.solver.Equate(wanted, function, Reason{Call, e.At, head})
		} else {
			g.solver.EquateParts(wanted, function, Reason{Call, e.At, head})
		}
	default:
		g.solver.Equate(function, wanted, Reason{Rule: Application, At: e.At})
		g.expr(head, function)
	}
	g.exprs(e.Args, args)
}

func (g *Generator) caseExpr(e *syntax.Case, t Term) {
	subject := g.solver.Fresh()
	g.expr(e.Subject, subject)
	for _, clause := range e.Clauses {
		open, result := g.open, g.alike(t, Branch, syntax.Keyword(e, "case"))
		g.openPattern(clause.Patterns[0], subject)
		g.expr(clause.Body, result)
		g.closePatterns(open)
	}
}

func (g *Generator) stored(e *syntax.Store, t Term) {
	process := g.solver.Fresh()
	g.solver.Equate(t, g.form(types.Stored, process), Reason{Rule: Value, At: e.At})
	if use := e.Process; use != nil {
		g.solver.Equate(process, g.definitionType(use.Definition, use.At), Reason{Name, use.At, use})
	} else {
		g.processClause(e.Clause, process)
	}
}
