package kinds

import (
	"example.com/grips/internal/diag"
	"example.com/grips/internal/mplinfo"
	"example.com/grips/internal/support/prose"
	"example.com/grips/mpl/internal/syntax"
	"example.com/grips/mpl/internal/types"
)

// A sort says whether a type is for values or for channels.
type sort uint8

const (
	undecided sort = iota // a signature's variable before its first use
	sequential
	concurrent
)

func (s sort) String() string { return [...]string{"", "a type of values", "a type of channels"}[s] }

func sortOf(kind syntax.GroupKind) sort {
	if kind.IsConcurrent() {
		return concurrent
	}
	return sequential
}

var builtinKinds = [...]types.Kind{
	syntax.IntType: types.Int, syntax.CharType: types.Char, syntax.DoubleType: types.Double, syntax.BoolType: types.Bool,
	syntax.GetType: types.Get, syntax.PutType: types.Put, syntax.NegType: types.Neg, syntax.TopBotType: types.TopBot,
}

func (c *checker) refuse(d diag.Diagnostic) types.ID {
	c.diagnostics, c.failed = append(c.diagnostics, d), true
	return types.Invalid
}

// check returns the type that t spells. Once there is an error it goes on checking, but makes no more types.
func (c *checker) check(t *syntax.Type, wanted sort) types.ID {
	var former types.Former
	switch t.Kind {
	case syntax.NamedType:
		switch {
		case t.Builtin != syntax.NotBuiltin:
			former = builtinKinds[t.Builtin].Former()
		case t.Declaration != nil:
			former = c.Store.Former(c.Selves[t.Declaration.ID])
		default:
			return c.variable(t, wanted)
		}
	case syntax.TupleType:
		former = c.Store.Tuple(len(t.Args))
	case syntax.ListType:
		former = types.List.Former()
	case syntax.TensorType:
		former = types.Tensor.Former()
	case syntax.ParType:
		former = types.Par.Former()
	case syntax.StoreType:
		former = types.Stored.Former()
	case syntax.ArrowType:
		former = c.Store.Function(len(t.Args) - 1)
	case syntax.ProcessType:
		former = c.Store.Process(t.Values, t.Inputs, len(t.Args)-t.Values-t.Inputs)
	}
	shape := c.Store.Shape(former)
	if shape.IsConcurrent() != (wanted == concurrent) {
		return c.refuse(diag.Errorf(mplinfo.KindSort, t.At, "this is %s, but its place needs %s", sequential+concurrent-wanted, wanted))
	}
	if t.Kind == syntax.NamedType && !c.fits(t, shape) {
		return types.Invalid
	}
	return c.apply(former, t)
}

func (c *checker) apply(former types.Former, t *syntax.Type) types.ID {
	mark, shape := len(c.stack), c.Store.Shape(former)
	for i, arg := range t.Args {
		wanted := sequential
		if (shape.IsConcurrent() || shape.Kind == types.Process) && i >= shape.Values {
			wanted = concurrent
		}
		checked := c.check(arg, wanted)
		c.stack = append(c.stack, checked)
	}
	args := c.stack[mark:]
	switch c.stack = c.stack[:mark]; {
	case c.failed:
		return types.Invalid
	case t.Kind == syntax.ArrowType:
		return c.Arrow(args)
	}
	return c.Store.Make(former, args...)
}

// fits checks the bar and the numbers of a named type's arguments.
func (c *checker) fits(t *syntax.Type, shape types.Shape) bool {
	switch barred := shape.IsConcurrent() && shape.Kind != types.Neg; {
	case barred && t.Brackets == syntax.PlainBrackets:
		c.refuse(diag.Errorf(mplinfo.KindSort, t.At, "the arguments of `%s` need a bar, with types of values before it and types of channels after it", shape.Name))
	case !barred && t.Brackets == syntax.BarredBrackets:
		c.refuse(diag.Errorf(mplinfo.KindSort, t.At, "the arguments of `%s` take no bar", shape.Name))
	case barred && (t.Values != shape.Values || len(t.Args) != shape.Arity):
		c.refuse(diag.Errorf(mplinfo.KindArity, t.At, "`%s` takes %s before the bar and %d after it, but is given %d and %d",
			shape.Name, prose.Count(shape.Values, "argument"), shape.Arity-shape.Values, t.Values, len(t.Args)-t.Values))
	case len(t.Args) != shape.Arity:
		c.refuse(diag.Errorf(mplinfo.KindArity, t.At, "`%s` takes %s, but is given %d", shape.Name, prose.Count(shape.Arity, "argument"), len(t.Args)))
	default:
		return true
	}
	return false
}

func (c *checker) variable(t *syntax.Type, wanted sort) types.ID {
	switch known := &c.sorts[t.Variable]; {
	case len(t.Args) > 0:
		return c.refuse(diag.Errorf(mplinfo.KindAppliedVariable, t.At, "`%s` is a type variable here, and takes no arguments", t.Name.Text).
			WithHint("if a type is meant, declare it before this statement"))
	case *known == undecided:
		*known = wanted
	case *known != wanted:
		return c.refuse(diag.Errorf(mplinfo.KindSort, t.At, "`%s` stands for %s, but this place needs %s", t.Name.Text, *known, wanted))
	}
	return c.Store.Variable(t.Variable)
}
