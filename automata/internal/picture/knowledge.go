package picture

import (
	"example.com/grips/internal/machine"
	"example.com/grips/internal/support/arena"
)

// A value is what the rows taken so far say of one value of a run.
//
// A match on a name does not test the name's value but its answer, and only data answers with itself. A function
// runs afresh each time it is asked, and its answers can differ: each may hold a new future, which the asker binds
// as it likes. So every asking has a value of its own, and what a branch finds out through its names stays there.
//
// What a match's own patterns find is true of every answer, though. They are tested before the asker has a name for
// any part of the answer, so it has had no say in them, and Grips is deterministic.
type value struct {
	head    machine.Head // none unless it is known to be data
	isFixed bool         // it is as the source writes it, or unknown; no test adds to it
	fields  []*value
	literal string // the spelling of a fixed literal
	foundBy origin // of head

	answers *answers // nil until it is asked
	content *value   // if it is a future
	refused *refusal
}

// An origin is one check of a row.
type origin struct {
	match      *machine.Match
	row, check int32
}

// answers are those of a value that may be a function.
type answers struct {
	every  *value // what is true of them all; no name refers to it
	latest *value
	before *answers
}

// A refusal says that a value has come to a row, so the rows before it did not take it.
type refusal struct {
	match *machine.Match
	row   *machine.Row
	outer *refusal
}

// Knowledge is a set of values whose changes can be taken back.
type knowledge struct {
	heads   *machine.Heads
	changes []change
	newest  []value // those made last, with room for more
	fields  arena.Slab[*value]
	lists   arena.Slab[answers]

	at      []*value // the value at each position of the match in hand
	indexes map[*machine.Match]*rowIndex
}

type change struct {
	value  *value
	before value
}

// A checkpoint is a state of knowledge to go back to.
type checkpoint int

func (k *knowledge) now() checkpoint { return checkpoint(len(k.changes)) }

func (k *knowledge) backTo(then checkpoint) {
	for i := len(k.changes) - 1; i >= int(then); i-- {
		*k.changes[i].value = k.changes[i].before
	}
	k.changes = k.changes[:then]
}

// edit returns v, for a change that backTo undoes.
func (k *knowledge) edit(v *value) *value {
	k.changes = append(k.changes, change{v, *v})
	return v
}

const valuesAtOnce = 256

func (k *knowledge) newValue() *value {
	if len(k.newest) == cap(k.newest) {
		k.newest = make([]value, 0, min(2*len(k.newest)+8, valuesAtOnce))
	}
	k.newest = k.newest[:len(k.newest)+1]
	return &k.newest[len(k.newest)-1]
}

func (k *knowledge) newValues(count int) []*value {
	values := k.fields.Make(count)
	for i := range values {
		values[i] = k.newValue()
	}
	return values
}

// forget lets the values be used again.
func (k *knowledge) forget() {
	clear(k.newest)
	k.newest, k.indexes = k.newest[:0], nil
}

// A subject is what one column of a match tests.
type subject struct {
	*value          // what the row's names refer to
	others *answers // if that is an answer, the list in which it is the latest
}

// isBlank reports whether nothing is known of a subject.
func (s subject) isBlank() bool {
	return s.head == 0 && s.answers == nil && s.refused == nil && (s.others == nil || s.others.before == nil)
}

// ask returns the answer that a value gives to a new future.
func (k *knowledge) ask(v *value) subject {
	if v.head != 0 || v.isFixed {
		return subject{value: v}
	}
	all := k.lists.New(answers{latest: k.newValue(), before: v.answers})
	if v.answers == nil {
		all.every = k.newValue()
	} else {
		left := shapeRoom
		all.every = v.answers.every
		k.copyInto(all.latest, all.every, &left)
	}
	k.edit(v).answers = all
	return subject{all.latest, all}
}

// copyInto leaves unknown what there is no room for.
func (k *knowledge) copyInto(to, from *value, left *room) {
	if *left -= room(1 + len(from.fields)); *left < 0 {
		return
	}
	*to = value{head: from.head, fields: k.newValues(len(from.fields)), foundBy: from.foundBy, refused: from.refused}
	for i := range from.fields {
		k.copyInto(to.fields[i], from.fields[i], left)
	}
}

// refine notes that a value is data with a head. It reports false if the value is known to be something else.
func (k *knowledge) refine(v *value, head machine.Head, by origin) bool {
	switch {
	case includes(k.heads, head, v.head):
		return true
	case v.head != 0:
		if !includes(k.heads, v.head, head) {
			return false
		}
		k.edit(v).head, v.foundBy = head, by
	case v.answers != nil:
		// Data answers with itself, so it is all that its answers were found to be.
		every := v.answers.every
		if !k.refine(every, head, by) {
			return false
		}
		k.edit(v).head, v.fields, v.foundBy = every.head, every.fields, by
	default:
		k.edit(v).head, v.fields, v.foundBy = head, k.newValues(int(k.heads.Arity(head))), by
	}
	return true
}

// includes reports whether a test for one head surely passes a value with another, which may be none.
func includes(heads *machine.Heads, wide, narrow machine.Head) bool {
	return narrow != 0 && (wide == narrow || wide == heads.General(narrow))
}

func mayAgree(heads *machine.Heads, a, b machine.Head) bool {
	return a == 0 || b == 0 || includes(heads, a, b) || includes(heads, b, a)
}
