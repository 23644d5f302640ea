package machine

import (
	"example.com/grips/internal/core"
	"example.com/grips/internal/source"
)

// A Program is the automata of all globals, linked.
type Program struct {
	// Core is for wording messages and drawing pictures. The collector does not read it.
	Core  *core.Program
	Heads Heads
	Sites Sites
	// Live defines the globals as a run does. It is nil in a library.
	Live *Scope
	// Unreached defines them afresh, and probes those that the entry does not reach. It is nil if there are none.
	Unreached *Scope
	// Unseen is a Part that is nowhere in the source, for the fields that a split takes out.
	Unseen SiteID
	// Widening is the site of the flow from the fields of a value that widening merges to those of its representative.
	Widening SiteID
	// Automata are indexed like Core.Globals.
	Automata []Automaton
	// Remarks are the notes of the sites whose role is Remarked.
	Remarks map[SiteID]*core.Remark
	// PassesFutures is set if a future may well have to be followed, so that rounds should keep their course.
	PassesFutures bool
	// IsReached says, for each global, whether the entry names it, directly or not.
	IsReached []bool
	// Cut divides the program, without summaries for some functions. It is nil if the program is too small for that to pay.
	Cut func(unsummarised []GlobalID) *Cut
	// Servers finds those when it is first called.
	Servers func() Servers
	// NewTeacher returns one for a single round.
	NewTeacher func() Teacher
}

// Servers know which functions are the states of a protocol.
type Servers interface {
	// StateAt returns the name of the state that the lambda at a place is, with its global; or else nothing.
	StateAt(lambda source.Span) (string, *core.Global)
}

// An Automaton is one global.
type Automaton struct {
	Slot     Slot
	Function *Function  // nil unless the global is a lambda
	Value    Definition // otherwise
}

// A Slot holds the set of one name, or the activation of one join point.
type Slot int32

// SmallSize is the most nodes that a function may expand to, callees included, and be copied for each use from the start.
const SmallSize = 300

// A Group is named functions that call each other. They are copied together.
type Group struct {
	Place SiteID
	// Slot stands for the definition: the scope that has it is the one whose names the functions see.
	Slot Slot
	// Base is the first slot of a copy, which has one for each member.
	Base    Slot
	Members int32
	Size    int32 // nodes after expansion, counted no further than just past SmallSize
}

// IsSmall reports whether each use gets a copy without the plan asking for it.
func (g *Group) IsSmall() bool { return g.Size <= SmallSize }

// A Function is a lambda that a definition names.
type Function struct {
	Name   string
	Group  *Group
	Member int32
	Lambda *Lambda
	Before *Function // for a local function, the one defined before it in the same Scope
}
