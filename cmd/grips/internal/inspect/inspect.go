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
	// Tokens returns the words of one of the Sources in order, comments included.
	Tokens func(file *source.File) []lexicon.Token
	// Names returns every name with its uses.
	Names func() *Names
	// Definitions yields what the user has defined at top level.
	Definitions iter.Seq[Definition]
}

// A Definition is a global of Grips, or a function, process or type of MPL.
type Definition struct {
	*lexicon.Symbol
	Graphs []Graph
}
