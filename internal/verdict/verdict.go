// Package verdict is what solving the implications gives: the alarms, each with its proofs.
package verdict

import (
	"example.com/grips/internal/diag"
	"example.com/grips/internal/machine"
	"example.com/grips/internal/sets"
)

// An Alarm is a safety fault at a site, whatever the value. Rounds can be compared only by what no plan changes, and
// of the frame that is just its call string.
type Alarm struct {
	Code       diag.Code
	Site       machine.SiteID
	CallString sets.CallString
}

// AlarmOf returns the alarm that a demand raises if it is not met.
func AlarmOf(store *sets.Store, id sets.DemandID) Alarm {
	demand := store.Demands.At(id)
	return Alarm{Code: demand.Need.Code(), Site: demand.Site, CallString: store.CallStringOf(demand.Context)}
}

// A Proof is a fact in the set of a demand that does not take it. The reasons of that fact and of the demand's guard,
// followed to their ends, are the derivation.
type Proof struct {
	Demand sets.DemandID
	Fact   sets.FactID
	// Reasons are those that the solver has taken in place of first ones, so that no two choices exclude each other.
	Reasons sets.Reasons
}

// A Raised is an alarm with some of its proofs, in the order in which the collector came upon them.
type Raised struct {
	Alarm
	Proofs []Proof
	// Contradictory are first derivations in which two choices exclude each other. They show what a round has mixed up.
	Contradictory []Proof
	Doubt         Doubt
}

// A Doubt says why the solver could not tell whether an alarm follows under choices that can hold together.
// The alarm then stands, and its proofs are its first derivations.
type Doubt uint8

// The doubts. A round under a plan with choices settles the first two.
const (
	NoDoubt        Doubt = iota
	BothOutcomes         // of one comparison are in its first derivation
	TestedUnknowns       // are in it, and the round has not kept those apart
	OutOfSteps
)

// NeedsChoices reports whether the alarm may be cleared under the same plan with choices.
func (r Raised) NeedsChoices() bool { return r.Doubt == BothOutcomes || r.Doubt == TestedUnknowns }

// A Verdict has the alarms that stand in every round, in source order, with their proofs in the last round.
type Verdict struct {
	Store  *sets.Store
	Rounds int
	Raised []Raised
	// Breaches are those that follow, if futures have been followed.
	Breaches []sets.Breach
}
