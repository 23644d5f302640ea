package gripsinfo

import (
	"example.com/grips/internal/source"
	"example.com/grips/internal/view/lexicon"
)

// An Info describes a program's text, even where it has errors. It is safe for concurrent use.
type Info interface {
	// Tokens returns the words of one of the program's files in order, comments included.
	Tokens(file *source.File) []lexicon.Token
	// Index returns every name with its uses. It is built on the first call.
	Index() *lexicon.Index
}

// Describe returns the Info of sources that grips.Load has read.
//
// Package grips sets it as it is initialised: the parser is internal to that package, and its users have no need of this.
var Describe func(sources *source.Set) Info
