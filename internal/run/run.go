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
}

// An Outcome is how a run ended.
type Outcome struct {
	// Result is the value of the entry as source would spell it. It is empty after a fault.
	Result string
	// Report holds the fault, or no diagnostic.
	Report diag.Report
	// RawAt is where core places the fault, even inside the prelude: Match.FaultAt, Operand.At, Primitive.OperatorAt,
	// Send.ArrowAt, Bind.KeywordAt, Wait.At, or an application from its start to the End of the failing message.
	RawAt source.Span
	// ReportedAt is the At of the fault's diagnostic: RawAt, or the user's call if that is inside the prelude.
	ReportedAt source.Span
}
