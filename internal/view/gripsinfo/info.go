package gripsinfo

import "example.com/grips/internal/source"

// An Info describes a program's text, even where it has errors. It is safe for concurrent use.
type Info interface {
	// Tokens returns the words of one of the program's files in order, comments included.
	Tokens(file *source.File) []Token
	// Index returns every name with its uses. It is built on the first call.
	Index() *Index
}

// Describe returns the Info of sources that grips.Load has read.
//
// Package grips sets it as it is initialised: the parser is internal to that package, and its users have no need of this.
var Describe func(sources *source.Set) Info

// A TokenClass says how a token is highlighted.
type TokenClass string

// The classes of token.
const (
	KeywordToken     TokenClass = "keyword"
	NameToken        TokenClass = "name"
	ConstructorToken TokenClass = "constructor"
	IntegerToken     TokenClass = "integer"
	StringToken      TokenClass = "string"
	CommentToken     TokenClass = "comment"
	OperatorToken    TokenClass = "operator"    // with `=`, `|`, `\`, `!`, `?`, `@` and the arrows
	PunctuationToken TokenClass = "punctuation" // brackets, `,` and `;`
	InvalidToken     TokenClass = "invalid"
)

// A Token is one word of the source. It lies within one line.
type Token struct {
	At    source.Span
	Class TokenClass
}
