package blame

import (
	"cmp"
	"slices"
	"strings"

	"example.com/grips/internal/core"
	"example.com/grips/internal/describe"
	"example.com/grips/internal/diag"
	"example.com/grips/internal/sets"
	"example.com/grips/internal/source"
)

// unwritten is the body of a row that is added. The checker lets a program fail on purpose, so the error goes.
const unwritten = `fail "not written yet"`

// addRow returns the edit that gives a match of Grips a last row for what it has refused.
func (f fault) addRow(left sets.LeftOver) []diag.Mend {
	match, patterns := left.Match.Core, f.refusedPatterns(left)
	global := f.words.Global(match.FaultAt)
	if global == nil || global.IsBuiltin {
		return nil
	}
	for i, pattern := range patterns {
		if strings.ContainsAny(pattern, "<…") || strings.Contains(pattern, "skip") { // No pattern spells a function or a future.
			patterns[i] = "_"
		}
	}
	whole := writtenMatch(global, match)
	switch {
	case match.Form == core.Equations && !match.IsOfLambda():
		return f.addEquation(global, whole, patterns)
	case match.Form == core.Bars || match.Form == core.Content:
		return f.addBranch(whole, append(patterns, "_")[0])
	}
	return nil
}

// writtenMatch returns the match as the user has it, of which one with guards is a part.
func writtenMatch(global *core.Global, match *core.Match) *core.Match {
	whole := match
	core.Walk(global.Value, func(e core.Expr) {
		if outer, ok := e.(*core.Match); ok && whole.Resumes != nil && outer.Resumes == nil && outer.FaultAt == match.FaultAt && outer.Form == match.Form {
			whole = outer
		}
	})
	return whole
}

func (f fault) addBranch(match *core.Match, pattern string) []diag.Mend {
	sources, title := f.words.Sources, "Add a branch for "+describe.Code(pattern)
	text, branch := sources.Text(source.Span{Start: match.FaultAt.End, End: match.At.End}), "| "+pattern+" -> "+unwritten
	first := strings.IndexByte(text, '|')
	if first < 0 {
		return nil
	}
	// On the same line, a last body that has a match or a lambda of its own would take the branch.
	if !strings.ContainsAny(text, "\n\\;") && strings.Count(text, "|") == len(match.Rows) {
		return []diag.Mend{{Title: title, At: source.Span{Start: match.At.End, End: match.At.End}, Text: " " + branch}}
	}
	indentation := diag.Indentation(sources, match.FaultAt.End+source.Pos(first))
	return []diag.Mend{{Title: title, At: diag.After(sources, match.At.End), Text: "\n" + indentation + branch}}
}

func (f fault) addEquation(global *core.Global, match *core.Match, patterns []string) []diag.Mend {
	definition := definitionNamedAt(global, match.FaultAt)
	if definition == nil || definition.At.Start != match.FaultAt.Start { // After `let` there can be only one equation.
		return nil
	}
	head := []string{definition.Name.Text}
	for lambda, ok := definition.Value.(*core.Lambda); ok && lambda.IsParameter; lambda, ok = lambda.Body.(*core.Lambda) {
		tested := slices.IndexFunc(match.Subjects, func(e core.Expr) bool { use, ok := e.(*core.Var); return ok && use.Name == lambda.Param })
		if head = append(head, "_"); tested >= 0 && tested < len(patterns) {
			head[len(head)-1] = describe.Nested(patterns[tested])
		}
	}
	if len(head) == 1 {
		return nil
	}
	sources, equation := f.words.Sources, strings.Join(head, " ")
	return []diag.Mend{{
		Title: "Add an equation for " + describe.Code(equation), At: diag.After(sources, definition.At.End),
		Text: "\n" + diag.Indentation(sources, definition.At.Start) + equation + " = " + unwritten,
	}}
}

func definitionNamedAt(global *core.Global, name source.Span) (found *core.Definition) {
	if global.Name.At == name {
		return &global.Definition
	}
	core.Walk(global.Value, func(e core.Expr) {
		block, _ := e.(*core.Block)
		for _, statement := range cmp.Or(block, &core.Block{}).Statements {
			if define, ok := statement.(*core.Define); ok {
				if i := slices.IndexFunc(define.Definitions, func(d core.Definition) bool { return d.Name.At == name }); i >= 0 {
					found = &define.Definitions[i]
				}
			}
		}
	})
	return found
}
