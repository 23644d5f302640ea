package driver

import (
	"example.com/grips/internal/lexicon"
	"example.com/grips/internal/source"
	"example.com/grips/mpl/internal/syntax"
)

// Tokens returns the words of one of the program's files, for highlighting.
func (*Program) Tokens(file *source.File) []lexicon.Token { return syntax.Tokens(file) }
