package syntax

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strings"

	"example.com/grips/internal/diag"
	"example.com/grips/internal/source"
)

const (
	// nearbyLines is how many before a syntax error are searched for a column to line up with.
	nearbyLines = 40
	// mostTrials bounds how often one statement is parsed again.
	mostTrials = 12
)

// A realignment moves the line that starts with a token under the start of another line.
type realignment struct{ line, under token }

func (r realignment) distance() int32 {
	return max(r.line.column-r.under.column, r.under.column-r.line.column)
}

// blameIndentation replaces the last error, if moving one line sideways makes the whole statement parse.
func (p *parser) blameIndentation(first token) bool {
	if !p.stumble.at.IsValid() {
		return false
	}
	trials := p.realignments(first)
	for _, r := range trials[:min(len(trials), mostTrials)] {
		if p.parsesWith(first, r) {
			p.diagnostics[len(p.diagnostics)-1] = p.misaligned(r)
			return true
		}
	}
	return false
}

// realignments returns those of the line with the error and of those that lead to it, the smallest first,
// and of those the one to the commonest column.
func (p *parser) realignments(first token) (all []realignment) {
	var starts []token
	reader := p.lexer
	reader.seek(first)
	for len(starts) == 0 || starts[len(starts)-1].at.Start <= p.stumble.at.Start {
		var t token
		if reader.next(&t); t.kind == tokEnd {
			break
		}
		if t.startsRow || len(starts) == 0 {
			starts = append(starts, t)
		}
	}
	faulty := len(starts) - 1
	for faulty > 0 && starts[faulty].at.Start > p.stumble.at.Start {
		faulty--
	}
	for i := faulty; i > 0 && i >= faulty-1; i-- {
		seen := map[int32]bool{starts[i].column: true}
		others := slices.Clone(starts[max(0, i-nearbyLines):i])
		slices.Reverse(others)
		for _, other := range append(others, starts[i+1:]...) {
			if !seen[other.column] && other.column > first.column {
				seen[other.column], all = true, append(all, realignment{starts[i], other})
			}
		}
	}
	// The line with the error may be right, and the first of its block wrong, with a body between the two.
	for i, left := faulty-1, int32(math.MaxInt32); i > 0 && left > starts[faulty].column; i-- {
		if starts[i].column < left {
			if left = starts[i].column; i < faulty-1 && left != starts[faulty].column {
				all = append(all, realignment{starts[i], starts[faulty]})
			}
		}
	}
	lines := map[int32]int{}
	for _, start := range starts {
		lines[start.column]++
	}
	slices.SortStableFunc(all, func(a, b realignment) int {
		return cmp.Or(cmp.Compare(a.distance(), b.distance()), cmp.Compare(lines[b.under.column], lines[a.under.column]))
	})
	return all
}

func (p *parser) lineOf(t token) int { return p.file.Position(t.at.Start).Line }

func (p *parser) parsesWith(first token, r realignment) bool {
	trial := newParser(p.file, p.names, p.firstClass)
	trial.shift = shift{p.file.LineSpan(p.lineOf(r.line)), r.under.column - r.line.column}
	trial.seek(first)
	trial.next(&trial.ahead)
	trial.resumeAt(trial.ahead)
	_, ok := trial.topLevel()
	next := trial.tok
	return ok && trial.flaws == 0 && next.at.Start >= p.stumble.at.Start && next.at.Start > r.line.at.Start &&
		(next.kind == tokEnd || next.kind.startsStatement() || p.firstClass && next.kind == tokName && next.column <= first.column)
}

func (p *parser) misaligned(r realignment) diag.Diagnostic {
	problem := "this line is indented too far, so it is read as more of the line before"
	switch isShort, byNext := r.line.column < r.under.column, r.under.at.Start > r.line.at.Start; {
	case isShort:
		problem = "this line is not indented far enough to line up with the rest of its block"
	case byNext:
		problem = "this line is indented too far, so the lines after it are outside its block"
	}
	d := diag.Errorf(diag.Syntax, r.line.at, "%s", problem).WithHint(fmt.Sprintf("give it the indentation of line %d", p.lineOf(r.under)))
	blanks := func(t token) source.Span {
		return source.Span{Start: p.file.LineSpan(p.lineOf(t)).Start, End: t.at.Start}
	}
	own, wanted := p.textOf(blanks(r.line)), p.textOf(blanks(r.under))
	if strings.TrimSpace(own+wanted) == "" {
		d.Mends = []diag.Mend{{Title: "Line it up", At: blanks(r.line), Text: wanted}}
	}
	if strings.Contains(own, "\t") != strings.Contains(wanted, "\t") {
		d.Hint += fmt.Sprintf("; only one of them has tabs, and a tab reaches the next multiple of %d", tabWidth)
	}
	return d
}
