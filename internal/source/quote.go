package source

import (
	"fmt"
	"strings"
	"unicode"
	"unicode/utf8"
)

// Printable spells out whatever could act on a terminal or reorder a line, so that the user's text stays text.
func Printable(text string) string {
	if utf8.ValidString(text) && !strings.ContainsFunc(text, isUnsafe) {
		return text
	}
	var out strings.Builder
	for _, r := range text {
		if isUnsafe(r) {
			fmt.Fprintf(&out, "<%U>", r)
		} else {
			out.WriteRune(r)
		}
	}
	return out.String()
}

func isUnsafe(r rune) bool {
	return unicode.IsControl(r) || r > unicode.MaxLatin1 && (unicode.In(r, unicode.Bidi_Control, unicode.Zl, unicode.Zp) || r == 0xFFFE || r == 0xFFFF)
}

// Excerpt returns the start of a span's text on one line, cut at a word to about limit code points.
func (s *Set) Excerpt(span Span, limit int) string {
	text := s.Text(span)
	line, _, cut := strings.Cut(text[:min(len(text), 8*limit)], "\n")
	runes := []rune(strings.Join(strings.Fields(line), " "))
	if len(runes) <= limit && !cut && len(line) == len(text) {
		return string(runes)
	}
	short := string(runes[:min(len(runes), limit-2)])
	if space := strings.LastIndexByte(short, ' '); space > 0 && len(runes) > limit-2 {
		short = short[:space]
	}
	if comment := strings.Index(short, " --"); comment > 0 && !strings.Contains(short, `"`) {
		short = short[:comment]
	}
	return short + " …" + strings.Repeat(")", max(0, min(3, strings.Count(short, "(")-strings.Count(short, ")"))))
}

// IsBangBetweenWords reports whether the span is the `! b` of `a ! b`, which in Erlang sends a message.
func (s *Set) IsBangBetweenWords(span Span) bool {
	file := s.File(span.Start)
	if file == nil || !strings.HasPrefix(s.Text(span), "! ") {
		return false
	}
	last, _ := utf8.DecodeLastRuneInString(strings.TrimRight(file.Text[:span.Start-file.Base], " "))
	return last == ')' || last == '\'' || unicode.IsLetter(last) || unicode.IsDigit(last)
}
