package interp

import (
	"fmt"
	"slices"

	"example.com/grips/mpl/internal/syntax"
)

func (c *compiler) exprs(written []syntax.Expr) []register {
	results := make([]register, len(written))
	for i, e := range written {
		results[i] = c.expr(e, inner)
	}
	return results
}

func (c *compiler) expr(written syntax.Expr, pos position) register {
	if f, ok := c.calleeOf(written); ok {
		return c.invoke(&site{at: written.Span()}, f, nil, pos)
	}
	switch e := written.(type) {
	case *syntax.Literal:
		return c.constant(literal(e))
	case *syntax.Use:
		return c.variables[e.Variable]
	case *syntax.Apply:
		return c.apply(e, pos)
	case *syntax.Chain:
		return c.chain(e, pos)
	case *syntax.Tuple:
		return c.pack(c.exprs(e.Items))
	case *syntax.List:
		list := c.constant(empty)
		for _, item := range slices.Backward(c.exprs(e.Items)) {
			list = c.build(consFormer, item, list)
		}
		return list
	case *syntax.Lambda:
		return c.applyClauses(&site{e.Patterns[0].Span(), "this function has no pattern", "it is called here"}, syntax.Alternatives(e.Clause), gone, nil, pos)
	case *syntax.If:
		results := [...]syntax.Expr{e.Then, e.Else}
		return c.guarded(e, []syntax.Expr{e.Condition}, len(results), pos, func(i int) register { return c.expr(results[i], pos) })
	case *syntax.Switch:
		return c.guarded(e, e.Guards, len(e.Results), pos, func(i int) register { return c.expr(e.Results[i], pos) })
	case *syntax.Case:
		return c.applyClauses(siteOfCase(e), syntax.Alternatives(e.Clauses...), gone, []register{c.expr(e.Subject, inner)}, pos)
	case *syntax.Let:
		c.localStatements(e.Statements)
		return c.expr(e.Body, pos)
	case *syntax.Record:
		return c.record(e)
	case *syntax.Fold:
		return c.fold(e, pos)
	case *syntax.Unfold:
		return c.unfold(e, pos)
	case *syntax.Store:
		return c.stored(e)
	}
	panic(fmt.Sprintf("interp: %T is not an expression", written))
}

func literal(e *syntax.Literal) value {
	switch e.Kind {
	case syntax.IntLiteral:
		return value{number: e.Value}
	case syntax.DoubleLiteral:
		return value{e.Value, doubleObject}
	case syntax.CharLiteral:
		return char(rune(e.Value))
	case syntax.BoolLiteral:
		return boolean(e.Value == 1)
	}
	return listOf(e.Text)
}

func listOf(text string) value {
	list := empty
	for _, r := range slices.Backward([]rune(text)) {
		cons := newObject(consFormer, 2)
		cons.fields[0], cons.fields[1] = char(r), list
		list = value{object: cons}
	}
	return list
}

func (c *compiler) chain(e *syntax.Chain, pos position) register {
	if e.RightFirst {
		operands := c.exprs(e.Operands)
		result := operands[len(e.Operators)]
		for i := range slices.Backward(e.Operators) {
			result = c.operate(&e.Operators[i], operands[i], result, pos && i == 0)
		}
		return result
	}
	result := c.expr(e.Operands[0], inner)
	for i := range e.Operators {
		op, right, here := &e.Operators[i], e.Operands[i+1], pos && i == len(e.Operators)-1
		if op.Builtin == syntax.Logical {
			result = c.decide(op, result, here, func() register { return c.expr(right, here) })
		} else {
			result = c.operate(op, result, c.expr(right, inner), here)
		}
	}
	return result
}

// decide evaluates the right side of `&&` or `||` only if the left one leaves the result open.
func (c *compiler) decide(op *syntax.OperatorUse, left register, pos position, right func() register) register {
	j := c.newJoin(pos)
	decided := c.emit(instruction{op: opIs, a: c.read(left), former: boolean(op.Name.Text == "&&").object.former})
	j.arrive(right())
	c.land(decided)
	j.arrive(left)
	return j.end()
}

var opcodes = map[string]opcode{
	"+": opAdd, "-": opSubtract, "*": opMultiply, "/": opDivide, "==": opEqual, "/=": opUnequal, "++": opAppend,
	"<": opLess, "<=": opAtMost, ">": opLess, ">=": opAtMost,
}

func (c *compiler) operate(op *syntax.OperatorUse, left, right register, pos position) register {
	where := &site{at: op.At}
	switch op.Builtin {
	case syntax.UserOperator:
		return c.invokeWith(where, c.definitionCallee(op.Definition), []register{left, right}, pos)
	case syntax.Cons:
		return c.build(consFormer, left, right)
	case syntax.Logical:
		return c.decide(op, left, pos, func() register { return right })
	}
	if op.Name.Text[0] == '>' {
		left, right = right, left
	}
	return c.compute(instruction{op: opcodes[op.Name.Text], a: c.read(left), b: c.read(right), site: where})
}
