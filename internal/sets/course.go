package sets

import (
	"example.com/grips/internal/machine"
	"example.com/grips/internal/support/arena"
)

// An ActivationID names an Activation.
type ActivationID int32

// An Activation stands for the calls of one frame, or for the evaluation of a global. Where the plan splits the rest of
// a scope, each copy is a variant of the activation around it.
type Activation struct {
	Lambda *machine.Lambda // nil for a global
	Outer  ActivationID    // in which the lambda's closure was made
	// Parent is the one that this is a variant of, and Root the one at the end of that line. A root has no Parent.
	Parent, Root ActivationID
}

// A Spot is a site in an activation.
type Spot struct {
	In   ActivationID
	Site machine.SiteID
}

// A Future is one evaluation of a send, or of a match that asks a function.
type Future struct {
	In                 ActivationID // none unless the course is kept
	Exchange           *machine.Exchange
	Content, Receivers SetID
	IsUnreached        bool
}

// A Course is what following a future needs of a round: which code each activation reaches, and what waits for what.
type Course struct {
	Activations arena.Table[ActivationID, Activation]
	Calls       []Call
	Matches     []Match
	Rows        []TakenRow
	// Binds have the futures that a `bind`, or data that answers, may bind.
	Binds  []Use
	Waits  []Wait
	Places []Use // each with its own site
	// Recursive are the names that may be needed before they are finished.
	Recursive []SetID
	Fails     []Wait
	// Flows are kept only with the alternatives, or in a replay.
	Flows []Flow
}

// A Use is a set at a spot.
type Use struct {
	Spot
	Set SetID
}

// A Call is one message that enters a frame, or else the set of its receivers.
type Call struct {
	Spot
	Pass      machine.SiteID
	Callee    ActivationID
	Entered   FactID
	Guard     FactID
	Receivers SetID
}

// A Match is one evaluation of a match, with the answers of its subjects.
type Match struct {
	In      ActivationID
	Node    *machine.Match
	Answers []SetID
	Out     SetID
}

// A TakenRow is a row that some value reaches.
type TakenRow struct {
	Spot  // of the match's fault
	Row   int32
	Guard FactID
}

// A Wait says that a spot cannot go on, to a result or to a guard, until a set has its value.
type Wait struct {
	Use
	Out   SetID
	Guard FactID
}

// A Flow holds whether or not any value ever takes it.
type Flow struct {
	From, To SetID
	Guard    FactID
	Site     machine.SiteID
}

// Emptied returns an empty course, with this one's memory if it is not nil, and else with room for so many sites.
func (c *Course) Emptied(sites int) *Course {
	if c == nil {
		c = &Course{Calls: make([]Call, 0, sites/4), Matches: make([]Match, 0, sites/16), Rows: make([]TakenRow, 0, sites/8)}
	}
	emptied := &Course{Activations: c.Activations.Emptied(), Calls: c.Calls[:0], Matches: c.Matches[:0], Rows: c.Rows[:0], Binds: c.Binds[:0]}
	emptied.Activations.Start()
	return emptied
}
