// Package run is what a check asks of an interpreter, and what it gets back, as plain data.
package run

import (
	"errors"

	"example.com/grips/internal/diag"
	"example.com/grips/internal/source"
)

// ErrNothingToRun is the error of running a library.
var ErrNothingToRun = errors.New("nothing to run: the program has no `main` and no main process")

// Steps measure the work of a run. A call, a test and an operator are each a step or a few.
type Steps int64

// Options bound a run and choose its schedule. A limit of zero is the interpreter's default.
type Options struct {
	MaxSteps  Steps
	MaxMemory int64  // in bytes
	Seed      uint64 // zero for the fixed schedule
	// Observes asks for the outcome's Observed.
	Observes bool
	// GoesOn lets a fault end only its own process. A deadlock is then not looked for.
	GoesOn bool
	// Turns steer the run, which must be observed.
	Turns []Turn
}

// An Outcome is how a run ended. One that ends at a limit still has its Steps, its Faults and what it Observed.
type Outcome struct {
	// Result is the value of the entry as source would spell it. It is empty after a fault, and if the run is observed.
	Result string
	// Report holds the first fault, or no diagnostic.
	Report diag.Report
	// Fault is where that is, and Faults are the places of all, each once.
	Fault
	Faults []Fault
	// Culprits are the values of the first fault: the subjects of a match, or the one that is not taken.
	Culprits []Sample
	// Steps include the work of getting ready.
	Steps Steps
	Observed
}

// A Fault is a place at which a run goes wrong.
type Fault struct {
	Code diag.Code
	// RawAt is where core places the fault, even inside the prelude: Match.FaultAt, Operand.At, Primitive.OperatorAt,
	// Send.ArrowAt, Bind.KeywordAt, Wait.At, or an application from its start to the End of the failing message.
	RawAt source.Span
	// ReportedAt is the At of the fault's diagnostic: RawAt, or the user's call if that is inside the prelude.
	ReportedAt source.Span
}

// A Sample is the top of a value, by which a replay tells it from others that fail at the same place.
// The zero Sample is anything that is not data, or not there yet.
type Sample struct {
	Constructor string
	Fields      []Sample
	Scalar      *Scalar
}

// Observed is what a search needs to know of a run, to choose the next.
type Observed struct {
	// Tallies are in source order.
	Tallies []Tally
	// Branches are the outcomes of tests that the run has had. They can be compared only within one program.
	Branches []Branch
	// Wants are what waits for the program's Unknowns, by their places.
	Wants []Want
	// Handles are the functions and the unbound futures in the result.
	Handles []Handle
}

// A Branch is one outcome of one test.
type Branch struct {
	Match, Pattern source.Pos
	Fits           bool
}
