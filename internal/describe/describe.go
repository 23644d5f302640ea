// Package describe names the values and places of the automata in the user's words.
package describe

import (
	"cmp"
	"slices"
	"sort"
	"strings"
	"sync"

	"example.com/grips/internal/core"
	"example.com/grips/internal/diag"
	"example.com/grips/internal/machine"
	"example.com/grips/internal/source"
)

// quoteWidth is the most code points of source that a sentence quotes.
const quoteWidth = 32

// Words describes one program. It is safe for concurrent use.
type Words struct {
	*core.Program
	heads   *machine.Heads
	globals []*core.Global // by position
	// Mentions is that of the program, worked out once.
	Mentions func() []int
}

// New returns the words for a program.
func New(program *machine.Program) *Words {
	globals := slices.DeleteFunc(slices.Clone(program.Core.Globals), func(g *core.Global) bool { return !g.At.IsValid() })
	slices.SortStableFunc(globals, func(a, b *core.Global) int { return cmp.Compare(a.At.Start, b.At.Start) })
	return &Words{Program: program.Core, heads: &program.Heads, globals: globals, Mentions: sync.OnceValue(program.Core.Mentions)}
}

// Global returns the global that a span starts in, or nil.
func (w *Words) Global(at source.Span) *core.Global {
	after := sort.Search(len(w.globals), func(i int) bool { return w.globals[i].At.Start > at.Start })
	if after == 0 || w.globals[after-1].At.End < at.Start {
		return nil
	}
	return w.globals[after-1]
}

// Owner returns the name of the global that a span starts in, or nothing.
func (w *Words) Owner(at source.Span) string {
	if global := w.Global(at); global != nil {
		return global.Name.Text
	}
	return ""
}

// Step returns a step of a path, in the global that holds it.
func (w *Words) Step(at source.Span, note string) diag.Step {
	return diag.Step{At: at, Note: note, Owner: w.Owner(at)}
}

// IsUsers reports whether the user wrote a span.
func (w *Words) IsUsers(at source.Span) bool { return !w.Sources.IsBuiltin(at) }

// Quote returns the start of a span's source in backquotes.
func (w *Words) Quote(at source.Span) string { return Code(w.Sources.Excerpt(at, quoteWidth)) }

// Code puts source in backquotes.
func Code(text string) string { return "`" + text + "`" }

// Lambda names a lambda by its definition, if it has one.
func (w *Words) Lambda(lambda *machine.Lambda) string {
	switch {
	case lambda.Function != nil && lambda.Function.Name != "":
		return Code(lambda.Function.Name)
	case lambda.IsReturn:
		return "this `return`"
	default:
		return "a function"
	}
}

// Head names the values with a head: "`Cons _ _`", "an integer".
func (w *Words) Head(head machine.Head) string {
	switch head {
	case machine.Closure:
		return "a function"
	case machine.Future:
		return "a future"
	case machine.Empty:
		return "the empty process"
	case machine.Unknown:
		return "an unknown value"
	case machine.Reply, machine.AnyReply:
		return "a reply"
	case machine.AnyInt, machine.OtherInt:
		return "an integer"
	case machine.AnyStr, machine.OtherStr:
		return "a string"
	default:
		return Code(w.Pattern(head, nil))
	}
}

// Pattern spells a head around its fields, which are `_` if there are none.
func (w *Words) Pattern(head machine.Head, fields []string) string {
	if constructor := w.heads.Constructor(head); constructor != nil {
		return w.constructor(constructor, fields)
	}
	if literal, ok := w.heads.Literal(head); ok {
		return source.Printable(Scalar(literal))
	}
	switch w.heads.Kind(head) {
	case machine.IsInt:
		return "Int _"
	case machine.IsStr:
		return "Str _"
	case machine.IsClosure:
		return "<function>"
	case machine.IsFuture:
		return "<future>"
	case machine.IsEmpty:
		return "skip"
	default:
		return "_"
	}
}

func (w *Words) constructor(constructor *core.Constructor, fields []string) string {
	const mostFields = 12
	if fields == nil {
		fields = slices.Repeat([]string{"_"}, int(constructor.Arity))
	}
	if w.Language.Spell != nil {
		return w.Language.Spell(constructor, fields)
	}
	if constructor.ID == core.Nil {
		return "[]"
	}
	var out strings.Builder
	out.WriteString(constructor.Name)
	for i, field := range fields {
		if i == mostFields {
			out.WriteString(" …")
			break
		}
		out.WriteString(" " + Nested(field))
	}
	return out.String()
}

// Nested brackets a spelled pattern if it needs that to stand as an argument.
func Nested(pattern string) string {
	if pattern[0] != '"' && (pattern[0] == '-' || strings.Contains(pattern, " ")) {
		return "(" + pattern + ")"
	}
	return pattern
}
