package desugar

import (
	"slices"
	"strings"

	"example.com/grips/internal/core"
	"example.com/grips/internal/diag"
	"example.com/grips/internal/source"
	"example.com/grips/internal/support/arena"
	"example.com/grips/internal/support/parallel"

	"example.com/grips/grips/internal/syntax"
)

// A linker holds what all units share. Translators only read it.
type linker struct {
	program *core.Program
	units   []*unit

	builtins, globals map[string]*core.Name
	builtinShapes     map[signature]*core.Constructor
	firstUses         map[string]firstUse // of the constructors in the user's files
	clashes           []clash
	errors            []diag.Diagnostic
	hasHoles          bool // a name that is not defined is no error
}

type signature struct {
	name  string
	arity int32
}

type firstUse struct {
	constructor *core.Constructor
	at          source.Span
}

// link declares the globals and the constructors, which do not depend on each other.
func (l *linker) link(size int) {
	jobs := []func(){l.linkGlobals, l.linkConstructors}
	parallel.ForSource(len(jobs), size, func(i int) { jobs[i]() })
}

func (l *linker) linkGlobals() {
	count, builtins := 1, len(l.units[0].globals)
	for _, u := range l.units {
		count += len(u.globals) + len(u.outlines)
	}
	l.program.Globals = make([]*core.Global, 0, count)
	l.builtins, l.globals = make(map[string]*core.Name, builtins), make(map[string]*core.Name, count-builtins)
	for _, u := range l.units {
		l.declareGlobals(u)
		l.declareOutlines(u)
	}
	l.chooseEntry()
}

func (l *linker) linkConstructors() {
	count := 0
	for _, u := range l.units {
		count += len(u.Shapes) + 2*len(u.outlines)
	}
	l.builtinShapes, l.firstUses = map[signature]*core.Constructor{}, make(map[string]firstUse, count)
	for _, c := range l.program.Constructors {
		l.builtinShapes[signature{c.Name, c.Arity}] = c
	}
	l.program.Constructors = slices.Grow(l.program.Constructors, count)
	var fresh arena.Slab[core.Constructor]
	for _, u := range l.units {
		l.declareConstructors(u, &fresh)
	}
	l.declareOutlinedConstructors(&fresh)
}

func (l *linker) add(u *unit, g *global) {
	g.name.Index = int32(len(l.program.Globals))
	g.Name, g.IsBuiltin = &g.name, u.File.Builtin
	g.At = u.Nodes[g.statements[0].Root].At.To(u.Nodes[g.statements[len(g.statements)-1].Root].At)
	l.program.Globals = append(l.program.Globals, &g.Global)
}

func (l *linker) declareGlobals(u *unit) {
	scope := l.globals
	if u.File.Builtin {
		scope = l.builtins
	}
	for i := range u.globals {
		g := &u.globals[i]
		l.add(u, g)
		if g.name.Text == "" {
			continue
		}
		if first := scope[g.name.Text]; first == nil {
			scope[g.name.Text] = &g.name
		} else if !g.statements[0].IsBroken && !l.isBroken(first.At) && len(l.errors) <= maxErrors {
			l.errors = append(l.errors, duplicateDefinition(&g.name, first.At, u.hasParameters(g.statements[0].Root)))
		}
	}
}

func (l *linker) declareConstructors(u *unit, fresh *arena.Slab[core.Constructor]) {
	u.constructors = make([]*core.Constructor, len(u.Symbols))
	for _, s := range u.Shapes {
		if name := u.NameOf(s); name != intName && name != strName {
			if c := l.declareConstructor(u, name, s, fresh); s.Symbol != syntax.InBrackets {
				u.constructors[s.Symbol] = c
			}
		}
	}
}

func (l *linker) declareConstructor(u *unit, name string, s syntax.Shape, fresh *arena.Slab[core.Constructor]) *core.Constructor {
	first, isKnown := l.firstUses[name]
	if !isKnown {
		first = firstUse{l.builtinShapes[signature{name, s.Arity}], s.At}
		if first.constructor == nil {
			first.constructor = fresh.New(core.Constructor{ID: core.ConstructorID(len(l.program.Constructors)), Name: name, Arity: s.Arity})
			l.program.Constructors = append(l.program.Constructors, first.constructor)
		}
		if u.File.Builtin {
			l.builtinShapes[signature{name, s.Arity}] = first.constructor
		} else {
			l.firstUses[name] = first
		}
	}
	if first.constructor.Arity != s.Arity {
		l.clashes = append(l.clashes, clash{s, name, first})
	}
	return first.constructor
}

func (l *linker) chooseEntry() {
	for _, u := range l.units {
		if u.process == nil {
			continue
		}
		l.add(u, u.process)
		if l.program.Entry == nil {
			l.program.Entry = &u.process.Global
		} else if len(u.Errors) == 0 {
			l.errors = append(l.errors, secondProcess(u.process.Name.At, l.program.Entry.Name.At))
		}
	}
	if main := l.globals["main"]; main != nil && l.program.Entry == nil {
		l.program.Entry = l.program.Globals[main.Index]
	}
}

// global returns what a name means outside all local scopes of a unit, or nil.
func (l *linker) global(u *unit, text string) *core.Name {
	if !u.File.Builtin {
		if name := l.globals[text]; name != nil {
			return name
		}
		if isPrivate(text) {
			return nil
		}
	}
	return l.builtins[text]
}

// isPrivate reports whether a name of the prelude is for its own use.
func isPrivate(name string) bool { return strings.HasPrefix(name, "_") }
