package desugar

import (
	"math"
	"slices"
	"strconv"

	"example.com/grips/internal/core"
	"example.com/grips/internal/diag"
	"example.com/grips/internal/source"

	"example.com/grips/grips/internal/syntax"
)

// The constructors of integers and strings, which are their own field.
const (
	intName = "Int"
	strName = "Str"
)

// value translates an expression in which no `skip` is final.
func (t *translator) value(id syntax.ID) core.Expr { return t.expr(id, nil) }

// expr translates an expression whose final `skip` goes on after the given statement, or is just empty if that is nil.
func (t *translator) expr(id syntax.ID, after *core.Branching) core.Expr {
	node := t.node(t.Ungroup(id))
	switch node.Kind {
	case syntax.Name:
		if t.linker.hasHoles && t.scope.bindings[node.Symbol].name == nil && t.linker.global(t.unit, t.Symbols[node.Symbol]) == nil {
			return &core.Unknown{Node: core.Node{At: node.At}}
		}
		return t.variable(node)
	case syntax.Constructor:
		return t.construct(node)
	case syntax.Integer:
		return t.integer(node.At, t.number(node.At, positive))
	case syntax.String:
		return t.slabs.strs.New(core.Str{Node: core.Node{At: node.At}, Value: syntax.Unquote(t.Text(node.At))})
	case syntax.List:
		return t.list(node)
	case syntax.Skip:
		return t.skip(node.At, after, false)
	case syntax.Wait:
		return &core.Wait{Node: core.Node{At: node.At}, Future: t.variable(t.node(node.First))}
	case syntax.Apply:
		return t.apply(node)
	case syntax.Operation:
		return t.operation(node)
	case syntax.And, syntax.Or:
		return t.logic(node)
	case syntax.Lambda:
		return t.lambda(node, after)
	case syntax.Section:
		return t.section(node)
	case syntax.Missing:
		return t.missing()
	case syntax.Return:
		return t.answer(node, after)
	case syntax.If:
		return t.condition(node, after)
	case syntax.Match, syntax.Content:
		return t.match(node, after)
	case syntax.Block:
		return t.block(node.First, node.At, after)
	default: // End, and Bad
		return &core.Empty{Node: core.Node{At: node.At}}
	}
}

func (t *translator) values(first syntax.ID) []core.Expr {
	if first == 0 {
		return nil
	}
	all := t.slabs.exprs.Make(t.Count(first))
	for i, id := 0, first; id != 0; i, id = i+1, t.Nodes[id].Next {
		all[i] = t.value(id)
	}
	return all
}

func (t *translator) skip(at source.Span, after *core.Branching, isImplicit bool) core.Expr {
	if after == nil {
		return &core.Empty{Node: core.Node{At: at}, IsImplicit: isImplicit}
	}
	return t.slabs.falls.New(core.FallThrough{Node: core.Node{At: at}, After: after})
}

func (t *translator) integer(at source.Span, value int64) core.Expr {
	return t.slabs.ints.New(core.Int{Node: core.Node{At: at}, Value: value})
}

type sign bool

const (
	positive sign = false
	negative sign = true
)

// number returns the value of the digits that a span ends in.
func (t *translator) number(at source.Span, s sign) int64 {
	text := t.Text(at)
	start := len(text)
	for start > 0 && '0' <= text[start-1] && text[start-1] <= '9' {
		start--
	}
	magnitude, err := strconv.ParseUint(text[start:], 10, 64)
	switch {
	case err == nil && s == negative && magnitude <= -math.MinInt64:
		return -int64(magnitude)
	case err == nil && magnitude <= math.MaxInt64:
		return int64(magnitude)
	}
	t.report(diag.Errorf(diag.Syntax, at, "this integer does not fit in 64 bits").WithHint("integers go from -9223372036854775808 to 9223372036854775807"))
	return 0
}

// headOf returns the span of a constructor's name.
func (t *translator) headOf(node *syntax.Node) source.Span {
	return source.Span{Start: node.At.Start, End: node.At.Start + source.Pos(len(t.Symbols[node.Symbol]))}
}

// constructor resolves a constructor. It returns nil for `Int` and `Str`, and for what only a broken statement uses.
func (t *translator) constructor(node *syntax.Node) *core.Constructor {
	if t.names != nil && !node.IsSugar {
		t.names.constructor(t.Symbols[node.Symbol], t.headOf(node))
	}
	return t.constructors[node.Symbol]
}

// isWrapper reports whether a constructor that did not resolve is `Int` or `Str` with its one field.
func (t *translator) isWrapper(node *syntax.Node) bool {
	name, count := t.Symbols[node.Symbol], t.Count(node.First)
	if name != intName && name != strName {
		return false
	}
	if count != 1 {
		t.report(wrapperArity(name, node.At, count))
	}
	return count == 1
}

func (t *translator) construct(node *syntax.Node) core.Expr {
	constructor := t.constructor(node)
	if constructor != nil || !t.isWrapper(node) {
		return t.slabs.constructs.New(core.Construct{Node: core.Node{At: node.At}, Constructor: constructor, Fields: t.values(node.First)})
	}
	operand, operator := t.value(node.First), core.AsInt
	if t.Symbols[node.Symbol] == strName {
		operator = core.AsStr
	}
	if literal, ok := operand.(*core.Int); ok && operator == core.AsInt {
		literal.At = node.At
		return literal
	}
	if literal, ok := operand.(*core.Str); ok && operator == core.AsStr {
		literal.At = node.At
		return literal
	}
	return &core.Primitive{Node: core.Node{At: node.At}, Operator: operator, OperatorAt: t.headOf(node), Operand: operand}
}

func (t *translator) constant(at source.Span, id core.ConstructorID) core.Expr {
	return t.slabs.constructs.New(core.Construct{Node: core.Node{At: at}, Constructor: t.builtin(id)})
}

func (t *translator) list(node *syntax.Node) core.Expr {
	if node.First == 0 {
		return t.constant(node.At, core.Nil)
	}
	return t.slabs.lists.New(core.List{Node: core.Node{At: node.At}, Items: t.values(node.First)})
}

func (t *translator) apply(node *syntax.Node) core.Expr {
	head := t.node(node.First)
	receiver, argument := t.value(node.First), head.Next
	if operator, ok := t.primitive(receiver); ok {
		receiver = &core.Primitive{
			Node: core.Node{At: head.At.To(t.Nodes[argument].At)}, Operator: operator, OperatorAt: receiver.Span(), Operand: t.value(argument),
		}
		if argument = t.Nodes[argument].Next; argument == 0 {
			return receiver
		}
	}
	messages := t.slabs.messages.Make(t.Count(argument))
	for i := range messages {
		messages[i] = core.Message{Value: t.value(argument), End: t.Nodes[argument].At.End}
		argument = t.Nodes[argument].Next
	}
	return t.slabs.applies.New(core.Apply{Node: core.Node{At: node.At}, Receiver: receiver, Messages: messages})
}

// primitives are the operators of the prelude's first globals. A direct call is the operator itself, also in their
// own definitions, which is what gives them their meaning.
var primitives = [...]core.Operator{core.Show, core.Fail, core.Ord, core.FirstChar, core.OtherChars}

func (t *translator) primitive(receiver core.Expr) (core.Operator, bool) {
	use, ok := receiver.(*core.Var)
	if !ok || use.Name == nil || !use.Name.IsGlobal || int(use.Name.Index) >= len(primitives) {
		return 0, false
	}
	return primitives[use.Name.Index], true
}

func (t *translator) operation(node *syntax.Node) core.Expr {
	var first core.Expr
	rest := node.First
	switch head := t.node(rest); {
	case head.Kind != syntax.Operator:
		first, rest = t.value(rest), head.Next
	case t.Nodes[head.First].Kind == syntax.Integer:
		digits := t.Nodes[head.First].At
		first, rest = t.integer(head.At.To(digits), t.number(digits, negative)), head.Next
	default:
		first = t.integer(head.At, 0)
	}
	if rest == 0 {
		return first
	}
	operands := t.slabs.operands.Make(t.Count(rest))
	for i := range operands {
		operator := t.node(rest)
		right := t.Nodes[operator.First].At
		operands[i] = core.Operand{
			Operator: operator.Operator, At: operator.At, Value: t.value(operator.First), End: right.End, IsTight: right.Start == operator.At.End,
		}
		rest = operator.Next
	}
	return t.slabs.operations.New(core.Operation{Node: core.Node{At: node.At}, First: first, Rest: operands})
}

// answer translates `return e` as `\res -> bind res = e; skip`.
func (t *translator) answer(node *syntax.Node, after *core.Branching) core.Expr {
	keyword := source.Span{Start: node.At.Start, End: node.At.Start + source.Pos(len("return"))}
	future := t.hiddenLocal(keyword)
	statements := t.slabs.statements.Make(1)
	statements[0] = &core.Bind{At: node.At, KeywordAt: keyword, Future: t.slabs.vars.New(core.Var{Name: future}), Value: t.value(node.First)}
	body := t.slabs.blocks.New(core.Block{Node: core.Node{At: node.At}, Statements: statements, Result: t.skip(node.At, after, true)})
	return t.slabs.lambdas.New(core.Lambda{Node: core.Node{At: node.At}, Param: future, Body: body, IsReturn: true})
}

// section translates `(* 2)` as `\x -> x * 2`, and `(*)` as `\x y -> x * y`.
func (t *translator) section(node *syntax.Node) core.Expr {
	outer := t.operands
	t.operands = nil
	body := t.value(node.First)
	for i, name := range slices.Backward(t.operands) {
		name.At = node.At
		body = t.slabs.lambdas.New(core.Lambda{Node: core.Node{At: node.At}, Param: name, Body: body, IsParameter: i > 0})
	}
	t.operands = outer
	return body
}

func (t *translator) missing() core.Expr {
	t.operands = append(t.operands, t.hiddenLocal(source.Span{}))
	return t.slabs.vars.New(core.Var{Name: t.operands[len(t.operands)-1]})
}
