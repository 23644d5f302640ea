package flow

import (
	"fmt"

	"example.com/grips/internal/core"
	"example.com/grips/mpl/internal/syntax"
)

func (t *translator) exprs(written []syntax.Expr) []core.Expr {
	exprs := make([]core.Expr, len(written))
	for i, e := range written {
		exprs[i] = t.expr(e)
	}
	return exprs
}

func (t *translator) expr(written syntax.Expr) core.Expr {
	if f, ok := t.calleeOf(written); ok {
		return t.invoke(written.Span(), f, nil)
	}
	switch e := written.(type) {
	case *syntax.Literal:
		return t.literal(e)
	case *syntax.Use:
		return &core.Var{Node: core.Node{At: e.At}, Name: t.variables[e.Variable.ID]}
	case *syntax.Apply:
		return t.apply(e)
	case *syntax.Chain:
		return t.chain(e)
	case *syntax.Tuple:
		return construct(e.At, t.tupleOf(len(e.Items)), t.exprs(e.Items)...)
	case *syntax.List:
		return t.list(e, t.exprs(e.Items))
	case *syntax.Lambda:
		return t.applyClauses(site{e.Patterns[0].Span(), "function", "pattern"}, syntax.Alternatives(e.Clause), nil, nil)
	case *syntax.If:
		results := [...]syntax.Expr{e.Then, e.Else}
		return t.guarded(e, []syntax.Expr{e.Condition}, len(results), func(i int) core.Expr { return t.expr(results[i]) })
	case *syntax.Switch:
		return t.guarded(e, e.Guards, len(e.Results), func(i int) core.Expr { return t.expr(e.Results[i]) })
	case *syntax.Case:
		choices := make([]choice, len(e.Clauses))
		for i, clause := range e.Clauses {
			choices[i] = choice{clause.Patterns, func() core.Expr { return t.expr(clause.Body) }}
		}
		return t.caseOf(e, e.Subject, choices)
	case *syntax.Let:
		var b block
		t.localStatements(&b, e.Statements)
		return b.end(t.expr(e.Body))
	case *syntax.Record:
		return t.record(site{e.At, "record", "arm"}, e.Fields[0].Member.Member.Of, syntax.ArmsByMember(&syntax.Section{Arms: e.Fields}), nil, nil)
	case *syntax.Fold:
		return t.fold(e)
	case *syntax.Unfold:
		return t.unfold(e)
	case *syntax.Store:
		return t.stored(e)
	}
	panic(fmt.Sprintf("flow: %T is not an expression", written))
}

func (t *translator) literal(e *syntax.Literal) core.Expr {
	switch e.Kind {
	case syntax.IntLiteral:
		return &core.Int{Node: core.Node{At: e.At}, Value: e.Value}
	case syntax.BoolLiteral:
		return construct(e.At, t.all[core.False+core.ConstructorID(e.Value)])
	case syntax.CharLiteral, syntax.DoubleLiteral:
		return construct(e.At, t.constantOf(scalar{e.Kind, e.Value}))
	}
	var chars []core.Expr
	for _, r := range e.Text {
		chars = append(chars, construct(e.At, t.constantOf(char(r))))
	}
	return t.list(e, chars)
}

func (t *translator) list(node syntax.Node, items []core.Expr) core.Expr {
	if len(items) == 0 {
		return construct(node.Span(), t.all[core.Nil])
	}
	_, isString := node.(*syntax.Literal)
	return &core.List{Node: core.Node{At: node.Span()}, Items: items, IsString: isString}
}

// longestNestedChain is how many operators may nest directly, which keeps their paths short. Longer chains name their steps.
const longestNestedChain = 8

func (t *translator) chain(e *syntax.Chain) core.Expr {
	var b block
	operands, last := t.exprs(e.Operands), len(e.Operators)
	result := operands[0]
	if e.RightFirst {
		result = operands[last]
	}
	for i := range e.Operators {
		if i >= longestNestedChain {
			result = ref(t.let(&b, result))
		}
		if j := last - 1 - i; e.RightFirst {
			result = t.operate(e.Operands[j].Span().To(e.At), &e.Operators[j], operands[j], result)
		} else if i == last-1 {
			result = t.operate(e.At, &e.Operators[i], result, operands[i+1])
		} else {
			result = t.operate(e.At.To(e.Operands[i+1].Span()), &e.Operators[i], result, operands[i+1])
		}
	}
	return b.end(result)
}
