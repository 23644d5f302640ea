package interp

import (
	"slices"

	"example.com/grips/mpl/internal/syntax"
)

// A callee is a function, constructor, destructor or operator that is known by name, and so needs no function value.
type callee struct {
	arity   int
	curried bool
	call    func(where *site, args []register, pos position) register
}

func (c *compiler) calleeOf(written syntax.Expr) (callee, bool) {
	switch e := written.(type) {
	case *syntax.Use:
		if e.Definition != nil {
			return c.definitionCallee(e.Definition), true
		}
	case *syntax.OperatorUse:
		return callee{2, true, func(_ *site, args []register, pos position) register { return c.operate(e, args[0], args[1], pos) }}, true
	case *syntax.MemberUse:
		return c.memberCallee(e.Member), true
	}
	return callee{}, false
}

func (c *compiler) definitionCallee(d *syntax.Definition) callee {
	return callee{d.Arity(), d.Curried, func(where *site, args []register, pos position) register {
		return c.call(where, pos, c.use(d), args...)
	}}
}

func (c *compiler) memberCallee(m *syntax.Member) callee {
	count := len(m.Args)
	if m.Kind() == syntax.Data {
		return callee{arity: count, call: func(_ *site, args []register, _ position) register { return c.construct(c.memberOf(m), args...) }}
	}
	return callee{arity: count + 1, call: func(where *site, args []register, pos position) register {
		return c.call(where, pos, c.field(where, args[count], m.Position), c.pack(args[:count]))
	}}
}

func (c *compiler) apply(e *syntax.Apply, pos position) register {
	where := &site{at: e.At}
	f, isKnown := c.calleeOf(e.Function)
	if !isKnown {
		applied := c.expr(e.Function, inner)
		f.call = func(*site, []register, position) register { return applied }
	}
	if e.Curried {
		return c.invoke(where, f, c.exprs(e.Args), pos)
	}
	return c.invokeWith(where, f, c.exprs(e.Args), pos)
}

// invokeWith is `f(a, b)`, which needs no tuple if f has just those parameters.
func (c *compiler) invokeWith(where *site, f callee, args []register, pos position) register {
	if !f.curried && f.arity == len(args) {
		return f.call(where, args, pos)
	}
	return c.invoke(where, f, []register{c.pack(args)}, pos)
}

// invoke is `f a b`. With too few arguments it makes a function value, and with too many it applies the result.
func (c *compiler) invoke(where *site, f callee, args []register, pos position) register {
	needed := f.arity
	if !f.curried {
		needed = min(needed, 1)
	}
	if len(args) < needed {
		return c.unary(func(next register) register { return c.invoke(where, f, append(slices.Clip(args), next), final) })
	}
	own, more := args[:needed], args[needed:]
	if needed < f.arity {
		own = c.unpack(where, own[0], f.arity)
	}
	result := f.call(where, own, pos && len(more) == 0)
	for i, arg := range more {
		result = c.call(where, pos && i == len(more)-1, result, arg)
	}
	return result
}

// pack makes one value of any number.
func (c *compiler) pack(items []register) register {
	if len(items) == 1 {
		return items[0]
	}
	return c.construct(c.tupleOf(len(items)), items...)
}

func (c *compiler) unpack(where *site, packed register, count int) []register {
	if count == 1 {
		return []register{packed}
	}
	items := make([]register, count)
	for i := range items {
		items[i] = c.field(where, packed, i)
	}
	return items
}
