package desugar

import (
	"slices"

	"example.com/grips/internal/core"
	"example.com/grips/internal/lexicon"
	"example.com/grips/internal/source"

	"example.com/grips/grips/internal/syntax"
)

// A translator turns one unit into core.
type translator struct {
	*unit
	linker *linker
	slabs  slabs
	scope  scope

	global   *global
	isMuted  bool           // the global has a syntax error
	openLets []*syntax.Node // the binders whose right-hand side this is, which do not see themselves
	roots    []syntax.ID
	operands []*core.Name // those that the innermost section leaves out
	// futureHoles are names that are not defined, where no other expression can stand. They leave nothing of the global.
	futureHoles []core.Expr

	// Sugar nests in core where the source does not, so these have limits of their own.
	parameters, unpackings, listItems int

	truth *[2]core.Pattern // True and False, for every `if`, `&&` and `||`
}

func newTranslator(l *linker, u *unit, options Options) *translator {
	if options.isIndexed {
		u.names = &recorder{cursor: options.cursor, symbols: map[source.Pos]*lexicon.Symbol{}}
	}
	return &translator{unit: u, linker: l, scope: scope{bindings: make([]binding, len(u.Symbols)), lastAt: make([]source.Span, len(u.Symbols))}}
}

func (t *translator) translateUnit() {
	t.truth = &[2]core.Pattern{
		{Kind: core.IsConstructor, Constructor: t.builtin(core.True)},
		{Kind: core.IsConstructor, Constructor: t.builtin(core.False)},
	}
	for i := range t.globals {
		g := t.enter(&t.globals[i])
		t.define(&g.Definition, t.roots)
		t.leave(g)
	}
	if t.process != nil {
		g := t.enter(t.process)
		for i := 1; i < len(t.roots); i++ {
			t.Nodes[t.roots[i-1]].Next = t.roots[i]
		}
		g.Value = t.block(t.roots[0], g.At, nil)
		t.leave(g)
	}
	if t.names != nil {
		t.indexWreckage()
	}
	for i := range t.globals {
		t.globals[i].statements = nil // the program keeps the globals, and must not keep the tree
	}
}

func (t *translator) enter(g *global) *global {
	t.global, t.roots = g, t.roots[:0]
	t.isMuted = slices.ContainsFunc(g.statements, func(s syntax.Statement) bool { return s.IsBroken })
	g.isBroken = t.isMuted
	for _, s := range g.statements {
		t.roots = append(t.roots, s.Root)
	}
	return g
}

func (t *translator) leave(g *global) {
	if t.futureHoles != nil {
		g.Value, t.futureHoles = &core.List{Node: core.Node{At: g.At}, Items: t.futureHoles}, nil
	}
}

func (t *translator) builtin(id core.ConstructorID) *core.Constructor {
	return t.linker.program.Constructors[id]
}

// refuse records that the program is past a limit, and returns something to stand for what is left out.
func (t *translator) refuse(limit func() error) core.Expr {
	if t.limit == nil {
		t.limit = limit()
	}
	return &core.Empty{}
}

func (t *translator) tooDeep(at source.Span) core.Expr {
	return t.refuse(func() error { return syntax.TooDeep(t.linker.program.Sources, at) })
}

func (t *translator) node(id syntax.ID) *syntax.Node { return &t.Nodes[id] }

// inside returns the span of a node without the parentheses around it.
func (t *translator) inside(id syntax.ID) source.Span { return t.Nodes[t.Ungroup(id)].At }

func (u *unit) hasParameters(definition syntax.ID) bool {
	binder := &u.Nodes[u.Nodes[definition].First]
	return u.Nodes[binder.Next].Next != 0
}
