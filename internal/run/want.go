package run

import "example.com/grips/internal/source"

// A Want is one use of a hole, which says what might fill it.
type Want struct {
	Hole source.Pos
	Use  Use
	// Constructors and Literals are those that it is tested for, compared with, or called with.
	Constructors []Constructor
	Literals     []Scalar
	// TakesInt and TakesStr say that any integer, or any string, would do. TakesOthers says that anything would.
	TakesInt, TakesStr, TakesOthers bool
	NamesRest                       bool // the match names what it goes on as
}

// A Constructor is a name with a number of fields.
type Constructor struct {
	Name  string
	Arity int
}

// A Use is what a process needs a hole to be.
type Use uint8

// The uses.
const (
	Tested     Use = iota // by a pattern
	Operand               // of an operator
	Called                // with data
	CalledBack            // with a function
	Asked                 // with a future
	Read                  // as a future, by `!` or `?`
	BoundTo               // as a future, by `bind`
)

// A Handle is a part of a result by which a caller can make more happen.
type Handle struct {
	Way      []Step // empty for the result itself
	IsFuture bool
}

// A Step goes from a constructor to one of its fields.
type Step struct {
	Constructor
	Field int
}
