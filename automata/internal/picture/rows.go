package picture

import (
	"iter"
	"slices"

	"example.com/grips/internal/machine"
)

// A fit says when a row's checks pass.
type fit uint8

const (
	exactly   fit = iota // just when the subjects are what they are then known to be
	sometimes            // they also test a fixed value, in a part that is unknown
	never
)

// mostEarlier bounds how many earlier answers of a subject a row is compared with. Leaving one out only loses knowledge.
const mostEarlier = 3

// readings puts into k.at each thing that a match's patterns speak of in turn: what is true of every answer of its
// subjects, their earlier answers, and last the answers that the row names.
func (k *knowledge) readings(match *machine.Match, subjects []subject) iter.Seq[[]*value] {
	return func(yield func([]*value) bool) {
		oldest := 0
		if slices.ContainsFunc(subjects, func(s subject) bool { return s.others != nil }) {
			oldest = mostEarlier + 1
		}
		for age := oldest; age >= 0; age-- {
			at, isNew := k.positions(match), age == 0
			for i, s := range subjects {
				if at[i] = s.reading(age); at[i] == nil {
					at[i] = s.value
				} else {
					isNew = true
				}
			}
			if isNew && !yield(at[:len(subjects)]) {
				return
			}
		}
	}
}

// reading returns the answer given so many askings ago, or nil. Past the oldest comes what is true of them all.
func (s subject) reading(age int) *value {
	list := s.others
	if list != nil && age > mostEarlier {
		return list.every
	}
	for ; list != nil && age > 0; age-- {
		list = list.before
	}
	if list == nil {
		return nil
	}
	return list.latest
}

func (k *knowledge) positions(match *machine.Match) []*value {
	if len(k.at) < len(match.Positions) {
		k.at = make([]*value, 2*len(match.Positions))
	}
	return k.at
}

// enter adds a row's checks to what is known, and leaves the value of each of its positions in k.at.
// If they never pass, it stops half-way.
func (k *knowledge) enter(match *machine.Match, row *machine.Row, subjects []subject) (whole fit) {
	if row.IsImpossible {
		return never
	}
	for range k.readings(match, subjects) {
		for i, check := range row.Checks {
			switch v := k.at[check.Position]; {
			case !v.isFixed:
				if !k.refine(v, check.Head, origin{match, row.Index, int32(i)}) {
					return never
				}
			case !mayAgree(k.heads, check.Head, v.head):
				return never
			case !includes(k.heads, check.Head, v.head):
				whole = sometimes
			}
			k.open(k.at[check.Position], check.Head, check.Fields)
		}
	}
	return whole
}

// open puts the fields of a value at their positions. Those of a fixed value that is unknown are as unknown as it is.
func (k *knowledge) open(v *value, head machine.Head, first machine.PositionID) {
	for i := range machine.PositionID(k.heads.Arity(head)) {
		if k.at[first+i] = v; v.head != 0 {
			k.at[first+i] = v.fields[i]
		}
	}
}

// takenBefore returns a row before this one that surely takes the subjects, or nil.
func (k *knowledge) takenBefore(match *machine.Match, row *machine.Row, subjects []subject) *machine.Row {
	if row.Index == 0 {
		return nil
	}
	for range k.readings(match, subjects) {
		if len(match.Trees) > fewTrees {
			if taker := k.indexOf(match).find(k, row); taker != nil {
				return taker
			}
			continue
		}
		// A match has one tree, or one for each row that is possible.
		for _, tree := range match.Trees[:min(len(match.Trees), int(row.Index))] {
			if taker := k.decide(tree); taker != nil && taker.Index < row.Index {
				return taker
			}
		}
	}
	return nil
}

// decide runs a decision tree on the values in k.at, and returns the first row that surely takes them.
//
// Where a head is unknown it takes the default edge, which keeps only the rows that do not look there. That is exact:
// no list of constructors is complete, so the value may well be one that no row names.
func (k *knowledge) decide(test *machine.Test) *machine.Row {
	for test != nil && test.Row == nil {
		v := k.at[test.Position]
		i, ok := test.Find(v.head)
		if !ok {
			i, ok = test.Find(k.heads.General(v.head))
		}
		if !ok {
			test = test.Default
			continue
		}
		edge := &test.Edges[i]
		k.open(v, edge.Head, edge.Fields)
		test = edge.Next
	}
	if test == nil {
		return nil
	}
	return test.Row
}
