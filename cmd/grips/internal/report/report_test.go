package report

import (
	"bytes"
	"context"
	"errors"
	"io"
	"strings"
	"testing"

	"example.com/grips/check"
	"example.com/grips/cmd/grips/internal/inspect"
	"example.com/grips/grips"
	"example.com/grips/mpl"
	"example.com/grips/tools/cases"
	"example.com/grips/tools/workload"
)

const reply = `parse n = if n < 0 then Broken else Number n
wrap x = Reply x
unwrap (Reply x) = x
double v = v | Number n -> 2 * n
main = double (unwrap (wrap (parse (-1))))
`

func named(name, text string) grips.File { return grips.File{Name: name, Data: []byte(text)} }

func checkGrips(t *testing.T, files ...grips.File) *inspect.Program {
	t.Helper()
	result, err := check.Files(t.Context(), check.Options{}, files...)
	if err != nil {
		t.Fatal(err)
	}
	return inspect.OfGrips(result)
}

func checkMPL(t *testing.T, text string, options mpl.Options) *inspect.Program {
	t.Helper()
	result, err := mpl.Check("main.mpl", []byte(text), options)
	if err != nil {
		t.Fatal(err)
	}
	return inspect.OfMPL(result)
}

func pageOf(t *testing.T, program *inspect.Program, within bounds) []byte {
	t.Helper()
	var page bytes.Buffer
	if err := write(t.Context(), &page, program, within); err != nil {
		t.Fatal(err)
	}
	return page.Bytes()
}

func TestSameInputGivesSameBytes(t *testing.T) {
	for _, c := range cases.All(t) {
		if len(c.Source) > 1500 {
			continue
		}
		page := func() []byte {
			return pageOf(t, checkGrips(t, grips.File{Name: c.Name, Data: c.Source}), defaultBounds)
		}
		if !bytes.Equal(page(), page()) {
			t.Errorf("%s gives two different pages", c.Name)
		}
	}
}

func TestLargeProgramIsWholeInAFewMegabytes(t *testing.T) {
	program := checkGrips(t, named("app.grips", workload.App(5000, 1)))
	data, err := gather(t.Context(), program, defaultBounds)
	if err != nil {
		t.Fatal(err)
	}
	for _, p := range data.Flow.Places {
		if p.hasMore && len(p.arrivals) < mostValues || len(p.arrivals) > 0 && p.arrivals[len(p.arrivals)-1].lastNote == 0 {
			t.Fatalf("a bound has cut the place at %v", p.at)
		}
	}
	var page bytes.Buffer
	if err := writePage(&page, data); err != nil || page.Len() > 4<<20 {
		t.Errorf("wrote %d bytes: %v", page.Len(), err)
	}
}

func TestPackedRows(t *testing.T) {
	text, _ := packed[link]{{0, stretch{16, 17}, 2}, {1, stretch{nowhere, nowhere}, 2}}.MarshalText()
	if want := "AgBCE;CjBDA;"; string(text) != want {
		t.Errorf("got %s, want %s", text, want)
	}
}

func TestLargeGraphIsCutAndSaysSo(t *testing.T) {
	within := defaultBounds
	within.graphEdges = 2
	data, err := gather(t.Context(), checkGrips(t, named("a.grips", "f m = m | A -> f | B -> f | C -> end\n")), within)
	if err != nil {
		t.Fatal(err)
	}
	if graph := data.Definitions[0].Graphs[0]; len(graph.Edges) != 2 || !strings.Contains(graph.Remark, "2 of its 3 edges") {
		t.Errorf("got %+v", graph)
	}
}

type fullDisk struct{}

func (fullDisk) Write([]byte) (int, error) { return 0, io.ErrShortWrite }

func TestFailures(t *testing.T) {
	result, err := check.Files(t.Context(), check.Options{}, named("a.grips", reply))
	if err != nil {
		t.Fatal(err)
	}
	if err := Grips(t.Context(), fullDisk{}, result); !errors.Is(err, io.ErrShortWrite) {
		t.Errorf("a failed write gave %v", err)
	}
	cancelled, cancel := context.WithCancel(t.Context())
	cancel()
	var page bytes.Buffer
	if err := Grips(cancelled, &page, result); !errors.Is(err, context.Canceled) || page.Len() > 0 {
		t.Errorf("a cancelled call wrote %d bytes and gave %v", page.Len(), err)
	}
}
