package grips

import (
	"sync"

	"example.com/grips/internal/source"
	"example.com/grips/internal/view/gripsinfo"

	"example.com/grips/grips/internal/desugar"
	"example.com/grips/grips/internal/syntax"
)

func init() { gripsinfo.Describe = describe }

// info gives the editor and the report their views of the text, each when it is first asked for.
type info struct{ index func() *gripsinfo.Index }

func describe(sources *source.Set) gripsinfo.Info {
	return info{sync.OnceValue(func() *gripsinfo.Index {
		trees, err := syntax.Parse(sources)
		if err != nil {
			return &gripsinfo.Index{}
		}
		return desugar.Index(sources, trees)
	})}
}

func (info) Tokens(file *source.File) []gripsinfo.Token { return syntax.Tokens(file) }

func (i info) Index() *gripsinfo.Index { return i.index() }
