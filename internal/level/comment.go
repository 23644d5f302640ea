package level

import (
	"slices"
	"strings"

	"example.com/grips/diagnostic"
	"example.com/grips/internal/diag"
	"example.com/grips/internal/lexicon"
	"example.com/grips/internal/source"
	"example.com/grips/internal/support/spelling"
)

const marker = "grips:"

// A comment is one code of `-- grips: allow CODE, CODE reason`.
type comment struct {
	at      source.Span
	subject diagnostic.Subject
}

type comments struct {
	sources *source.Set
	all     []*comment
	byLine  map[source.Pos][]*comment // by the start of the line that they speak of
}

// readComments asks for tokens only where the marker occurs, so most programs pay for one search of their text.
func readComments(sources *source.Set, tokens func(*source.File) []lexicon.Token) comments {
	c := comments{sources: sources, byLine: map[source.Pos][]*comment{}}
	for _, file := range sources.Files() {
		if !file.Builtin && strings.Contains(file.Text, marker) {
			c.read(tokens(file))
		}
	}
	return c
}

// read gives a comment that stands alone to the next line with code, so that several can be stacked.
func (c *comments) read(tokens []lexicon.Token) {
	var waiting []*comment
	var lastCode source.Pos
	for _, token := range tokens {
		if token.Class != lexicon.CommentToken {
			if lastCode = token.At.Start; len(waiting) > 0 {
				c.byLine[c.lineOf(lastCode)], waiting = waiting, nil
			}
			continue
		}
		for _, subject := range subjectsIn(c.sources.Text(token.At)) {
			found := &comment{token.At, subject}
			c.all = append(c.all, found)
			if line := c.lineOf(token.At.Start); lastCode >= line {
				c.byLine[line] = append(c.byLine[line], found)
			} else {
				waiting = append(waiting, found)
			}
		}
	}
}

func (c *comments) lineOf(pos source.Pos) source.Pos {
	file := c.sources.File(pos)
	if file == nil {
		return 0
	}
	return file.LineSpan(file.Position(pos).Line).Start
}

// subjectsIn returns what a comment allows. One that names nothing has the empty subject.
func subjectsIn(text string) (subjects []diagnostic.Subject) {
	text, isLine := strings.CutPrefix(text, "--")
	text, isMarked := strings.CutPrefix(strings.TrimLeft(text, "- \t"), marker)
	words := strings.Fields(strings.ReplaceAll(text, ",", ", "))
	if !isLine || !isMarked || len(words) == 0 || words[0] != "allow" {
		return nil
	}
	if len(words) == 1 {
		return []diagnostic.Subject{""}
	}
	for i, word := range words[1:] {
		subject := diagnostic.Subject(strings.Trim(word, ",:;.`"))
		if i > 0 && (!strings.HasSuffix(words[i], ",") || !slices.Contains(Subjects(), subject)) {
			break
		}
		subjects = append(subjects, subject)
	}
	return subjects
}

func (c *comments) name(code diag.Code) bool {
	return slices.ContainsFunc(c.all, func(found *comment) bool { return found.subject == diagnostic.Subject(code) })
}

// covering returns the first comment that speaks of d, or nil.
func (c *comments) covering(d diag.Diagnostic) *comment {
	if len(c.all) == 0 {
		return nil
	}
	for _, found := range c.byLine[c.lineOf(d.At.Start)] {
		switch found.subject {
		case diagnostic.Subject(d.Code):
			return found
		case diagnostic.Possible:
			if d.IsDoubt() {
				return found
			}
		case diagnostic.Warnings:
			if !d.IsError() && d.Code != diag.UnusedAllow {
				return found
			}
		}
	}
	return nil
}

func (c *comment) isKnown() bool { return slices.Contains(Subjects(), c.subject) }

func (c *comment) unused() diag.Diagnostic {
	if c.subject == "" {
		return diag.Warningf(diag.UnusedAllow, c.at, "this comment names no code to allow").WithHint("write `-- grips: allow CODE`")
	}
	if c.isKnown() {
		return diag.Warningf(diag.UnusedAllow, c.at, "there is no `%s` here to allow", c.subject).
			WithHint("remove the comment, or move it to the line that the diagnostic points at, or to the line before")
	}
	warning := diag.Warningf(diag.UnusedAllow, c.at, "`%s` is no code, so this comment allows nothing", c.subject)
	if near, ok := spelling.Nearest(string(c.subject), slices.Values(Spellings())); ok {
		return warning.WithHint("did you mean `" + near + "`?")
	}
	return warning.WithHint("`grips explain` lists the codes")
}

// Spellings returns the Subjects as words.
func Spellings() (words []string) {
	for _, subject := range Subjects() {
		words = append(words, string(subject))
	}
	return words
}
