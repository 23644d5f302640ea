package solver

import (
	"example.com/grips/internal/machine"
	"example.com/grips/internal/sets"
)

// A subject is the one value that a choice is about: an unknown, or what a comparison gives under a guard.
type subject struct {
	unknown    sets.ValueID
	comparison machine.SiteID
	guard      sets.FactID
}

// A choice says which heads its subject may have.
type choice struct {
	subject
	head  machine.Head  // none for the default of a test
	test  *machine.Test // nil for a comparison
	asked uint8
}

// excludes reports whether no value can make both choices.
func (c choice) excludes(other choice, heads *machine.Heads) bool {
	return c.subject == other.subject && (c.missesEdgeOf(other, heads) || other.missesEdgeOf(c, heads))
}

// missesEdgeOf reports whether a value that has this choice's head cannot go the other's way.
func (c choice) missesEdgeOf(other choice, heads *machine.Heads) bool {
	switch {
	case c.head == 0:
		return false
	case c.test == nil:
		return c.head != other.head
	case other.head == 0: // What is asked less often may be a function that answers with this head.
		return other.asked >= c.asked && other.test.EdgeFor(c.head, heads) < len(other.test.Edges)
	case c.head != other.head && c.head == heads.General(other.head): // `Int _` against a literal: the literal can tell.
		return false
	default:
		edge := other.test.EdgeAt(other.test.EdgeFor(c.head, heads))
		return edge == nil || edge.Head != other.head
	}
}

// traits are what the solver needs to know of each fact.
type traits uint8

const (
	// recurs marks a guard that may hold more than once in a run. A choice under it is about many values.
	recurs traits = 1 << iota
	// restsOnChoice marks a fact whose first derivation has a choice that another could exclude. Any other fact holds
	// whatever is chosen.
	restsOnChoice
)

// findTraits counts activations, as far as one and many. A first reason's premises come before its fact.
func (r *round) findTraits() {
	r.traits = make([]traits, r.Facts.Last()+1)
	for _, guard := range r.Recurring {
		r.traits[guard] |= recurs
	}
	for guard := range r.Choices {
		r.traits[guard] |= restsOnChoice
	}
	links := make([]uint8, r.Frames.Last()+1)
	for id := sets.LinkID(1); id <= r.Links.Last(); id++ {
		frame := r.Links.At(id).Frame
		if links[frame] = min(links[frame]+1, 2); links[frame] == 2 {
			if entered := r.Frames.At(frame).Entered; entered != 0 {
				r.traits[entered] |= recurs
			}
		}
	}
	for id := sets.FactID(1); id <= r.Facts.Last(); id++ {
		fact := r.Facts.At(id)
		own := r.traits[id]
		if own&restsOnChoice != 0 && r.traits[r.Choices[id].Received]&recurs != 0 {
			own &^= restsOnChoice
		}
		if r.isSingleComparison(fact, fact.Reason) || r.isBlindTest(fact) {
			own |= restsOnChoice
		}
		r.traits[id] = own | r.traits[fact.Guard] | r.traits[fact.From]&restsOnChoice
	}
}

func (r *round) isSingleComparison(fact *sets.Fact, why sets.Reason) bool {
	head := machine.Head(fact.Value)
	return why.From == 0 && (head == machine.True || head == machine.False) && fact.Set != 0 &&
		r.traits[why.Guard]&recurs == 0 && r.Site(why.Site).Role == machine.Computed && r.Site(why.Site).Form != machine.Decided
}

// isBlindTest reports whether an unknown has taken a branch in a round that has not noted that as a choice.
func (r *round) isBlindTest(fact *sets.Fact) bool {
	if fact.Set != 0 || fact.From == 0 || r.Program.Unreached == nil || r.Plan.HasChoices() {
		return false
	}
	witness, role := r.Facts.At(fact.From), r.Site(fact.Site).Role
	return witness.Set != 0 && machine.Head(witness.Value) == machine.Unknown && (role == machine.Subject || role == machine.Part)
}

// choiceOf returns the choice that an implication assumes, if it is about one value.
func (r *round) choiceOf(id sets.FactID, why sets.Reason) (choice, bool) {
	fact := r.Facts.At(id)
	if r.isSingleComparison(fact, why) {
		return choice{subject: subject{comparison: why.Site, guard: why.Guard}, head: machine.Head(fact.Value)}, true
	}
	if fact.Set != 0 || why.From != 0 || why.Site != 0 {
		return choice{}, false
	}
	made, ok := r.Choices[id]
	if !ok || r.traits[made.Received]&recurs != 0 {
		return choice{}, false
	}
	c := choice{subject: subject{unknown: made.Unknown}, test: made.Test, asked: made.Asked}
	if made.Edge != nil {
		c.head = made.Edge.Head
	}
	return c, true
}

// chosen is the choices of one derivation, so far.
type chosen map[subject][]choice

// add returns false, and a choice that excludes the new one, if there is one.
func (all chosen) add(c choice, heads *machine.Heads) (rival choice, ok bool) {
	for _, other := range all[c.subject] {
		if other == c {
			return choice{}, true
		}
		if c.excludes(other, heads) {
			return other, false
		}
	}
	all[c.subject] = append(all[c.subject], c)
	return choice{}, true
}
