package sets

import (
	"example.com/grips/internal/machine"
	"example.com/grips/internal/plan"
)

// A Class is what a split sorts values by, or a row of such classes. A program has finitely many, so every round ends.
// The class of all values with one head has the number of that head.
type Class int32

// OtherHeads is one class for all the heads that a split does not name. No value in a field has its number.
const OtherHeads = Class(machine.AnyReply)

// How deep a class looks into fields, and how far back into the context of a frame. Without bounds a recursion would
// make classes without end.
const (
	shapeDepth   = 2
	contextDepth = 3
)

// A classKey is a kind of value if it has a head, with its context in last. Otherwise it is a row: shape, and then last.
type classKey struct {
	head        machine.Head
	site        machine.SiteID
	shape, last Class
}

type cutKey struct {
	class Class
	depth int32
}

type classes struct {
	keys []classKey
	ids  map[classKey]Class
	cuts map[cutKey]Class
}

func (s *Store) intern(key classKey) Class {
	id, ok := s.ids[key]
	if !ok {
		if s.ids == nil {
			s.ids, s.cuts = map[classKey]Class{}, map[cutKey]Class{}
		}
		s.keys = append(s.keys, key)
		id = Class(s.Program.Heads.Last()) + Class(len(s.keys))
		s.ids[key] = id
	}
	return id
}

// ClassOf returns the class of a value at a level other than Whole.
func (s *Store) ClassOf(id ValueID, level plan.Level) Class {
	value := s.Values.At(id)
	switch {
	case level == plan.Coarse && value.Head != machine.Closure:
		return Class(s.Program.Heads.General(value.Head))
	case value.Site == 0:
		return Class(value.Head)
	case level == plan.Finest:
		return s.intern(classKey{head: value.Head, site: value.Site, shape: value.Shape, last: s.outline(value.Context, contextDepth)})
	default:
		return s.intern(classKey{head: value.Head, site: value.Site, shape: value.Shape})
	}
}

// outline keeps of the class of a message only its head and site, since classes would otherwise nest without end.
func (s *Store) outline(id ContextID, depth int) Class {
	if id == 0 || depth == 0 {
		return 0
	}
	context := s.Contexts.At(id)
	message := context.Class
	if index := s.keyIndex(message); index >= 0 {
		message = s.intern(classKey{head: s.keys[index].head, site: s.keys[index].site})
	}
	return s.intern(classKey{site: context.Site, shape: s.outline(context.Parent, depth-1), last: message})
}

// Append returns a row of classes with one more. The zero Class is the empty row, and stands for an unsplit field.
func (s *Store) Append(row, last Class) Class { return s.intern(classKey{shape: row, last: last}) }

// Shape bounds the depth of a row of the classes of fields.
func (s *Store) Shape(fields Class) Class { return s.cut(fields, shapeDepth) }

// keyIndex is negative for a class that is only a head, which has no key.
func (s *Store) keyIndex(class Class) int { return int(class) - int(s.Program.Heads.Last()) - 1 }

func (s *Store) cut(class Class, depth int32) Class {
	index := s.keyIndex(class)
	if index < 0 {
		return class
	}
	cut, ok := s.cuts[cutKey{class, depth}]
	if ok {
		return cut
	}
	switch key := s.keys[index]; {
	case key.head != 0:
		key.shape = s.cut(key.shape, depth-1)
		cut = s.intern(key)
	case depth > 0:
		cut = s.Append(s.cut(key.shape, depth), s.cut(key.last, depth))
	}
	s.cuts[cutKey{class, depth}] = cut
	return cut
}
