package sample

import (
	"fmt"
	"strings"
)

// A Form is a format with a verb for each argument, which makes it its own spelling.
type Form string

// The forms of a Type.
const (
	Int     Form = "Int"
	Bool    Form = "Bool"
	Shape   Form = "Shape"
	Double  Form = "Double"
	List    Form = "[%v]"
	Option  Form = "Opt(%v)"
	Stream  Form = "Stream(%v)"
	Pair    Form = "(%v, %v)"
	Closure Form = "Fun(%v, %v)"
	Arrow   Form = "(%v -> %v)"
)

// A Type is the type of a value.
type Type struct {
	Form Form
	Args []*Type
}

func typeOf(form Form, args ...*Type) *Type { return &Type{form, args} }

func (t *Type) String() string {
	switch len(t.Args) {
	case 1:
		return fmt.Sprintf(string(t.Form), t.Args[0])
	case 2:
		return fmt.Sprintf(string(t.Form), t.Args[0], t.Args[1])
	}
	return string(t.Form)
}

func (g *generator) valueType(depth int) *Type {
	if g.favourite != nil && depth <= 0 && !g.chance(5) {
		return g.favourite
	}
	formats := []Form{Int, Bool, Shape, Shape, List, Option, Stream, Pair, Closure}
	if g.firstClass {
		formats = append(formats, Arrow)
	}
	if depth <= 0 {
		formats = formats[:3]
	}
	if g.chance(12) {
		return typeOf(Double)
	}
	t := typeOf(formats[g.IntN(len(formats))])
	for range strings.Count(string(t.Form), "%v") {
		t.Args = append(t.Args, g.valueType(depth-1))
	}
	return t
}

func (g *generator) bind(t *Type) variable { return variable{name: g.name("x"), result: t} }

// A row is a pattern with what it binds.
type row struct {
	pattern string
	binds   []variable
}

// rows returns patterns that together cover a type.
func (g *generator) rows(t *Type, depth int) []row {
	inside := func(format string, t *Type, others ...variable) (rows []row) {
		for _, inner := range g.rows(t, depth-1) {
			rows = append(rows, row{fmt.Sprintf(format, inner.pattern), scope(inner.binds).with(others...)})
		}
		return rows
	}
	switch x := g.bind(t); {
	case depth < 0 || g.chance(8):
		return []row{{x.name, []variable{x}}}
	case t.Form == Int:
		return []row{{pattern: "0"}, {x.name, []variable{x}}}
	case t.Form == Double:
		return []row{{pattern: "0.5"}, {x.name, []variable{x}}}
	case t.Form == Bool:
		return []row{{pattern: "True"}, {pattern: "False"}}
	case t.Form == Shape:
		return append(append(inside("Line(%s)", typeOf(Int)), row{pattern: "Dot"}), inside("Box("+x.name+", %s)", typeOf(Bool), x)...)
	case t.Form == List:
		return append(inside("(%s) : "+x.name, t.Args[0], x), row{pattern: "[]"})
	case t.Form == Option:
		return append(inside("Some(%s)", t.Args[0]), row{pattern: "None"})
	case t.Form == Stream:
		return inside("(Head := %s, Tail := "+x.name+")", t.Args[0], x)
	case t.Form == Pair:
		second := g.bind(t.Args[1])
		return inside("(%s, "+second.name+")", t.Args[0], second)
	default:
		return []row{{x.name, []variable{x}}}
	}
}

// block returns a branch for each of the rows that cover a type.
func (g *generator) block(t *Type, in scope, format string, body func(scope) string) string {
	return g.branches(g.rows(t, g.IntN(2)), in, format, body)
}

func (g *generator) branches(rows []row, in scope, format string, body func(scope) string) string {
	var branches []string
	for _, r := range g.withGap(rows) {
		branches = append(branches, fmt.Sprintf(format, r.pattern, body(in.with(r.binds...))))
	}
	return "{ " + strings.Join(branches, "; ") + " }"
}

func (g *generator) function(in scope, depth int) (string, variable) {
	f := variable{g.name("f"), []*Type{g.valueType(1)}, g.valueType(1)}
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

func (g *generator) expr(t *Type, in scope, depth int) string {
	sub := func(t *Type, more ...variable) string { return g.expr(t, in.with(more...), depth-1) }
	if g.favourite != nil && depth > 0 && !g.chance(3) {
		return g.probe(t, in, depth)
	}
	if text, ok := g.known(t, in, depth); ok {
		return text
	}
	if depth <= 0 {
		return g.construct(t, in, depth)
	}
	other := g.valueType(1)
	switch g.IntN(13) {
	case 0:
		return fmt.Sprintf("(if %s then %s else %s)", sub(typeOf(Bool)), sub(t), sub(t))
	case 1, 2:
		return fmt.Sprintf("(case %s of %s)", sub(other), g.block(other, in, "%s -> %s", func(in scope) string { return g.expr(t, in, depth-1) }))
	case 3:
		text, f := g.function(in, depth-1)
		return fmt.Sprintf("(let { %s } in %s)", text, sub(t, f))
	case 4:
		name, signature := g.name("f"), [...]string{"", " :: A, B -> A"}[g.IntN(2)]
		return fmt.Sprintf("(let { fun %[1]s%[2]s = { x1, x2 -> x1 } } in %[1]s(%[3]s, %[1]s(%[4]s, 0)))", name, signature, sub(t), sub(other))
	case 5:
		n, inner, flag := g.bind(typeOf(Int)), g.bind(t), g.bind(typeOf(Bool))
		return fmt.Sprintf("(fold %s of { Dot : -> %s; Line : %s -> %s; Box : %s, %s -> %s })", sub(typeOf(Shape)), sub(t), n.name, sub(t, n), inner.name, flag.name, sub(t, inner, flag))
	case 6:
		return fmt.Sprintf("Head(Tail(%s))", sub(typeOf(Stream, t)))
	case 7:
		if g.firstClass && g.chance(2) {
			return fmt.Sprintf("((%s) (%s))", sub(typeOf(Arrow, other, t)), sub(other))
		}
		return fmt.Sprintf("App(%s, %s)", sub(other), sub(typeOf(Closure, other, t)))
	case 8:
		return fmt.Sprintf("orElse(%s, %s)", sub(t), sub(typeOf(Option, t)))
	case 9:
		return fmt.Sprintf("(switch { %s -> %s; %s -> %s })", sub(typeOf(Bool)), sub(t), [...]string{"True", "default"}[g.IntN(2)], sub(t))
	case 10:
		x, format := g.bind(other), [...]string{"(let { %s = { %s } } in %s)", "(let { %[3]s where { %[1]s = { %[2]s } } })"}[g.IntN(2)]
		return fmt.Sprintf(format, x.name, sub(other), sub(t, x))
	}
	return g.construct(t, in, depth)
}

// known uses something in scope, preferring what was bound last.
func (g *generator) known(t *Type, in scope, depth int) (string, bool) {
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

func (g *generator) construct(t *Type, in scope, depth int) string {
	sub := func(t *Type, more ...variable) string { return g.expr(t, in.with(more...), depth-1) }
	choice := g.IntN(2)
	if depth > 0 {
		choice = g.IntN(4)
	}
	switch {
	case t.Form == Int && choice < 2:
		return fmt.Sprint(choice)
	case t.Form == Int:
		return fmt.Sprintf("(%s - %s)", sub(t), sub(t))
	case t.Form == Double:
		return [...]string{"0.5", "5.0e-1", "1.5", "0.0"}[choice]
	case t.Form == Bool && choice < 2:
		return [...]string{"False", "True"}[choice]
	case t.Form == Bool && choice == 2:
		return fmt.Sprintf("(%s < 1 %s %s)", sub(typeOf(Int)), [...]string{"&&", "||"}[g.IntN(2)], sub(t))
	case t.Form == Bool:
		return fmt.Sprintf("(%s == %s)", sub(typeOf(Shape)), sub(typeOf(Shape)))
	case t.Form == Shape && choice == 0:
		return "Dot"
	case t.Form == Shape && choice == 1:
		return "Line(" + sub(typeOf(Int)) + ")"
	case t.Form == Shape:
		return fmt.Sprintf("Box(%s, %s)", sub(t), sub(typeOf(Bool)))
	case t.Form == List && choice == 0:
		return "[]"
	case t.Form == List && choice == 1:
		return "[" + sub(t.Args[0]) + "]"
	case t.Form == List && choice == 2:
		return fmt.Sprintf("(%s : %s ++ %s)", sub(t.Args[0]), sub(t), sub(t))
	case t.Form == List:
		from := g.valueType(0)
		return fmt.Sprintf("map(%s, %s)", sub(typeOf(Closure, from, t.Args[0])), sub(typeOf(List, from)))
	case t.Form == Option && choice == 0:
		return "None"
	case t.Form == Option:
		return "Some(" + sub(t.Args[0]) + ")"
	case t.Form == Pair && choice == 3:
		return "swap(" + sub(typeOf(Pair, t.Args[1], t.Args[0])) + ")"
	case t.Form == Pair:
		return fmt.Sprintf("(%s, %s)", sub(t.Args[0]), sub(t.Args[1]))
	case t.Form == Stream && choice == 3:
		return fmt.Sprintf("(Head := -> %s, Tail := -> %s)", sub(t.Args[0]), sub(t))
	case t.Form == Stream:
		seed := g.bind(g.valueType(0))
		return fmt.Sprintf("(unfold %s of { %s of { Head : -> %s; Tail : -> %s } })", sub(seed.result), seed.name, sub(t.Args[0], seed), sub(seed.result, seed))
	}
	x := g.bind(t.Args[0])
	if t.Form == Arrow {
		return fmt.Sprintf("(%s -> %s)", x.name, sub(t.Args[1], x))
	}
	return fmt.Sprintf("(App := %s -> %s)", x.name, sub(t.Args[1], x))
}
