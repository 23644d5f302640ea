// Package plan says where a round of the collector keeps things apart. Every plan is sound; they differ in
// precision and in cost.
//
// What an entry means follows from the role of its place:
//
//	Copied                      a copy of a large function for each use
//	Sent                        what follows the send, once for each head of reply
//	Matched                     the match's whole decision tree
//	Param                       a frame for each class of message
//	Built, of a lambda          a frame for each call site; at Finer, for each calling frame
//	Local, Global, PatternName,
//	Narrowed, Answer            the name's scope, once for each class of value
//	Field                       the constructor, once for each class of value
//	Subject, Part               values kept apart through the rest of the match
package plan

import (
	"maps"

	"example.com/grips/internal/machine"
)

// A Level says how finely a place is split.
type Level uint8

// The levels. For values they say what makes a class.
const (
	Whole  Level = iota
	Coarse       // the head
	Finer        // and where it is built, from what
	Finest       // and in the copy for which use
)

// A Where is a place in some or all copies of its function.
type Where struct {
	Place machine.SiteID
	// Use is the use of the function for which the copy was made, or none for every copy.
	// For a place whose role is Copied, it is the use that gets a copy.
	Use machine.SiteID
}

// A Split is one entry.
type Split struct {
	Where
	Level Level
}

// A Plan is immutable. The zero Plan splits nothing.
type Plan struct {
	levels map[Where]Level
	// marks holds, for each place, its level in every copy, and whether levels has more for some copies.
	marks []Level
}

const inSomeCopies Level = 1 << 7

// With returns a plan that also has the given splits.
func (p *Plan) With(splits ...Split) *Plan {
	grown := &Plan{levels: make(map[Where]Level, len(p.levels)+len(splits)), marks: append([]Level(nil), p.marks...)}
	maps.Copy(grown.levels, p.levels)
	for _, split := range splits {
		if missing := int(split.Place) + 1 - len(grown.marks); missing > 0 {
			grown.marks = append(grown.marks, make([]Level, missing)...)
		}
		grown.levels[split.Where] = max(grown.levels[split.Where], split.Level)
		mark := &grown.marks[split.Place]
		if split.Use == 0 {
			*mark = *mark&inSomeCopies | grown.levels[split.Where]
		} else {
			*mark |= inSomeCopies
		}
	}
	return grown
}

// Level returns how finely a place is split in the copy for a use.
func (p *Plan) Level(place, use machine.SiteID) Level {
	if int(place) >= len(p.marks) {
		return Whole
	}
	if mark := p.marks[place]; mark&inSomeCopies == 0 {
		return mark
	}
	return p.levelInCopy(place, use)
}

func (p *Plan) levelInCopy(place, use machine.SiteID) Level {
	return max(p.marks[place]&^inSomeCopies, p.levels[Where{place, use}])
}

// Len returns the number of entries.
func (p *Plan) Len() int { return len(p.levels) }

// Splits returns the entries, in no particular order.
func (p *Plan) Splits() []Split {
	splits := make([]Split, 0, len(p.levels))
	for where, level := range p.levels {
		splits = append(splits, Split{where, level})
	}
	return splits
}
