package inspect

import (
	"example.com/grips/internal/lexicon"
	"example.com/grips/internal/source"
)

// Names are those of the user's files, with their types.
type Names struct {
	*lexicon.Index

	functions map[source.Span]bool
	globals   map[string]*lexicon.Symbol
}

// Global returns the definition at top level that has a name, or nil. One of the prelude must be used to be found.
func (n *Names) Global(name string) *lexicon.Symbol { return n.globals[name] }

// DefinesFunction reports whether a span is the definition of a function or process, or the name in it.
// Nothing flows there, however much the function is used, so a view should not ask what reaches it.
func (n *Names) DefinesFunction(span source.Span) bool { return n.functions[span] }

func newNames(index *lexicon.Index) *Names {
	names := &Names{index, map[source.Span]bool{}, map[string]*lexicon.Symbol{}}
	for _, occurrence := range index.Occurrences {
		if occurrence.Symbol.IsGlobal {
			names.globals[occurrence.Symbol.Name] = occurrence.Symbol
		}
	}
	for _, s := range index.Symbols {
		if s.Kind == lexicon.Function || s.Kind == lexicon.Process {
			names.functions[s.At], names.functions[s.Extent] = true, true
		}
	}
	return names
}
