package sets

import (
	"example.com/grips/internal/machine"
	"example.com/grips/internal/plan"
	"example.com/grips/internal/run"
	"example.com/grips/internal/source"
	"example.com/grips/internal/support/arena"
)

// A Following asks for the obligations of the futures of a round that has kept its course.
type Following struct {
	// Sites are the futures to follow, by where they are made. If it is nil, all are.
	Sites  map[machine.SiteID]bool
	Budget Steps
	// Explains asks, of a replay, only for the story of the run's fault.
	Explains *run.Fault
}

// Obligations are Horn clauses about futures. One is proved if none of its breaches follows.
type Obligations struct {
	Steps Steps
	// Claims are the atoms. Each is the conclusion of one clause, whose premises come before it.
	Claims   arena.Table[ClaimID, Claim]
	Breaches []Breach
	// Unfollowed are the futures for which the budget has run out.
	Unfollowed []machine.SiteID
	// NeedsFlows says that the order of waits matters, and the round has not kept what would show it.
	NeedsFlows bool
	// Splits may make another round prove more.
	Splits []plan.Split
}

// A ClaimID names a Claim.
type ClaimID int32

// A Claim says that some events can happen in a row: those of Before, its own, and those of After.
type Claim struct {
	Before, After ClaimID
	Event
}

// An Event is something that happens to a future, or that waits.
type Event struct {
	Kind EventKind
	// Site may be in the prelude, and Call is then the user's call that leads there.
	Site, Call machine.SiteID
	At         source.Span     // of a branch
	Lambda     *machine.Lambda // that is entered or left
	Head       machine.Head    // that it is stored in
	In         ActivationID
}

// An EventKind says what an Event is. With none, a claim only joins two others.
type EventKind uint8

// The kinds of event.
const (
	Made EventKind = iota + 1
	Passed
	Returned
	Stored
	Carried // bound, as a part of the content of another future
	Branched
	Dropped // by a branch, although another uses it
	Ignored // by a function
	Blocked // behind a wait that never ends; At is a use that stands behind it
	Endless
	Lost // it goes where it cannot be followed
	Bound
	Waited
	Needed // a value, on a circle
)

// A Breach is a way in which an obligation fails.
type Breach struct {
	Duty   Duty
	Future machine.SiteID // where it is made, or the recursive name
	Claim  ClaimID
	// IsPlain says that the future was followed exactly, so that the breach is most likely a slip.
	IsPlain     bool
	IsUnreached bool
}

// A Duty is one of the three obligations.
type Duty uint8

// The obligations.
const (
	Once     Duty = iota // no future is bound twice
	Answered             // one that is waited for is bound
	NoCircle             // and nothing waits for itself
)

// Events returns those of a claim in order, up to a number.
func (o *Obligations) Events(id ClaimID, most int) (events []Event) {
	type task struct {
		claim   ClaimID
		isOwned bool
	}
	for pending, work := []task{{id, false}}, 0; len(pending) > 0 && len(events) < most && work < 100*most; work++ {
		top := pending[len(pending)-1]
		switch pending = pending[:len(pending)-1]; {
		case top.claim == 0:
		case !top.isOwned:
			claim := o.Claims.At(top.claim)
			pending = append(pending, task{claim.After, false}, task{top.claim, true}, task{claim.Before, false})
		case o.Claims.At(top.claim).Kind != 0:
			events = append(events, o.Claims.At(top.claim).Event)
		}
	}
	return events
}
