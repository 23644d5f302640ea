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
type info struct{ index func() *lexicon.Index }

func describe(sources *source.Set) lexicon.Text {
	return info{sync.OnceValue(func() *lexicon.Index {
		trees, err := syntax.Parse(sources)
		if err != nil {
			return &lexicon.Index{}
		}
		return desugar.Index(sources, trees)
	})}
}

func (info) Tokens(file *source.File) []lexicon.Token { return syntax.Tokens(file) }

func (i info) Index() *lexicon.Index { return i.index() }
