package signature

import (
	"encoding/binary"
	"slices"

	"example.com/grips/check/internal/bisim"
	"example.com/grips/check/internal/typeprint"
)

// A scheme is a type with variables: a graph of unions, whose first is the root.
type scheme [][]member

// A ref indexes a scheme.
type ref int32

// A member is one alternative of a union.
type member struct {
	kind   typeprint.Kind // never Literal: a literal is a Constructor here
	access access         // of a Future
	// A hidden Variable hands on the values that were taken for it. An echo only describes those, for printing.
	isHidden, isEcho bool
	isRest           bool  // it is hidden, and hands on only the values that its union does not name
	isLoose          bool  // a Constructor of a union that names less than the global works on
	isSpared         bool  // a Constructor that the variable beside it never holds
	isCurried        bool  // of a Function
	state            state // of a Function
	variable         valueID
	head             *head
	// parts are fields, a future's content, or the message and result of each arrow. A function with arms has one
	// more, which is not printed: all that it takes.
	parts []ref
	arms  []choice // nil if the arrows are not arms
}

// A choice says which messages go to an arm. Those may be more than its arrow names, which is what the branch needs.
type choice struct {
	takes   []*head // nil for any
	isFinal bool    // no later arm sees a message with one of those heads
}

// An access says what is done to a future.
type access uint8

const (
	binds access = 1 << iota
	waits
)

func isShown(m member) bool { return !m.isHidden }

// arrows returns the parts of a function that are printed.
func (m member) arrows() []ref { return m.parts[:len(m.parts)&^1] }

// isFailure reports whether this is the scheme of a function that never gives anything, such as `fail`.
func (s scheme) isFailure() bool {
	return s != nil && len(s[0]) == 1 && s[0][0].kind == typeprint.Function && len(s[0][0].parts) == 2 && len(s[s[0][0].parts[1]]) == 0
}

// visible returns the scheme as it is printed.
func (s scheme) visible() scheme {
	shown := slices.Clone(s)
	for node, union := range s {
		shown[node] = slices.DeleteFunc(slices.Clone(union), func(m member) bool { return m.isHidden })
		for i := range shown[node] {
			m := &shown[node][i]
			m.isEcho, m.isLoose, m.isSpared, m.isCurried = false, false, false, false
		}
	}
	return shown
}

func (s scheme) blocks() []bisim.Block {
	return bisim.Blocks(len(s), func(key []byte, node ref, successor func([]byte, ref) []byte) []byte {
		return bisim.AppendUnordered(key, len(s[node]), func(key []byte, i int) []byte {
			m := s[node][i]
			key = binary.AppendUvarint(append(key, byte(m.kind), byte(m.access)), uint64(m.variable))
			for i, flag := range [...]bool{m.isEcho, m.isLoose, m.isSpared, m.isCurried} {
				if flag {
					key = append(key, byte(1+i))
				}
			}
			if key = append(key, m.state.name...); m.head != nil {
				key = append(append(key, m.head.name...), 0)
			}
			for _, part := range m.parts {
				key = successor(key, part)
			}
			return key
		})
	})
}

// minimal keeps one of the unions that unfold alike, and only those that the root reaches.
func (s scheme) minimal() scheme {
	blocks := s.blocks()
	kept := []ref{0}
	places := map[bisim.Block]ref{blocks[0]: 0}
	var small scheme
	for next := 0; next < len(kept); next++ {
		var union []member
		for _, m := range s[kept[next]] {
			m.parts = slices.Clone(m.parts)
			for i, part := range m.parts {
				place, ok := places[blocks[part]]
				if !ok {
					place = ref(len(kept))
					places[blocks[part]], kept = place, append(kept, part)
				}
				m.parts[i] = place
			}
			if m.kind != typeprint.Function || !slices.ContainsFunc(union, func(other member) bool {
				return other.kind == m.kind && other.state == m.state && slices.Equal(other.parts, m.parts)
			}) {
				union = append(union, m)
			}
		}
		small = append(small, union)
	}
	return small
}
