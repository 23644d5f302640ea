package driver

import (
	"slices"

	"example.com/grips/internal/lexicon"
	"example.com/grips/internal/source"
	"example.com/grips/mpl/internal/infer"
	"example.com/grips/mpl/internal/kinds"
	"example.com/grips/mpl/internal/linear"
	"example.com/grips/mpl/internal/scope"
	"example.com/grips/mpl/internal/syntax"
	"example.com/grips/mpl/internal/types"
	"example.com/grips/mpl/internal/views"
)

// Offers returns what could stand for the blank name at the cursor. It reports false if no name is read there.
// The program is read again, since the passes write into its tree.
func (p *Program) Offers(cursor source.Pos, isBlank func(name string) bool) (offers []lexicon.Offer, ok bool) {
	loaded, err := p.reload()
	if err != nil {
		return nil, false
	}
	defer types.WhenTooLarge(func() {})
	resolved, gap, _ := scope.ResolveWithBlanks(loaded, p.typing.Dialect, scope.Blanks{Cursor: cursor, Are: isBlank})
	if !gap.IsMet {
		return nil, false
	}
	table, _ := kinds.Check(resolved, types.NewStore(p.typing.Store.Limit()), p.typing.Dialect)
	// What is half typed is seldom linear yet, and can be typed all the same.
	isTypable := gap.Owner != nil && !gap.Owner.Broken
	if isTypable {
		gap.Owner.Broken = true
	}
	linear.Check(resolved)
	typing, _ := infer.Infer(resolved, table, loaded.Sources)
	viewer := views.Viewer{Loaded: loaded, Typing: typing}
	var around map[source.Pos]types.ID
	if isTypable {
		around = typing.AroundBlanks(gap.Owner, gap.Channels)
	}
	return viewer.Offers(gap, cursor, around), true
}

// Forms returns the place of each node of the syntax, outer ones first.
func (p *Program) Forms() (forms []source.Span) {
	for _, module := range p.loaded.Modules {
		for _, s := range module.Statements {
			syntax.Walk(s, func(node syntax.Node) bool {
				forms = append(forms, node.Span())
				return true
			})
		}
	}
	return slices.Clip(forms)
}
