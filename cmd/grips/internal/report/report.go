// Package report writes a checked program as one HTML page that needs nothing else. It analyses nothing.
//
// The Go side turns the results into JSON. The scripts in the folder `page` build all that is seen from that JSON, and
// only ever as text nodes, so nothing in a program can become markup. The same input gives the same bytes.
package report

import (
	"context"
	"encoding/json"
	"io"

	"example.com/grips/check"
	"example.com/grips/cmd/grips/internal/inspect"
	"example.com/grips/mpl"
)

// Grips writes the page of a Grips program, whatever errors it has. It fails if w does or if the context is done.
func Grips(ctx context.Context, w io.Writer, result *check.Result) error {
	return write(ctx, w, inspect.OfGrips(result), defaultBounds)
}

// MPL is like [Grips]. The page has what reaches each expression only if the check had the flow option.
func MPL(ctx context.Context, w io.Writer, result *mpl.Result) error {
	return write(ctx, w, inspect.OfMPL(result), defaultBounds)
}

// Data returns what the page's scripts read of a program, as JSON.
func Data(ctx context.Context, program *inspect.Program) ([]byte, error) {
	data, err := gather(ctx, program, defaultBounds)
	if err != nil {
		return nil, err
	}
	return json.Marshal(data)
}

// Files returns only the `files` of [Data], which have the colours. It needs no analysis.
func Files(program *inspect.Program) ([]byte, error) {
	files, _ := layOut(program)
	return json.Marshal(files)
}

// bounds keep the page of a large program small. Past each, the page says what it leaves out and which command has it.
type bounds struct {
	values      int // listed at all places together, beyond the first of each
	links       int // distinct beginnings of their paths
	walkedSteps int // a bound on time: the paths along a chain share their links, but each is walked from its start
	graphEdges  int // of all graphs together
}

var defaultBounds = bounds{values: 120_000, links: 160_000, walkedSteps: 2_000_000, graphEdges: 50_000}

func write(ctx context.Context, w io.Writer, program *inspect.Program, within bounds) error {
	data, err := gather(ctx, program, within)
	if err != nil {
		return err
	}
	return writePage(w, data)
}
