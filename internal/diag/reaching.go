package diag

import (
	"example.com/grips/diagnostic"
	"example.com/grips/internal/source"
)

// Reaching is what can reach an expression.
type Reaching struct {
	At     source.Span
	Values []Arrival
	More   bool
}

// An Arrival is a value with its path.
type Arrival struct {
	Value string
	Path  []Step
}

// Resolve returns the same with lines and columns.
func (r Reaching) Resolve(sources *source.Set) diagnostic.Reaching {
	resolved := diagnostic.Reaching{Location: Locate(sources, r.At), Values: make([]diagnostic.Arrival, len(r.Values)), More: r.More}
	for i, arrival := range r.Values {
		resolved.Values[i] = diagnostic.Arrival{Value: arrival.Value, Path: ResolveSteps(sources, arrival.Path)}
	}
	return resolved
}
