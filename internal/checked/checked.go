// Package checked is a program after a check, as the command line, the language server and the report read it.
//
// opaque.Open(result), on a *check.Result, gives a *[Program].
package checked

import (
	"context"

	"example.com/grips/diagnostic"
	"example.com/grips/internal/core"
	"example.com/grips/internal/describe"
	"example.com/grips/internal/diag"
	"example.com/grips/internal/digest"
	"example.com/grips/internal/machine"
	"example.com/grips/internal/plan"
	"example.com/grips/internal/source"
)

// A Program is safe for concurrent use.
type Program struct {
	// Report has the errors and then the warnings, each in source order.
	Report   diag.Report
	Language *core.Language
	// Flow is nil if the program did not load.
	Flow *Flow
	// Remains is, of a program that did not load, the flow of the definitions that did. It may be nil.
	Remains *Flow
	// IsRecalled says that what earlier checks have proved was left out. There is then no Flow.
	IsRecalled bool
	// Digest is nil unless the program has been proved safe, with every future.
	Digest func() *digest.Digest
}

// A Flow is what the analysis leaves of a program that loaded.
type Flow struct {
	Automata *machine.Program
	// Plans are those of the rounds that finished.
	Plans []*plan.Plan
	// Followed is the plan under which the futures have been followed. It is nil if they have not.
	Followed *plan.Plan
	Views
}

// Views are computed on demand, since a check keeps only what its errors need.
type Views interface {
	// Signature returns the type of a global, which does not depend on its callers.
	Signature(global *core.Global) string
	// Reach returns what reaches each expression and each name. It is computed once, unless the context ends that.
	Reach(ctx context.Context) (Reach, error)
	// Why returns what can reach the innermost expression or name at a file, line and column.
	Why(ctx context.Context, place diagnostic.Location) (diag.Reaching, error)
}

// A Reach is the places of a program, with what can be at each.
type Reach interface {
	// All returns the user's expressions and binders by their start, an outer one before those inside it.
	All() []source.Span
	// At returns the innermost place that holds a position.
	At(pos source.Pos) (source.Span, bool)
	// Arrivals returns at most limit of the values that reach a place, in the source order of their origins,
	// and whether there may be more.
	Arrivals(place source.Span, limit int) (arrivals []describe.Arrival, hasMore bool)
	// Path returns the steps from where the value of an arrival is built to its place.
	Path(arrival describe.Arrival) []diag.Step
	// Patterns returns one for each kind of value that reaches a place, if there is one that spells it.
	Patterns(place source.Span) []string
	// TakenWith returns the constructor patterns of the user's matches that a constructor reaches: what could stand for it.
	TakenWith(constructor string) []string
	// Collected returns, as a type, the sets that arrive at the global with this index.
	Collected(global int) string
}
