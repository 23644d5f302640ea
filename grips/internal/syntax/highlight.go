package syntax

import (
	"example.com/grips/internal/lexicon"
	"example.com/grips/internal/source"
)

// Tokens returns every token of a file with its class, whatever errors the file has.
func Tokens(file *source.File) []lexicon.Token {
	var all []lexicon.Token
	var t token
	l := newLexer(file, file.Span(0, len(file.Text)))
	for l.scan(&t); t.kind != endOfText; l.scan(&t) {
		all = append(all, lexicon.Token{At: t.at, Class: t.kind.class()})
	}
	return all
}

func (k tokenKind) class() lexicon.TokenClass {
	switch k {
	case name, wildcard:
		return lexicon.NameToken
	case constructor:
		return lexicon.ConstructorToken
	case integer:
		return lexicon.IntegerToken
	case text, badString:
		return lexicon.StringToken
	case comment:
		return lexicon.CommentToken
	case stray:
		return lexicon.InvalidToken
	case openGroup, closeGroup, openList, closeList, comma, semicolon:
		return lexicon.PunctuationToken
	}
	if k.isKeyword() {
		return lexicon.KeywordToken
	}
	return lexicon.OperatorToken
}
