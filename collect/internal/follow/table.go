package follow

import (
	"slices"

	"example.com/grips/internal/sets"
	"example.com/grips/internal/support/arena"
)

type about uint8

const (
	evaluation about = iota // the outcomes of a node in an activation, whose names hold the future so
	returned                // the effects of all that follows a spot, whose result holds it so
	contained               // the same, if that spot makes a future whose content holds it so
	made                    // the same, if that spot makes the future
	partsOf                 // of an open holding. Its outcomes are lists of parts
)

type question struct {
	about about
	in    sets.ActivationID
	node  *node
	env   parts
	held  holding
}

type entry struct {
	question
	answers outcomes
	readers []*entry
	isDue   bool
}

// A table has the least answers that the rules allow.
type table struct {
	entries map[question]*entry
	spare   arena.Slab[entry]
	due     []*entry
	asking  *entry
	depth   int
	// unfinished are the evaluations that had no way of finishing when they were last looked at.
	unfinished []*entry
}

// deepest bounds the questions that are answered in the midst of others. That saves answering those twice.
const deepest = 200

func (f *follower) entry(q question) *entry {
	e := f.entries[q]
	if e == nil {
		e = f.table.spare.New(entry{question: q})
		if f.entries[q] = e; q.about == evaluation {
			f.unfinished = append(f.unfinished, e)
		}
		if q.about != partsOf && f.depth < deepest {
			f.answer(e)
		} else if q.about != partsOf {
			e.isDue, f.due = true, append(f.due, e)
		}
	}
	return e
}

func (f *follower) read(q question) outcomes {
	e := f.entry(q)
	if last := len(e.readers) - 1; f.asking != nil && (last < 0 || e.readers[last] != f.asking) {
		e.readers = append(e.readers, f.asking)
	}
	return slices.Clip(e.answers)
}

func (f *follower) grow(e *entry, more outcomes) {
	before := len(e.answers)
	if e.answers.add(more...); len(e.answers) == before {
		return
	}
	for _, reader := range e.readers {
		if !reader.isDue {
			reader.isDue, f.due = true, append(f.due, reader)
		}
	}
	e.readers = nil // Each reads again.
}

func (f *follower) answer(e *entry) {
	outer := f.asking
	f.asking, f.depth = e, f.depth+1
	// Anything may be unfinished, so that a loop without end still shows its second bind.
	answers := outcomes{{effect: cut}}
	for _, variant := range f.leaves(e.in) {
		if e.about == evaluation {
			answers.add(f.run(variant, e.node, e.env)...)
		} else {
			answers.add(f.fate(variant, e.question)...)
		}
	}
	f.asking, f.depth = outer, f.depth-1
	f.grow(e, answers)
}

// settle answers until nothing grows. A call that can never finish may be stuck, so it counts as dropping the future.
func (f *follower) settle() {
	for (len(f.due) > 0 || len(f.unfinished) > 0) && !f.isSpent() {
		if last := len(f.due) - 1; last >= 0 {
			e := f.due[last]
			f.due, e.isDue = f.due[:last], false
			f.answer(e)
			continue
		}
		// The innermost comes first, since those that call it may then finish.
		e := f.unfinished[len(f.unfinished)-1]
		f.unfinished = f.unfinished[:len(f.unfinished)-1]
		if !slices.ContainsFunc(e.answers, func(o outcome) bool { return o.effect&cut == 0 }) {
			var stuck outcomes
			f.sequence(&stuck, f.event(0, 0, sets.Event{Kind: sets.Endless, Site: e.node.parent.site, In: e.in}), e.answers)
			for i := range stuck {
				stuck[i].effect &^= cut
			}
			f.grow(e, stuck)
		}
	}
}
