package lint

import (
	"strings"

	"example.com/grips/internal/core"
	"example.com/grips/internal/diag"
)

// Unused warns of each global that the entry does not reach. A library has no entry, and is all meant to be used.
// A name that starts with `_` is unused on purpose, and so is what only it reaches.
func Unused(program *core.Program) (warnings []diag.Diagnostic) {
	if program.Entry == nil {
		return nil
	}
	roots := []*core.Global{program.Entry}
	for _, global := range program.Globals {
		if name := global.Name.Text; name == "" || strings.HasPrefix(name, "_") {
			roots = append(roots, global)
		}
	}
	for i, isReached := range program.Reached(roots...) {
		if global := program.Globals[i]; !isReached && !global.IsBuiltin {
			warnings = append(warnings, diag.Warningf(diag.UnusedDefinition, global.Name.At, "%s never uses `%s`", program.EntryName(), global.Name.Text).
				WithHint("remove it, or start its name with `_`"))
		}
	}
	return warnings
}
