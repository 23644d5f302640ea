package signature

import (
	"slices"
	"strconv"

	"example.com/grips/internal/bisim"
	"example.com/grips/internal/typeprint"
)

// A scheme is a type with variables: a graph of unions, whose first is the root.
type scheme [][]member

// A ref indexes a scheme.
type ref int32

// A member is one alternative of a union.
type member struct {
	kind     typeprint.Kind // never Literal: a literal is a Constructor here
	access   access         // of a Future
	variable valueID
	head     *head
	// parts are fields, a future's content, or the message and result of each arrow. A function with arms has one
	// more, which is not printed: all that it takes.
	parts   []ref
	isFinal []bool // for each arm; nil if the arrows are not arms
}

// An access says what is done to a future.
type access uint8

const (
	binds access = 1 << iota
	waits
)

// arrows returns the parts of a function that are printed.
func (m member) arrows() []ref { return m.parts[:len(m.parts)&^1] }

func (s scheme) String() string {
	return typeprint.String(ref(0), func(node ref) []typeprint.Member[ref] {
		union := make([]typeprint.Member[ref], len(s[node]))
		for i, m := range s[node] {
			union[i] = m.printed()
		}
		return union
	})
}

func (m member) printed() typeprint.Member[ref] {
	printed := typeprint.Member[ref]{Kind: m.kind, Parts: m.parts}
	switch m.kind {
	case typeprint.Constructor:
		if printed.Name = m.head.name; m.head.whole != nil {
			printed.Kind = typeprint.Literal
		}
	case typeprint.Function:
		printed.Parts = m.arrows()
	case typeprint.Variable:
		printed.Name = strconv.Itoa(int(m.variable))
	}
	return printed
}

// A direction says whether a global gives the values of a union or takes them.
type direction uint8

const (
	given direction = 1 << iota
	taken
)

func (d direction) reversed() direction { return d ^ (given | taken) }

// withoutIdleVariables removes the variables that link nothing. One that is only taken is `_`. One that is only
// given belongs to another global of the group, unless the place that takes it was cut off.
func (s scheme) withoutIdleVariables(isCut bool) scheme {
	unions, variables := make([]direction, len(s)), map[valueID]direction{}
	var visit func(ref, direction)
	visit = func(node ref, d direction) {
		if unions[node]&d != 0 {
			return
		}
		unions[node] |= d
		for _, m := range s[node] {
			if m.kind == typeprint.Variable {
				variables[m.variable] |= d
			}
			for i, part := range m.parts {
				switch {
				case m.kind == typeprint.Function && i%2 == 0:
					visit(part, d.reversed())
				case m.kind == typeprint.Future:
					if m.access&binds != 0 {
						visit(part, d.reversed())
					}
					if m.access&waits != 0 {
						visit(part, d)
					}
				default:
					visit(part, d)
				}
			}
		}
	}
	visit(0, given)
	for node, union := range s {
		for i, m := range union {
			if m.kind == typeprint.Variable && variables[m.variable] == taken {
				union[i] = member{kind: typeprint.Anything}
			}
		}
		s[node] = slices.DeleteFunc(union, func(m member) bool {
			return m.kind == typeprint.Variable && variables[m.variable] == given && !isCut
		})
	}
	return s
}

func (s scheme) blocks() []bisim.Block {
	return bisim.Blocks(len(s), func(key []byte, node int, blocks []bisim.Block) []byte {
		return bisim.AppendUnordered(key, len(s[node]), func(key []byte, i int) []byte {
			m := s[node][i]
			key = bisim.AppendBlock(append(key, byte(m.kind), byte(m.access)), bisim.Block(m.variable))
			if m.head != nil {
				key = append(append(key, m.head.name...), 0)
			}
			for _, part := range m.parts {
				key = bisim.AppendBlock(key, blocks[part])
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
				return other.kind == m.kind && slices.Equal(other.parts, m.parts)
			}) {
				union = append(union, m)
			}
		}
		small = append(small, union)
	}
	return small
}
