package lint

import (
	"fmt"
	"maps"
	"strings"
	"sync"

	"example.com/grips/internal/core"
	"example.com/grips/internal/diag"
	"example.com/grips/internal/source"
	"example.com/grips/internal/support/spelling"
)

// mostComparisons bounds the pairs of spellings, which are quadratic in the constructors.
const mostComparisons = 1_000_000

// A use is a constructor in a pattern.
type use struct {
	pattern *core.Pattern
	match   *core.Match
}

// NeverBuilt warns of each pattern whose constructor nothing builds, if one that is spelled much like it is built.
func NeverBuilt(program *core.Program) (warnings []diag.Diagnostic) {
	builtAt, uses := survey(program)
	comparisons, mentions := 0, sync.OnceValue(program.Mentions)
	for _, u := range uses {
		wanted := u.pattern.Constructor
		if builtAt[wanted.ID].IsValid() || comparisons > mostComparisons {
			continue
		}
		comparisons += len(builtAt)
		// A match that names both spellings means both.
		named, candidates := map[*core.Constructor]bool{}, map[string]core.ConstructorID{}
		u.match.EachConstructor(func(p *core.Pattern) { named[p.Constructor] = true; comparisons++ })
		for id, at := range builtAt {
			if c := program.Constructors[id]; at.IsValid() && c.Arity == wanted.Arity && !named[c] && !isAffixed(c.Name, wanted.Name) {
				candidates[c.Name] = c.ID
			}
		}
		if near, ok := spelling.Nearest(wanted.Name, maps.Keys(candidates)); ok {
			warning := diag.Warningf(diag.NeverBuilt, u.pattern.At, "nothing builds `%s`, so this pattern never fits", wanted.Name)
			if at := builtAt[candidates[near]]; !program.Sources.IsBuiltin(at) {
				warning.Notes = []diag.Step{{At: at, Note: fmt.Sprintf("`%s` is built here", near)}}
			}
			warning.Mends = diag.Respell(program.Sources, u.pattern.At, wanted.Name, near)
			if warning.Hint = fmt.Sprintf("did you mean `%s`?", near); len(warning.Notes) > 0 && mentions()[wanted.ID] > mentions()[candidates[near]] {
				warning.Hint = fmt.Sprintf("did you mean `%s` where `%s` is built?", wanted.Name, near)
				warning.Mends = diag.Respell(program.Sources, builtAt[candidates[near]], near, wanted.Name)
			}
			warnings = append(warnings, warning)
		}
	}
	return warnings
}

// survey returns a place where each constructor is built, and the user's patterns whose constructor may have none.
func survey(program *core.Program) (builtAt []source.Span, uses []use) {
	builtAt = make([]source.Span, len(program.Constructors))
	for id := core.False; id <= core.Cons; id++ { // Operators and brackets build these.
		builtAt[id] = program.Globals[0].At
	}
	for _, global := range program.Globals {
		core.Walk(global.Value, func(e core.Expr) {
			switch e := e.(type) {
			case *core.Construct:
				if !builtAt[e.Constructor.ID].IsValid() {
					builtAt[e.Constructor.ID] = e.At
				}
			case *core.Match:
				e.EachConstructor(func(p *core.Pattern) {
					if !global.IsBuiltin && !builtAt[p.Constructor.ID].IsValid() {
						uses = append(uses, use{p, e})
					}
				})
			}
		})
	}
	return builtAt, uses
}

// isAffixed reports whether one name is another with a few letters more, as `Unlock` is, or its past tense. That is no slip of the finger.
func isAffixed(a, b string) bool {
	a, b = strings.ToLower(a), strings.ToLower(b)
	isPast := func(verb, past string) bool { return strings.HasSuffix(verb, "e") && past == verb+"d" }
	return isPast(a, b) || isPast(b, a) || len(a) > len(b)+1 && strings.Contains(a, b) || len(b) > len(a)+1 && strings.Contains(b, a)
}
