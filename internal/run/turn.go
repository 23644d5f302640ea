package run

import (
	"cmp"

	"example.com/grips/internal/source"
)

// A Comparison is a comparison of the user's, or one of the prelude as one call of the user's leads to it.
// It is the same under every schedule.
type Comparison struct {
	Operator source.Pos
	Call     source.Pos // where that call starts; none for the user's own
	// IsPattern is set for the test of an integer against a Literal in the patterns of the match at Operator.
	IsPattern bool
	Literal   int64
}

// Compare puts comparisons in the order of the user's source.
func (c Comparison) Compare(other Comparison) int {
	return cmp.Or(cmp.Compare(max(c.Call, c.Operator), max(other.Call, other.Operator)), cmp.Compare(c.Operator, other.Operator), cmp.Compare(c.Literal, other.Literal))
}

// A Scalar is an integer or a string.
type Scalar struct {
	IsStr bool
	Int   int64
	Str   string
}

// Operands are what a comparison compares.
type Operands [2]Scalar

// A Turn makes a comparison give one answer: always, or only for some operands.
type Turn struct {
	Comparison
	Gives    bool
	IsOnce   bool
	Operands Operands
}

// Turned returns the turn that decides a comparison of two operands, or nil.
func Turned(turns []Turn, comparison Comparison, operands Operands) *Turn {
	for i := range turns {
		if t := &turns[i]; t.Comparison == comparison && (!t.IsOnce || t.Operands == operands) {
			return t
		}
	}
	return nil
}

// A Tally is what one comparison has given in a run.
type Tally struct {
	Comparison
	False, True Answers
}

// Answers are the visits of a comparison that have one answer.
type Answers struct {
	Count       int
	First, Last Operands
}

// Of returns the visits with an answer.
func (t *Tally) Of(answer bool) *Answers {
	if answer {
		return &t.True
	}
	return &t.False
}
