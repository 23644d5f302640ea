package desugar

import (
	"example.com/grips/grips/internal/syntax"
	"example.com/grips/internal/core"
	"example.com/grips/internal/digest"
	"example.com/grips/internal/source"
	"example.com/grips/internal/support/arena"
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

// declareOutlinedConstructors mentions each once. That is enough to tell which constructors nothing builds.
func (l *linker) declareOutlinedConstructors(fresh *arena.Slab[core.Constructor]) {
	var (
		constructs  arena.Slab[core.Construct]
		isMentioned []bool
	)
	each := func(of func(digest.Placed) []digest.Constructor, mention func(*core.Constructor, core.Node) core.Expr) {
		for _, u := range l.units {
			for _, outline := range u.outlines {
				for _, named := range of(outline) {
					c := l.declareConstructor(u, named.Name, syntax.Shape{Arity: named.Arity, At: outline.At()}, fresh)
					if isMentioned = append(isMentioned, make([]bool, len(l.program.Constructors)-len(isMentioned))...); !isMentioned[c.ID] {
						isMentioned[c.ID], u.mentions = true, append(u.mentions, mention(c, core.Node{At: outline.At()}))
					}
				}
			}
		}
	}
	each(func(p digest.Placed) []digest.Constructor { return p.Builds }, func(c *core.Constructor, here core.Node) core.Expr {
		return constructs.New(core.Construct{Node: here, Constructor: c})
	})
	each(func(p digest.Placed) []digest.Constructor { return p.Tests }, func(c *core.Constructor, here core.Node) core.Expr {
		return &core.Match{Node: here, Rows: []core.Row{{Patterns: []core.Pattern{{Kind: core.IsConstructor, At: here.At, Constructor: c}}, Body: &core.Empty{}}}}
	})
}

// drawOutlines gives each a value that names the globals that the real one does.
func (l *linker) drawOutlines(u *unit) {
	var memory slabs
	for i, outline := range u.outlines {
		g := &u.globals[i]
		here, items := core.Node{At: g.name.At}, memory.exprs.Make(len(outline.Uses))[:0]
		for _, text := range outline.Uses {
			if name := l.global(u, text); name != nil {
				items = append(items, memory.vars.New(core.Var{Node: here, Name: name}))
			}
		}
		if i == 0 {
			items = append(items, u.mentions...)
		}
		g.Value = memory.lists.New(core.List{Node: here, Items: items})
		for range outline.Summary.Parameters {
			g.Value = memory.lambdas.New(core.Lambda{Node: here, Param: &g.name, Body: g.Value})
		}
	}
}
