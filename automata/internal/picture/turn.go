package picture

import (
	"example.com/grips/internal/machine"
	"example.com/grips/internal/source"
)

// A turn is a row of a match, or an option of a choice, that a way takes. Ways share the turns that they have in common.
type turn struct {
	fork        machine.Node
	at          source.Span // of the fork
	option      int
	subjects    []subject // if the fork is a match
	isByMessage bool      // the row tests nothing but the message
	before      *turn
	depth       int
}

// maxTurns bounds the length of a way, and so the depth of the search.
const maxTurns = 4000

func (t *turn) length() int {
	if t == nil {
		return 0
	}
	return t.depth
}

// after returns the turns up to t, with one more at their start.
func (t *turn) after(first *turn) *turn {
	if t == nil {
		return first
	}
	moved := *t
	moved.before, moved.depth = t.before.after(first), t.depth+1
	return &moved
}

// partingFrom returns the first turn up to t that is not on the other way.
func (t *turn) partingFrom(other *turn) (first *turn) {
	for t != other {
		if t.length() < other.length() {
			other = other.before
			continue
		}
		if t.length() == other.length() {
			if t.fork == other.fork && t.option == other.option {
				t, other = t.before, other.before
				continue
			}
			other = other.before
		}
		first, t = t, t.before
	}
	return first
}
