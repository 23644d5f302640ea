package assist

import (
	"slices"
	"sort"

	"example.com/grips/cmd/grips/internal/inspect"
	"example.com/grips/grips"
	"example.com/grips/internal/diag"
	"example.com/grips/internal/lexicon"
	"example.com/grips/internal/source"
)

// A page is one file of a draft, with its words.
type page struct {
	inspect.Draft
	file   *source.File
	tokens []lexicon.Token
}

func pageOf(d inspect.Draft, file *source.File) page { return page{d, file, d.Tokens(file)} }

func (p page) text(t lexicon.Token) string { return p.Sources.Text(t.At) }

func (p page) line(pos source.Pos) source.Span { return p.file.LineSpan(p.file.Position(pos).Line) }

// firstFrom returns the index of the first token that starts at or after pos.
func (p page) firstFrom(pos source.Pos) int {
	return sort.Search(len(p.tokens), func(i int) bool { return p.tokens[i].At.Start >= pos })
}

// code returns the tokens that start within a stretch, without the comments.
func (p page) code(stretch source.Span) []lexicon.Token {
	within := p.tokens[p.firstFrom(stretch.Start):p.firstFrom(max(stretch.Start, stretch.End))]
	return slices.DeleteFunc(slices.Clone(within), func(t lexicon.Token) bool { return t.Class == lexicon.CommentToken })
}

// tokenBefore returns the token that holds pos or ends at it.
func (p page) tokenBefore(pos source.Pos) (lexicon.Token, bool) {
	if i := p.firstFrom(pos) - 1; i >= 0 && pos <= p.tokens[i].At.End {
		return p.tokens[i], true
	}
	return lexicon.Token{}, false
}

// wordAt returns the name or constructor that pos touches.
func (p page) wordAt(pos source.Pos) (lexicon.Token, bool) {
	if t, ok := p.tokenBefore(pos + 1); ok && isName(t) {
		return t, true
	}
	t, ok := p.tokenBefore(pos)
	return t, ok && isName(t)
}

func isName(t lexicon.Token) bool {
	return t.Class == lexicon.NameToken || t.Class == lexicon.ConstructorToken
}

// paragraph returns the statement at top level that holds pos, by the look of it: from a word in the first column to the next.
func (p page) paragraph(pos source.Pos) source.Span {
	starts := func(t lexicon.Token) bool {
		isFirst := t.At.Start == p.file.Base || p.file.Text[t.At.Start-p.file.Base-1] == '\n'
		return isFirst && (isName(t) || t.Class == lexicon.KeywordToken && !slices.Contains([]string{"and", "where", "in", "then", "else"}, p.text(t)))
	}
	whole, next := p.file.Span(0, len(p.file.Text)), p.firstFrom(pos+1)
	for _, t := range slices.Backward(p.tokens[:next]) {
		if starts(t) {
			whole.Start = t.At.Start
			break
		}
	}
	if i := slices.IndexFunc(p.tokens[next:], starts); i >= 0 {
		whole.End = p.tokens[next+i].At.Start - 1
	}
	return whole
}

// alone reads a text as a program of its own.
func (p page) alone(text string) (inspect.Draft, error) {
	return p.Reread(grips.File{Name: p.file.Name, Data: []byte(text)})
}

func (p page) parses(text string) bool {
	d, err := p.alone(text)
	return err == nil && !slices.ContainsFunc(d.Diagnostics, func(d diag.Diagnostic) bool { return d.Code == diag.Syntax })
}
