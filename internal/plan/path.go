package plan

import (
	"slices"

	"example.com/grips/internal/machine"
)

// mostSelectors reaches the end of a list of six.
const mostSelectors = 7

// A Selector goes from a constructor to one of its fields.
type Selector struct {
	Head  machine.Head
	Field int32
}

// A Path asks whether a part of a value has a head. Its last selector is that head, with no field. The zero Path asks nothing.
type Path [mostSelectors]Selector

const atHead = -1

// Is returns the path that asks whether the value itself has a head.
func Is(head machine.Head) Path { return Path{{head, atHead}} }

// Part returns the path without its question, and the head that it asks for.
func (p Path) Part() (Path, machine.Head) {
	last := slices.IndexFunc(p[:], func(selector Selector) bool { return selector.Field == atHead })
	head := p[last].Head
	p[last] = Selector{}
	return p, head
}

// IsEmpty reports whether the path has no selector.
func (p Path) IsEmpty() bool { return p[0].Head == 0 }

// Len returns the number of selectors.
func (p Path) Len() int {
	if end := slices.Index(p[:], Selector{}); end >= 0 {
		return end
	}
	return mostSelectors
}

// Under returns the path with one more selector before it, and false if that is too long.
func (p Path) Under(first Selector) (Path, bool) {
	longer := Path{first}
	copy(longer[1:], p[:])
	return longer, p[mostSelectors-1].Head == 0
}

// Paths are the questions by whose answers a value is split.
type Paths []Path

// After returns what is left of the paths that start with a selector.
func (all Paths) After(first Selector) Paths {
	var rests Paths
	for _, path := range all {
		if path[0] == first {
			var rest Path
			copy(rest[:], path[1:])
			rests = append(rests, rest)
		}
	}
	return rests
}

// Name reports whether any path starts with a head.
func (all Paths) Name(head machine.Head) bool {
	return slices.ContainsFunc(all, func(path Path) bool { return path[0].Head == head })
}

// Enter reports whether any path goes into a constructor.
func (all Paths) Enter(head machine.Head) bool {
	return slices.ContainsFunc(all, func(path Path) bool { return path[0].Head == head && path[0].Field != atHead })
}

// Cover reports whether one of the paths asks what the given one does, if only on its way.
func (all Paths) Cover(path Path) bool {
	return slices.ContainsFunc(all, func(other Path) bool {
		for i, selector := range path {
			if selector.Head != 0 && (other[i].Head != selector.Head || selector.Field != atHead && other[i].Field != selector.Field) {
				return false
			}
		}
		return true
	})
}
