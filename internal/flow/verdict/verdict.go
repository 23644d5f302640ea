// Package verdict is what solving the implications gives: the alarms, each with its proofs.
package verdict

import (
	"example.com/grips/internal/diag"
	"example.com/grips/internal/flow/machine"
	"example.com/grips/internal/flow/sets"
)

// An Alarm is a safety fault at a site, whatever the value. Rounds can be compared only by what no plan changes, and
// of the frame that is just its trail.
type Alarm struct {
	Code  diag.Code
	Site  machine.SiteID
	Trail sets.Trail
}

// A Proof is a fact in the set of a demand that does not take it. The reasons of that fact and of the demand's guard,
// followed to their ends, are the derivation.
type Proof struct {
	Demand sets.DemandID
	Fact   sets.FactID
}

// A Raised is an alarm with some of its proofs, in the order in which the collector came upon them.
type Raised struct {
	Alarm
	Proofs []Proof
}

// A Verdict has the alarms that every round raises, in source order, with their proofs in the last round.
type Verdict struct {
	Store  *sets.Store
	Raised []Raised
}
