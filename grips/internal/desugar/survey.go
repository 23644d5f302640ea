package desugar

import (
	"example.com/grips/internal/core"
	"example.com/grips/internal/diag"
	"example.com/grips/internal/digest"

	"example.com/grips/grips/internal/syntax"
)

// A unit is one tree, with what the passes find out about it.
type unit struct {
	*syntax.Tree

	// outlines stand for the text of an empty tree.
	outlines []digest.Placed
	mentions []core.Expr // of constructors, for the first outline to make

	// The survey gives these.
	globals []global
	process *global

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
	isBroken   bool // it has an error, reported or not
}

func survey(tree *syntax.Tree) *unit {
	u := &unit{Tree: tree}
	u.findGlobals()
	return u
}

func (u *unit) findGlobals() {
	statements := u.withoutWreckage()
	count := 0
	for _, s := range statements {
		if !s.IsFurtherEquation {
			count++
		}
	}
	u.globals = make([]global, 0, count)
	for len(statements) > 0 && u.Nodes[statements[0].Root].Kind.IsDefinition() {
		count := 1
		for count < len(statements) && statements[count].IsFurtherEquation {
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
		u.process = newProcess(u.Tree, statements)
	}
}

func newProcess(tree *syntax.Tree, statements []syntax.Statement) *global {
	process := &global{name: core.Name{Text: "main", At: tree.Nodes[statements[0].Root].At, IsGlobal: true}, statements: statements}
	process.IsProcess = true
	return process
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
			s.IsFurtherEquation = len(kept) > 0 && u.SameFunction(kept[len(kept)-1].Root, s.Root)
			kept = append(kept, s)
		default:
			return append(kept, u.Statements[i:]...)
		}
	}
	return kept
}
