package equations

import (
	"example.com/grips/internal/source"
	"example.com/grips/mpl/internal/syntax"
	"example.com/grips/mpl/internal/types"
)

// A Term is a type under construction. Only the solver that made it can read it.
type Term int32

// A Solver receives the equations of one statement. It must not keep the slices that it is given.
// After an equation has failed it still answers every call.
type Solver interface {
	// Open starts an `exists` node for a construct.
	Open(construct string, at source.Span)
	// OpenForall starts a node, and returns its universal variable.
	OpenForall(at source.Span) Term
	// OpenDefine starts the node of a `defn`.
	OpenDefine(at source.Span)
	// Close ends the innermost node, which Open started.
	Close()
	// CloseForall ends the innermost node, which OpenForall started.
	CloseForall()
	// CloseDefine ends the innermost node, checks the items' universals, and generalises their types.
	CloseDefine(items []Item)

	// Fresh returns a new variable of the innermost node.
	Fresh() Term
	// Renamed is Fresh, for one use of a variable that a declaration or signature has named.
	Renamed(name *syntax.Name) Term
	// Universal is Fresh, for a variable of the signature that is being checked.
	Universal(name *syntax.Name) Term
	// Raced is Fresh, for a variable that only a type which meets the demand may replace. So may its instances.
	Raced(demand types.Demand) Term
	// Form applies a former.
	Form(former types.Former, args []Term) Term
	// Import returns a finished type with args[k] for its variable k.
	Import(t types.ID, args []Term) Term
	// Instance returns a fresh instance of the type of an item whose node is closed.
	Instance(item Term) Term
	// Equate states that two types are equal.
	Equate(a, b Term, why Reason)
	// EquateParts is Equate for a use of a function or member and its type. The papers state it part by part, with no
	// arrow: one equation for the result, and one for each argument.
	EquateParts(use, declared Term, why Reason)
}

// An Item is one definition of a `defn`.
type Item struct {
	Definition *syntax.Definition
	Type       Term
	Universals []Term // one for each variable of its signature
}

// A Reason says where an equation comes from.
type Reason struct {
	Rule    Rule
	At      source.Span
	Subject syntax.Node // as the rule says
}

// A Rule is a kind of equation.
type Rule uint8

// The rules, each with its Subject.
const (
	Value       Rule = iota // a literal, tuple, list or `store` has its form
	Element                 // the elements of a list agree
	Branch                  // the branches of an `if`, `case` or `switch` agree
	Condition               // a condition or guard is a Bool
	VariableUse             // *syntax.Use
	Name                    // *syntax.Use, *syntax.MemberUse or *syntax.OperatorUse, without arguments
	Call                    // the same, with arguments
	Application             // of anything else
	Clause                  // a function or process clause has its form
	Pattern                 // a literal, tuple or list pattern has its form
	Match                   // *syntax.MemberUse in a pattern
	Arm                     // *syntax.MemberUse of a record, `fold` or `unfold`
	Signature               // *syntax.Definition

	Get         // *syntax.Port
	Put         // *syntax.Port
	HPut        // *syntax.Port
	HCase       // *syntax.Port
	Close       // *syntax.Port
	Split       // *syntax.Port
	Fork        // *syntax.Port
	Race        // *syntax.Port
	AfterHandle // *syntax.MemberUse: the channel goes on as the handle's declaration says
	Link        // *syntax.Link
	ProcessCall // *syntax.Call
	Drive       // *syntax.Drive: its loop has the type of its head
)

// IsAction reports whether the rule is that of a command on one channel.
func (r Rule) IsAction() bool { return Get <= r && r <= Race }

// IsConcurrent reports whether the rule is that of a command.
func (r Rule) IsConcurrent() bool { return r >= Get }
