package sets

import (
	"example.com/grips/internal/machine"
	"example.com/grips/internal/run"
	"example.com/grips/internal/support/arena"
)

// A Replay is a round that merges nothing: each call has a frame, and each set the one value that a run has there.
// Its derivations are therefore the ways that the values of that run took. It ends soon after the faults that it seeks.
type Replay struct {
	Turns []run.Turn
	Seeks []run.Fault
}

// Replayed is what only a replay finds.
type Replayed struct {
	Scalars arena.Table[ScalarID, run.Scalar]
	// Met are the faults that were sought, in the order of the run. One place may be met by several values.
	Met []Met
	// Turned are the turns that have changed an answer.
	Turned []Turned
}

// A ScalarID names the integer or the string that a value is.
type ScalarID int32

// A Met is a value that a demand does not take.
type Met struct {
	run.Fault
	Demand DemandID
	Fact   FactID
}

// A Turned is a turn with its places.
type Turned struct {
	run.Turn
	Site, Call machine.SiteID // Call is none for a comparison of the user's
}
