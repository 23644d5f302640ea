package signature

import (
	"slices"

	"example.com/grips/check/internal/typeprint"
)

// A split decides whether a function is shown with an arrow for each branch, or with one for all.
type split struct {
	subjects []*set // the messages that the branches test
	outcomes []*set // what each branch gives after the last message
	isCalled bool   // by its own group
	isAlike  bool   // one arrow says as much
}

// isMerged reports whether one arrow is shown. A function that recurses on parts of its message is about the whole
// of a recursive type, unless its branches lead to further messages, as those of a server do.
func (s *split) isMerged() bool {
	isPart := func(v *value) bool { return v.symbol != nil && v.symbol.isPart }
	isFunction := func(v *value) bool { return v.function != nil }
	return s.isAlike || holds(s.subjects, isPart) && !holds(s.outcomes, isFunction)
}

func holds(sets []*set, wanted func(*value) bool) bool {
	return slices.ContainsFunc(sets, func(s *set) bool { return slices.ContainsFunc(s.values, wanted) })
}

// A shownSplit is one whose arms are in the scheme that is being read.
type shownSplit struct {
	*split
	outcomes []ref
}

// mergeLikeArms marks the splits that tell nothing, and reports whether it found any.
func (r *reader) mergeLikeArms() (found bool) {
	if r.splits == nil {
		return false
	}
	blocks := r.scheme.visible().blocks()
	for _, s := range r.splits {
		// A branch without a value, such as one that fails, differs from no other.
		outcomes := slices.DeleteFunc(s.outcomes, func(outcome ref) bool { return len(r.scheme[outcome]) == 0 })
		isAlike := !slices.ContainsFunc(outcomes, func(outcome ref) bool { return blocks[outcome] != blocks[outcomes[0]] })
		// A branch that recurses gives what all the others give, so it is all that needs showing.
		if isAlike || s.isCalled && slices.ContainsFunc(outcomes, func(widest ref) bool { return r.scheme.coversHeads(widest, outcomes) }) {
			s.isAlike, found = true, true
		}
	}
	return found
}

func (s scheme) coversHeads(widest ref, others []ref) bool {
	for _, other := range others {
		for _, m := range s[other] {
			if m.isHidden {
				continue
			}
			if m.kind == typeprint.Function || !slices.ContainsFunc(s[widest], func(wide member) bool {
				return wide.kind == m.kind && wide.head == m.head && wide.variable == m.variable
			}) {
				return false
			}
		}
	}
	return true
}

// withoutTakenHeads takes from the message of each arm the heads that earlier arms leave none of.
func (s scheme) withoutTakenHeads() scheme {
	for _, union := range s {
		for _, m := range union {
			var taken []*head
			isTaken := func(message member) bool { return message.head != nil && slices.Contains(taken, message.head) }
			for i, arm := range m.arms {
				message := s[m.parts[2*i]]
				if left := slices.DeleteFunc(slices.Clone(message), isTaken); slices.ContainsFunc(left, isShown) && len(left) < len(message) {
					m.parts[2*i], s = ref(len(s)), append(s, left)
				}
				if arm.isFinal {
					taken = append(taken, arm.takes...)
				}
			}
		}
	}
	return s
}
