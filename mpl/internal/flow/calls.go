package flow

import (
	"slices"

	"example.com/grips/internal/core"
	"example.com/grips/internal/source"
	"example.com/grips/mpl/internal/syntax"
)

// A callee is a function, constructor, destructor or operator that is known by name, and so needs no closure.
type callee struct {
	arity   int
	curried bool // it takes its arguments one at a time, and not as one tuple
	call    func(at source.Span, args []core.Expr) core.Expr
}

// steps is how many applications it takes to give it all its arguments.
func (f callee) steps() int {
	if f.curried {
		return f.arity
	}
	return min(f.arity, 1)
}

func (t *translator) calleeOf(written syntax.Expr) (callee, bool) {
	switch e := written.(type) {
	case *syntax.Use:
		if e.Definition != nil {
			return t.definitionCallee(e.Definition, e.At), true
		}
	case *syntax.OperatorUse:
		return callee{2, true, func(at source.Span, args []core.Expr) core.Expr { return t.operate(at, e, args[0], args[1]) }}, true
	case *syntax.MemberUse:
		m := e.Member
		if m.Kind() == syntax.Data {
			return callee{arity: len(m.Args), call: func(at source.Span, args []core.Expr) core.Expr { return construct(at, t.memberOf(m), args...) }}, true
		}
		return callee{arity: len(m.Args) + 1, call: func(at source.Span, args []core.Expr) core.Expr {
			field := t.functionOf(args[len(m.Args)], m)
			return remark(at, "is what `"+m.Name.Text+"` gives", t.observe(nowhere, at, field, t.pack(args[:len(m.Args)])))
		}}, true
	}
	return callee{}, false
}

func (t *translator) definitionCallee(d *syntax.Definition, name source.Span) callee {
	return callee{d.Arity(), d.Curried, func(at source.Span, args []core.Expr) core.Expr { return t.call(at, t.use(d, name), args...) }}
}

func (t *translator) apply(e *syntax.Apply) core.Expr {
	args := t.exprs(e.Args)
	if !e.Curried {
		args = []core.Expr{t.pack(args)}
	}
	if f, ok := t.calleeOf(e.Function); ok {
		return t.invoke(e.At, f, args)
	}
	return t.applyValue(e.At, t.expr(e.Function), args...)
}

// invoke applies a callee to one argument after another. With too few, it makes a closure that waits for the next.
func (t *translator) invoke(at source.Span, f callee, args []core.Expr) core.Expr {
	switch steps := f.steps(); {
	case len(args) < steps:
		var b block
		for i, arg := range args {
			if _, isName := arg.(*core.Var); !isName {
				args[i] = ref(t.let(&b, arg))
			}
		}
		return b.end(t.closure(func(arg core.Expr) core.Expr { return t.invoke(at, f, append(args, arg)) }))
	case f.curried || steps == 0:
		return t.applyValue(at, f.call(at, slices.Clone(args[:steps])), args[steps:]...)
	default:
		return t.applyValue(at, t.unpack(args[0], f.arity, func(all []core.Expr) core.Expr { return f.call(at, all) }), args[1:]...)
	}
}

// closure makes a function value.
func (t *translator) closure(body func(arg core.Expr) core.Expr) core.Expr {
	return construct(nowhere, t.function, t.unary(func(parameter *core.Name) core.Expr { return body(ref(parameter)) }))
}

// applyValue applies a function value to one argument after another.
func (t *translator) applyValue(at source.Span, function core.Expr, args ...core.Expr) core.Expr {
	var b block
	for i, arg := range args {
		if i > 0 {
			function = ref(t.let(&b, function))
		}
		function = t.observe(at, at, function, arg)
	}
	return b.end(function)
}

// observe applies a function value that may be the field of a record. If the record lacks it, a path starts at use.
func (t *translator) observe(at, use source.Span, function, arg core.Expr) core.Expr {
	if !t.lacksArms {
		return t.call(at, t.project(function, t.function, 0), arg)
	}
	var b block
	if _, isName := arg.(*core.Var); !isName {
		arg = ref(t.let(&b, arg)) // it can fail even if the function never comes
	}
	return b.end(total(function,
		t.row(t.function, func(fields []*core.Name) core.Expr { return t.call(at, ref(fields[0]), arg) }),
		t.row(t.lacking, func(fields []*core.Name) core.Expr {
			return t.callQuietly(ref(fields[1]), origin(use, "uses this destructor", ref(fields[0])))
		})))
}

func (t *translator) operate(at source.Span, op *syntax.OperatorUse, left, right core.Expr) core.Expr {
	var b block
	switch op.Builtin {
	case syntax.UserOperator:
		return t.invoke(at, t.definitionCallee(op.Definition, op.At), []core.Expr{t.pack([]core.Expr{left, right})})
	case syntax.Cons:
		return construct(at, t.all[core.Cons], left, right)
	case syntax.Append:
		return t.call(at, &core.Var{Node: core.Node{At: op.At}, Name: t.append()}, left, right)
	case syntax.Logical:
		deciding, other := core.False, core.True
		if op.Name.Text == "||" {
			deciding, other = other, deciding
		}
		second := t.let(&b, right) // evaluated even if the first decides, which can only add alarms
		return b.end(total(left, t.when(deciding, construct(at, t.all[deciding])), t.when(other, ref(second))))
	case syntax.Equality:
		if test, ok := t.compare(at, op, left, right); ok {
			return test
		}
	}
	// The operands are forgotten once they are evaluated, and any result of the type stands for the true one.
	t.run(&b, left)
	t.run(&b, right)
	if op.Builtin == syntax.Arithmetic {
		return b.end(computed(at, core.Add))
	}
	return b.end(computed(at, core.Less))
}

// append names the meaning of `++`.
func (t *translator) append() *core.Name {
	if t.appender == nil {
		t.appender = t.helper(func() core.Expr {
			lists := t.locals(2)
			return t.lambda(nowhere, lists, total(ref(lists[0]),
				t.when(core.Nil, ref(lists[1])),
				t.row(t.all[core.Cons], func(cell []*core.Name) core.Expr {
					return construct(nowhere, t.all[core.Cons], ref(cell[0]), t.call(nowhere, ref(t.appender), ref(cell[1]), ref(lists[1])))
				})))
		})
	}
	return t.appender
}
