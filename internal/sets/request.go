package sets

import (
	"errors"

	"example.com/grips/internal/machine"
	"example.com/grips/internal/plan"
)

// ErrOverBudget means that a round has taken more steps than it was given.
var ErrOverBudget = errors.New("over the budget of steps")

// The most steps of one round, which bound its memory. Past the first limit the program is refused.
const (
	FirstRoundLimit Steps = 200_000_000
	LaterRoundLimit Steps = 100_000_000
)

// A Request says how a round runs.
type Request struct {
	Plan   *plan.Plan
	Budget Steps
	// Focus, if it is set, confines the round to some regions.
	Focus *machine.Focus
	// Poll is called now and then with the steps so far. An error from it ends the round. It may be nil.
	Poll func(Steps) error
	// KeepAlternatives and Observe fill the store's Alternatives and Observed.
	KeepAlternatives, Observe bool
	// KeepCourse fills the store's Course.
	KeepCourse bool
	// Follow fills its Obligations. If Finished is set, that round is followed, and none is run.
	Follow   *Following
	Finished *Store
	// Replay, if it is set, asks for the sets of one run. The plan must then split nothing.
	Replay *Replay
	// Reuse is a store that is no longer needed, which the round fills anew, also if it does not finish. It may be nil.
	Reuse *Store
}
