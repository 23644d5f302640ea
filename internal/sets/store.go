// Package sets is what one round of the collector finds: the values at each place in each frame, why each is there,
// and what the program demands of them. It holds no verdict.
//
// Records name each other by dense IDs, of which the zero one means "none". The premises of a fact's first reason
// have lower IDs than the fact.
package sets

import (
	"iter"

	"example.com/grips/internal/machine"
	"example.com/grips/internal/plan"
	"example.com/grips/internal/support/arena"
)

// The IDs.
type (
	// A SetID names a Set.
	SetID int32
	// A FactID names a Fact.
	FactID int32
	// A ValueID names a Value. One without fields or identity is shared, and its ID is its head.
	ValueID int32
	// A ClosureID names a Closure.
	ClosureID int32
	// A FrameID names a Frame.
	FrameID int32
	// A LinkID names a Link.
	LinkID int32
	// A ContextID names a Context.
	ContextID int32
	// A SubscriberID names what the collector does with each member of a set.
	SubscriberID int32
	// An EnvID names the collector's slots for one evaluation of a scope.
	EnvID int32
	// Steps measure work, the same on every machine.
	Steps int64
)

// A Store is one finished round.
type Store struct {
	Program *machine.Program
	Plan    *plan.Plan
	Steps   Steps

	Sets     arena.Table[SetID, Set]
	Facts    arena.Table[FactID, Fact]
	Values   arena.Table[ValueID, Value]
	Closures arena.Table[ClosureID, Closure]
	Frames   arena.Table[FrameID, Frame]
	Links    arena.Table[LinkID, Link]
	Contexts arena.Table[ContextID, Context]
	Demands  arena.Table[DemandID, Demand]
	// LeftOvers has an entry for each demand whose need is AsLeftOver.
	LeftOvers map[DemandID]LeftOver
	// Choices are the guards that hold only if a choice is assumed. There are none under a plan without choices.
	Choices map[FactID]Choice
	// Recurring are the guards that may hold many times while the guard around them holds once. So does that of a
	// frame with several links.
	Recurring []FactID
	// Copies counts what each place of the plan has made: scopes, frames or values.
	Copies map[machine.SiteID]int32
	// Sharers counts, for a large group, the uses that have been given a copy that another already had.
	Sharers map[*machine.Group]int32
	// Dispatchers are the Result sites of the calls that reach many functions.
	Dispatchers map[machine.SiteID]bool
	// Futures are all that the round makes. HasRecursiveValues says that it reaches a Define that IsRecursive.
	Futures            []Future
	HasRecursiveValues bool
	// Course is kept on request, and Obligations come of following futures through it.
	Course      *Course
	Obligations *Obligations
	Replayed
	classes

	// Alternatives are the reasons after each fact's first. They are kept on request, and under a plan with choices.
	Alternatives []Alternative
	// Observed are the sets of each expression, one for each frame. They are kept only on request.
	Observed map[machine.SiteID][]SetID
	// Observing is the same round with Observed, once a caller has asked what is at a place.
	Observing *Store

	indexes []index
}

// A Set is the values at one place in one frame.
type Set struct {
	Place, Use     machine.SiteID // as a plan names it; none if it cannot be split
	LastSubscriber SubscriberID   // of a ring
	last           FactID         // of a ring
	index          int32          // from 1, once it is too large to search
	filter         uint16
	count          uint8
	Kinds          machine.Kinds
}

// A Fact says that a value is in a set. One without a set is a guard: it says that a branch is taken or a frame entered.
type Fact struct {
	Set   SetID
	Value ValueID // for the guard of a branch, the head that it tests for, if any
	Reason
	next FactID
}

// A Reason is the implication `From ∧ Guard ⇒ fact`.
type Reason struct {
	// From is where the value comes from, or none if it is built at Site. For a guard it is the first thing that
	// opened the branch, and any other value that passes would do as well.
	From  FactID
	Guard FactID
	Site  machine.SiteID
	Link  LinkID // the call that the value enters or leaves by
}

// An Alternative is a further reason for a fact.
type Alternative struct {
	Fact FactID
	Reason
	// IsStandIn says that it holds only because the fact stands in for another. It tells of no way that a value takes.
	IsStandIn bool
}

// A Value is named by the expression and the frame that build it.
type Value struct {
	Head    machine.Head
	Site    machine.SiteID
	Context ContextID
	Shape   Class // the classes by which its fields were split
	// Fields is the first of consecutive sets. For a future, it is what its reader sees: perhaps only one reply's part.
	Fields         SetID
	Content        SetID // what a future is bound into
	Closure        ClosureID
	Modulus        int32    // of a computed integer: its size is less than this, unless this is 0
	Scalar         ScalarID // only in a replay
	Representative ValueID  // the value that widening has merged it into
	// Original is set if the value is built anew from the fields that have passed some tests. It is the first that has.
	Original FactID
}

// A Context is the calling context of a frame: what a copy of a function, or a frame that the plan has split
// off, was made for.
type Context struct {
	Parent     ContextID
	Site       machine.SiteID // a use or a call
	Class      Class          // of the message
	CallString CallString
}

// A CallString is a hash of the uses through which a small function was copied, from the nearest large one on. Small
// functions are copied under every plan, so an activation of a run has the same call string in every round.
type CallString uint64

// Via returns the call string of a copy that is made for a use in this one.
func (t CallString) Via(use machine.SiteID) CallString {
	const odd = 0x9E3779B97F4A7C15
	mixed := (t + CallString(use)) * odd
	return mixed ^ mixed>>29
}

// A Closure is a lambda with the names that it sees.
type Closure struct {
	Lambda *machine.Lambda
	Env    EnvID
	In     ActivationID // in which it is made, if the course is kept
	Frame  FrameID      // the one that calls share unless the plan splits it
}

// A Frame is one copy of a lambda's body.
type Frame struct {
	Lambda                 *machine.Lambda
	Param, Result, Replies SetID
	Inner                  ValueID // the result, if the body is a lambda
	Entered                FactID
	Env                    EnvID
}

// A Link joins one evaluation of a call to one frame.
type Link struct {
	Frame        FrameID
	Pass, Result machine.SiteID // of the message
	Message      SetID
	Before       LinkID // that of the message before, if the call goes straight on from its frame
}

// Site returns a site of the program.
func (s *Store) Site(id machine.SiteID) *machine.Site { return s.Program.Sites.At(id) }

// CallStringOf returns the call string of a context, which may be none.
func (s *Store) CallStringOf(id ContextID) CallString {
	if id == 0 {
		return 0
	}
	return s.Contexts.At(id).CallString
}

// ValueOf returns the value of a fact that is no guard.
func (s *Store) ValueOf(fact FactID) *Value { return s.Values.At(s.Facts.At(fact).Value) }

// LambdaOf returns the code of a value that is a closure.
func (s *Store) LambdaOf(value *Value) *machine.Lambda { return s.Closures.At(value.Closure).Lambda }

// PlaceOf returns the site of the place of a set, which is the zero Site if it has none.
func (s *Store) PlaceOf(set SetID) *machine.Site { return s.Site(s.Sets.At(set).Place) }

// Members returns the facts of a set in the order they came, without those that widening has merged into others.
func (s *Store) Members(set SetID) iter.Seq[FactID] {
	return func(yield func(FactID) bool) {
		last := s.Sets.At(set).last
		for fact := last; fact != 0; {
			if fact = s.Facts.At(fact).next; !yield(fact) || fact == last {
				return
			}
		}
	}
}

// IsEmpty reports whether no value is in the set.
func (s *Set) IsEmpty() bool { return s.last == 0 }
