package syntax

import (
	"example.com/grips/internal/source"
	"example.com/grips/internal/view/gripsinfo"
)

// Tokens returns every token of a file with its class, whatever errors the file has.
func Tokens(file *source.File) []gripsinfo.Token {
	var all []gripsinfo.Token
	var t token
	l := newLexer(file, file.Span(0, len(file.Text)))
	for l.scan(&t); t.kind != endOfText; l.scan(&t) {
		all = append(all, gripsinfo.Token{At: t.at, Class: t.kind.class()})
	}
	return all
}

func (k tokenKind) class() gripsinfo.TokenClass {
	switch k {
	case name, wildcard:
		return gripsinfo.NameToken
	case constructor:
		return gripsinfo.ConstructorToken
	case integer:
		return gripsinfo.IntegerToken
	case text, badString:
		return gripsinfo.StringToken
	case comment:
		return gripsinfo.CommentToken
	case stray:
		return gripsinfo.InvalidToken
	case openGroup, closeGroup, openList, closeList, comma, semicolon:
		return gripsinfo.PunctuationToken
	}
	if k.isKeyword() {
		return gripsinfo.KeywordToken
	}
	return gripsinfo.OperatorToken
}
