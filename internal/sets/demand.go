package sets

import (
	"example.com/grips/internal/diag"
	"example.com/grips/internal/machine"
)

// A DemandID names a Demand.
type DemandID int32

// A Demand is a place that takes only some kinds of value, in one frame.
type Demand struct {
	Site        machine.SiteID
	Context     ContextID
	Set         SetID
	Guard       FactID
	Need        Need
	Takes       machine.Kinds
	IsUnreached bool // it is in the probes of globals that the entry does not reach
}

// A Need says what a demand's set is used as.
type Need uint8

// The needs.
const (
	AsReceiver Need = iota
	AsQuestion      // the message to a constructor, which is the From of the demand's guard
	AsFuture
	AsOperand
	AsLeftOver // what no branch of a match takes
)

// Code returns the fault of a value that does not meet the need.
func (n Need) Code() diag.Code {
	return [...]diag.Code{AsReceiver: diag.BadMessage, AsQuestion: diag.BadMessage, AsFuture: diag.NotAFuture, AsOperand: diag.BadOperand, AsLeftOver: diag.NoMatch}[n]
}

// A LeftOver says how values come to the end of a match.
type LeftOver struct {
	Match *machine.Match
	Turns []Turn // the last first, and at most MostTurns
	// IsAfterUnlisted says that the way leads past a test that lists constructors, which an unknown has failed.
	IsAfterUnlisted bool
}

// MostTurns is more than a message can show.
const MostTurns = 24

// A Turn is an edge taken in a decision tree.
type Turn struct {
	Test  *machine.Test
	Edge  *machine.Edge // nil for the default
	Guard FactID
}
