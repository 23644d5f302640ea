// Grips-svg reads DOT from standard input and writes SVG to standard output. The grips command runs it where Graphviz
// is not installed. It is a binary of its own because its Graphviz, in WebAssembly, would slow every start of grips.
package main

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"io"
	"os"

	"github.com/goccy/go-graphviz"
)

func main() {
	if len(os.Args) > 1 {
		fmt.Fprintln(os.Stderr, "usage: grips-svg < GRAPH.dot > PICTURE.svg")
		os.Exit(2)
	}
	if err := render(context.Background(), os.Stdin, os.Stdout); err != nil {
		fmt.Fprintln(os.Stderr, "grips-svg:", err)
		os.Exit(1)
	}
}

func render(ctx context.Context, in io.Reader, out io.Writer) error {
	text, err := io.ReadAll(in)
	if err != nil {
		return err
	}
	if len(bytes.TrimSpace(text)) == 0 {
		return errors.New("there is no graph on standard input")
	}
	engine, err := graphviz.New(ctx)
	if err != nil {
		return err
	}
	graph, err := graphviz.ParseBytes(text)
	if err != nil {
		return err
	}
	return engine.Render(ctx, graph, graphviz.SVG, out)
}
