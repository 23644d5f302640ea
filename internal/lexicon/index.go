// Package lexicon is the tokens and names of a program of either language, as plain data. The front ends fill it in,
// and the language server and the report read it.
package lexicon

import (
	"sort"

	"example.com/grips/internal/source"
)

// A Kind says what a name stands for, in the words that a hover shows.
type Kind string

// The kinds of both languages.
const (
	Function    Kind = "function" // in Grips, a definition with parameters, or of a lambda
	Constructor Kind = "constructor"
	Variable    Kind = "variable" // in a pattern, or the rest after a send
)

// The kinds of Grips.
const (
	Value     Kind = "value" // any definition but a function
	Parameter Kind = "parameter"
	Future    Kind = "future"
)

// The kinds of MPL.
const (
	Process    Kind = "process"
	Data       Kind = "data"
	Codata     Kind = "codata"
	Protocol   Kind = "protocol"
	Coprotocol Kind = "coprotocol"
	Destructor Kind = "destructor"
	Handle     Kind = "handle"
	Channel    Kind = "channel"
)

// A Symbol is one definition of a name. A constructor of Grips is defined by its first use in the user's files.
type Symbol struct {
	Name     string
	Kind     Kind
	At       source.Span // the name where it is defined, which may be in the prelude
	Extent   source.Span // the whole definition, over all its equations; for any other name, At
	Parent   *Symbol     // the definition or declaration that it is in, or nil
	IsGlobal bool
	// IsOutlined is set for a definition or a declared member of a type, and not for a parameter, variable or channel.
	IsOutlined bool
	// Type is a function because a signature of Grips is computed only when it is shown. It may be nil.
	Type func() string
}

// Signature returns the symbol's type, or "" if it has none or an error has made it unknown.
func (s *Symbol) Signature() string {
	if s.Type == nil {
		return ""
	}
	return s.Type()
}

// An Occurrence is a name in the source, where it is defined or used.
type Occurrence struct {
	At       source.Span
	Symbol   *Symbol
	TypeHere string // of a channel, which changes with each step
}

// Type returns the symbol's signature, or the type that a channel has at this point.
func (o Occurrence) Type() string {
	if o.TypeHere != "" {
		return o.TypeHere
	}
	return o.Symbol.Signature()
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

// A Text describes a program's files, even where they have errors. It is safe for concurrent use.
type Text interface {
	// Tokens returns the words of one file in order, comments included.
	Tokens(file *source.File) []Token
	// Index returns every name with its uses. It is built on the first call.
	Index() *Index
	// Visible returns the definitions that are in scope for the name that is used at pos, or none if no name is.
	Visible(pos source.Pos) []*Symbol
	// Forms returns the place of each node of the syntax, in an order that depends only on how they nest.
	Forms() []source.Span
}
