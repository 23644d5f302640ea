package lower

import (
	"example.com/grips/internal/core"
	"example.com/grips/internal/machine"
	"example.com/grips/internal/source"
	"example.com/grips/internal/support/arena"
)

// A treeBuilder turns the patterns of one match at a time into positions and decision trees.
type treeBuilder struct {
	heads  *machine.Heads
	parts  []part
	fields map[headAt]machine.PositionID
	checks []check // of all rows, each row's in the order that a run makes them
	names  []namedPart
	rows   []rowLayout

	budget int // work that the tree under construction may still take
	stack  []candidate
	cells  []checkCell
	tests  arena.Slab[machine.Test]
	edges  arena.Slab[machine.Edge]
	roots  arena.Slab[*machine.Test]
}

// A part is a position with what the patterns say of it.
type part struct {
	at       source.Span
	parent   machine.PositionID
	isTested bool
}

// A headAt is a head at a position.
type headAt struct {
	position machine.PositionID
	head     machine.Head
}

// A check is one test that a row makes.
type check struct {
	headAt
	fields machine.PositionID
}

// A namedPart is a name in a pattern.
type namedPart struct {
	name     *core.Name
	position machine.PositionID
	around   source.Span
}

// A rowLayout is the ends of a row's stretches of checks and names.
type rowLayout struct {
	checks, names int
	isImpossible  bool
}

// layOut reads the patterns of a match. Its result and all else that the builder knows last until the next call.
func (b *treeBuilder) layOut(match *core.Match) []part {
	const mostReused = 64 // Clearing a map costs as much as it has ever held, so a large one is not kept.
	if b.fields == nil || len(b.fields) > mostReused {
		b.fields = map[headAt]machine.PositionID{}
	}
	clear(b.fields)
	b.parts, b.checks, b.names, b.rows = b.parts[:0], b.checks[:0], b.names[:0], append(b.rows[:0], rowLayout{})
	for _, subject := range match.Subjects {
		at := subject.Span()
		if param, ok := subject.(*core.Var); ok && !at.IsValid() {
			at = param.Name.At
		}
		b.parts = append(b.parts, part{at: at})
	}
	for i := range match.Rows {
		isPossible := b.read(match.Rows[i].Patterns, 0, source.Span{})
		b.rows = append(b.rows, rowLayout{len(b.checks), len(b.names), !isPossible})
	}
	return b.parts
}

// read reports whether any values fit the patterns, which stand at the positions from first on.
func (b *treeBuilder) read(patterns []core.Pattern, first machine.PositionID, around source.Span) bool {
	isPossible := true
	for i := range patterns {
		pattern, position := &patterns[i], first+machine.PositionID(i)
		for _, name := range pattern.Names {
			b.names = append(b.names, namedPart{name, position, around})
		}
		head := b.headOf(pattern)
		if head == 0 {
			isPossible = isPossible && pattern.Kind != core.Nothing
			continue
		}
		made := check{headAt: headAt{position, head}}
		if len(pattern.Fields) > 0 {
			made.fields = b.fieldsOf(made.headAt, pattern)
		}
		b.parts[position].isTested, b.checks = true, append(b.checks, made)
		isPossible = b.read(pattern.Fields, made.fields, pattern.At) && isPossible
	}
	return isPossible
}

// fieldsOf returns the first position of a constructor's fields, which all rows that test for it there share.
func (b *treeBuilder) fieldsOf(at headAt, pattern *core.Pattern) machine.PositionID {
	first, ok := b.fields[at]
	if !ok {
		first = machine.PositionID(len(b.parts))
		b.fields[at] = first
		for range pattern.Fields {
			b.parts = append(b.parts, part{at: pattern.At, parent: at.position})
		}
	}
	return first
}

// headOf returns the head that a pattern tests for, or none.
func (b *treeBuilder) headOf(pattern *core.Pattern) machine.Head {
	switch pattern.Kind {
	case core.IsConstructor:
		return machine.HeadOf(pattern.Constructor.ID)
	case core.IsAnyInt:
		return machine.AnyInt
	case core.IsAnyStr:
		return machine.AnyStr
	case core.IsInt:
		return b.heads.Int(pattern.Int)
	case core.IsStr:
		return b.heads.Str(pattern.Str)
	default:
		return 0
	}
}

func (b *treeBuilder) namesOf(row int) []namedPart {
	return b.names[b.rows[row].names:b.rows[row+1].names]
}
