package sample

import (
	"fmt"
	"strings"
)

// A valueType is a format with a verb for each argument, which makes it its own spelling.
type valueType struct {
	format string
	args   []*valueType
}

const (
	integer, boolean, shape = "Int", "Bool", "Shape"
	list, option, stream    = "[%v]", "Opt(%v)", "Stream(%v)"
	pair, closure, arrow    = "(%v, %v)", "Fun(%v, %v)", "(%v -> %v)"
)

func typeOf(format string, args ...*valueType) *valueType { return &valueType{format, args} }

func (t *valueType) String() string {
	switch len(t.args) {
	case 1:
		return fmt.Sprintf(t.format, t.args[0])
	case 2:
		return fmt.Sprintf(t.format, t.args[0], t.args[1])
	}
	return t.format
}

func (g *generator) valueType(depth int) *valueType {
	formats := []string{integer, boolean, shape, shape, list, option, stream, pair, closure}
	if g.firstClass {
		formats = append(formats, arrow)
	}
	if depth <= 0 {
		formats = formats[:3]
	}
	t := typeOf(formats[g.IntN(len(formats))])
	for range strings.Count(t.format, "%v") {
		t.args = append(t.args, g.valueType(depth-1))
	}
	return t
}

func (g *generator) bind(t *valueType) variable { return variable{name: g.name("x"), result: t} }

// A row is a pattern with what it binds.
type row struct {
	pattern string
	binds   []variable
}

// rows returns patterns that together cover a type.
func (g *generator) rows(t *valueType, depth int) []row {
	inside := func(format string, t *valueType, others ...variable) (rows []row) {
		for _, inner := range g.rows(t, depth-1) {
			rows = append(rows, row{fmt.Sprintf(format, inner.pattern), scope(inner.binds).with(others...)})
		}
		return rows
	}
	switch x := g.bind(t); {
	case depth < 0 || g.chance(8):
		return []row{{x.name, []variable{x}}}
	case t.format == integer:
		return []row{{pattern: "0"}, {x.name, []variable{x}}}
	case t.format == boolean:
		return []row{{pattern: "True"}, {pattern: "False"}}
	case t.format == shape:
		return append(append(inside("Line(%s)", typeOf(integer)), row{pattern: "Dot"}), inside("Box("+x.name+", %s)", typeOf(boolean), x)...)
	case t.format == list:
		return append(inside("(%s) : "+x.name, t.args[0], x), row{pattern: "[]"})
	case t.format == option:
		return append(inside("Some(%s)", t.args[0]), row{pattern: "None"})
	case t.format == stream:
		return inside("(Head := %s, Tail := "+x.name+")", t.args[0], x)
	case t.format == pair:
		second := g.bind(t.args[1])
		return inside("(%s, "+second.name+")", t.args[0], second)
	default:
		return []row{{x.name, []variable{x}}}
	}
}

// block returns a branch for each of the rows that cover a type.
func (g *generator) block(t *valueType, in scope, format string, body func(scope) string) string {
	var branches []string
	for _, r := range g.rows(t, g.IntN(2)) {
		branches = append(branches, fmt.Sprintf(format, r.pattern, body(in.with(r.binds...))))
	}
	return "{ " + strings.Join(branches, "; ") + " }"
}

func (g *generator) function(in scope, depth int) (string, variable) {
	f := variable{g.name("f"), []*valueType{g.valueType(1)}, g.valueType(1)}
	signature, format := fmt.Sprint(f.parameters[0]), "%s -> %s"
	if g.chance(2) {
		second := g.bind(g.valueType(1))
		in, f.parameters = in.with(second), append(f.parameters, second.result)
		signature, format = fmt.Sprint(signature, ", ", second.result), "%s, "+second.name+" -> %s"
	}
	if signature = fmt.Sprintf(" :: %s -> %s", signature, f.result); g.chance(2) {
		signature = ""
	}
	return "fun " + f.name + signature + " = " + g.block(f.parameters[0], in, format, func(in scope) string { return g.expr(f.result, in, depth-1) }), f
}

func (g *generator) expr(t *valueType, in scope, depth int) string {
	sub := func(t *valueType, more ...variable) string { return g.expr(t, in.with(more...), depth-1) }
	if text, ok := g.known(t, in, depth); ok {
		return text
	}
	if depth <= 0 {
		return g.construct(t, in, depth)
	}
	other := g.valueType(1)
	switch g.IntN(12) {
	case 0:
		return fmt.Sprintf("(if %s then %s else %s)", sub(typeOf(boolean)), sub(t), sub(t))
	case 1, 2:
		return fmt.Sprintf("(case %s of %s)", sub(other), g.block(other, in, "%s -> %s", func(in scope) string { return g.expr(t, in, depth-1) }))
	case 3:
		text, f := g.function(in, depth-1)
		return fmt.Sprintf("(let { %s } in %s)", text, sub(t, f))
	case 4:
		name, signature := g.name("f"), [...]string{"", " :: A, B -> A"}[g.IntN(2)]
		return fmt.Sprintf("(let { fun %[1]s%[2]s = { x1, x2 -> x1 } } in %[1]s(%[3]s, %[1]s(%[4]s, 0)))", name, signature, sub(t), sub(other))
	case 5:
		n, inner, flag := g.bind(typeOf(integer)), g.bind(t), g.bind(typeOf(boolean))
		return fmt.Sprintf("(fold %s of { Dot : -> %s; Line : %s -> %s; Box : %s, %s -> %s })", sub(typeOf(shape)), sub(t), n.name, sub(t, n), inner.name, flag.name, sub(t, inner, flag))
	case 6:
		return fmt.Sprintf("Head(Tail(%s))", sub(typeOf(stream, t)))
	case 7:
		if g.firstClass && g.chance(2) {
			return fmt.Sprintf("((%s) (%s))", sub(typeOf(arrow, other, t)), sub(other))
		}
		return fmt.Sprintf("App(%s, %s)", sub(other), sub(typeOf(closure, other, t)))
	case 8:
		return fmt.Sprintf("orElse(%s, %s)", sub(t), sub(typeOf(option, t)))
	case 9:
		return fmt.Sprintf("(switch { %s -> %s; True -> %s })", sub(typeOf(boolean)), sub(t), sub(t))
	}
	return g.construct(t, in, depth)
}

// known uses something in scope, preferring what was bound last.
func (g *generator) known(t *valueType, in scope, depth int) (string, bool) {
	for i := len(in) - 1; i >= 0; i-- {
		v := in[i]
		if v.result.String() != t.String() || g.chance(2) || v.parameters != nil && depth < 0 {
			continue
		}
		if v.parameters == nil {
			return v.name, true
		}
		var args []string
		for _, parameter := range v.parameters {
			args = append(args, g.expr(parameter, in, depth-1))
		}
		return v.name + "(" + strings.Join(args, ", ") + ")", true
	}
	return "", false
}

func (g *generator) construct(t *valueType, in scope, depth int) string {
	sub := func(t *valueType, more ...variable) string { return g.expr(t, in.with(more...), depth-1) }
	choice := g.IntN(2)
	if depth > 0 {
		choice = g.IntN(4)
	}
	switch {
	case t.format == integer && choice < 2:
		return fmt.Sprint(choice)
	case t.format == integer:
		return fmt.Sprintf("(%s - %s)", sub(t), sub(t))
	case t.format == boolean && choice < 2:
		return [...]string{"False", "True"}[choice]
	case t.format == boolean && choice == 2:
		return fmt.Sprintf("(%s < 1 %s %s)", sub(typeOf(integer)), [...]string{"&&", "||"}[g.IntN(2)], sub(t))
	case t.format == boolean:
		return fmt.Sprintf("(%s == %s)", sub(typeOf(shape)), sub(typeOf(shape)))
	case t.format == shape && choice == 0:
		return "Dot"
	case t.format == shape && choice == 1:
		return "Line(" + sub(typeOf(integer)) + ")"
	case t.format == shape:
		return fmt.Sprintf("Box(%s, %s)", sub(t), sub(typeOf(boolean)))
	case t.format == list && choice == 0:
		return "[]"
	case t.format == list && choice == 1:
		return "[" + sub(t.args[0]) + "]"
	case t.format == list && choice == 2:
		return fmt.Sprintf("(%s : %s ++ %s)", sub(t.args[0]), sub(t), sub(t))
	case t.format == list:
		from := g.valueType(0)
		return fmt.Sprintf("map(%s, %s)", sub(typeOf(closure, from, t.args[0])), sub(typeOf(list, from)))
	case t.format == option && choice == 0:
		return "None"
	case t.format == option:
		return "Some(" + sub(t.args[0]) + ")"
	case t.format == pair && choice == 3:
		return "swap(" + sub(typeOf(pair, t.args[1], t.args[0])) + ")"
	case t.format == pair:
		return fmt.Sprintf("(%s, %s)", sub(t.args[0]), sub(t.args[1]))
	case t.format == stream && choice == 3:
		return fmt.Sprintf("(Head := -> %s, Tail := -> %s)", sub(t.args[0]), sub(t))
	case t.format == stream:
		seed := g.bind(g.valueType(0))
		return fmt.Sprintf("(unfold %s of { %s of { Head : -> %s; Tail : -> %s } })", sub(seed.result), seed.name, sub(t.args[0], seed), sub(seed.result, seed))
	}
	x := g.bind(t.args[0])
	if t.format == arrow {
		return fmt.Sprintf("(%s -> %s)", x.name, sub(t.args[1], x))
	}
	return fmt.Sprintf("(App := %s -> %s)", x.name, sub(t.args[1], x))
}
