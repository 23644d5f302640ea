package lower

import (
	"slices"

	"example.com/grips/internal/core"
	"example.com/grips/internal/machine"
	"example.com/grips/internal/support/cycles"
)

// findInlines marks the globals that are only functions put together, such as `plus = fold add` or a record of lambdas.
// Evaluating one makes no future and no choice, so each use may have a copy, as it has of a small function:
// no run can tell the copies apart.
func (l *linker) findInlines() {
	l.isInline, l.inlineSizes = make([]bool, len(l.Core.Globals)), make([]int32, len(l.Core.Globals))
	for _, component := range l.order {
		global := component[0]
		value := l.Core.Globals[global].Value
		isRecursive := len(component) > 1 || slices.Contains(l.refers[global], global)
		if !isLambda(value) && l.surveys[global].nodes <= machine.SmallSize && !isRecursive && !l.Core.Globals[global].Earlier.IsLeftOut {
			isValue, hasFunction := l.inspect(value)
			l.isInline[global] = isValue && hasFunction
		}
	}
}

// inspect reports whether evaluating e runs the body of no function, and whether its value has a function in it.
func (l *linker) inspect(e core.Expr) (isValue, hasFunction bool) {
	switch e := e.(type) {
	case *core.Lambda:
		return true, true
	case *core.Int, *core.Str:
		return true, false
	case *core.Var:
		return true, l.isInline[e.Name.Index] || isLambda(l.Core.Globals[e.Name.Index].Value)
	case *core.Apply:
		if callee, ok := e.Receiver.(*core.Var); !ok || len(e.Messages) >= parameters(l.Core.Globals[callee.Name.Index].Value) {
			return false, false
		}
	case *core.Construct, *core.List:
	default:
		return false, false
	}
	isValue = true
	core.Children(e, func(part core.Expr) {
		isPartValue, partHasFunction := l.inspect(part)
		isValue, hasFunction = isValue && isPartValue, hasFunction || partHasFunction
	})
	return isValue, hasFunction
}

// parameters returns how many messages a definition takes before anything happens.
func parameters(e core.Expr) int {
	count := 0
	for lambda, ok := e.(*core.Lambda); ok; lambda, ok = lambda.Body.(*core.Lambda) {
		count++
	}
	return count
}

// sizeOfUse returns what a use of a global expands to.
func (l *linker) sizeOfUse(global cycles.Vertex) int32 {
	if function := l.Automata[global].Function; function != nil {
		return function.Group.Size
	}
	return l.inlineSizes[global]
}

// measureInline leaves a global with no size if it is too large to copy. It is then evaluated once, like any other.
func (l *linker) measureInline(global cycles.Vertex) {
	size := addSize(0, l.surveys[global].nodes)
	for _, used := range l.refers[global] {
		size = addSize(size, l.sizeOfUse(used))
	}
	if size <= machine.SmallSize {
		l.inlineSizes[global] = size
	}
}
