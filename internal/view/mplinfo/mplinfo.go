// Package mplinfo is what the command line, the language server and the report know of MPL, as plain data.
//
// opaque.Open(result), on an *mpl.Result, gives a [Program].
package mplinfo

import (
	"example.com/grips/internal/diag"
	"example.com/grips/internal/view/lexicon"
)

// A Program is a checked MPL program. It is safe for concurrent use, and has all three views even with errors.
type Program interface {
	// Report returns the diagnostics, already in order. The main file is the first of its Sources.
	Report() diag.Report
	// Index returns every name with its uses. It is built on the first call.
	Index() *lexicon.Index
	// Graphs returns a state machine for each protocol and a network for each plug, file by file in source order.
	Graphs() []Graph
}
