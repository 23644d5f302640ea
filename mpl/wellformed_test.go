package mpl_test

import (
	"errors"
	"io"
	"regexp"
	"strconv"
	"strings"
	"testing"

	"example.com/grips/internal/mplinfo"
	"example.com/grips/internal/support/opaque"
	"example.com/grips/mpl"
)

var itoa = strconv.Itoa

var subjectFirst = regexp.MustCompile("^(`|(it|the|a|all|as|so|after|nothing) )")

// requireWellFormed checks what must hold of any result, and asks for every view of it.
func requireWellFormed(t testing.TB, result *mpl.Result) {
	t.Helper()
	for _, d := range result.Diagnostics() {
		if d.Line == 0 || d.Message == "" {
			t.Errorf("no position or no message: %s", d)
		}
		if (d.Code == mplinfo.Mismatch || d.Code == mplinfo.Signature) && len(d.Path) < 2 || d.Code == mplinfo.InfiniteType && len(d.Path) == 0 {
			t.Errorf("no path: %s", d)
		}
		for _, step := range d.Path {
			if subjectFirst.MatchString(step.Note) {
				t.Errorf("the note %q does not read on from its source: %s", step.Note, d)
			}
		}
		for _, step := range append(d.Path, d.Notes...) {
			if step.Line == 0 || strings.TrimSpace(step.Note) == "" {
				t.Errorf("a step without a position or a note: %s", d)
			}
		}
	}
	program := opaque.Open(result)
	index := program.Index()
	for i, occurrence := range index.Occurrences {
		if i > 0 && index.Occurrences[i-1].At.End > occurrence.At.Start {
			t.Errorf("the occurrence of %s overlaps the one before it", occurrence.Symbol.Name)
		}
		if result.OK() && occurrence.Type() == "" {
			t.Errorf("%s has no type", occurrence.Symbol.Name)
		}
	}
	for _, graph := range program.Graphs() {
		for _, edge := range graph.Edges {
			if int(max(edge.From, edge.To)) >= len(graph.Nodes) {
				t.Errorf("%s has an edge to no node", graph.Name)
			}
		}
	}
	result.Types()
	if err := result.WriteEquations(io.Discard, "", true); err != nil && !errors.Is(err, mpl.ErrLimit) {
		t.Error(err)
	}
}
