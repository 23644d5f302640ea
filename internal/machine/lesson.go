package machine

import (
	"math"

	"example.com/grips/internal/core"
)

// A Teacher says what the tests of a program teach. It works that out when asked, and is not safe for concurrent use.
type Teacher interface {
	// Lessons returns those of the match whose Fault is a site.
	Lessons(fault SiteID) []Lesson
	// Agreement returns the one that the comparison or the call at a site is in, or nil.
	Agreement(site SiteID) *Agreement
}

// A Lesson says what a name must be for a row to be taken, although the match does not test the name itself:
// `if all isInt xs`, `if length xs > 0`, `if word == "up"`.
type Lesson struct {
	Row     *Row
	Subject SiteID // the place of the match's first subject
	Slot    Slot   // of the name, in the row
	Place   SiteID // where the name is bound
	Filter  Filter
	// IsNew says that no split of the name could learn as much: it is about parts at any depth, or rests on a count.
	IsNew bool
	// Joins are those that the row may fall through to, and that see the name in the same slot.
	Joins []*Join
}

// A Filter is a regular set of values. It speaks only of data, so every other value passes it. The nil Filter passes all.
// Any other is of a value that a test has waited for.
type Filter interface {
	// Passing returns the ways in which data with a head can pass, each as a filter for every field.
	Passing(head Head) [][]Filter
	// Literals returns the only integers or strings that pass, if that is what it comes to for the kind of a head.
	Literals(of Head) (literals []Head, areAll bool)
}

// Worlds is a set of the worlds of one Agreement, a bit each.
type Worlds uint16

// An Agreement is tests of the same operands in one scope. Each evaluation of the scope is in one of a few worlds,
// such as `a < b`, `a == b` and `a > b`, and a world decides every one of the tests.
type Agreement struct {
	Site  SiteID // the first test
	Scope *Scope
	All   Worlds
	// Holds has the worlds in which each test gives True.
	Holds map[SiteID]Worlds
	// Conditions are the calls that an `if` tests at once. The place of its subject is in Holds too.
	Conditions map[SiteID]bool
}

// Where returns the worlds in which a test gives an answer.
func (a *Agreement) Where(test SiteID, answer bool) Worlds {
	if answer {
		return a.Holds[test]
	}
	return a.All &^ a.Holds[test]
}

// Against returns the operand that a comparison has beside a literal, and that literal.
func (c *Compute) Against() (other Node, literal *Atom) {
	if atom, ok := c.Right.Value.(*Atom); ok && atom.Literal != nil {
		return c.Left.Value, atom
	}
	if atom, ok := c.Left.Value.(*Atom); ok && atom.Literal != nil {
		return c.Right.Value, atom
	}
	return nil, nil
}

// Modulus returns the size of the literal that an operator takes a remainder by, or 0. The result is smaller in size.
func (c *Compute) Modulus() int64 {
	if atom, ok := c.Right.Value.(*Atom); ok && c.Applies == core.Remainder {
		if literal, ok := atom.Literal.(*core.Int); ok && literal.Value != math.MinInt64 {
			return max(literal.Value, -literal.Value, 1)
		}
	}
	return 0
}
