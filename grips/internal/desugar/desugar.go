package desugar

import (
	"fmt"
	"slices"

	"example.com/grips/internal/core"
	"example.com/grips/internal/diag"
	"example.com/grips/internal/digest"
	"example.com/grips/internal/lexicon"
	"example.com/grips/internal/source"
	"example.com/grips/internal/support/parallel"

	"example.com/grips/grips/internal/syntax"
)

// Options say how trees are linked.
type Options struct {
	// Parts, if there are any, are what the trees were read from. The tree of one that is left out is empty.
	Parts []digest.Part
	// WithHoles makes each name that is not defined an Unknown.
	WithHoles bool
	isIndexed bool
	cursor    source.Pos // the use of a name at which the index notes what is in scope
}

// Program returns the core of a program, and its errors. With errors it is what remains, or nil. It fails only on nesting past a limit.
func Program(sources *source.Set, trees []*syntax.Tree, options Options) (*core.Program, []diag.Diagnostic, error) {
	l := translate(sources, trees, options)
	for _, u := range l.units {
		if u.limit != nil {
			return nil, nil, u.limit
		}
	}
	if errors := l.allErrors(); len(errors) > 0 {
		return l.remains(errors), errors, nil
	}
	return l.program, nil, nil
}

// Index returns the names in the user's files, as far as errors leave them readable.
func Index(sources *source.Set, trees []*syntax.Tree) *lexicon.Index {
	if len(trees) == 0 {
		return &lexicon.Index{}
	}
	return translate(sources, trees, Options{isIndexed: true}).index()
}

// Visible returns the definitions that are in scope for the name that is used at pos, the innermost first.
func Visible(sources *source.Set, trees []*syntax.Tree, pos source.Pos) []*lexicon.Symbol {
	if len(trees) == 0 {
		return nil
	}
	return translate(sources, trees, Options{isIndexed: true, cursor: pos}).visible()
}

func translate(sources *source.Set, trees []*syntax.Tree, options Options) *linker {
	l := &linker{program: &core.Program{Sources: sources, Constructors: core.NewConstructors()}, units: make([]*unit, len(trees))}
	size := 0
	for _, file := range sources.Files() {
		size += len(file.Text)
	}
	parallel.ForSource(len(trees), size, func(i int) { l.units[i] = survey(trees[i]) })
	for i, part := range options.Parts {
		l.units[i].outlines = part.Outlines
	}
	l.hasHoles = options.WithHoles
	l.link(size)
	parallel.ForSource(len(trees), size, func(i int) {
		if u := l.units[i]; u.outlines != nil {
			l.drawOutlines(u)
		} else {
			newTranslator(l, u, options).translateUnit()
		}
	})
	return l
}

// allErrors returns the first errors in source order.
func (l *linker) allErrors() []diag.Diagnostic {
	var all []diag.Diagnostic
	for _, u := range l.units {
		all = append(all, u.Errors...)
	}
	// What was never read may define any name.
	if !slices.ContainsFunc(l.units, func(u *unit) bool { return u.IsCutShort }) {
		if problem, ok := l.severalPrograms(); ok { // Whatever else clashes then has the same cause.
			all = slices.Concat(all, []diag.Diagnostic{problem}, l.unboundErrors())
		} else {
			all = slices.Concat(all, l.errors, l.arityErrors(), l.unboundErrors())
		}
		for _, u := range l.units {
			all = append(all, u.errors...)
		}
	}
	diag.Sort(all)
	if len(all) > syntax.MaxErrors {
		last := &all[syntax.MaxErrors-1]
		last.Notes = append(last.Notes, diag.Step{At: all[syntax.MaxErrors].At, Note: fmt.Sprintf("more errors follow from here; only the first %d are shown", syntax.MaxErrors)})
		all = all[:syntax.MaxErrors]
	}
	return all
}
