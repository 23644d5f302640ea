package desugar

import (
	"cmp"
	"slices"
	"sort"

	"example.com/grips/internal/core"
	"example.com/grips/internal/diag"
	"example.com/grips/internal/source"
	"example.com/grips/internal/support/prose"

	"example.com/grips/grips/internal/syntax"
)

const maxErrors = syntax.MaxErrors

// report records an error, unless a syntax error may have caused it.
func (t *translator) report(problem diag.Diagnostic) {
	if t.global.isBroken = true; !t.isMuted && len(t.errors) <= maxErrors {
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

// severalPrograms is the one error for files that each have an entry of their own.
func (l *linker) severalPrograms() (problem diag.Diagnostic, ok bool) {
	const mostListed = 3
	var entries []source.Span
	for i := 0; i < len(l.program.Globals) && len(l.errors) > 0; i++ {
		g, sources := l.program.Globals[i], l.program.Sources
		if g.Name.Text == "main" && !slices.ContainsFunc(entries[max(0, len(entries)-1):], func(at source.Span) bool { return sources.File(at.Start) == sources.File(g.At.Start) }) {
			entries = append(entries, g.Name.At)
		}
	}
	slices.SortFunc(entries, func(a, b source.Span) int { return cmp.Compare(a.Start, b.Start) })
	if len(entries) < 2 || !slices.ContainsFunc(l.errors, func(e diag.Diagnostic) bool { return slices.Contains(entries, e.At) }) {
		return problem, false
	}
	problem = diag.Errorf(diag.DuplicateDefinition, entries[1], "%d files each have a `main` or a main process, and a program has only one", len(entries)).
		WithHint("the files of one call are one program; to check each by itself, use `grips check --each`")
	problem = withNote(problem, entries[0], "the first")
	for _, other := range entries[2:min(len(entries), 1+mostListed)] {
		problem = withNote(problem, other, "another")
	}
	return problem, true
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
