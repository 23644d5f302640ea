package interp

import (
	"slices"

	"example.com/grips/internal/core"
	"example.com/grips/internal/run"
)

// An observer notes what a search needs to know of a run, and turns its comparisons. An ordinary run has none.
type observer struct {
	turns   []run.Turn
	tallies map[run.Comparison]*run.Tally
	// outcomes has, for each test, a bit for having failed and one for having fitted.
	outcomes []uint8
}

// compared returns what a comparison is to give.
func (m *machine) compared(p *process, in *instruction, a, b, result value) value {
	o, comparison := m.observer, run.Comparison{Operator: in.at.Start}
	if in.op == opIsLiteral {
		comparison.IsPattern, comparison.Literal = true, b.n
	} else if !in.isUsers {
		comparison.Call = p.call.Start
	}
	operands, answer := run.Operands{scalar(a), scalar(b)}, result == m.truth[core.True]
	if turn := run.Turned(o.turns, comparison, operands); turn != nil {
		answer = turn.Gives
	}
	tally := o.tallies[comparison]
	if tally == nil {
		tally = &run.Tally{Comparison: comparison}
		o.tallies[comparison] = tally
	}
	answers := tally.Of(answer)
	if answers.Count++; answers.Count == 1 {
		answers.First = operands
	}
	answers.Last = operands
	return m.verdict(answer)
}

func scalar(v value) run.Scalar {
	if v.isInt() {
		return run.Scalar{Int: v.n}
	}
	return run.Scalar{IsStr: true, Str: v.text}
}

const (
	failed = 1 << iota
	fitted
)

func (o *observer) tested(at address, fits bool) {
	if fits {
		o.outcomes[at] |= fitted
	} else {
		o.outcomes[at] |= failed
	}
}

func (m *machine) observed() (all run.Observed) {
	for _, tally := range m.observer.tallies {
		all.Tallies = append(all.Tallies, *tally)
	}
	slices.SortFunc(all.Tallies, func(a, b run.Tally) int { return a.Compare(b.Comparison) })
	if !m.program.IsExtended {
		return all
	}
	for _, test := range m.tests {
		if m.observer.outcomes[test.at]&failed != 0 {
			all.Branches = append(all.Branches, run.Branch{Match: test.match.FaultAt.Start, Pattern: test.pattern.At.Start})
		}
		if m.observer.outcomes[test.at]&fitted != 0 {
			all.Branches = append(all.Branches, run.Branch{Match: test.match.FaultAt.Start, Pattern: test.pattern.At.Start, Fits: true})
		}
	}
	all.Wants, all.Handles = m.wants(), m.handles(m.constants[m.program.Entry.Name.Index], nil)
	return all
}

// sampleSize is the most parts of a sample.
const sampleSize = 40

func (m *machine) sample(v value, left *int) (s run.Sample) {
	switch v, *left = v.settled(), *left-1; {
	case *left < 0:
	case v.isInt() || v.kind == text:
		s.Scalar = new(scalar(v))
	case v.kind == data:
		s.Constructor = m.program.Constructors[v.id].Name
		for _, field := range v.fields[:min(len(v.fields), *left)] {
			s.Fields = append(s.Fields, m.sample(field, left))
		}
	}
	return s
}
