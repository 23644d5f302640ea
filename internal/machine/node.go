package machine

import (
	"example.com/grips/internal/core"
)

// A Node is a piece of an automaton that gives a set of values. It is a pointer to a type that embeds [Here].
//
// A long list, chain of operators or block is a long line of nodes, so whoever walks them must loop, not recurse,
// on a Build's last field, a Compute's Left and a statement's Then.
type Node interface{ Where() SiteID }

// Here is the site of a node, which covers its whole expression. A statement has none.
type Here struct{ Site SiteID }

// Where returns the site.
func (h *Here) Where() SiteID { return h.Site }

// A Scope has slots of its own, from Base up to End.
type Scope struct {
	Here
	Base, End Slot
	Body      Node
	Locals    *Function // the last function defined directly in it. No node defines one, and it may have no Callee
}

// A Load is a name that is not a Function.
type Load struct {
	Here
	Slot Slot
}

// A Callee is the name of a Function.
type Callee struct {
	Here
	IsWithin bool // the use is inside the function's own group, and stays in the same copy
	Function *Function
}

// An Inline is the name of a small global that only puts functions together: a non-expansive
// expression, as ML has it. Each use evaluates it anew.
type Inline struct {
	Here
	Global *Automaton
}

// A Lambda is a state. The first slot of its scope holds the message.
type Lambda struct {
	Scope
	Param       SiteID
	ParamName   string
	Before      *Lambda   // the lambda whose whole body this is
	Function    *Function // the definition whose parameter this takes; nil for any other lambda
	IsReturn    bool
	IsParameter bool // it is not written as a lambda
	// BindsOnce says that all it does with its message is to bind it, once and before any test.
	BindsOnce bool
}

// A Call sends messages, each to what the one before leaves.
type Call struct {
	Here
	PassesFuture bool // the last message is the one that the enclosing lambda has just received
	Receiver     Node
	Messages     []Message
}

// A Message is one step of a call.
type Message struct {
	Pass, Result SiteID // Result covers the application so far, and is where a fault is reported
	Value        Node
}

// An Atom is a value without fields.
type Atom struct {
	Here
	Head    Head
	Literal core.Expr // an Int or a Str, if it is one
}

// A Build is a constructor with fields.
type Build struct {
	Here
	Head   Head
	Fields []Definition
}

// A Compute applies an operator. It gives True and False if Gives is True, and nothing if Gives is none.
type Compute struct {
	Here
	Operator    SiteID
	Decided     SiteID // of an `==` or `/=` with a literal: the site of an answer that the other operand decides
	Applies     core.Operator
	Gives       Head
	Takes       Kinds
	Left, Right Operand // Right has no Value if there is one operand
}

// An Operand is what an operator is applied to.
type Operand struct {
	Value  Node
	IsSafe bool // by its form alone it is of a kind that the operator takes
}

// A Wait is the content of a future.
type Wait struct {
	Here
	Future Node
}

// A Choice is any of its options.
type Choice struct {
	Here
	Options []Node
}

// A Remark is its value, with a step in any path.
type Remark struct {
	Here
	Value Node
}

// A Probe hands globals of one group to a caller of whom nothing is known.
type Probe struct {
	Here
	UsesValues bool // they may see a global that is evaluated, and so may hold a future
	Message    [1]Message
	Globals    []Node
	Then       Node
}

// A Definition is a value with the place that holds it.
type Definition struct {
	Place SiteID
	Value Node
}

// A Define fills the slots from First on. Functions need no node: a [Callee] finds them.
type Define struct {
	Here
	First  Slot
	Values []Definition
	// IsRecursive says that one of the values may be needed before it is finished.
	IsRecursive bool
	Then        Node
}

// An Exchange is the sites of sending a new future.
type Exchange struct {
	Future            SiteID
	Answer, Remainder SiteID
	IsPassedOn        bool // the sender does more with the future than to wait for it
	Message           [1]Message
}

// A Send puts a new future in the slot First, and what its receiver goes on as in the next.
type Send struct {
	Here
	Exchange
	First    Slot
	Rest     Binding
	Receiver Node
	Then     Node
}

// A Bind binds a future.
type Bind struct {
	Here
	Keyword       SiteID
	IsReply       bool // the future is the message that the enclosing lambda has just received
	Future, Value Node
	Then          Node
}

// A Join is a match with a join point after it, which runs only if a Jump in Body is reached.
type Join struct {
	Here
	Point    SiteID
	Slot     Slot
	First    Slot // of Params
	Params   []Binding
	IsDirect bool // Then runs at most once for each evaluation of Body, and in the same activation
	Body     Node
	Then     Node
}

// A Jump falls through.
type Jump struct {
	Here
	IsUnderLambda bool
	Join          *Join
	Args          []Slot // one for each of the join's Params
}
