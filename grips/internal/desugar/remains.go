package desugar

import (
	"iter"
	"slices"

	"example.com/grips/internal/core"
	"example.com/grips/internal/diag"
	"example.com/grips/internal/source"
)

// remains returns the program with an Unknown for each definition that an error leaves in doubt, so that the others can
// still be checked. It is nil if the errors are too many to know them all.
func (l *linker) remains(errors []diag.Diagnostic) *core.Program {
	if _, areSeveral := l.severalPrograms(); areSeveral || len(errors) >= maxErrors || slices.ContainsFunc(l.units, func(u *unit) bool { return u.IsCutShort }) {
		return nil
	}
	inDoubt, clashing := l.namesInWreckage(), map[*core.Constructor]bool{}
	for _, c := range l.clashes {
		clashing[c.first.constructor] = true
	}
	var faulty []source.Span // both of two definitions of one name
	for _, e := range l.errors {
		faulty = append(faulty, e.At, e.Notes[0].At)
	}
	for _, u := range l.units {
		for g := range u.allGlobals() {
			if !g.IsBuiltin && (g.isBroken || inDoubt[g.name.Text] || slices.ContainsFunc(faulty, g.At.Contains) || mentions(g.Value, clashing)) {
				g.Value = &core.Unknown{Node: core.Node{At: g.name.At}}
			}
		}
	}
	return l.program
}

func (u *unit) allGlobals() iter.Seq[*global] {
	return func(yield func(*global) bool) {
		for i := range u.globals {
			if !yield(&u.globals[i]) {
				return
			}
		}
		if u.process != nil {
			yield(u.process)
		}
	}
}

func mentions(e core.Expr, constructors map[*core.Constructor]bool) (found bool) {
	core.Walk(e, func(e core.Expr) {
		switch e := e.(type) {
		case *core.Construct:
			found = found || constructors[e.Constructor]
		case *core.Match:
			e.EachConstructor(func(p *core.Pattern) { found = found || constructors[p.Constructor] })
		}
	})
	return found
}
