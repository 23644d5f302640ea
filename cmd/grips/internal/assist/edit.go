package assist

import (
	"cmp"
	"slices"
	"sort"
	"strings"

	"example.com/grips/cmd/grips/internal/inspect"
	"example.com/grips/grips"
	"example.com/grips/internal/source"
)

// An Edit puts Text in the place of At, which may be empty.
type Edit struct {
	At   source.Span
	Text string
}

// edits do not overlap, and are in order of position.
type edits []Edit

func inOrder(all ...Edit) edits {
	return slices.SortedStableFunc(slices.Values(all), func(a, b Edit) int {
		return cmp.Or(cmp.Compare(a.At.Start, b.At.Start), cmp.Compare(a.At.End, b.At.End))
	})
}

func insertion(at source.Pos, text string) Edit { return Edit{source.Span{Start: at, End: at}, text} }

// textOf returns what the edits within a stretch make of it.
func (e edits) textOf(sources *source.Set, stretch source.Span) string {
	var text strings.Builder
	for _, edit := range e {
		if stretch.Contains(edit.At) {
			text.WriteString(sources.Text(source.Span{Start: stretch.Start, End: edit.At.Start}) + edit.Text)
			stretch.Start = edit.At.End
		}
	}
	return text.String() + sources.Text(stretch)
}

// tryOn returns the program with the edits made.
func (e edits) tryOn(d inspect.Draft) (inspect.Draft, error) {
	var files []grips.File
	for _, file := range usersFiles(d.Program) {
		files = append(files, grips.File{Name: file.Name, Data: []byte(e.textOf(d.Sources, file.Span(0, len(file.Text))))})
	}
	return d.Reread(files...)
}

// mover returns where a place comes to stand once the edits are made. An insertion at the place goes before it.
func (e edits) mover() func(source.Pos) source.Pos {
	grown := make([]source.Pos, len(e)+1)
	for i, edit := range e {
		grown[i+1] = grown[i] + source.Pos(len(edit.Text)) - (edit.At.End - edit.At.Start)
	}
	return func(pos source.Pos) source.Pos {
		return pos + grown[sort.Search(len(e), func(i int) bool { return e[i].At.End > pos })]
	}
}

func usersFiles(program *inspect.Program) []*source.File {
	return slices.DeleteFunc(slices.Clone(program.Sources.Files()), func(f *source.File) bool { return f.Builtin })
}
