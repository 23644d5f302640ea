package syntax

import (
	"strings"

	"example.com/grips/internal/source"
	"example.com/grips/internal/view/gripsinfo"
)

// Tokens returns every token of a file with its class, whatever errors the file has.
// Comments that follow one another are one token, and those and strings may run over several lines.
func Tokens(file *source.File) []gripsinfo.Token {
	var all []gripsinfo.Token
	l := lexer{file: file, text: file.Text, names: NewNames(), column: 1}
	for t := (token{}); ; {
		gap := l.offset
		l.next(&t)
		skipped := file.Text[gap : t.at.Start-file.Base]
		if start := strings.IndexAny(skipped, "-{"); start >= 0 {
			all = append(all, gripsinfo.Token{At: file.Span(gap+start, gap+len(strings.TrimRight(skipped, " \t\n"))), Class: gripsinfo.CommentToken})
		}
		if t.kind == tokEnd {
			return markDrives(file, all)
		}
		all = append(all, gripsinfo.Token{At: t.at, Class: t.kind.class()})
	}
}

// markDrives makes keywords of the two names in `drive f(…) by c where`, which are ordinary anywhere else.
func markDrives(file *source.File, all []gripsinfo.Token) []gripsinfo.Token {
	text := func(t *gripsinfo.Token) string { return file.Text[t.At.Start-file.Base : t.At.End-file.Base] }
	var word, name *gripsinfo.Token // the two tokens before the present one
	for i := range all {
		t := &all[i]
		if t.Class == gripsinfo.CommentToken {
			continue
		}
		if word != nil && name.Class == gripsinfo.NameToken && (text(word) == "drive" && text(t) == "(" || text(word) == "by" && text(t) == "where") {
			word.Class = gripsinfo.KeywordToken
		}
		word, name = name, t
	}
	return all
}

func (k tokenKind) class() gripsinfo.TokenClass {
	switch k {
	case tokName, tokUnderscore:
		return gripsinfo.NameToken
	case tokUpper:
		return gripsinfo.ConstructorToken
	case tokInt, tokDouble:
		return gripsinfo.IntegerToken
	case tokChar, tokString:
		return gripsinfo.StringToken
	case tokIllegal:
		return gripsinfo.InvalidToken
	case tokComma, tokSemicolon, tokDot, tokOpenBrace, tokCloseBrace, tokOpenParen, tokCloseParen, tokOpenBracket, tokCloseBracket:
		return gripsinfo.PunctuationToken
	}
	if firstKeyword <= k && k <= lastKeyword {
		return gripsinfo.KeywordToken
	}
	return gripsinfo.OperatorToken
}
