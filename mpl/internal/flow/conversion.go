package flow

import (
	"example.com/grips/internal/core"
	"example.com/grips/internal/source"
	"example.com/grips/mpl/internal/syntax"
	"example.com/grips/mpl/internal/types"
)

// mostInstances is how many instances of one declared type a recursion converts exactly. A type such as `Nest(A)`, with
// a `Nest((A, A))` inside, has no end of them.
const mostInstances = 64

// A direction is the way in which a value crosses between the arms of a recursion and the rest of the program.
type direction bool

const (
	forward  direction = false // from data to the result of a `fold`, or from the seed of an `unfold` to codata
	backward direction = true
)

// A conversion takes the values of a type across. For a channel, it takes across what the given end sends, and takes
// back what that end receives.
type conversion struct {
	id        types.ID
	direction direction
	end       role
}

// A recursion is the functions of one `fold` or `unfold`: one for each state variable, which consumes or makes its type,
// and one for each type that has a state variable inside it, which applies those there.
type recursion struct {
	*translator
	at        source.Span
	first     *syntax.Declaration
	ofState   func(d *syntax.Declaration, arg *core.Name) core.Expr
	functions map[conversion]*core.Name
	queue     []conversion
	instances map[*syntax.Declaration]int
}

func (r *recursion) stateOf(d *syntax.Declaration) types.ID {
	return r.store.Variable(len(d.Parameters) + d.Position)
}

// start applies the function of the first state variable.
func (r *recursion) start(value core.Expr) core.Expr {
	r.functions, r.instances = map[conversion]*core.Name{}, map[*syntax.Declaration]int{}
	result := r.over(r.stateOf(r.first), forward, value)
	define := &core.Define{IsRecursive: true}
	for i := 0; i < len(r.queue); i++ {
		c := r.queue[i]
		function := r.unary(func(arg *core.Name) core.Expr { return r.body(c, arg) })
		define.Definitions = append(define.Definitions, core.Definition{Name: r.functions[c], Value: function})
	}
	return block{define}.end(result)
}

// convert applies the recursion at each state variable within a value or a channel. Without one, nothing changes.
func (r *recursion) convert(c conversion, value core.Expr) core.Expr {
	if !r.store.MayHaveVariableFrom(c.id, len(r.first.Parameters)) { // The state variables are numbered after the parameters.
		return value
	}
	if r.functions[c] == nil {
		r.functions[c], r.queue = r.local(), append(r.queue, c)
		r.functions[c].Text = r.program.Sources.Text(r.at)
	}
	return r.call(nowhere, ref(r.functions[c]), value)
}

func (r *recursion) over(id types.ID, way direction, value core.Expr) core.Expr {
	return r.convert(conversion{id: id, direction: way}, value)
}

func (r *recursion) overAll(ids []types.ID, way direction, names []*core.Name) []core.Expr {
	values := vars(names)
	for i := range values {
		values[i] = r.over(ids[i], way, values[i])
	}
	return values
}

// around converts one call of a function, whose parts are its parameters and its result.
func (r *recursion) around(parts []types.ID, way direction, packed core.Expr, apply func(packed core.Expr) core.Expr) core.Expr {
	var b block
	last := len(parts) - 1
	arg := r.let(&b, r.over(r.store.Packed(parts[:last]), !way, packed))
	return b.end(r.over(parts[last], way, apply(ref(arg))))
}

func (r *recursion) body(c conversion, arg *core.Name) core.Expr {
	kind, args := r.store.Kind(c.id), r.store.Args(c.id)
	d := r.declarations[r.store.Former(c.id)]
	switch r.instances[d]++; {
	case d != nil && r.instances[d] > mostInstances:
		return r.roughly(c, arg)
	case kind == types.Variable && c.direction == backward:
		return r.unknown(arg)
	case kind == types.Variable:
		return r.ofState(r.first.Group.Declarations[r.store.Number(c.id)-len(r.first.Parameters)], arg)
	case kind == types.Function:
		return r.closure(func(x core.Expr) core.Expr {
			return r.around(args, c.direction, x, func(x core.Expr) core.Expr { return r.applyValue(nowhere, ref(arg), x) })
		})
	case kind == types.Stored:
		return r.storedProcess(args[0], c.direction, arg)
	case r.store.Shape(r.store.Former(c.id)).IsConcurrent():
		return r.channel(c, arg)
	case d != nil && d.Group.Kind == syntax.Codata:
		return r.recordFrom(d, func(m *syntax.Member, x core.Expr) core.Expr {
			return r.around(r.typing.PartsOf(m, c.id), c.direction, x, func(x core.Expr) core.Expr {
				return r.applyValue(nowhere, r.functionOf(ref(arg), m), x)
			})
		})
	}
	var rows []core.Row
	for _, v := range r.variantsOf(c.id) {
		rows = append(rows, r.row(v.constructor, func(fields []*core.Name) core.Expr {
			return construct(nowhere, v.constructor, r.overAll(v.fields, c.direction, fields)...)
		}))
	}
	return total(ref(arg), rows...)
}

// unknown stands for a state variable that is consumed, where MPL has no conversion and the types say nothing true.
// The value that is passed may be used in any way, and the one that arrives may be any value of any type. That covers
// the passed value itself, and whatever a compiler might make of it.
func (r *recursion) unknown(passed *core.Name) core.Expr {
	var b block
	r.run(&b, r.handOver(takes, r.unknownType(), ref(passed)))
	return b.end(origin(r.at, "cannot convert a state variable that is taken in, so any value may arrive", r.anyValue(r.unknownType())))
}

// roughly covers whatever an exact conversion would do: the original is used in every way, the arms run on every value
// and their results are used in every way, and the converted value or channel may be any.
func (r *recursion) roughly(c conversion, original *core.Name) core.Expr {
	var b block
	unknown := r.unknownType()
	anything := func() core.Expr {
		return origin(r.at, "goes through a type that nests itself without end, so any value may arrive", r.anyValue(unknown))
	}
	for _, d := range r.first.Reachable() {
		r.run(&b, r.handOver(takes, unknown, r.over(r.stateOf(d), forward, anything())))
	}
	if !r.store.Shape(r.store.Former(c.id)).IsConcurrent() {
		r.run(&b, r.handOver(takes, unknown, ref(original)))
		return b.end(anything())
	}
	other := r.newFuture(&b)
	r.run(&b, r.handOver(c.end.opposite(), unknown, ref(original)))
	r.run(&b, r.handOver(c.end, unknown, ref(other)))
	return b.end(ref(other))
}

// storedProcess wraps a stored process, so that all that goes in or out of it is converted.
func (r *recursion) storedProcess(process types.ID, way direction, stored *core.Name) core.Expr {
	shape := r.store.Shape(r.store.Former(process))
	parameters, constructor := r.locals(shape.Arity), r.storeOf(shapeOfType(shape))
	args := vars(parameters)
	for i, part := range r.store.Args(process) {
		inward := conversion{id: part, direction: !way}
		if i >= shape.Values {
			inward.end = nearEnd(shape, i).opposite()
		}
		args[i] = r.convert(inward, args[i])
	}
	return construct(nowhere, constructor, r.lambda(nowhere, parameters, r.call(nowhere, r.project(ref(stored), constructor, 0), args...)))
}

// channel takes the future that c.end holds, and gives one for the other end, with one step passed between the two.
func (r *recursion) channel(c conversion, held *core.Name) core.Expr {
	kind, args := r.store.Kind(c.id), r.store.Args(c.id)
	if kind == types.Neg {
		return r.convert(conversion{args[0], c.direction, c.end.opposite()}, ref(held))
	}
	var b block
	other := r.newFuture(&b)
	from, to, sender := held, other, c
	if !r.leads(c.end, c.id) {
		from, to, sender = other, held, conversion{c.id, !c.direction, c.end.opposite()}
	}
	pass := func(constructor *core.Constructor, ids ...types.ID) core.Row {
		return r.row(constructor, func(fields []*core.Name) core.Expr {
			var inner block
			values := vars(fields)
			for i, id := range ids {
				values[i] = r.convert(conversion{id, sender.direction, sender.end}, values[i])
			}
			inner.bind(to, construct(nowhere, constructor, values...))
			return inner.end(done())
		})
	}
	var rows []core.Row
	switch kind {
	case types.Put, types.Get:
		rows = []core.Row{pass(r.message, args...), pass(r.foreign, args...)}
	case types.Tensor, types.Par:
		rows = []core.Row{pass(r.halves, args...)}
	default:
		for _, m := range r.declarations[r.store.Former(c.id)].VisibleMembers() {
			rows = append(rows, pass(r.memberOf(m), r.typing.PartsOf(m, c.id)[0]))
		}
	}
	r.run(&b, total(content(from), rows...))
	return b.end(ref(other))
}
