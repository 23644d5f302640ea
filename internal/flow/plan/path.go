package plan

import (
	"slices"

	"example.com/grips/internal/flow/machine"
)

// mostSteps reaches the end of a list of six.
const mostSteps = 7

// A Step goes from a constructor to one of its fields.
type Step struct {
	Head  machine.Head
	Field int32
}

// A Path asks whether a part of a value has a head. Its last step is that head, with no field. The zero Path asks nothing.
type Path [mostSteps]Step

const atHead = -1

// Is returns the path that asks whether the value itself has a head.
func Is(head machine.Head) Path { return Path{{head, atHead}} }

// Part returns the path without its question, and the head that it asks for.
func (p Path) Part() (Path, machine.Head) {
	last := slices.IndexFunc(p[:], func(step Step) bool { return step.Field == atHead })
	head := p[last].Head
	p[last] = Step{}
	return p, head
}

// IsEmpty reports whether the path has no step.
func (p Path) IsEmpty() bool { return p[0].Head == 0 }

// Len returns the number of steps.
func (p Path) Len() int {
	if end := slices.Index(p[:], Step{}); end >= 0 {
		return end
	}
	return mostSteps
}

// Under returns the path with one more step before it, and false if that is too long.
func (p Path) Under(first Step) (Path, bool) {
	longer := Path{first}
	copy(longer[1:], p[:])
	return longer, p[mostSteps-1].Head == 0
}

// Paths are the questions by whose answers a value is split.
type Paths []Path

// After returns what is left of the paths that start with a step.
func (all Paths) After(first Step) Paths {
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
		for i, step := range path {
			if step.Head != 0 && (other[i].Head != step.Head || step.Field != atHead && other[i].Field != step.Field) {
				return false
			}
		}
		return true
	})
}
