package lexicon

import "example.com/grips/internal/source"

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
