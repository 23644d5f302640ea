package interp

import (
	"example.com/grips/mpl/internal/syntax"
	"example.com/grips/mpl/internal/types"
)

// A direction is the way in which a value crosses between the arms of a recursion and the rest of the program.
type direction bool

const (
	forward  direction = false // from data to the result of a `fold`, or from the seed of an `unfold` to codata
	backward direction = true
)

// A recursion applies the functions of a `fold` or `unfold` wherever a type has one of its state variables.
type recursion struct {
	*compiler
	parameters int      // of the group; the state variables are numbered after them
	states     register // a tuple with the function of each
}

// A conversion names the routine that does so for one type. It takes the states first, so that it captures nothing and can
// be written when it is first called: a type that nests itself has no end of instances, but a run meets only some.
type conversion struct {
	id         types.ID
	parameters int
	direction  direction
}

func (r recursion) changes(id types.ID) bool {
	return r.table.Store.MayHaveVariableFrom(id, r.parameters)
}

func (r recursion) converter(id types.ID, way direction, arity int, code func(r recursion, args []register) register) register {
	key := conversion{id, r.parameters, way}
	if _, ok := r.converters[key]; !ok {
		r.converters[key] = r.lazily(1+arity, func(args []register) register { return code(recursion{r.compiler, r.parameters, args[0]}, args[1:]) })
	}
	return r.converters[key]
}

func (r recursion) convert(id types.ID, way direction, v register) register {
	switch store := r.table.Store; {
	case !r.changes(id):
		return v
	case store.Kind(id) != types.Variable:
		return r.call(nil, inner, r.converter(id, way, 1, func(r recursion, args []register) register { return r.rebuild(id, way, args[0]) }), r.states, v)
	case way == backward:
		return v // MPL has no such conversion, which is the warning `state-in-argument`.
	default:
		return r.call(nil, inner, r.field(nil, r.states, store.Number(id)-r.parameters), v)
	}
}

func (r recursion) convertAll(ids []types.ID, way direction, values []register) []register {
	converted := make([]register, len(values))
	for i, v := range values {
		converted[i] = r.convert(ids[i], way, v)
	}
	return converted
}

// around converts one call of a function, whose parts are its parameters and its result.
func (r recursion) around(parts []types.ID, way direction, packed register, apply func(packed register, pos position) register) register {
	result := parts[len(parts)-1]
	packed = r.convert(r.table.Store.Packed(parts[:len(parts)-1]), !way, packed)
	return r.convert(result, way, apply(packed, position(!r.changes(result))))
}

func (r recursion) rebuild(id types.ID, way direction, v register) register {
	store := r.table.Store
	args, d := store.Args(id), r.table.ByFormer[store.Former(id)]
	wrapped := func(parts []types.ID, original, arg register) register {
		return r.around(parts, way, arg, func(arg register, pos position) register { return r.call(nil, pos, original, arg) })
	}
	var rows []row
	keep := func(f *former, ids ...types.ID) {
		rows = append(rows, r.rowOf(v, f, len(ids), func(fields []register) register { return r.construct(f, r.convertAll(ids, way, fields)...) }))
	}
	switch kind := store.Kind(id); {
	case kind == types.Function:
		return r.unary(func(arg register) register { return wrapped(args, v, arg) })
	case kind == types.Stored:
		return r.storedProcess(args[0], way, v)
	case kind == types.List:
		keep(consFormer, args[0], id)
	case kind == types.Tuple:
		keep(r.tupleOf(len(args)), args...)
	case d.Group.Kind == syntax.Codata:
		return r.recordWith(d, func(m *syntax.Member, arg register) register {
			return wrapped(r.table.PartsOf(m, id), r.field(nil, v, m.Position), arg)
		})
	default:
		for _, m := range d.Members {
			keep(r.memberOf(m), r.table.PartsOf(m, id)[:len(m.Args)]...)
		}
	}
	return r.match(nil, nil, append(rows, row{func(*tester) {}, func() register { return v }}), final)
}

// storedProcess wraps a stored process, with a relay on each channel that carries something to convert.
func (r recursion) storedProcess(process types.ID, way direction, original register) register {
	store := r.table.Store
	shape, parts := store.Shape(store.Former(process)), store.Args(process)
	return r.closure(shape.Arity, func(outer []register) register {
		args := append(r.convertAll(parts, !way, outer[:shape.Values]), outer[shape.Values:]...)
		for i := shape.Values; i < shape.Arity; i++ {
			if !r.changes(parts[i]) {
				continue
			}
			ends := r.wire()
			if args[i] = ends[0]; i < shape.Values+shape.Inputs {
				r.spawn(r.relayOf(parts[i], !way), r.states, outer[i], ends[1])
			} else {
				r.spawn(r.relayOf(parts[i], way), r.states, ends[1], outer[i])
			}
		}
		return r.call(nil, final, original, args...)
	})
}

// relayOf is a process between two channels. The first leads to the holder of an output end, whose values it converts
// in the given direction; the second leads to the holder of an input end, whose values it converts back.
func (r recursion) relayOf(id types.ID, way direction) register {
	return r.converter(id, way, 2, func(r recursion, ends []register) register { return r.relay(id, way, ends[0], ends[1]) })
}

func (r recursion) relay(id types.ID, way direction, toOutput, toInput register) register {
	if !r.changes(id) {
		return r.link(nil, toOutput, toInput)
	}
	store := r.table.Store
	kind, args, d := store.Kind(id), store.Args(id), r.table.ByFormer[store.Former(id)]
	from, to, sent := toOutput, toInput, way
	if kind == types.Get || kind == types.Par || kind == types.Neg || d != nil && d.Group.Kind == syntax.Coprotocol {
		from, to, sent = toInput, toOutput, !way
	}
	goOn := func(rest types.ID) register {
		return r.call(nil, final, r.relayOf(rest, way), r.states, toOutput, toInput)
	}
	switch kind {
	case types.Neg:
		return r.call(nil, final, r.relayOf(args[0], sent), r.states, from, to)
	case types.Put, types.Get:
		r.send(nil, aValue, to, r.convert(args[0], sent, r.receive(nil, aValue, from)))
		return goOn(args[1])
	case types.Tensor, types.Par:
		outputs, inputs := r.split(nil, from), r.fork(nil, to)
		if kind == types.Par {
			outputs, inputs = inputs, outputs
		}
		for i, half := range args {
			r.spawn(r.relayOf(half, way), r.states, outputs[i], inputs[i])
		}
		return r.halt()
	}
	handle := r.receive(nil, aHandle, from)
	r.send(nil, aHandle, to, handle)
	rows := make([]row, len(d.Members))
	for i, m := range d.Members {
		rows[i] = r.rowOf(handle, r.memberOf(m), 0, func([]register) register { return goOn(r.table.PartsOf(m, id)[0]) })
	}
	return r.match(nil, nil, rows, final)
}
