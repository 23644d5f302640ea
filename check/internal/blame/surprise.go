package blame

import (
	"fmt"
	"slices"

	"example.com/grips/internal/core"
	"example.com/grips/internal/describe"
	"example.com/grips/internal/diag"
)

// mostSurprises bounds the errors whose definitions are searched.
const mostSurprises = 20

// HintAtLets gives errors without a hint one on the two ways in which `let` surprises newcomers.
func HintAtLets(words *describe.Words, errs []diag.Diagnostic) {
	for i := range errs[:min(len(errs), mostSurprises)] {
		d := &errs[i]
		global := words.Global(d.At)
		if d.Hint != "" || global == nil || !words.Language.IsCore {
			continue
		}
		core.Walk(global.Value, func(e core.Expr) {
			if block, ok := e.(*core.Block); ok && block.At.Contains(d.At) {
				if hint := letHint(block, d); hint != "" {
					d.Hint = hint
				}
			}
		})
	}
}

func letHint(block *core.Block, d *diag.Diagnostic) string {
	var earlier []string
	for _, statement := range block.Statements {
		define, ok := statement.(*core.Define)
		if !ok || define.IsRecursive {
			continue
		}
		definition := define.Definitions[0]
		name := definition.Name.Text
		_, isFunction := definition.Value.(*core.Lambda)
		switch {
		case name == "" || !definition.At.Contains(d.At):
		case isFunction && d.Code == diag.NoMatch && slices.Contains(earlier, name):
			return fmt.Sprintf("this `let %s` hides the one before it; equations of one function take no `let`", name)
		case !isFunction && isAboveItsGuard(definition, block.Result):
			return fmt.Sprintf("`let %s` runs whatever the test below it says: move it into the branch that uses it", name)
		}
		if isFunction {
			earlier = append(earlier, name)
		}
	}
	return ""
}

// isAboveItsGuard reports whether a match tests a name that a definition uses, and only some branches use the definition.
func isAboveItsGuard(definition core.Definition, result core.Expr) bool {
	match, ok := result.(*core.Match)
	if !ok || len(match.Subjects) != 1 {
		return false
	}
	used, tested := namesIn(definition.Value), namesIn(match.Subjects[0])
	isGuarded := false
	for name := range tested {
		isGuarded = isGuarded || used[name] && !name.IsGlobal
	}
	return isGuarded && !tested[definition.Name] && slices.ContainsFunc(match.Rows, func(row core.Row) bool { return !namesIn(row.Body)[definition.Name] })
}

func namesIn(e core.Expr) map[*core.Name]bool {
	names := map[*core.Name]bool{}
	core.Walk(e, func(e core.Expr) {
		if use, ok := e.(*core.Var); ok {
			names[use.Name] = true
		}
	})
	return names
}
