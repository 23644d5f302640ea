// Package steer chooses which comparisons the next run turns, as Zhang, Gupta and Gupta's predicate switching does.
//
// Input: what each run's comparisons have given, and what the proofs of the alarms assume. Output: sets of turns, the
// likeliest to meet an alarm first, and none twice.
//
// Invariant: nothing here bears on soundness. A run that meets no alarm shows nothing.
//
// Cost: linear in the comparisons that the runs have made.
package steer

import (
	"slices"

	"example.com/grips/internal/run"
)

// mostTurns is as many conditions as a reader takes in.
const mostTurns = 3

// A Search yields sets of turns.
type Search struct {
	main     []run.Tally
	likely   [][]run.Turn // by the proofs
	blind    [][]run.Turn
	assumed  map[run.Comparison]bool
	isQueued map[key]bool
	isTried  map[key]bool
	reached  map[run.Comparison]bool
}

type key [mostTurns]run.Turn

func keyOf(turns []run.Turn) (k key) {
	copy(k[:], turns)
	return k
}

// New starts from the comparisons of the run that turns none.
func New(main []run.Tally) *Search {
	s := &Search{main: main, assumed: map[run.Comparison]bool{}, isQueued: map[key]bool{}, isTried: map[key]bool{}, reached: map[run.Comparison]bool{}}
	s.Ran(nil, main)
	return s
}

// Aim takes the answers that a proof assumes, the likeliest first.
func (s *Search) Aim(assumed []run.Turn) {
	var unseen []run.Turn
	for _, turn := range assumed {
		s.assumed[turn.Comparison] = true
		i, isReached := slices.BinarySearchFunc(s.main, turn.Comparison, func(t run.Tally, c run.Comparison) int { return t.Compare(c) })
		if isReached {
			for _, one := range turnsTo(turn.Gives, &s.main[i]) {
				s.queue([]run.Turn{one})
			}
		}
		isNew := !slices.ContainsFunc(unseen, func(t run.Turn) bool { return t.Comparison == turn.Comparison })
		if isNew && (!isReached || s.main[i].Of(turn.Gives).Count == 0) && len(unseen) < mostTurns {
			unseen = append(unseen, turn)
		}
	}
	for n := 2; n <= len(unseen); n++ {
		s.queue(unseen[:n])
	}
}

func (s *Search) queue(turns []run.Turn) {
	if !s.isQueued[keyOf(turns)] {
		s.isQueued[keyOf(turns)], s.likely = true, append(s.likely, turns)
	}
}

// turnsTo returns the turns that make a comparison give an answer: always, or at the last or the first visit that does not.
func turnsTo(answer bool, tally *run.Tally) (turns []run.Turn) {
	others, always := tally.Of(!answer), run.Turn{Comparison: tally.Comparison, Gives: answer}
	if others.Count > 0 {
		turns = append(turns, always)
	}
	if others.First != others.Last {
		for _, operands := range [...]run.Operands{others.Last, others.First} {
			turns = append(turns, run.Turn{Comparison: tally.Comparison, Gives: answer, IsOnce: true, Operands: operands})
		}
	}
	return turns
}

// Ran takes what a run has compared. A comparison that it is the first to reach can be turned as well.
func (s *Search) Ran(turns []run.Turn, tallies []run.Tally) {
	for i := 0; i < len(tallies) && len(turns) < mostTurns; i++ {
		tally := &tallies[i]
		if s.reached[tally.Comparison] || slices.ContainsFunc(turns, func(t run.Turn) bool { return t.Comparison == tally.Comparison }) {
			continue
		}
		s.reached[tally.Comparison] = true
		for _, turn := range append(turnsTo(false, tally), turnsTo(true, tally)...) {
			if more := append(slices.Clip(turns), turn); s.assumed[tally.Comparison] {
				s.queue(more)
			} else {
				s.blind = append(s.blind, more)
			}
		}
	}
}

// Next returns the next set of turns, or nil. Those that a proof suggests come first.
func (s *Search) Next() []run.Turn {
	for {
		from := &s.likely
		if len(*from) == 0 {
			from = &s.blind
		}
		if len(*from) == 0 {
			return nil
		}
		turns := (*from)[0]
		if *from = (*from)[1:]; !s.isTried[keyOf(turns)] {
			s.isTried[keyOf(turns)] = true
			return turns
		}
	}
}
