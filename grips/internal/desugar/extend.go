package desugar

import (
	"slices"

	"example.com/grips/grips/internal/syntax"
	"example.com/grips/internal/core"
	"example.com/grips/internal/diag"
	"example.com/grips/internal/support/arena"
)

// ExpressionFile is the name under which diagnostics show an expression that is added to a program.
const ExpressionFile = "<expression>"

// Extender returns what adds expressions to a program. The program is not translated again, and not changed.
func Extender(program *core.Program) core.Extender {
	shared := linker{builtins: map[string]*core.Name{}, globals: map[string]*core.Name{}, builtinShapes: map[signature]*core.Constructor{}}
	for _, g := range program.Globals {
		if g.IsBuiltin {
			shared.builtins[g.Name.Text] = g.Name
		} else if !g.IsProcess {
			shared.globals[g.Name.Text] = g.Name
		}
	}
	for _, c := range program.Constructors {
		shared.builtinShapes[signature{c.Name, c.Arity}] = c
	}
	return func(expression string, withHoles bool) (*core.Program, diag.Report, error) {
		extended := *program
		extended.Sources, extended.IsExtended = program.Sources.With(ExpressionFile, expression), true
		extended.Globals, extended.Constructors = slices.Clip(program.Globals), slices.Clip(program.Constructors)
		l := shared
		l.program, l.firstUses, l.hasHoles = &extended, map[string]firstUse{}, withHoles
		errors, err := l.addEntry()
		if report := (diag.Report{Sources: extended.Sources, Diagnostics: errors}); err != nil || len(errors) > 0 {
			return nil, report, err
		}
		return &extended, diag.Report{}, nil
	}
}

// addEntry translates the last file as one block, whose definitions are all local.
func (l *linker) addEntry() ([]diag.Diagnostic, error) {
	files := l.program.Sources.Files()
	file := files[len(files)-1]
	tree, err := syntax.ParseWhole(l.program.Sources, file)
	switch {
	case err != nil:
		return nil, err
	case len(tree.Errors) > 0:
		return tree.Errors, nil
	case len(tree.Statements) == 0:
		return []diag.Diagnostic{diag.Errorf(diag.Syntax, file.Span(0, 0), "there is no expression to run")}, nil
	}
	u := &unit{Tree: tree, process: newProcess(tree, tree.Statements)}
	l.units = []*unit{u}
	l.add(u, u.process)
	l.program.Entry = &u.process.Global
	l.declareConstructors(u, &arena.Slab[core.Constructor]{})
	newTranslator(l, u, Options{}).translateUnit()
	return l.allErrors(), u.limit
}
