package plan

import (
	"slices"

	"example.com/grips/internal/machine"
)

// mostSteps reaches the end of a list of five.
const mostSteps = 5

// A Step goes from a constructor to one of its fields.
type Step struct {
	Head  machine.Head
	Field int32
}

// A Path leads to a part of a value. The zero Path is the value itself.
type Path [mostSteps]Step

// IsEmpty reports whether the path has no step.
func (p Path) IsEmpty() bool { return p[0].Head == 0 }

// Under returns the path with one more step before it, and false if that is too long.
func (p Path) Under(first Step) (Path, bool) {
	longer := Path{first}
	copy(longer[1:], p[:])
	return longer, p[mostSteps-1].Head == 0
}

// Paths are the parts by whose heads a value is split.
type Paths []Path

// After returns what is left of the paths that start with a step, and whether there are any.
func (all Paths) After(first Step) (Paths, bool) {
	var rests Paths
	isAny := false
	for _, path := range all {
		if path[0] == first {
			var rest Path
			if isAny = true; copy(rest[:], path[1:]) > 0 && !rest.IsEmpty() {
				rests = append(rests, rest)
			}
		}
	}
	return rests, isAny
}

// Enter reports whether any path goes into a constructor.
func (all Paths) Enter(head machine.Head) bool {
	return slices.ContainsFunc(all, func(path Path) bool { return path[0].Head == head })
}

// Cover reports whether one of the paths goes by way of the given one.
func (all Paths) Cover(path Path) bool {
	return slices.ContainsFunc(all, func(other Path) bool {
		for i, step := range path {
			if step.Head != 0 && other[i] != step {
				return false
			}
		}
		return true
	})
}
