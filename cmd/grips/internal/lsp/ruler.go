package lsp

import (
	"sort"
	"strings"
	"unicode/utf16"
	"unicode/utf8"

	"golang.org/x/text/unicode/norm"

	"example.com/grips/internal/source"
)

// A ruler converts between places in a clean file and positions in the text that it was made from. The two have the
// same lines, but cleaning drops a byte-order mark and composes accents.
type ruler struct {
	file  *source.File
	marks []mark
}

// A mark is a place in both texts. There is one at the start of each line, and after all that is not ASCII.
type mark struct {
	pos   source.Pos
	at    position
	plain int // the ASCII characters that follow, over which both texts count alike
}

func newRuler(file *source.File, text clientText) *ruler {
	r, number := &ruler{file: file}, 0
	for _, line := range text.lines() {
		if number == file.LineCount() {
			break
		}
		start := mark{pos: file.LineSpan(number + 1).Start, at: position{Line: number}}
		if number == 0 && strings.HasPrefix(line, byteOrderMark) {
			line, start.at.Character = line[len(byteOrderMark):], 1
		}
		r.markLine(start, line)
		number++
	}
	return r
}

func (r *ruler) markLine(last mark, line string) {
	if utf8.RuneCountInString(line) == len(line) { // Each character is a byte.
		last.plain, line = len(line), ""
	}
	isComposed := norm.NFC.IsNormalString(line)
	for line != "" {
		_, size := utf8.DecodeRuneInString(line)
		cleanSize := size
		if !isComposed {
			size = max(size, norm.NFC.NextBoundaryInString(line, true))
			cleanSize = len(norm.NFC.String(line[:size]))
		}
		if size == 1 {
			last.plain++
		} else {
			r.marks = append(r.marks, last)
			last.pos += source.Pos(last.plain + cleanSize)
			last.at.Character += last.plain + utf16Length(line[:size])
			last.plain = 0
		}
		line = line[size:]
	}
	r.marks = append(r.marks, last)
}

func utf16Length(text string) (units int) {
	for _, r := range text {
		units += utf16.RuneLen(r)
	}
	return units
}

// position rounds a place inside a character down to its start.
func (r *ruler) position(pos source.Pos) position {
	after := sort.Search(len(r.marks), func(i int) bool { return r.marks[i].pos > pos })
	m := r.marks[max(after, 1)-1]
	return position{m.at.Line, m.at.Character + min(max(int(pos-m.pos), 0), m.plain)}
}

func (r *ruler) textRange(span source.Span) textRange {
	return textRange{r.position(span.Start), r.position(max(span.Start, span.End))}
}

// pos is the inverse of position. A position past the end of its line or of the text stands for that end.
func (r *ruler) pos(at position) source.Pos {
	after := sort.Search(len(r.marks), func(i int) bool { return at.compare(r.marks[i].at) < 0 })
	if after == 0 {
		return r.file.Base
	}
	m := r.marks[after-1]
	if m.at.Line < at.Line {
		return m.pos + source.Pos(m.plain)
	}
	return m.pos + source.Pos(min(at.Character-m.at.Character, m.plain))
}
