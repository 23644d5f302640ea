package assist

import (
	"io/fs"
	"strings"
	"testing"

	"example.com/grips/check"
	"example.com/grips/cmd/grips/internal/inspect"
	"example.com/grips/grips"
	"example.com/grips/internal/source"
	"example.com/grips/mpl"
)

func read(t testing.TB, name, text string) inspect.Draft {
	t.Helper()
	file := grips.File{Name: name, Data: []byte(text)}
	d, err := inspect.ReadGrips(check.Options{}, file)
	if strings.HasSuffix(name, ".mpl") {
		noFiles := func(string) ([]byte, error) { return nil, fs.ErrNotExist }
		d, err = inspect.ReadMPL(mpl.Options{FirstClass: strings.Contains(text, "first-class"), ReadFile: noFiles}, file)
	}
	if err != nil {
		t.Fatal(err)
	}
	return d
}

// readMarked takes a text with a ‸ for the cursor.
func readMarked(t testing.TB, name, marked string) (inspect.Draft, source.Pos) {
	t.Helper()
	before, after, _ := strings.Cut(marked, "‸")
	d := read(t, name, before+after)
	return d, usersFiles(d.Program)[0].Base + source.Pos(len(before))
}

func edited(d inspect.Draft, all ...Edit) string {
	file := usersFiles(d.Program)[0]
	return inOrder(all...).textOf(d.Sources, file.Span(0, len(file.Text)))
}
