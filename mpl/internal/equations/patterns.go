package equations

import (
	"example.com/grips/mpl/internal/syntax"
	"example.com/grips/mpl/internal/types"
)

// openPattern generates a pattern. If it has unknowns of its own, their node stays open until closePatterns.
func (g *Generator) openPattern(pattern syntax.Pattern, t Term) {
	construct := ""
	switch pattern.(type) {
	case *syntax.TuplePattern:
		construct = "tuple pattern"
	case *syntax.ListPattern:
		construct = "list pattern"
	case *syntax.ConstructorPattern:
		construct = "constructor pattern"
	case *syntax.RecordPattern:
		construct = "record pattern"
	}
	if construct != "" {
		g.solver.Open(construct, pattern.Span())
		g.open++
	}
	g.pattern(pattern, t)
}

func (g *Generator) closePatterns(leave int) {
	for ; g.open > leave; g.open-- {
		g.solver.Close()
	}
}

func (g *Generator) patterns(patterns []syntax.Pattern, ts []Term) {
	for i, p := range patterns {
		g.pattern(p, ts[i])
	}
}

// pattern generates a pattern within the present node.
func (g *Generator) pattern(pattern syntax.Pattern, t Term) {
	switch p := pattern.(type) {
	case *syntax.Variable:
		g.variables[p.ID] = t
		g.see(p.At, t)
	case *syntax.Literal:
		g.solver.Equate(t, g.literal(p), Reason{Rule: Pattern, At: p.At})
	case *syntax.TuplePattern:
		items := g.fresh(len(p.Items))
		g.solver.Equate(t, g.solver.Form(g.store.Tuple(len(items)), items), Reason{Rule: Pattern, At: p.At})
		g.patterns(p.Items, items)
	case *syntax.ListPattern:
		element := g.solver.Fresh()
		g.solver.Equate(t, g.form(types.List, element), Reason{Rule: Pattern, At: p.At})
		for _, item := range p.Items {
			g.pattern(item, element)
		}
		g.pattern(p.Rest, t)
	case *syntax.ConstructorPattern:
		g.constructorPattern(p, t)
	case *syntax.RecordPattern:
		for i := range p.Fields {
			g.pattern(p.Fields[i].Pattern, g.field(&p.Fields[i].Destructor, t, Match))
		}
	}
}

// constructorPattern compares function types even where there are no arguments, since a pattern that left out a
// constructor's arguments would otherwise match the constructor itself.
func (g *Generator) constructorPattern(p *syntax.ConstructorPattern, t Term) {
	args, declared := g.fresh(len(p.Args)), g.memberType(&p.Constructor)
	written := g.arrow(t, args...)
	if m := p.Constructor.Member; m != nil && !m.Of.Group.Broken {
		if len(args) == 0 {
			written = g.function(written)
		}
		if len(p.Constructor.Member.Args) == 0 {
			declared = g.function(declared)
		}
	} else if m == nil {
		g.see(p.Constructor.At, t) // It is left blank.
	}
	g.solver.EquateParts(written, declared, Reason{Match, p.At, &p.Constructor})
	g.patterns(p.Args, args)
}

var literalKinds = [...]types.Kind{
	syntax.IntLiteral: types.Int, syntax.DoubleLiteral: types.Double, syntax.CharLiteral: types.Char, syntax.BoolLiteral: types.Bool,
}

func (g *Generator) literal(literal *syntax.Literal) Term {
	if literal.Kind == syntax.StringLiteral {
		return g.form(types.List, g.form(types.Char))
	}
	return g.form(literalKinds[literal.Kind])
}
