package desugar

import (
	"example.com/grips/internal/core"
	"example.com/grips/internal/diag"
	"example.com/grips/internal/source"

	"example.com/grips/grips/internal/syntax"
)

// A unit is one tree, with what the passes find out about it.
type unit struct {
	*syntax.Tree

	// The survey gives these.
	globals []global
	process *global
	shapes  []shape // in source order

	// Linking gives this. It is indexed by symbol.
	constructors []*core.Constructor

	// The translation gives these.
	errors  []diag.Diagnostic
	unbound []unboundUse
	limit   error
	names   *recorder
}

// A global is a definition, all the equations of a function, or the main process.
type global struct {
	core.Global
	name       core.Name
	statements []syntax.Statement
}

// A shape is a use of a constructor that is the first in its unit, or whose arity differs from the use before.
type shape struct {
	symbol syntax.Symbol
	arity  int32
	at     source.Span
}

// inBrackets is the symbol of the constructors that a list uses without naming them.
const inBrackets syntax.Symbol = -1

func (u *unit) nameOf(s shape) string {
	switch {
	case s.symbol != inBrackets:
		return u.Symbols[s.symbol]
	case s.arity == 0:
		return "Nil"
	}
	return "Cons"
}

func survey(tree *syntax.Tree) *unit {
	u := &unit{Tree: tree}
	u.findGlobals()
	u.findShapes()
	return u
}

func (u *unit) findGlobals() {
	statements := u.withoutWreckage()
	count := 0
	for i, s := range statements {
		if i == 0 || !u.SameFunction(statements[i-1].Root, s.Root) {
			count++
		}
	}
	u.globals = make([]global, 0, count)
	for len(statements) > 0 && u.Nodes[statements[0].Root].Kind.IsDefinition() {
		count := 1
		for count < len(statements) && u.SameFunction(statements[0].Root, statements[count].Root) {
			count++
		}
		binder := &u.Nodes[u.Nodes[statements[0].Root].First]
		g := global{name: core.Name{At: binder.At, IsGlobal: true}, statements: statements[:count]}
		if binder.Kind == syntax.Name {
			g.name.Text = u.Symbols[binder.Symbol]
		}
		u.globals, statements = append(u.globals, g), statements[count:]
	}
	if len(statements) > 0 {
		u.process = &global{name: core.Name{Text: "main", At: u.Nodes[statements[0].Root].At, IsGlobal: true}, statements: statements}
		u.process.IsProcess = true
	}
}

// withoutWreckage leaves out the broken expressions among the leading definitions. They are most likely definitions
// too, and must not turn the rest of the file into a main process.
func (u *unit) withoutWreckage() []syntax.Statement {
	if len(u.Errors) == 0 {
		return u.Statements
	}
	var kept []syntax.Statement
	for i, s := range u.Statements {
		kind := u.Nodes[s.Root].Kind
		switch {
		case s.IsBroken && kind.IsExpression():
		case kind.IsDefinition():
			kept = append(kept, s)
		default:
			return append(kept, u.Statements[i:]...)
		}
	}
	return kept
}

func (u *unit) findShapes() {
	lastArity := make([]int32, len(u.Symbols)) // plus one; it spares most look-ups
	u.shapes = make([]shape, 0, len(u.Symbols)/2)
	var hasNil, hasCons bool
	for _, s := range u.Statements {
		if s.IsBroken {
			continue
		}
		for id := s.From; id < s.To; id++ {
			switch node := &u.Nodes[id]; {
			case node.Kind == syntax.Constructor:
				arity := int32(u.Count(node.First))
				if lastArity[node.Symbol] != arity+1 {
					lastArity[node.Symbol] = arity + 1
					u.shapes = append(u.shapes, shape{node.Symbol, arity, node.At})
				}
			case node.Kind == syntax.List && !hasCons:
				if !hasNil {
					u.shapes = append(u.shapes, shape{inBrackets, 0, node.At})
				}
				if hasNil, hasCons = true, node.First != 0; hasCons {
					u.shapes = append(u.shapes, shape{inBrackets, 2, node.At})
				}
			}
		}
	}
}
