package witness

import (
	"slices"
	"strings"

	"example.com/grips/internal/core"
	"example.com/grips/internal/describe"
	"example.com/grips/internal/run"
)

// A filling is something to put in a hole, with how unlikely it is to be needed.
type filling struct {
	*term
	cost cost
}

type cost int

// mostLiterals bounds the literals of a function that are tried where it compares what it has computed.
const mostLiterals = 8

// fillings returns what could meet the wants of one hole.
func (s *Search) fillings(wants []run.Want) (all []filling) {
	add := func(t *term, c cost) {
		if !slices.ContainsFunc(all, func(f filling) bool { return f.form == t.form }) {
			all = append(all, filling{t, c})
		}
	}
	var takesInt, takesStr, takesOthers bool
	for _, want := range wants {
		if want.Use == run.Called {
			add(newTerm(`\_ -> #`), 1)
			add(newTerm(`\x -> x`), 3)
			for _, pattern := range patternsOf(want) {
				add(newTerm(`\x -> x | `+pattern+` -> $ | _ -> #`), 2)
			}
			continue
		}
		if want.Use == run.Tested {
			add(newTerm(`return $`), 5)
		}
		for _, constructor := range want.Constructors {
			if want.NamesRest {
				add(around(`\r -> bind r = #; #`, construct(constructor)), 1)
			} else {
				add(construct(constructor), 1)
			}
		}
		for _, value := range want.Literals {
			add(literal(value), 1)
			if want.Use == run.Operand || want.TakesOthers {
				for _, near := range neighbours(value) {
					add(literal(near), 1)
				}
			}
		}
		isOpen := len(want.Literals) == 0 || want.Use == run.Tested
		takesInt, takesStr = takesInt || want.TakesInt && (isOpen || !want.Literals[0].IsStr), takesStr || want.TakesStr && (isOpen || want.Literals[0].IsStr)
		takesOthers = takesOthers || want.TakesOthers && len(want.Literals) == 0
		for i, form := range processes[want.Use] {
			add(newTerm(form), cost(1+i))
		}
		if want.NamesRest && want.TakesOthers {
			add(newTerm(`\r -> bind r = #; #`), 1)
		}
	}
	if takesInt {
		add(literal(run.Scalar{Int: 0}), 1)
		add(literal(run.Scalar{Int: 1}), 2)
		add(literal(run.Scalar{Int: -1}), 3)
	}
	if takesStr {
		add(literal(run.Scalar{IsStr: true, Str: "a"}), 2)
	}
	for i, value := range s.literals {
		if value.IsStr && takesStr || !value.IsStr && takesInt {
			add(literal(value), cost(3+i/3))
		}
	}
	if takesOthers {
		add(atom("Other"), 2)
	}
	return all
}

// processes are the forms for each use that no data can have.
var processes = map[run.Use][]string{
	run.CalledBack: {`\k -> k $`, `\_ -> #`, `\k -> k $ $`},
	run.Asked:      {`return $`, `\r -> bind r = #; #`},
	run.Read:       {`r <- return $; r`},
	run.BoundTo:    {`r <- (\_ -> 0); r`},
}

// patternsOf returns the patterns by which a function could tell its message from others.
func patternsOf(want run.Want) (patterns []string) {
	for _, c := range want.Constructors {
		patterns = append(patterns, c.Name+strings.Repeat(" _", c.Arity))
	}
	for _, value := range want.Literals {
		if spelled := describe.Scalar(value); !strings.ContainsAny(spelled, "$#") {
			patterns = append(patterns, spelled)
		}
	}
	return patterns
}

func neighbours(value run.Scalar) []run.Scalar {
	if value.IsStr {
		return []run.Scalar{{IsStr: true, Str: value.Str + "x"}}
	}
	return []run.Scalar{{Int: value.Int + 1}, {Int: value.Int - 1}}
}

// literalsOf returns those that a function compares with or tests for, and then those of the functions that it uses,
// each with its neighbours.
func literalsOf(global *core.Global, program *core.Program) (all []run.Scalar) {
	add := func(e core.Expr) {
		var value run.Scalar
		switch e := e.(type) {
		case *core.Int:
			value.Int = e.Value
		case *core.Str:
			value = run.Scalar{IsStr: true, Str: e.Value}
		default:
			return
		}
		for _, near := range append(neighbours(value), value) {
			if len(all) < 3*mostLiterals && !slices.Contains(all, near) {
				all = append(all, near)
			}
		}
	}
	visit := func(e core.Expr) {
		switch e := e.(type) {
		case *core.Operation:
			core.Children(e, add)
		case *core.Match:
			for _, row := range e.Rows {
				for _, p := range row.Patterns {
					if p.Kind == core.IsInt {
						add(&core.Int{Value: p.Int})
					}
				}
			}
		}
	}
	core.Walk(global.Value, visit)
	for i, isReached := range program.Reached(global) {
		if used := program.Globals[i]; isReached && !used.IsBuiltin && len(all) < 3*mostLiterals {
			core.Walk(used.Value, visit)
		}
	}
	return all
}

// uses returns the ways to call a function, or to bind a future, that a result is or holds. Two calls may meet by way
// of a future.
func uses(call *term, handle run.Handle) []filling {
	way, mark := handle.Way, call.asReceiver()
	switch {
	case len(way) == 0 && handle.IsFuture:
		return []filling{{around("let r = "+mark+" in bind r = #", call), 1}}
	case len(way) == 0:
		return []filling{{around(mark+" $", call), 0}, {around("r <- "+mark+"; !r", call), 3}, {around("let g = "+mark+" in Pair (g $) (g $)", call), 4}}
	}
	pattern := "f"
	for i, step := range slices.Backward(way) {
		fields := slices.Repeat([]string{"_"}, step.Arity)
		fields[step.Field] = pattern
		if pattern = step.Name + " " + strings.Join(fields, " "); i > 0 {
			pattern = "(" + pattern + ")"
		}
	}
	if handle.IsFuture {
		return []filling{{around(mark+" | "+pattern+" -> bind f = #", call), 1}}
	}
	return []filling{{around(mark+" | "+pattern+" -> f", call), 1}}
}

// asReceiver returns the mark for a term that is sent a message. An application needs no brackets there.
func (t *term) asReceiver() string {
	if t.form == "# $" || t.form == "$ $" {
		return "#"
	}
	return "$"
}
