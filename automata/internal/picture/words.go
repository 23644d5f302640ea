package picture

import (
	"strconv"

	"example.com/grips/internal/core"
	"example.com/grips/internal/machine"
	"example.com/grips/internal/source"
)

// words are the user's spelling of what the automata have only as slots and heads.
type words struct {
	program  *machine.Program
	names    map[source.Span]string
	literals map[source.Span]string
}

func newWords(program *machine.Program, global *core.Global) words {
	w := words{program, map[source.Span]string{}, map[source.Span]string{}}
	core.Walk(global.Value, func(e core.Expr) {
		switch e := e.(type) {
		case *core.Var:
			w.names[e.At] = e.Name.Text
		case *core.Int:
			w.literals[e.At] = strconv.FormatInt(e.Value, 10)
		case *core.Str:
			w.literals[e.At] = source.Printable(core.Quote(e.Value))
		}
	})
	return w
}

func (w words) span(node machine.Node) source.Span { return w.program.Sites.At(node.Where()).At }

// callee names what a call sends its messages to.
func (w words) callee(node machine.Node) string {
	switch n := node.(type) {
	case *machine.Load, *machine.Inline, *machine.Callee:
		return orBlank(w.names[w.span(n)])
	case *machine.Wait:
		return "!" + w.callee(n.Future)
	default:
		return "(…)"
	}
}

func orBlank(name string) string {
	if name == "" {
		return "_"
	}
	return name
}

const longName = 60 // bytes

// state names a lambda of a definition by the messages so far: `map`, then `map f`.
func (w words) state(lambda *machine.Lambda) string {
	if lambda.Function != nil {
		name := orBlank(lambda.Function.Name)
		for at := lambda.Function.Lambda; at == lambda.Function.Lambda || len(name) <= longName; {
			if at == lambda {
				return name
			}
			name, at = name+" "+orBlank(at.ParamName), at.Body.(*machine.Lambda)
		}
	}
	if lambda.IsReturn {
		return "return"
	}
	return `\` + orBlank(lambda.ParamName)
}

// span returns the pattern that a check comes from.
func (o origin) span() (at source.Span) {
	left := o.check
	var search func(patterns []core.Pattern)
	search = func(patterns []core.Pattern) {
		for i := 0; i < len(patterns) && left >= 0; i++ {
			if patterns[i].Kind != core.Anything {
				at, left = patterns[i].At, left-1
				search(patterns[i].Fields)
			}
		}
	}
	search(o.match.Core.Rows[o.row].Patterns)
	return at
}
