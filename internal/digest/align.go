package digest

import (
	"iter"
	"sort"
	"strings"
	"unicode"

	"example.com/grips/internal/source"
)

// A stretch is a definition that a digest knows, up to the next one; or else text that none knows.
type stretch struct {
	file *source.File
	at   source.Span
	Placed
	isDirty, isRead bool
}

// align finds the definitions whose text is as it was, before the first change to a file and after the last.
// The nearest on either side is read again with the change, which may belong to it.
func (r *Recall) align(file *source.File, earlier *File) {
	old, text, all := earlier.Text, file.Text, earlier.Definitions
	before, after := len(all), len(all)
	if text != old {
		prefix := commonPrefix(old, text)
		suffix := commonSuffix(old[prefix:], text[prefix:])
		// The first line of the neighbour before must be whole, or it might go on with the one before that.
		before = max(sort.Search(len(all), func(i int) bool { return int(all[i].End) >= prefix })-1, 0)
		after = sort.Search(len(all), func(i int) bool { return int(all[i].Start) > len(old)-suffix })
	}
	moved := file.Base + source.Pos(len(text)-len(old))
	if after < len(all) {
		r.mustStart, after = append(r.mustStart, moved+source.Pos(all[after].Start)), after+1
	}
	for _, gone := range all[before:after] {
		r.forget(&gone)
	}
	from := file.Base
	add := func(end source.Pos, known Placed) {
		if from < end {
			r.stretches, from = append(r.stretches, stretch{file: file, at: source.Span{Start: from, End: end}, Placed: known}), end
		}
	}
	for i := range all[:before] {
		end := file.End()
		if i+1 < len(all) {
			end = file.Base + source.Pos(all[i+1].Start)
		}
		add(end, Placed{&all[i], file.Base})
	}
	for i := after; i < len(all); i++ {
		add(moved+source.Pos(all[i].Start), Placed{})
		end := file.End()
		if i+1 < len(all) {
			end = moved + source.Pos(all[i+1].Start)
		}
		add(end, Placed{&all[i], moved})
	}
	add(file.End(), Placed{})
}

func commonPrefix(a, b string) (length int) {
	for length < len(a) && length < len(b) && a[length] == b[length] {
		length++
	}
	return length
}

func commonSuffix(a, b string) (length int) {
	for length < len(a) && length < len(b) && a[len(a)-1-length] == b[len(b)-1-length] {
		length++
	}
	return length
}

// wordsOf yields whatever looks like a name, and whether it starts a line. That is only a first guess at what a text
// defines and uses.
func wordsOf(text string) iter.Seq2[string, bool] {
	isBetween := func(r rune) bool {
		return r != '_' && r != '\'' && !unicode.In(r, unicode.Letter, unicode.Digit, unicode.Mark)
	}
	return func(yield func(string, bool) bool) {
		for line := range strings.Lines(text) {
			line, _, _ = strings.Cut(line, "--")
			startsLine := strings.IndexFunc(line, isBetween) != 0
			for word := range strings.FieldsFuncSeq(line, isBetween) {
				if !yield(word, startsLine) {
					return
				}
				startsLine = false
			}
		}
	}
}
