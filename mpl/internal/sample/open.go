package sample

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
)

// An OpenProgram ends in a function or process that nothing calls. Some of its matches lack a branch.
type OpenProgram struct {
	Text       string
	Parameters []*Type
	Result     *Type // nil for a process
	Ports      []Port
}

// A Port is a channel of a process.
type Port struct {
	IsOutput bool
	Session  *Session
}

// Open returns a random open program. Most of its values have one type, and most of its branches depend on several of
// them, so that many faults need two values that differ.
func Open(random *rand.Rand, firstClass bool) OpenProgram {
	for {
		g := &generator{Rand: random, firstClass: firstClass}
		g.favourite, g.gaps = g.valueType(0), 1+g.IntN(2)
		allowed := g.gaps
		if p := g.open(); g.gaps < allowed {
			return p
		}
	}
}

func (g *generator) open() (p OpenProgram) {
	g.out.WriteString(library)
	var in scope
	var names, types []string
	isProcess := g.chance(3)
	count := 1 + g.IntN(3)
	if isProcess {
		count = g.IntN(2)
	}
	for range count {
		x := g.bind(g.valueType(g.IntN(3)))
		in, p.Parameters = in.with(x), append(p.Parameters, x.result)
		names, types = append(names, x.name), append(types, x.result.String())
	}
	if isProcess {
		var live []end
		for range 2 {
			live = append(live, end{g.name("c"), g.chance(3), g.session(1 + g.IntN(2))})
		}
		if live[0].output {
			slices.Reverse(live) // inputs come first
		}
		for _, e := range live {
			p.Ports = append(p.Ports, Port{e.output, e.session})
		}
		body := g.body(live, in, 1)
		fmt.Fprintf(&g.out, "proc root = { %s | %s -> %s }\n", strings.Join(names, ", "), ports(live), body)
	} else {
		p.Result = g.valueType(g.IntN(2))
		body := g.probe(p.Result, in, 2+g.IntN(2))
		fmt.Fprintf(&g.out, "fun root :: %s -> %s = { %s -> %s }\n", strings.Join(types, ", "), p.Result, strings.Join(names, ", "), body)
	}
	p.Text = g.out.String()
	return p
}

// leavesGap decides whether to leave a branch out.
func (g *generator) leavesGap() bool {
	if g.gaps == 0 || !g.chance(4) {
		return false
	}
	g.gaps--
	return true
}

// withGap may leave out one of several rows.
func (g *generator) withGap(rows []row) []row {
	if len(rows) < 2 || !g.leavesGap() {
		return rows
	}
	gap := g.IntN(len(rows))
	return slices.Delete(rows, gap, gap+1)
}

// part returns something that a variable in scope holds or gives. Its name is an expression.
func (g *generator) part(in scope) variable {
	values := slices.DeleteFunc(slices.Clone(in), func(v variable) bool { return v.parameters != nil })
	if len(values) == 0 {
		return variable{name: g.construct(g.favourite, nil, 0), result: g.favourite}
	}
	v := values[g.IntN(len(values))]
	for {
		switch t := v.result; {
		case t.Form == Stream && g.chance(3):
			v.name = "Tail(" + v.name + ")"
		case t.Form == Stream && !g.chance(4):
			v = variable{name: "Head(" + v.name + ")", result: t.Args[0]}
		case t.Form == Closure:
			v = variable{name: fmt.Sprintf("App(%s, %s)", g.expr(t.Args[0], in, 0), v.name), result: t.Args[1]}
		case t.Form == Arrow:
			v = variable{name: fmt.Sprintf("((%s) (%s))", v.name, g.expr(t.Args[0], in, 0)), result: t.Args[1]}
		default:
			return v
		}
	}
}

// probe returns an expression that branches on what is in scope.
func (g *generator) probe(t *Type, in scope, depth int) string {
	a, b := g.part(in), g.part(in)
	next := func(in scope) string { return g.expr(t, in, depth-1) }
	both := func(in scope, format string) string {
		var rows []row
		for _, first := range g.rows(a.result, g.IntN(2)) {
			for _, second := range g.rows(b.result, 0) {
				rows = append(rows, row{fmt.Sprintf(format, first.pattern, second.pattern), scope(first.binds).with(second.binds...)})
			}
		}
		return g.branches(rows, in, "%s -> %s", func(in scope) string { return g.expr(t, in, depth-2) })
	}
	switch g.IntN(8) {
	case 0:
		return fmt.Sprintf("(case (%s, %s) of %s)", a.name, b.name, both(in, "(%s, %s)"))
	case 1:
		clauses, name := both(nil, "%s, %s"), g.name("f")
		fmt.Fprintf(&g.out, "fun %s = %s\n", name, clauses)
		return fmt.Sprintf("%s(%s, %s)", name, a.name, b.name)
	case 2:
		if len(a.result.Args) == 0 {
			return fmt.Sprintf("(if %s == %s then %s else %s)", a.name, g.expr(a.result, in, 0), next(in), next(in))
		}
	}
	return fmt.Sprintf("(case %s of %s)", a.name, g.block(a.result, in, "%s -> %s", next))
}
