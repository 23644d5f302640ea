// Package graphviz turns DOT into pictures, by running an installed `dot` or else the companion binary grips-svg.
package graphviz

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"time"

	"example.com/grips/internal/source"
	"example.com/grips/viz"
)

// A Format is a kind of picture, by the name that `dot -T` gives it.
type Format string

// The formats.
const (
	SVG Format = "svg"
	PNG Format = "png"
)

// The limits on layout, whose time grows much faster than the graph.
const (
	MaxNodes = 2_000
	MaxEdges = 3_000
	MaxTime  = 30 * time.Second
)

const (
	companion   = "grips-svg"
	howToGetDot = "install Graphviz (`apt install graphviz`, `brew install graphviz`, `winget install graphviz`)"
)

// Render lays a graph out. If it is too large for that, the error matches source.ErrLimit.
func Render(ctx context.Context, graph *viz.Graph, format Format) ([]byte, error) {
	if nodes, edges := graph.Size(); nodes > MaxNodes || edges > MaxEdges {
		return nil, source.Limitf("the graph is too large to lay out: it has %d nodes and %d edges, and the limits are %d and %d", nodes, edges, MaxNodes, MaxEdges)
	}
	words, err := renderer(format)
	if err != nil {
		return nil, err
	}
	var text, picture, complaints bytes.Buffer
	if err := graph.WriteDOT(&text); err != nil {
		return nil, err
	}
	ctx, cancel := context.WithTimeout(ctx, MaxTime)
	defer cancel()
	command := exec.CommandContext(ctx, words[0], words[1:]...)
	command.Stdin, command.Stdout, command.Stderr, command.WaitDelay = &text, &picture, &complaints, time.Second
	switch err := command.Run(); {
	case errors.Is(ctx.Err(), context.DeadlineExceeded):
		return nil, source.Limitf("the graph is too large to lay out: %s was stopped at the limit of %.0f seconds", words[0], MaxTime.Seconds())
	case err != nil:
		first, _, _ := strings.Cut(strings.TrimSpace(complaints.String()), "\n")
		return nil, fmt.Errorf("%s failed (%w): %s", words[0], err, first)
	case picture.Len() == 0:
		return nil, fmt.Errorf("%s drew nothing", words[0])
	}
	return picture.Bytes(), nil
}

// renderer returns the command that reads DOT and writes the format.
func renderer(format Format) ([]string, error) {
	if dot, err := exec.LookPath("dot"); err == nil {
		return []string{dot, "-T" + string(format)}, nil
	}
	if format != SVG {
		return nil, fmt.Errorf("a PNG needs the `dot` command: %s, or ask for SVG or DOT", howToGetDot)
	}
	places := []string{companion}
	if self, err := os.Executable(); err == nil {
		places = []string{filepath.Join(filepath.Dir(self), companion), companion}
	}
	for _, place := range places {
		if path, err := exec.LookPath(place); err == nil {
			return []string{path}, nil
		}
	}
	return nil, fmt.Errorf("an SVG needs the `dot` command or %s: %s, or run `go install ./cmd/...` in the source of grips", companion, howToGetDot)
}
