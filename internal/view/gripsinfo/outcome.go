package gripsinfo

import (
	"example.com/grips/internal/diag"
	"example.com/grips/internal/source"
)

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
