package desugar

import (
	"example.com/grips/internal/core"
	"example.com/grips/internal/source"
)

// declareOutlines declares the globals that are left out.
func (l *linker) declareOutlines(u *unit) {
	if u.outlines != nil {
		u.globals = make([]global, len(u.outlines))
	}
	for i, outline := range u.outlines {
		g, start := &u.globals[i], outline.Base+source.Pos(outline.NameAt)
		at := source.Span{Start: start, End: start + source.Pos(max(len(outline.Name), len("_")))}
		g.name = core.Name{Text: outline.Name, At: at, Index: int32(len(l.program.Globals)), IsGlobal: true}
		g.Name, g.At, g.Earlier = &g.name, outline.At(), core.Proved{Summary: outline.Summary, IsLeftOut: true}
		l.program.Globals = append(l.program.Globals, &g.Global)
		if first := l.globals[outline.Name]; first != nil {
			l.errors = append(l.errors, duplicateDefinition(&g.name, first.At, false))
		} else if outline.Name != "" {
			l.globals[outline.Name] = &g.name
		}
	}
}

// drawOutlines gives each a value that names what the real one does. That is all that is asked of it: which globals
// the entry reaches, and which constructors nothing builds.
func (l *linker) drawOutlines(u *unit) {
	var memory slabs
	constructors := u.constructors
	for i, outline := range u.outlines {
		g := &u.globals[i]
		here, items := core.Node{At: g.name.At}, memory.exprs.Make(len(outline.Uses) + len(outline.Builds) + len(outline.Tests))[:0]
		for _, text := range outline.Uses {
			if name := l.global(u, text); name != nil {
				items = append(items, memory.vars.New(core.Var{Node: here, Name: name}))
			}
		}
		for _, built := range constructors[:len(outline.Builds)] {
			items = append(items, memory.constructs.New(core.Construct{Node: here, Constructor: built}))
		}
		for _, tested := range constructors[len(outline.Builds):][:len(outline.Tests)] {
			rows, patterns := memory.rows.Make(1), memory.patterns.Make(1)
			patterns[0], rows[0] = core.Pattern{Kind: core.IsConstructor, At: here.At, Constructor: tested}, core.Row{Patterns: patterns, Body: nothing}
			items = append(items, memory.matches.New(core.Match{Node: here, Rows: rows}))
		}
		constructors, g.Value = constructors[len(outline.Builds)+len(outline.Tests):], &core.Choice{Node: here, Options: items}
		for range outline.Summary.Parameters {
			g.Value = memory.lambdas.New(core.Lambda{Node: here, Param: &core.Name{}, Body: g.Value})
		}
	}
}

var nothing = &core.Empty{}
