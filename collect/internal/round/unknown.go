package round

import (
	"example.com/grips/internal/machine"
	"example.com/grips/internal/sets"
)

// anyUnknown stands for any number of values, so no two choices about it exclude each other. It may replace any other
// unknown, which is why each bound below is sound. Under a plan without choices it is the only one.
const anyUnknown = sets.ValueID(machine.Unknown)

// The parts of an unknown are unknowns of their own as far as a few lines of patterns look. A recursion over a tree
// would make exponentially many.
const (
	mostUnknownDepth = 3
	mostAsked        = 3
	mostUnknownParts = 32
)

// An unknown is one value from outside, or a part of one.
//
// A match sends its subject a future and tests the answer, and that may be a process which answers again. Data answers
// with itself, so the values of such a line are functions up to the first that is data, and that one from there on.
type unknown struct {
	whole        *wholeUnknown
	first        sets.ValueID // of its line of answers
	answerOf     sets.ValueID // the one before it in that line, or else anyUnknown
	depth, asked uint8
}

type wholeUnknown struct {
	received sets.FactID
	parts    int
}

// A partKey names a field of an unknown, or its answer if it has no head.
type partKey struct {
	of    sets.ValueID
	head  machine.Head
	field machine.PositionID
}

type unknowns struct {
	described map[sets.ValueID]unknown
	parts     map[partKey]sets.ValueID
}

func (c *collector) isUnknown(value sets.ValueID) bool {
	return c.Values.At(value).Head == machine.Unknown
}

// newUnknown returns an unknown that stands for one value each time that a guard holds.
func (c *collector) newUnknown(site machine.SiteID, received sets.FactID) sets.ValueID {
	if !c.Plan.HasChoices() {
		return anyUnknown
	}
	if c.described == nil {
		c.unknowns = unknowns{described: map[sets.ValueID]unknown{}, parts: map[partKey]sets.ValueID{}}
	}
	value := c.Values.Add(sets.Value{Head: machine.Unknown, Site: site})
	c.described[value] = unknown{whole: &wholeUnknown{received: received}, first: value, answerOf: anyUnknown}
	return value
}

// answerOf returns what an unknown binds the future of a match to. Runs are deterministic, so it is the same each time.
func (c *collector) answerOf(value sets.ValueID) sets.ValueID {
	u, ok := c.described[value]
	if !ok || u.asked == mostAsked {
		return anyUnknown
	}
	u.answerOf, u.asked = value, u.asked+1
	return c.partOf(partKey{of: value}, u)
}

// askedFor undoes answerOf, for a matched name, which goes on standing for the process.
func (c *collector) askedFor(value sets.ValueID) sets.ValueID {
	if u, ok := c.described[value]; ok {
		return u.answerOf
	}
	return value
}

// fieldOf returns a field of an unknown that has passed for a constructor. Its line of answers has only one that can.
func (c *collector) fieldOf(value sets.ValueID, head machine.Head, field machine.PositionID) sets.ValueID {
	u, ok := c.described[value]
	if !ok || u.depth == mostUnknownDepth {
		return anyUnknown
	}
	return c.partOf(partKey{u.first, head, field}, unknown{whole: u.whole, answerOf: anyUnknown, depth: u.depth + 1})
}

func (c *collector) partOf(key partKey, part unknown) sets.ValueID {
	if value, ok := c.parts[key]; ok {
		return value
	}
	if part.whole.parts == mostUnknownParts {
		return anyUnknown
	}
	part.whole.parts++
	of := c.Values.At(key.of)
	shape := c.Append(c.Append(of.Shape, sets.Class(key.head)), sets.Class(key.field))
	value := c.Values.Add(sets.Value{Head: machine.Unknown, Site: of.Site, Shape: shape})
	if part.first == 0 {
		part.first = value
	}
	c.parts[key], c.described[value] = value, part
	return value
}

// choose returns the guard under which an unknown takes an edge of the test that a visit makes.
func (c *collector) choose(value sets.ValueID, at *visit, edge int) sets.FactID {
	u, ok := c.described[value]
	if !ok {
		return at.guard
	}
	guard := c.assume(0, 0, at.guard)
	c.Choices[guard] = sets.Choice{Unknown: u.first, Received: u.whole.received, Asked: u.asked, Test: at.test, Edge: at.test.EdgeAt(edge)}
	return guard
}
