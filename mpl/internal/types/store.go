package types

import (
	"maps"
	"math"
	"math/bits"
	"slices"
)

// An ID is a type in a Store.
type ID int32

// Invalid stands for a type that an error has made unknown. It is never part of another type.
const Invalid ID = 0

// A Scheme is a type for all values of its variables, which are numbered from 0.
type Scheme struct {
	Type      ID
	Variables int
	Demands   map[int]Demand // by variable; mostly nil
}

// A VariableSet has bit k set if variable k occurs in a type. Variables from 63 on share one bit, ManyVariables.
type VariableSet uint64

// ManyVariables marks a set that is not exact.
const ManyVariables VariableSet = 1 << 63

// TooLarge is the value of the panic that abandons inference when types outgrow a Store's limit.
type TooLarge struct{}

// WhenTooLarge must be deferred. It stops a panic with TooLarge, and no other.
func WhenTooLarge(then func()) {
	if reason := recover(); reason == (TooLarge{}) {
		then()
	} else if reason != nil {
		panic(reason)
	}
}

type node struct {
	variables   VariableSet
	former      Former
	first       int32 // of the arguments in Store.args; for a variable, its number
	size        int32 // as a tree, saturating
	hasFunction bool
}

// A Store holds types. It is not safe for concurrent use.
type Store struct {
	limit             int
	shapes            []Shape
	structurals       map[counts]Former
	tuples, functions byArity
	nodes             []node
	args              []ID
	variables         []ID
	table             []ID // open addressing; its length is a power of two
	substituted       map[substitution]ID
}

// NewStore returns a store in which no type, and no statement being solved, may have more than limit parts.
func NewStore(limit int) *Store {
	return &Store{
		limit: limit, shapes: slices.Clone(fixedShapes), structurals: map[counts]Former{},
		nodes: make([]node, 1), table: make([]ID, 256), substituted: map[substitution]ID{},
	}
}

// Clone returns a store with the same types, which grows apart from s.
func (s *Store) Clone() *Store {
	clone := *s
	clone.shapes, clone.nodes, clone.args, clone.variables = slices.Clone(s.shapes), slices.Clone(s.nodes), slices.Clone(s.args), slices.Clone(s.variables)
	clone.table, clone.structurals, clone.substituted = slices.Clone(s.table), maps.Clone(s.structurals), map[substitution]ID{}
	return &clone
}

// Limit returns the limit that the store was made with.
func (s *Store) Limit() int { return s.limit }

// Former returns the head of a type.
func (s *Store) Former(t ID) Former { return s.nodes[t].former }

// Kind returns the kind of a type's head.
func (s *Store) Kind(t ID) Kind { return s.shapes[s.nodes[t].former].Kind }

// Args returns the arguments of a type. The caller must not change them.
func (s *Store) Args(t ID) []ID {
	n := &s.nodes[t]
	if n.former == Variable.Former() {
		return nil
	}
	return s.args[n.first:][:s.shapes[n.former].Arity]
}

// Number returns the number of a variable.
func (s *Store) Number(variable ID) int { return int(s.nodes[variable].first) }

// Variables returns the variables that occur in a type.
func (s *Store) Variables(t ID) VariableSet { return s.nodes[t].variables }

// MayHaveVariableFrom reports whether a variable numbered first or higher occurs in a type. It can be wrongly true
// only if first is past the variables that a VariableSet tells apart, and t is not itself a variable.
func (s *Store) MayHaveVariableFrom(t ID, first int) bool {
	if s.Kind(t) == Variable {
		return s.Number(t) >= first
	}
	return bits.Len64(uint64(s.Variables(t))) > min(first, 63)
}

// Size returns the number of nodes in a type when it is written out, or math.MaxInt32 if that is more.
func (s *Store) Size(t ID) int { return int(s.nodes[t].size) }

// HasFunction reports whether a function type occurs anywhere in t.
func (s *Store) HasFunction(t ID) bool { return s.nodes[t].hasFunction }

// Variable returns the variable with a number.
func (s *Store) Variable(number int) ID {
	for k := len(s.variables); k <= number; k++ {
		s.variables = append(s.variables, ID(len(s.nodes)))
		s.nodes = append(s.nodes, node{variables: 1 << min(k, 63), first: int32(k), size: 1})
	}
	return s.variables[number]
}

// Make returns the type with the given head and arguments.
func (s *Store) Make(former Former, args ...ID) ID {
	slot := s.slot(former, args)
	if *slot != Invalid {
		return *slot
	}
	n, size := node{former: former, first: int32(len(s.args)), hasFunction: s.shapes[former].Kind == Function}, 1
	for _, arg := range args {
		part := &s.nodes[arg]
		n.variables |= part.variables
		n.hasFunction = n.hasFunction || part.hasFunction
		size = min(size+int(part.size), math.MaxInt32)
	}
	n.size = int32(size)
	id := ID(len(s.nodes))
	*slot, s.nodes, s.args = id, append(s.nodes, n), append(s.args, args...)
	if len(s.args) > 2*s.limit || len(s.nodes) > s.limit {
		panic(TooLarge{})
	}
	if 2*len(s.nodes) > len(s.table) {
		s.grow()
	}
	return id
}

// Packed returns the one type of any number of arguments.
func (s *Store) Packed(items []ID) ID {
	if len(items) == 1 {
		return items[0]
	}
	return s.Make(s.Tuple(len(items)), items...)
}

// slot returns where in the table a type is, or would go.
func (s *Store) slot(former Former, args []ID) *ID {
	const mix = 0x9E3779B97F4A7C15
	hash := uint64(former) * mix
	for _, arg := range args {
		hash = (hash>>29 ^ hash ^ uint64(arg)) * mix
	}
	for i := hash >> 32; ; i++ {
		slot := &s.table[i&uint64(len(s.table)-1)]
		if n := &s.nodes[*slot]; *slot == Invalid || n.former == former && slices.Equal(s.args[n.first:][:len(args)], args) {
			return slot
		}
	}
}

func (s *Store) grow() {
	s.table = make([]ID, 4*len(s.table))
	for id, n := range s.nodes {
		if n.former != Variable.Former() {
			*s.slot(n.former, s.Args(ID(id))) = ID(id)
		}
	}
}
