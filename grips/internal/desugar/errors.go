package desugar

import (
	"fmt"
	"sort"
	"strings"

	"example.com/grips/internal/core"
	"example.com/grips/internal/diag"
	"example.com/grips/internal/source"
	"example.com/grips/internal/support/prose"

	"example.com/grips/grips/internal/syntax"
)

const maxErrors = syntax.MaxErrors

// report records an error, unless a syntax error may have caused it.
func (t *translator) report(problem diag.Diagnostic) {
	if !t.isMuted && len(t.errors) <= maxErrors {
		t.errors = append(t.errors, problem)
	}
}

// isBroken reports whether a place is in a statement that has a syntax error.
func (l *linker) isBroken(at source.Span) bool {
	for _, u := range l.units {
		if len(u.Errors) > 0 {
			i := sort.Search(len(u.Statements), func(i int) bool { return u.Statements[i].At.End > at.Start })
			if i < len(u.Statements) && u.Statements[i].At.Contains(at) {
				return u.Statements[i].IsBroken
			}
		}
	}
	return false
}

func withNote(problem diag.Diagnostic, at source.Span, note string) diag.Diagnostic {
	problem.Notes = append(problem.Notes, diag.Step{At: at, Note: note})
	return problem
}

func duplicateDefinition(name *core.Name, first source.Span, hasParameters bool) diag.Diagnostic {
	problem := diag.Errorf(diag.DuplicateDefinition, name.At, "`%s` is defined twice", name.Text).WithHint("rename one of them")
	if hasParameters {
		problem.Hint = "the equations of one function must stand next to each other, without `let`; otherwise rename one of them"
	} else if name.IsGlobal {
		problem.Hint = "rename one of them: the definitions that lead a file are global, so one cannot hide another"
	}
	return withNote(problem, first, "the first definition")
}

func duplicateBinder(text string, at, first source.Span) diag.Diagnostic {
	problem := diag.Errorf(diag.DuplicateDefinition, at, "`%s` names two things in these patterns", text).
		WithHint("a repeated name does not test for equality: rename one, and compare them with `==`")
	return withNote(problem, first, "the first `"+text+"`")
}

func secondProcess(at, first source.Span) diag.Diagnostic {
	problem := diag.Errorf(diag.DuplicateDefinition, at, "a second main process starts here, and a program has only one").
		WithHint("give it a name, or treat the files as separate programs")
	return withNote(problem, first, "the first main process")
}

func counted(count int, noun string) string {
	if count == 0 {
		return "no " + noun + "s"
	}
	return prose.Count(count, noun)
}

func unevenEquation(text string, at source.Span, count int, first source.Span, firstCount int) diag.Diagnostic {
	problem := diag.Errorf(diag.Arity, at, "this equation of `%s` has %s, but the first has %d", text, counted(count, "parameter"), firstCount).
		WithHint("all equations of a function take the same number; a constructor with fields needs parentheses, as in `f (Some x) = …`")
	return withNote(problem, first, "the first equation")
}

func wrapperArity(name string, at source.Span, count int) diag.Diagnostic {
	example := "`Int n` stands for any integer"
	if name == strName {
		example = "`Str s` stands for any string"
	}
	return diag.Errorf(diag.Arity, at, "`%s` takes 1 field, but has %s here", name, counted(count, "field")).
		WithHint(example + "; as an argument or a parameter it needs parentheses")
}

// A clash is a use of a constructor with another arity than its first.
type clash struct {
	syntax.Shape
	name  string
	first firstUse
}

// arityErrors reports each wrong arity of a constructor once, since it may be the first use that is wrong.
func (l *linker) arityErrors() []diag.Diagnostic {
	var all []diag.Diagnostic
	reported := map[signature]bool{}
	for _, c := range l.clashes {
		if reported[signature{c.name, c.Arity}] || len(all) > maxErrors {
			continue
		}
		reported[signature{c.name, c.Arity}] = true
		here, there := int(c.Arity), int(c.first.constructor.Arity)
		problem := diag.Errorf(diag.Arity, c.At, "`%s` has %s here, but %s where it is first used", c.name, counted(here, "field"), counted(there, "field")).
			WithHint("a constructor has the same number of fields throughout a program")
		note := "the first use"
		switch {
		case c.Symbol == syntax.InBrackets:
			problem.Hint = "a list in brackets is made of `Cons item rest` and `Nil`"
		case strings.HasPrefix(l.program.Sources.Text(c.first.at), "["):
			note = "the first use: a list in brackets is made of `Cons item rest` and `Nil`"
		case here == 0 || there == 0:
			fields := []string{"x", "x y", "x y z", "x y …"}[min(here+there, 4)-1]
			problem.Hint = fmt.Sprintf("as an argument or a parameter it needs parentheses, as in `(%[1]s %[2]s)`; and it is no function, so pass `\\%[2]s -> %[1]s %[2]s`", c.name, fields)
		}
		all = append(all, withNote(problem, c.first.at, note))
	}
	return all
}
