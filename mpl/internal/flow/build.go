package flow

import (
	"example.com/grips/internal/core"
	"example.com/grips/internal/source"
	"example.com/grips/mpl/internal/syntax"
)

// nowhere is the span of what the user did not write.
var nowhere source.Span

func (t *translator) local() *core.Name {
	t.global.Locals++
	return &core.Name{Index: t.global.Locals - 1}
}

func (t *translator) locals(n int) []*core.Name {
	names := make([]*core.Name, n)
	for i := range names {
		names[i] = t.local()
	}
	return names
}

func (t *translator) named(name *syntax.Name, at source.Span) *core.Name {
	local := t.local()
	local.Text, local.At = name.Text, at
	return local
}

func ref(name *core.Name) *core.Var { return &core.Var{Name: name} }

func vars(names []*core.Name) []core.Expr {
	exprs := make([]core.Expr, len(names))
	for i, name := range names {
		exprs[i] = ref(name)
	}
	return exprs
}

// nothing has no value, so what depends on it never happens.
func nothing() core.Expr { return &core.Choice{} }

// done is what a process becomes.
func done() core.Expr { return &core.Empty{} }

func construct(at source.Span, constructor *core.Constructor, fields ...core.Expr) core.Expr {
	return &core.Construct{Node: core.Node{At: at}, Constructor: constructor, Fields: fields}
}

func remark(at source.Span, note string, value core.Expr) *core.Remark {
	return &core.Remark{Node: core.Node{At: at}, Note: note, Value: value}
}

func origin(at source.Span, note string, value core.Expr) core.Expr {
	return &core.Remark{Node: core.Node{At: at}, Note: note, Value: value, IsOrigin: true}
}

// computed is any Int, or with a comparison either Bool. Each evaluation gives an answer of its own.
func computed(at source.Span, operator core.Operator) core.Expr {
	return &core.Operation{Node: core.Node{At: at}, First: &core.Int{}, Rest: []core.Operand{{Operator: operator, Value: &core.Int{}, End: at.End}}}
}

func (t *translator) unit() core.Expr { return construct(nowhere, t.tupleOf(0)) }

// pack makes one value of a row of arguments.
func (t *translator) pack(args []core.Expr) core.Expr {
	if len(args) == 1 {
		return args[0]
	}
	return construct(nowhere, t.tupleOf(len(args)), args...)
}

// unpack is the inverse of pack.
func (t *translator) unpack(packed core.Expr, n int, then func(args []core.Expr) core.Expr) core.Expr {
	if n == 1 {
		return then([]core.Expr{packed})
	}
	if tuple, ok := packed.(*core.Construct); ok && tuple.Constructor == t.tupleOf(n) {
		return then(tuple.Fields)
	}
	return t.open(packed, t.tupleOf(n), func(fields []*core.Name) core.Expr { return then(vars(fields)) })
}

// lambda takes unit if there are no parameters.
func (t *translator) lambda(at source.Span, parameters []*core.Name, body core.Expr) core.Expr {
	if len(parameters) == 0 {
		parameters = t.locals(1)
	}
	for i := len(parameters) - 1; i >= 0; i-- {
		body = &core.Lambda{Node: core.Node{At: at}, Param: parameters[i], Body: body}
	}
	return body
}

// unary is a lambda that the user did not write.
func (t *translator) unary(body func(parameter *core.Name) core.Expr) core.Expr {
	parameter := t.local()
	return &core.Lambda{Param: parameter, Body: body(parameter)}
}

// call sends unit if there are no arguments.
func (t *translator) call(at source.Span, receiver core.Expr, args ...core.Expr) core.Expr {
	if len(args) == 0 {
		args = []core.Expr{t.unit()}
	}
	apply := &core.Apply{Node: core.Node{At: at}, Receiver: receiver, Messages: make([]core.Message, len(args))}
	for i, arg := range args {
		apply.Messages[i] = core.Message{Value: arg, End: at.End}
	}
	return apply
}

// callQuietly makes a call that is no step of a path, whatever the span of its argument.
func (t *translator) callQuietly(receiver, arg core.Expr) core.Expr {
	var b block
	name := t.let(&b, arg)
	return b.end(t.call(nowhere, receiver, ref(name)))
}

// row takes the values of one constructor, and names their fields.
func (t *translator) row(constructor *core.Constructor, body func(fields []*core.Name) core.Expr) core.Row {
	fields := t.locals(int(constructor.Arity))
	pattern := core.Pattern{Kind: core.IsConstructor, Constructor: constructor, Fields: make([]core.Pattern, len(fields))}
	for i := range fields {
		pattern.Fields[i].Names = fields[i : i+1]
	}
	return core.Row{Patterns: []core.Pattern{pattern}, Body: body(fields)}
}

// total is a match that cannot fail. What its rows leave is dropped, so they must take every value of the subject's
// type: anything else is there only because the analysis has merged values of different types.
func total(subject core.Expr, rows ...core.Row) core.Expr {
	return &core.Match{Subjects: []core.Expr{subject}, Rows: append(rows, otherwise(1, nothing()))}
}

func otherwise(columns int, body core.Expr) core.Row {
	return core.Row{Patterns: make([]core.Pattern, columns), Body: body}
}

// open takes apart a value that, being well typed, has the given constructor.
func (t *translator) open(subject core.Expr, constructor *core.Constructor, body func(fields []*core.Name) core.Expr) core.Expr {
	return total(subject, t.row(constructor, body))
}

func (t *translator) project(subject core.Expr, constructor *core.Constructor, field int) core.Expr {
	return t.open(subject, constructor, func(fields []*core.Name) core.Expr { return ref(fields[field]) })
}

// A block is statements that still lack their result.
type block []core.Statement

func (b block) end(result core.Expr) core.Expr {
	if len(b) == 0 {
		return result
	}
	return &core.Block{Statements: b, Result: result}
}

func (b *block) define(name *core.Name, value core.Expr) {
	*b = append(*b, &core.Define{Definitions: []core.Definition{{Name: name, Value: value}}})
}

// let returns a name for a value.
func (t *translator) let(b *block, value core.Expr) *core.Name {
	if use, ok := value.(*core.Var); ok {
		return use.Name
	}
	name := t.local()
	b.define(name, value)
	return name
}

// show lets `why` ask for the values of a name at another place, which does not become a step of their other paths.
func (t *translator) show(b *block, at source.Span, name *core.Name) {
	if at != name.At {
		b.define(t.local(), &core.Var{Node: core.Node{At: at}, Name: name})
	}
}

// run evaluates something for its faults alone. Core evaluates a definition even if nothing uses it.
func (t *translator) run(b *block, value core.Expr) {
	if _, isLiteral := value.(*core.Int); !isLiteral {
		t.let(b, value)
	}
}
