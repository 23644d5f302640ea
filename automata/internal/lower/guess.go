package lower

import (
	"slices"

	"example.com/grips/internal/core"
	"example.com/grips/internal/machine"
)

// A guess is what the form of a function says of the kinds that it takes and gives. It need not be right, since a round
// has to bear it out.
type guess struct {
	parameters []*core.Name
	takes      []machine.Kinds
	gives      machine.Kinds
}

// guessSummary returns none unless the function uses each parameter as an integer or as a string, and ends in one.
func guessSummary(function core.Expr) core.Summary {
	var g guess
	for lambda, ok := function.(*core.Lambda); ok; lambda, ok = function.(*core.Lambda) {
		g.parameters, function = append(g.parameters, lambda.Param), lambda.Body
	}
	if g.results(function); !isOneScalar(g.gives) || len(g.parameters) > core.MostSummarised {
		return core.Summary{}
	}
	g.takes = make([]machine.Kinds, len(g.parameters))
	core.Walk(function, g.uses)
	summary := core.Summary{Parameters: uint8(len(g.parameters)), GivesStr: g.gives == machine.IsStr}
	for i, kinds := range g.takes {
		if !isOneScalar(kinds) {
			return core.Summary{}
		} else if kinds == machine.IsStr {
			summary.Strings |= 1 << i
		}
	}
	return summary
}

func isOneScalar(kinds machine.Kinds) bool { return kinds == machine.IsInt || kinds == machine.IsStr }

func scalarKind(isStr bool) machine.Kinds {
	if isStr {
		return machine.IsStr
	}
	return machine.IsInt
}

// results notes what the last expressions of a body are.
func (g *guess) results(e core.Expr) {
	switch e := e.(type) {
	case *core.Match:
		for i := range e.Rows {
			g.results(e.Rows[i].Body)
		}
	case *core.Block:
		for _, statement := range e.Statements {
			if branching, ok := statement.(*core.Branching); ok {
				g.results(branching.Body)
			}
		}
		g.results(e.Result)
	default:
		g.gives |= kindByForm(e)
	}
}

// kindByForm returns none if the form does not tell.
func kindByForm(e core.Expr) machine.Kinds {
	switch e := e.(type) {
	case *core.Int:
		return machine.IsInt
	case *core.Str:
		return machine.IsStr
	case *core.Operation:
		if last := e.Rest[len(e.Rest)-1].Operator; !last.IsComparison() {
			return scalarKind(last.GivesStr())
		}
	case *core.Primitive:
		if e.Operator == core.Fail {
			return 0
		}
		return scalarKind(e.Operator.GivesStr())
	case *core.Var, *core.Apply, *core.FallThrough:
		return 0
	}
	return machine.IsConstructor
}

// uses notes what an expression needs of the parameters that stand directly in it.
func (g *guess) uses(e core.Expr) {
	switch e := e.(type) {
	case *core.Operation:
		left := e.First
		for _, right := range e.Rest {
			g.operand(left, right.Operator, right.Value)
			g.operand(right.Value, right.Operator, left)
			left = e
		}
	case *core.Primitive:
		g.operand(e.Operand, e.Operator, e)
	case *core.Apply:
		g.note(e.Receiver, machine.IsClosure)
	case *core.Match:
		for i := range e.Rows {
			for j, subject := range e.Subjects {
				g.note(subject, kindsOfPatterns[e.Rows[i].Patterns[j].Kind])
			}
		}
	}
}

var kindsOfPatterns = [...]machine.Kinds{
	core.IsConstructor: machine.IsConstructor, core.IsAnyInt: machine.IsInt, core.IsInt: machine.IsInt,
	core.IsAnyStr: machine.IsStr, core.IsStr: machine.IsStr, core.Nothing: 0,
}

func (g *guess) operand(e core.Expr, operator core.Operator, beside core.Expr) {
	if operator.TakesInt() != operator.TakesStr() {
		g.note(e, scalarKind(operator.TakesStr()))
	} else if kind := kindByForm(beside); operator.IsComparison() && isOneScalar(kind) {
		g.note(e, kind)
	}
}

func (g *guess) note(e core.Expr, kinds machine.Kinds) {
	if use, ok := e.(*core.Var); ok {
		if i := slices.Index(g.parameters, use.Name); i >= 0 {
			g.takes[i] |= kinds
		}
	}
}
