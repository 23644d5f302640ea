package sets

import "example.com/grips/internal/machine"

// A Choice says that an unknown takes one edge of a test. Nothing derives it: the solver may assume it, or do without.
// The other kind of choice, what a comparison gives, needs no record, since its reason has the comparison's site.
type Choice struct {
	// Unknown stands for one value each time that Received holds. What is tested is that value, or its answer, or the
	// answer of that: Asked counts the futures that have been sent.
	Unknown  ValueID
	Received FactID
	Asked    uint8
	Test     *machine.Test
	Edge     *machine.Edge // nil for the default
}
