package scope

import "example.com/grips/mpl/internal/syntax"

// A table is one name space. The zero T means unbound.
type table[T comparable] struct {
	current []T
	trail   []hidden[T]
}

type hidden[T any] struct {
	name syntax.NameID
	was  T
}

// A mark is a length of a table's trail.
type mark int

func newTable[T comparable](names int) table[T] { return table[T]{current: make([]T, names)} }

func (t *table[T]) lookup(name *syntax.Name) T { return t.current[name.ID] }

func (t *table[T]) bind(name *syntax.Name, meaning T) {
	t.trail = append(t.trail, hidden[T]{name.ID, t.current[name.ID]})
	t.current[name.ID] = meaning
}

func (t *table[T]) mark() mark { return mark(len(t.trail)) }

func (t *table[T]) undo(to mark) {
	for i := len(t.trail) - 1; i >= int(to); i-- {
		t.current[t.trail[i].name] = t.trail[i].was
	}
	t.trail = t.trail[:to]
}

// A value is what a name in the space of functions and variables means.
type value struct {
	variable   *syntax.Variable
	definition *syntax.Definition
}

// A typeName is a declared type, or a type variable with its number counted from 1.
type typeName struct {
	declaration *syntax.Declaration
	variable    int
}

// A region is a stretch of a process that sees only the channels bound within it.
type region int32

type channelName struct {
	channel *syntax.Channel
	region  region
}

// spaces are the name spaces that statements define names in.
type spaces struct {
	types            table[typeName]
	members, handles table[*syntax.Member]
	values           table[value]
	processes        table[*syntax.Definition]
}

type marks [5]mark

func (s *spaces) mark() marks {
	return marks{s.types.mark(), s.members.mark(), s.handles.mark(), s.values.mark(), s.processes.mark()}
}

func (s *spaces) undo(to marks) {
	s.types.undo(to[0])
	s.members.undo(to[1])
	s.handles.undo(to[2])
	s.values.undo(to[3])
	s.processes.undo(to[4])
}
