package core

import "example.com/grips/internal/source"

// An Expr is a process. It is a pointer to one of the types of this package that embed [Node].
type Expr interface {
	Span() source.Span
	isExpr()
}

// A Node is the part that all expressions share.
type Node struct{ At source.Span }

// Span returns the source of the expression.
func (n *Node) Span() source.Span { return n.At }

func (*Node) isExpr() {}

// A Var is a use of a name.
type Var struct {
	Node
	Name *Name
}

// A Lambda awaits one message. That of a definition with parameters starts at the definition's name.
type Lambda struct {
	Node
	Param    *Name
	Body     Expr
	IsReturn bool // it is written `return e`
	// IsParameter says that it is no expression in the source: it takes a parameter of a definition, or a later one of a lambda.
	IsParameter bool
}

// An Apply sends one or more messages, each to what the one before leaves.
type Apply struct {
	Node
	Receiver Expr
	Messages []Message
}

// A Message is an argument of an application.
type Message struct {
	Value Expr
	End   source.Pos // after its closing brackets
}

// A Construct builds a value.
type Construct struct {
	Node
	Constructor *Constructor
	Fields      []Expr
}

// A List is Cons around each of its items, of which there is at least one, and then Nil.
type List struct {
	Node
	Items    []Expr
	IsString bool // it is written as a string, and so its items have no places of their own
}

// An Int is an integer literal, also one that is written `-1` or `Int 1`.
type Int struct {
	Node
	Value int64
}

// A Str is a string literal, also one that is written `Str "a"`.
type Str struct {
	Node
	Value string
}

// An Operation is a chain of binary operators that associates to the left.
type Operation struct {
	Node
	First Expr
	Rest  []Operand
}

// An Operand is an operator with its right-hand side.
type Operand struct {
	Operator Operator
	At       source.Span // the operator
	Value    Expr
	End      source.Pos // after the right-hand side's closing brackets
	IsTight  bool       // no space follows the operator, as in `f -1`
}

// A Primitive applies one of the operators from Show on.
type Primitive struct {
	Node
	Operator   Operator
	OperatorAt source.Span
	Operand    Expr
}

// An Empty is the empty process: `end`, or a `skip` that does not fall through.
type Empty struct {
	Node
	IsImplicit bool // nothing is written, and At is the statement that it follows
}

// A FallThrough is a final `skip`. It goes on with what follows a statement that encloses it, perhaps from under a lambda.
type FallThrough struct {
	Node
	After *Branching
}

// A Wait is `!r`.
type Wait struct {
	Node
	Future *Var
}

// A Block runs one or more statements and becomes its result.
type Block struct {
	Node
	Statements []Statement
	Result     Expr
}

// A Choice is any one of its options. With none it has no value. Only the checker gives it a meaning.
type Choice struct {
	Node
	Options []Expr
}

// An Unknown is a value of which nothing is known: a definition with an error, or a hole in a call that is being
// sought. To the checker it causes no fault, and in a run it never finishes.
type Unknown struct{ Node }

// A Remark is its value. A path that passes it shows a step at At, whose note reads on from the source: "is put on `c`".
type Remark struct {
	Node
	Note     string
	Value    Expr
	IsOrigin bool // the path starts here, and does not show where Value is built
}
