package gripsinfo

import (
	"sort"

	"example.com/grips/internal/source"
)

// A SymbolKind says what a name stands for, in the words that a hover shows.
type SymbolKind string

// The kinds of symbol.
const (
	Function    SymbolKind = "function" // a definition with parameters, or of a lambda
	Value       SymbolKind = "value"    // any other definition
	Parameter   SymbolKind = "parameter"
	Variable    SymbolKind = "variable" // in a pattern, or the rest after a send
	Future      SymbolKind = "future"
	Constructor SymbolKind = "constructor"
)

// A Symbol is one definition of a name. A constructor is defined by its first use in the user's files.
type Symbol struct {
	Name     string
	Kind     SymbolKind
	At       source.Span // the name where it is defined
	Extent   source.Span // the whole of a function or value, over all its equations; otherwise At
	Parent   *Symbol     // the definition that it is in; nil for a global, a constructor, and directly in the main process
	IsGlobal bool        // a global definition
}

// An Occurrence is a name in the source, where it is defined or used.
type Occurrence struct {
	At     source.Span
	Symbol *Symbol // may be one of the prelude
}

// An Index is the names in the user's files. One that is not defined is left out.
type Index struct {
	Symbols     []*Symbol    // in order of position
	Occurrences []Occurrence // in order of position, definitions included
}

// At returns the occurrence that holds pos or ends at it.
func (x *Index) At(pos source.Pos) (Occurrence, bool) {
	after := sort.Search(len(x.Occurrences), func(i int) bool { return x.Occurrences[i].At.Start > pos })
	if after == 0 || x.Occurrences[after-1].At.End < pos {
		return Occurrence{}, false
	}
	return x.Occurrences[after-1], true
}

// References returns the places that name a symbol, its definition included.
func (x *Index) References(symbol *Symbol) []source.Span {
	var places []source.Span
	for _, occurrence := range x.Occurrences {
		if occurrence.Symbol == symbol {
			places = append(places, occurrence.At)
		}
	}
	return places
}
