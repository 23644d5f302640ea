package equations

import (
	"example.com/grips/mpl/internal/syntax"
	"example.com/grips/mpl/internal/types"
)

func operatorTypes(store *types.Store) [syntax.Append + 1]types.ID {
	integer, boolean, a := store.Make(types.Int.Former()), store.Make(types.Bool.Former()), store.Variable(0)
	list, binary := store.Make(types.List.Former(), a), store.Function(2)
	return [...]types.ID{
		syntax.Arithmetic: store.Make(binary, integer, integer, integer),
		syntax.Ordering:   store.Make(binary, integer, integer, boolean),
		syntax.Equality:   store.Make(binary, a, a, boolean),
		syntax.Cons:       store.Make(binary, a, list, list),
		syntax.Logical:    store.Make(binary, boolean, boolean, boolean),
		syntax.Append:     store.Make(binary, list, list, list),
	}
}

func (g *Generator) builtin(t types.ID) Term {
	if g.store.Variables(t) == 0 {
		return g.solver.Import(t, nil)
	}
	return g.solver.Import(t, g.fresh(1))
}

func (g *Generator) operator(op *syntax.OperatorUse, left, right, result Term) {
	if why := (Reason{Call, op.At, op}); op.Definition != nil {
		g.solver.EquateParts(g.arrow(result, left, right), g.definitionType(op.Definition, op.At), why)
	} else {
		g.solver.EquateParts(g.function(result, left, right), g.builtin(g.operators[op.Builtin]), why)
	}
	if op.Builtin == syntax.Equality {
		g.output.Comparisons = append(g.output.Comparisons, Comparison{op, left})
	}
}

func (g *Generator) chain(e *syntax.Chain, t Term) {
	operands, last := g.fresh(len(e.Operands)), len(e.Operators)-1
	for i, between := 0, t; i <= last; i++ {
		// between is the type that links this operator with the one before it.
		previous := between
		if between = t; i < last {
			between = g.solver.Fresh()
		}
		switch op := &e.Operators[i]; {
		case e.RightFirst && i == last:
			g.operator(op, operands[i], operands[i+1], previous)
		case e.RightFirst:
			g.operator(op, operands[i], between, previous)
		case i == 0:
			g.operator(op, operands[0], operands[1], between)
		default:
			g.operator(op, previous, operands[i+1], between)
		}
	}
	g.exprs(e.Operands, operands)
}

// section is `(op)` as a value, which takes its operands one at a time.
func (g *Generator) section(op *syntax.OperatorUse, t Term) {
	why := Reason{Name, op.At, op}
	if op.Definition != nil {
		parts := g.fresh(3)
		g.solver.Equate(t, g.curried(parts[2], parts[0], parts[1]), why)
		g.operator(op, parts[0], parts[1], parts[2])
		return
	}
	parts, unary := g.store.Args(g.operators[op.Builtin]), g.store.Function(1)
	g.solver.Equate(t, g.builtin(g.store.Make(unary, parts[0], g.store.Make(unary, parts[1], parts[2]))), why)
}
