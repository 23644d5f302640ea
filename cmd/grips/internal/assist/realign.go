package assist

import (
	"slices"
	"sort"
	"strings"

	"example.com/grips/internal/lexicon"
	"example.com/grips/internal/source"
)

// An alignment says which lines move along when a word above them changes its length.
type alignment uint8

const (
	alignedLines alignment = iota // those that are lined up with the start of a block or a bar, and all right of that
	allLines                      // all that start right of the word
	noLines
)

// A column counts from 0, and a tab reaches the next multiple of 8, as in both languages.
type column int

func columnAfter(start column, text string) column {
	for _, r := range text {
		if start++; r == '\t' {
			start = (start + 7) / 8 * 8
		}
	}
	return start
}

// A row is a line with code. Its parent is the nearest row above that starts further left.
type row struct {
	line     source.Span
	code     []lexicon.Token
	start    column
	children []*row
}

// realign returns the changes of indentation that keep lines under the words that they are lined up with.
func (p page) realign(respellings edits, how alignment) (indents []Edit) {
	var visit func(r *row, start column)
	visit = func(r *row, start column) {
		if indentation := (source.Span{Start: r.line.Start, End: r.code[0].At.Start}); start != r.start && strings.TrimSpace(p.Sources.Text(indentation)) == "" {
			indents = append(indents, Edit{indentation, strings.Repeat(" ", int(max(start, 0)))})
		}
		anchors := p.anchors(r, start, respellings, how)
		for _, child := range r.children {
			last := anchors[sort.Search(len(anchors), func(i int) bool { return anchors[i].was > child.start })-1]
			visit(child, child.start+last.is-last.was)
		}
	}
	for _, r := range p.outerRows() {
		visit(r, r.start)
	}
	return indents
}

// An anchor is a word that lines below it follow.
type anchor struct{ was, is column }

// anchors returns those of a row that now begins at start, from left to right. Its first word is one.
func (p page) anchors(r *row, start column, respellings edits, how alignment) []anchor {
	anchors := []anchor{{r.start, start}}
	if len(r.children) == 0 || how == noLines {
		return anchors
	}
	here := anchors[0]
	for i, t := range r.code[1:] {
		passed := source.Span{Start: r.code[i].At.Start, End: t.At.Start}
		first := sort.Search(len(respellings), func(j int) bool { return respellings[j].At.Start >= passed.Start })
		near := respellings[first:min(first+1, len(respellings))]
		here = anchor{columnAfter(here.was, p.Sources.Text(passed)), columnAfter(here.is, near.textOf(p.Sources, passed))}
		isArgument := isName(r.code[i]) && (isName(t) || t.Class == lexicon.PunctuationToken) || p.text(t) == "="
		if how == allLines || !isArgument && slices.ContainsFunc(r.children, func(child *row) bool { return child.start == here.was }) {
			anchors = append(anchors, here)
		}
	}
	return anchors
}

func (p page) outerRows() []*row {
	open := []*row{{start: -1}}
	for number := 1; number <= p.file.LineCount(); number++ {
		r := &row{line: p.file.LineSpan(number)}
		if r.code = p.code(r.line); len(r.code) == 0 {
			continue
		}
		r.start = columnAfter(0, p.Sources.Text(source.Span{Start: r.line.Start, End: r.code[0].At.Start}))
		for open[len(open)-1].start >= r.start {
			open = open[:len(open)-1]
		}
		parent := open[len(open)-1]
		parent.children, open = append(parent.children, r), append(open, r)
	}
	return open[0].children
}
