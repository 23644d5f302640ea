// Package inspect gives a program of either language one shape, so that the language server and the report are each
// written once. It analyses nothing: it reads what the checkers leave.
package inspect

import (
	"iter"

	"example.com/grips/internal/checked"
	"example.com/grips/internal/diag"
	"example.com/grips/internal/lexicon"
	"example.com/grips/internal/source"
)

// A Language is named as editors and Markdown name it.
type Language string

// The languages.
const (
	Grips Language = "grips"
	MPL   Language = "mpl"
)

// A Program has all its views even with errors, and builds each when it is first asked for.
// It is safe for concurrent use.
type Program struct {
	Language Language
	diag.Report
	// Flow is nil if no flow was analysed: in Grips that did not load, and in MPL but under its flow option.
	Flow *checked.Flow
	// Remains is, of Grips that did not load, the flow of the definitions that did. It may be nil.
	Remains *checked.Flow
	// Tokens returns the words of one of the Sources in order, comments included.
	Tokens func(file *source.File) []lexicon.Token
	// Names returns every name with its uses.
	Names func() *Names
	// Definitions yields what the user has defined at top level.
	Definitions iter.Seq[Definition]
	// Forms returns the place of each node of the syntax, in an order that depends only on how they nest.
	Forms func() []source.Span
	// Offers returns the names that could stand for the one at the cursor, or false if none is looked up there.
	// A blank is a name that stands for what is not typed yet.
	Offers func(cursor source.Pos, isBlank func(name string) bool) ([]lexicon.Offer, bool)
	// SignatureAt returns that of the global of Grips whose name is defined at a place, even from the Remains, or "".
	SignatureAt func(name source.Span) string
}

// A Definition is a global of Grips, or a function, process or type of MPL.
type Definition struct {
	*lexicon.Symbol
	Graphs []Graph
}
