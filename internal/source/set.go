// Package source holds program text and positions in it, for Grips and MPL alike.
//
// Text is stored clean: UTF-8 in composed form, with LF line ends and no byte-order mark. Bytes of a legacy
// code page stay as they are, since only a lexer knows whether they stand in a comment.
package source

import (
	"slices"
	"sort"
	"strings"
	"sync"
	"unicode/utf8"
)

// A Pos is a byte offset into all the files of a Set laid end to end. The zero Pos means "nowhere".
type Pos int32

// A Span is a stretch of one file, with its end excluded.
type Span struct{ Start, End Pos }

// IsValid reports whether the span is anywhere.
func (s Span) IsValid() bool { return s.Start != 0 }

// To returns the span from the start of s to the end of last.
func (s Span) To(last Span) Span { return Span{s.Start, last.End} }

// Contains reports whether inner lies within s.
func (s Span) Contains(inner Span) bool { return s.Start <= inner.Start && inner.End <= s.End }

// A Position is a place as people name it. Both numbers count from 1, and columns count code points.
type Position struct{ Line, Column int }

// A File is one clean text. It is safe for concurrent use.
type File struct {
	Name    string
	Text    string
	Base    Pos  // the position of Text[0]
	Builtin bool // the user did not write it, so errors are not placed in it

	indexOnce  sync.Once
	lineStarts []int32

	checkpointOnce sync.Once
	checkpoints    []checkpoint
}

// A Set is the files of one program. Once they are all added it is safe for concurrent use.
type Set struct{ files []*File }

// Add appends a text that Decode has cleaned.
func (s *Set) Add(name, text string) *File {
	file := &File{Name: name, Text: text, Base: 1}
	if len(s.files) > 0 {
		file.Base = s.files[len(s.files)-1].End() + 1
	}
	s.files = append(s.files, file)
	return file
}

// With returns a set that has one more text, and shares the others.
func (s *Set) With(name, text string) *Set {
	longer := &Set{files: slices.Clip(s.files)}
	longer.Add(name, text)
	return longer
}

// Files returns the files in the order they were added.
func (s *Set) Files() []*File { return s.files }

// File returns the file that holds pos, or nil for the zero Pos.
func (s *Set) File(pos Pos) *File {
	after := sort.Search(len(s.files), func(i int) bool { return s.files[i].Base > pos })
	if after == 0 {
		return nil
	}
	return s.files[after-1]
}

// Text returns the source that a span covers.
func (s *Set) Text(span Span) string {
	file := s.File(span.Start)
	if file == nil {
		return ""
	}
	return file.Text[span.Start-file.Base : min(max(span.End, span.Start), file.End())-file.Base]
}

// IsBuiltin reports whether the span is in text that the user did not write, or nowhere.
func (s *Set) IsBuiltin(span Span) bool {
	file := s.File(span.Start)
	return file == nil || file.Builtin
}

// End returns the position just after the file's last byte.
func (f *File) End() Pos { return f.Base + Pos(len(f.Text)) }

// Span turns byte offsets in Text into a span.
func (f *File) Span(start, end int) Span { return Span{f.Base + Pos(start), f.Base + Pos(end)} }

func (f *File) lines() []int32 {
	f.indexOnce.Do(func() {
		f.lineStarts = make([]int32, 1, strings.Count(f.Text, "\n")+1)
		for at := 0; ; {
			next := strings.IndexByte(f.Text[at:], '\n')
			if next < 0 {
				return
			}
			at += next + 1
			f.lineStarts = append(f.lineStarts, int32(at))
		}
	})
	return f.lineStarts
}

// LineCount returns the number of lines, counting the empty one after a last newline.
func (f *File) LineCount() int { return len(f.lines()) }

// LineSpan returns the span of a line, counted from 1, without its newline.
func (f *File) LineSpan(line int) Span {
	starts := f.lines()
	if line == len(starts) {
		return f.Span(int(starts[line-1]), len(f.Text))
	}
	return f.Span(int(starts[line-1]), int(starts[line])-1)
}

// Line returns the text of a line, counted from 1, without its newline.
func (f *File) Line(line int) string {
	span := f.LineSpan(line)
	return f.Text[span.Start-f.Base : span.End-f.Base]
}

// Position returns the line and column of pos.
func (f *File) Position(pos Pos) Position {
	starts, offset := f.lines(), int32(min(pos, f.End())-f.Base)
	line := sort.Search(len(starts), func(i int) bool { return starts[i] > offset })
	if start := starts[line-1]; offset-start > 2*stride {
		return Position{line, f.runesBefore(int(offset)) - f.runesBefore(int(start)) + 1}
	}
	return Position{line, utf8.RuneCountInString(f.Text[starts[line-1]:offset]) + 1}
}

// stride is the distance between checkpoints. They keep many positions on one very long line from taking quadratic time.
const stride = 256

// A checkpoint is the first code point that starts at or after a multiple of stride.
type checkpoint struct{ offset, runes int32 }

func (f *File) runesBefore(offset int) int {
	f.checkpointOnce.Do(func() {
		var runes int32
		for at := range f.Text {
			if at >= stride*len(f.checkpoints) {
				f.checkpoints = append(f.checkpoints, checkpoint{int32(at), runes})
			}
			runes++
		}
	})
	// The checkpoint of the offset's own stretch may lie beyond it, or be missing at the end of the text.
	from := f.checkpoints[max(0, offset/stride-1)]
	return int(from.runes) + utf8.RuneCountInString(f.Text[from.offset:offset])
}

// Pos is the inverse of Position. It reports false if the file has no such place.
func (f *File) Pos(at Position) (Pos, bool) {
	if at.Line < 1 || at.Line > f.LineCount() || at.Column < 1 {
		return 0, false
	}
	span, column := f.LineSpan(at.Line), 1
	for offset := range f.Line(at.Line) {
		if column == at.Column {
			return span.Start + Pos(offset), true
		}
		column++
	}
	return span.End, column == at.Column
}
