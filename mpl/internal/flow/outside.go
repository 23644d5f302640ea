package flow

import (
	"cmp"
	"maps"
	"math"
	"slices"

	"example.com/grips/internal/core"
	"example.com/grips/internal/source"
	"example.com/grips/mpl/internal/infer"
	"example.com/grips/mpl/internal/syntax"
	"example.com/grips/mpl/internal/types"
)

// mostCurried is how many arguments of a returned function are traced to its definition. A shared helper gives the rest.
const mostCurried = 8

// A role is what the outside does with a type.
type role uint8

const (
	gives      role = iota // it has any value of the type
	takes                  // it is given a value, and calls every function within it
	holdsInput             // it is the far end of a channel
	holdsOutput
)

// A helperKey names one helper of the outside.
type helperKey struct {
	role role
	id   types.ID
}

// outside is the state of the helpers that stand for the world around the program.
type outside struct {
	declarations map[types.Former]*syntax.Declaration
	helpers      map[helperKey]*core.Name
	tested       map[scalar]bool
	widening
}

func newOutside(typing *infer.Typing) outside {
	return outside{
		declarations: typing.ByFormer, helpers: map[helperKey]*core.Name{}, tested: map[scalar]bool{},
		widening: widening{anyType: typing.Store.Make(types.Elided.Former()), seen: map[types.ID]bool{}, admitted: map[types.Former]bool{}},
	}
}

// callFromOutside runs a definition on any arguments, and uses what it gives. One call stands for all, here and in
// take: calls share no state, and whatever one gives that the outside passes to another is among the values that the
// outside has anyway.
func (t *translator) callFromOutside(d *syntax.Definition) core.Expr {
	var b block
	id, note := t.typing.TypeOf(d), "is called by nothing in the program, so it may get any value of its type"
	if isRun(d) {
		note = "is started from outside the program, so it may get any value of its type"
	}
	argument := func(id types.ID) core.Expr { return ref(t.let(&b, origin(d.Name.At, note, t.anyValue(id)))) }
	if d.IsProcess() {
		started := t.runProcess(t.use(d, nowhere), id, argument)
		return b.end(started)
	}
	f := t.definitionCallee(d, nowhere)
	var args []core.Expr
	for len(args) < f.steps() || len(args) < mostCurried && t.store.Kind(id) == types.Function {
		var packed core.Expr
		packed, id = t.anyArguments(t.store.Args(id), argument)
		args = append(args, packed)
	}
	return b.end(t.handOver(takes, id, t.invoke(nowhere, f, args)))
}

// anyArguments takes the parameters and the result of a function.
func (t *translator) anyArguments(parts []types.ID, argument func(types.ID) core.Expr) (packed core.Expr, result types.ID) {
	args := make([]core.Expr, len(parts)-1)
	for i := range args {
		args[i] = argument(parts[i])
	}
	return t.pack(args), parts[len(args)]
}

// runProcess calls a process with any values, and with channels whose far ends are outside.
func (t *translator) runProcess(process core.Expr, id types.ID, argument func(types.ID) core.Expr) core.Expr {
	var b block
	var args []core.Expr
	shape := t.store.Shape(t.store.Former(id))
	for i, part := range t.store.Args(id) {
		if i < shape.Values {
			args = append(args, argument(part))
			continue
		}
		future := t.newFuture(&b)
		t.run(&b, t.handOver(nearEnd(shape, i).opposite(), part, ref(future)))
		args = append(args, ref(future))
	}
	return b.end(t.call(nowhere, process, args...))
}

// nearEnd is the role of a process towards its parameter i.
func nearEnd(process types.Shape, i int) role {
	switch {
	case i < process.Values:
		return takes
	case i < process.Values+process.Inputs:
		return holdsInput
	}
	return holdsOutput
}

func (r role) opposite() role { return holdsInput + holdsOutput - r }

// anyValue is a new value from outside each time that it is evaluated, and so is each of its parts. The checker takes
// a name to hold one value, so a global that held them all would make them seem equal.
func (t *translator) anyValue(id types.ID) core.Expr {
	switch t.store.Kind(id) {
	case types.Int:
		return computed(nowhere, core.Add)
	case types.Bool:
		return computed(nowhere, core.Less)
	case types.Variable:
		// One constructor is enough: no pattern tests these, and `==` on them may give either answer.
		return construct(nowhere, t.opaque)
	}
	return t.call(nowhere, ref(t.helperFor(gives, id)))
}

// handOver gives a value or a channel to the outside. What has a variable for its type came from there, by parametricity.
func (t *translator) handOver(r role, id types.ID, value core.Expr) core.Expr {
	if t.store.Kind(id) <= types.TopBot {
		return value // there is nothing in it to use
	}
	return t.call(nowhere, ref(t.helperFor(r, id)), value)
}

func (t *translator) helperFor(r role, id types.ID) *core.Name {
	if name := t.helpers[helperKey{r, id}]; name != nil {
		return name
	}
	id, path := t.descend(id)
	key := helperKey{r, id}
	if t.helpers[key] == nil {
		t.helpers[key] = t.helper(func() core.Expr {
			t.path = path
			return t.writeHelper(key)
		})
	}
	return t.helpers[key]
}

func (t *translator) writeHelper(e helperKey) core.Expr {
	switch {
	case e.id == t.anyType:
		return t.writeWidened(e.role)
	case e.role == gives:
		return t.lambda(nowhere, nil, t.give(e.id))
	case e.role == takes:
		return t.unary(func(value *core.Name) core.Expr { return t.take(e.id, value) })
	}
	return t.unary(func(future *core.Name) core.Expr { return t.farEnd(e.role, e.id, future) })
}

func (t *translator) give(id types.ID) core.Expr {
	args, d := t.store.Args(id), t.declarations[t.store.Former(id)]
	switch kind := t.store.Kind(id); {
	case kind == types.Char:
		return t.anyScalar(func(n int) scalar { return char('a' + rune(n)) })
	case kind == types.Double:
		return t.anyScalar(func(n int) scalar { return scalar{syntax.DoubleLiteral, int64(math.Float64bits(float64(n)))} })
	case kind == types.Function:
		return t.closure(func(arg core.Expr) core.Expr { return t.answer(args, arg) })
	case kind == types.Stored && t.store.Kind(args[0]) == types.Process:
		return t.anyProcess(args[0])
	case d != nil && d.Group.Kind == syntax.Codata:
		return t.recordFrom(d, func(m *syntax.Member, arg core.Expr) core.Expr {
			return origin(m.Name.At, "may give any value of its type, in a record from outside the program", t.answer(t.typing.PartsOf(m, id), arg))
		})
	}
	options := &core.Choice{}
	for _, v := range t.variantsOf(id) {
		fields := make([]core.Expr, len(v.fields))
		for i, field := range v.fields {
			fields[i] = t.anyValue(field)
		}
		options.Options = append(options.Options, construct(nowhere, v.constructor, fields...))
	}
	return options
}

// anyScalar is each Char, or each Double, that a pattern tests, and one for all the others, which no match can tell
// apart. Helpers are written after the user's definitions, so every test is known.
func (t *translator) anyScalar(nth func(n int) scalar) core.Expr {
	other := 0
	for t.tested[nth(other)] {
		other++
	}
	all := slices.SortedFunc(maps.Keys(t.tested), func(a, b scalar) int { return cmp.Compare(a.value, b.value) })
	options := &core.Choice{}
	for _, s := range append(all, nth(other)) {
		if s.kind == nth(0).kind {
			options.Options = append(options.Options, construct(nowhere, t.constantOf(s)))
		}
	}
	return options
}

// answer is the body of a function from outside, whose parts are its parameters and its result.
func (t *translator) answer(parts []types.ID, packed core.Expr) core.Expr {
	var b block
	t.run(&b, t.unpack(packed, len(parts)-1, func(args []core.Expr) core.Expr { return t.takeAll(parts, args) }))
	return b.end(t.anyValue(parts[len(parts)-1]))
}

func (t *translator) takeAll(ids []types.ID, values []core.Expr) core.Expr {
	var b block
	for i, value := range values {
		t.run(&b, t.handOver(takes, ids[i], value))
	}
	return b.end(done())
}

func shapeOfType(process types.Shape) processShape {
	return processShape{process.Values, process.Arity - process.Values}
}

func (t *translator) anyProcess(id types.ID) core.Expr {
	var b block
	shape := t.store.Shape(t.store.Former(id))
	parameters := t.locals(shape.Arity)
	for i, part := range t.store.Args(id) {
		t.run(&b, t.handOver(nearEnd(shape, i), part, ref(parameters[i])))
	}
	return construct(nowhere, t.storeOf(shapeOfType(shape)), t.lambda(nowhere, parameters, b.end(done())))
}

func (t *translator) take(id types.ID, value *core.Name) core.Expr {
	use := func(at source.Span, function *core.Name, parts []types.ID, argument func(types.ID) core.Expr) core.Expr {
		packed, result := t.anyArguments(parts, argument)
		return t.handOver(takes, result, t.observe(nowhere, at, ref(function), packed))
	}
	var b block
	switch kind, args, d := t.store.Kind(id), t.store.Args(id), t.declarations[t.store.Former(id)]; {
	case kind == types.Function:
		t.run(&b, use(nowhere, value, args, t.anyValue))
	case kind == types.Stored && t.store.Kind(args[0]) == types.Process:
		process := t.project(ref(value), t.storeOf(shapeOfType(t.store.Shape(t.store.Former(args[0])))), 0)
		t.run(&b, t.runProcess(process, args[0], t.anyValue))
	case d != nil && d.Group.Kind == syntax.Codata:
		return total(ref(value), t.recordRow(t.formOf(d), func(fields []*core.Name) core.Expr {
			for i, m := range d.Members {
				t.run(&b, use(m.Name.At, fields[i], t.typing.PartsOf(m, id), func(id types.ID) core.Expr {
					return ref(t.let(&b, origin(m.Name.At, "may be called from outside the program, with any value of its type", t.anyValue(id))))
				}))
			}
			return b.end(done())
		}))
	default:
		var rows []core.Row
		for _, v := range t.variantsOf(id) {
			rows = append(rows, t.row(v.constructor, func(fields []*core.Name) core.Expr { return t.takeAll(v.fields, vars(fields)) }))
		}
		return total(ref(value), rows...)
	}
	return b.end(done())
}

// leads reports whether an end of a channel sends at its first step.
func (t *translator) leads(end role, id types.ID) bool {
	kind, d := t.store.Kind(id), t.declarations[t.store.Former(id)]
	byOutput := kind == types.Put || kind == types.Tensor || d != nil && d.Group.Kind == syntax.Protocol
	return byOutput == (end == holdsOutput)
}

// farEnd is one step of the far end of a channel. Each step is a call, and so has values and futures of its own.
// A foreign message is not followed: it comes by a link from another outside end, and holds nothing of the program.
func (t *translator) farEnd(end role, id types.ID, future *core.Name) core.Expr {
	var b block
	onward := func(id types.ID) core.Expr {
		next := t.newFuture(&b)
		t.run(&b, t.handOver(end, id, ref(next)))
		return ref(next)
	}
	follow := func(constructor *core.Constructor, roles []role, ids ...types.ID) core.Row {
		return t.row(constructor, func(fields []*core.Name) core.Expr {
			var inner block
			for i, field := range fields {
				t.run(&inner, t.handOver(roles[i], ids[i], ref(field)))
			}
			return inner.end(done())
		})
	}
	kind, args, d := t.store.Kind(id), t.store.Args(id), t.declarations[t.store.Former(id)]
	leads := t.leads(end, id)
	var rows []core.Row
	switch {
	case kind == types.Neg:
		t.run(&b, t.handOver(end.opposite(), args[0], ref(future)))
	case (kind == types.Put || kind == types.Get) && leads:
		b.bind(future, construct(nowhere, t.foreign, t.anyValue(args[0]), onward(args[1])))
	case kind == types.Put || kind == types.Get:
		rows = append(rows, follow(t.message, []role{takes, end}, args...))
	case (kind == types.Tensor || kind == types.Par) && leads:
		b.bind(future, construct(nowhere, t.halves, onward(args[0]), onward(args[1])))
	case kind == types.Tensor || kind == types.Par:
		rows = append(rows, follow(t.halves, []role{end, end}, args...))
	case d != nil && d.Group.Kind.IsConcurrent():
		for _, m := range d.VisibleMembers() {
			if rest := t.typing.PartsOf(m, id)[0]; leads {
				b.bind(future, origin(m.Name.At, "may be sent from outside the program", construct(nowhere, t.memberOf(m), onward(rest))))
			} else {
				rows = append(rows, follow(t.memberOf(m), []role{end}, rest))
			}
		}
	}
	if rows != nil {
		return b.end(total(content(future), rows...))
	}
	return b.end(done())
}
