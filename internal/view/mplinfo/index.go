package mplinfo

import (
	"sort"

	"example.com/grips/internal/source"
)

// A SymbolKind says what a name stands for, in the words that a hover shows.
type SymbolKind string

// The kinds of symbol.
const (
	Function    SymbolKind = "function"
	Process     SymbolKind = "process"
	Data        SymbolKind = "data"
	Codata      SymbolKind = "codata"
	Protocol    SymbolKind = "protocol"
	Coprotocol  SymbolKind = "coprotocol"
	Constructor SymbolKind = "constructor"
	Destructor  SymbolKind = "destructor"
	Handle      SymbolKind = "handle"
	Variable    SymbolKind = "variable"
	Channel     SymbolKind = "channel"
)

// A Symbol is one definition of a name.
type Symbol struct {
	Name   string
	Kind   SymbolKind
	At     source.Span // the name where it is defined
	Extent source.Span // the whole definition; for a variable or channel, At
	Type   string      // empty if an error has made it unknown; cut short if very long
	Parent *Symbol     // the definition or declaration that it is in; nil at top level
}

// An Occurrence is a name in the source, where it is defined or used.
type Occurrence struct {
	At     source.Span
	Symbol *Symbol
	Type   string // that of the symbol; for a channel, the type that it has at this point
}

// An Index is the names of a program.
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
