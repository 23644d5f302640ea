package grips

import (
	"sync"

	"example.com/grips/internal/core"
	"example.com/grips/internal/lexicon"
	"example.com/grips/internal/source"

	"example.com/grips/grips/internal/desugar"
	"example.com/grips/grips/internal/syntax"
)

var language = &core.Language{IsCore: true, HasFutures: true, Tokens: syntax.Tokens, Run: interpret, Extend: desugar.Extender, Describe: describe}

// info gives the editor and the report their views of the text, each when it is first asked for.
type info struct {
	sources *source.Set
	index   func() *lexicon.Index
}

func describe(sources *source.Set) lexicon.Text {
	i := &info{sources: sources}
	i.index = sync.OnceValue(func() *lexicon.Index { return desugar.Index(sources, i.trees()) })
	return i
}

// trees are read anew for each view, since translation changes them. Past a limit there are none.
func (i *info) trees() []*syntax.Tree {
	trees, _ := syntax.Parse(i.sources)
	return trees
}

func (*info) Tokens(file *source.File) []lexicon.Token { return syntax.Tokens(file) }

func (i *info) Index() *lexicon.Index { return i.index() }

func (i *info) Visible(pos source.Pos) []*lexicon.Symbol {
	return desugar.Visible(i.sources, i.trees(), pos)
}

func (i *info) Forms() (forms []source.Span) {
	for _, tree := range i.trees() {
		var add func(id syntax.ID)
		add = func(id syntax.ID) {
			forms = append(forms, tree.Nodes[id].At)
			for child := tree.Nodes[id].First; child != 0; child = tree.Nodes[child].Next {
				add(child)
			}
		}
		for _, statement := range tree.Statements {
			if !tree.File.Builtin {
				add(statement.Root)
			}
		}
	}
	return forms
}
