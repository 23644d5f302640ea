// Package plan says where a round of the collector keeps things apart. Every plan is sound; they differ in
// precision and in cost.
//
// What an entry means follows from the role of its place:
//
//	Copied                      a copy of a large function for each use
//	Sent                        what follows the send, once for each head of reply
//	Matched                     the match's whole decision tree; at Finer, its names built anew at every leaf
//	Param                       a frame for each class of message
//	Result                      the same, in every function that the call reaches
//	Built, of a lambda          a frame for each call site; at Finer, for each calling frame
//	Local, Global, PatternName,
//	Narrowed, Received, Answer  the name's scope, once for each class of value
//	Field                       the constructor, once for each class of value
//	Subject, Part               values kept apart through the rest of the match
//
// A parameter or a name can also be split by the heads of parts of its value: see [Path].
package plan

import (
	"slices"

	"example.com/grips/internal/machine"
)

// A Level says how finely a place is split.
type Level uint8

// The levels. For values they say what makes a class.
const (
	Whole  Level = iota
	Coarse       // the head
	Finer        // and where it is built, from what
	Finest       // and in a frame made for what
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
	// Path, for a name, is a question about a part of the value by whose answer it is split too.
	Path Path
	// Teaches, in place of a level, applies what the test at the place teaches: the lessons of a Matched, the agreement
	// of a comparison or a call, or the bounds of a remainder.
	Teaches bool
}

// Choices is the entry that keeps unknowns apart and notes every implication, as the solver needs to search among choices.
var Choices = Split{Level: Coarse}

// AllLessons is the entry that applies the lessons of every match.
var AllLessons = Split{Teaches: true}

// EveryCall is the entry that splits every lambda by its calling frame, until a call has come round many times.
// It is exact for a program whose recursion is in its functions, as with Church numerals, and far too dear for most.
var EveryCall = Split{Level: Finest + 3}

// A Plan is immutable. The zero Plan splits nothing.
type Plan struct {
	isRough    bool
	hasChoices bool
	everyCall  Level
	splits     []Split
	levels     map[Where]Level
	paths      map[Where]Paths
	taught     []machine.SiteID
	// marks holds, for each place, its level in every copy, and whether levels has more for some copies.
	marks []Level
}

const inSomeCopies Level = 1 << 7

// New returns the plan of some splits.
func New(splits ...Split) *Plan {
	p := &Plan{splits: splits, levels: map[Where]Level{}, paths: map[Where]Paths{}}
	for _, split := range splits {
		if split == Choices {
			p.hasChoices = true
			continue
		}
		if split == EveryCall {
			p.everyCall = split.Level
			continue
		}
		if split.Teaches {
			p.taught = append(p.taught, split.Place)
			continue
		}
		if !split.Path.IsEmpty() && !p.paths[split.Where].Cover(split.Path) {
			p.paths[split.Where] = append(p.paths[split.Where], split.Path)
		}
		if missing := int(split.Place) + 1 - len(p.marks); missing > 0 {
			p.marks = append(p.marks, make([]Level, missing)...)
		}
		p.levels[split.Where] = max(p.levels[split.Where], split.Level)
		mark := &p.marks[split.Place]
		if split.Use == 0 {
			*mark = *mark&inSomeCopies | p.levels[split.Where]
		} else {
			*mark |= inSomeCopies
		}
	}
	slices.Sort(p.taught)
	p.taught = slices.Compact(p.taught)
	return p
}

// Taught returns the places whose teaching is applied.
func (p *Plan) Taught() []machine.SiteID { return p.taught }

// Teaches reports whether a place is one of those.
func (p *Plan) Teaches(place machine.SiteID) bool {
	_, ok := slices.BinarySearch(p.taught, place)
	return ok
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

// Rough returns a plan under which sets are widened far sooner, unless it splits the site of widening.
func Rough(splits ...Split) *Plan {
	p := New(splits...)
	p.isRough = true
	return p
}

// IsRough reports whether Rough made the plan.
func (p *Plan) IsRough() bool { return p.isRough }

// WithChoices returns the same plan, with the effect of [Choices].
func (p *Plan) WithChoices() *Plan {
	with := *p
	with.hasChoices = true
	return &with
}

// HasChoices reports whether the plan has the effect of [Choices].
func (p *Plan) HasChoices() bool { return p.hasChoices }

// EveryCall returns the level of every lambda, which is Whole without the entry [EveryCall].
func (p *Plan) EveryCall() Level { return p.everyCall }

// Len returns the number of entries.
func (p *Plan) Len() int { return len(p.levels) }

// Splits returns what the plan was made of.
func (p *Plan) Splits() []Split { return p.splits }

// Paths returns the parts by which a place is split in the copy for a use.
func (p *Plan) Paths(place, use machine.SiteID) Paths {
	if len(p.paths) == 0 || use == 0 {
		return p.paths[Where{Place: place}]
	}
	return slices.Concat(p.paths[Where{Place: place}], p.paths[Where{place, use}])
}
