package diag

import (
	"strings"
	"unicode"
	"unicode/utf8"

	"example.com/grips/internal/source"
)

// A Mend is an edit that an editor can offer for a diagnostic: Text takes the place of At, which may be empty.
type Mend struct {
	Title string
	At    source.Span
	Text  string
}

// Respell returns the mend that changes a word where it first stands within a span of the user's, if it does.
func Respell(sources *source.Set, within source.Span, word, meant string) []Mend {
	if sources.IsBuiltin(within) {
		return nil
	}
	text := sources.Text(within)
	for start := 0; ; start++ {
		found := strings.Index(text[start:], word)
		if found < 0 {
			return nil
		}
		start += found
		before, _ := utf8.DecodeLastRuneInString(text[:start])
		after, _ := utf8.DecodeRuneInString(text[start+len(word):])
		if !isOfWord(before) && !isOfWord(after) {
			at := source.Span{Start: within.Start + source.Pos(start), End: within.Start + source.Pos(start+len(word))}
			return []Mend{{Title: "Change `" + word + "` to `" + meant + "`", At: at, Text: meant}}
		}
	}
}

func isOfWord(r rune) bool {
	return r == '_' || r == '\'' || unicode.In(r, unicode.Letter, unicode.Digit)
}

// Indentation returns blanks that reach the column of a place, with the tabs of its line.
func Indentation(sources *source.Set, pos source.Pos) string {
	return strings.Map(func(r rune) rune {
		if r == '\t' {
			return r
		}
		return ' '
	}, lineUpTo(sources, pos))
}

func lineUpTo(sources *source.Set, pos source.Pos) string {
	file := sources.File(pos)
	return sources.Text(source.Span{Start: file.LineSpan(file.Position(pos).Line).Start, End: pos})
}

// After returns the empty span at which a new line can follow a place: past its line's comment, if only that follows.
func After(sources *source.Set, pos source.Pos) source.Span {
	file := sources.File(pos)
	end := file.LineSpan(file.Position(pos).Line).End
	if rest := strings.TrimSpace(sources.Text(source.Span{Start: pos, End: max(pos, end)})); strings.HasPrefix(rest, "--") {
		pos = end
	}
	return source.Span{Start: pos, End: pos}
}
