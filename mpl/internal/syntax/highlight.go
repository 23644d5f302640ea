package syntax

import (
	"strings"

	"example.com/grips/internal/lexicon"
	"example.com/grips/internal/source"
)

// Tokens returns every token of a file with its class, whatever errors the file has.
// Comments that follow one another are one token, and those and strings may run over several lines.
func Tokens(file *source.File) []lexicon.Token {
	var all []lexicon.Token
	l := lexer{file: file, text: file.Text, names: NewNames(), column: 1}
	for t := (token{}); ; {
		gap := l.offset
		l.next(&t)
		skipped := file.Text[gap : t.at.Start-file.Base]
		if start := strings.IndexAny(skipped, "-{"); start >= 0 {
			all = append(all, lexicon.Token{At: file.Span(gap+start, gap+len(strings.TrimRight(skipped, " \t\n"))), Class: lexicon.CommentToken})
		}
		if t.kind == tokEnd {
			return markDrives(file, all)
		}
		all = append(all, lexicon.Token{At: t.at, Class: t.kind.class()})
	}
}

// markDrives makes keywords of the two names in `drive f(…) by c where`, which are ordinary anywhere else.
func markDrives(file *source.File, all []lexicon.Token) []lexicon.Token {
	text := func(t *lexicon.Token) string { return file.Text[t.At.Start-file.Base : t.At.End-file.Base] }
	var word, name *lexicon.Token // the two tokens before the present one
	for i := range all {
		t := &all[i]
		if t.Class == lexicon.CommentToken {
			continue
		}
		if word != nil && name.Class == lexicon.NameToken && (text(word) == "drive" && text(t) == "(" || text(word) == "by" && text(t) == "where") {
			word.Class = lexicon.KeywordToken
		}
		word, name = name, t
	}
	return all
}

func (k tokenKind) class() lexicon.TokenClass {
	switch k {
	case tokName, tokUnderscore:
		return lexicon.NameToken
	case tokUpper:
		return lexicon.ConstructorToken
	case tokInt, tokDouble:
		return lexicon.IntegerToken
	case tokChar, tokString:
		return lexicon.StringToken
	case tokIllegal:
		return lexicon.InvalidToken
	case tokComma, tokSemicolon, tokDot, tokOpenBrace, tokCloseBrace, tokOpenParen, tokCloseParen, tokOpenBracket, tokCloseBracket:
		return lexicon.PunctuationToken
	}
	if firstKeyword <= k && k <= lastKeyword {
		return lexicon.KeywordToken
	}
	return lexicon.OperatorToken
}
