package syntax

import (
	"example.com/grips/internal/core"
	"example.com/grips/internal/diag"
	"example.com/grips/internal/source"
)

// A Kind says what a node is, and which children it has.
type Kind uint8

// The kinds of node, with their children. A binder is a Name, a Wildcard or Bad. Patterns are made of the first nine.
const (
	Bad         Kind = iota // what an error left out
	Name                    // has a Symbol
	Wildcard                // `_`
	As                      // binder, pattern
	Constructor             // has a Symbol; the fields
	Integer                 // in a pattern it may start with `-`
	String                  //
	Group                   // what stands in the parentheses
	List                    // the items

	Skip      //
	End       //
	Wait      // the future's Name
	Apply     // receiver, messages
	Operation // first operand, Operators; a leading `-` is an Operator with no operand before it
	Operator  // spans the operator alone, or the `<-` of a Send; its right-hand side
	And       // operands
	Or        // operands
	Lambda    // body, parameters
	Return    // the answer
	If        // condition, then, else
	Match     // subject, Branches
	Content   // the future's Name, Branches
	Branch    // pattern, body, perhaps a binder for the rest
	Guarded   // body, guard; it stands for the body of a Branch or a definition
	Section   // an operation with Missing operands, which are its parameters
	Missing   //
	Block     // statements; a block of one expression is that expression

	Let      // binder, body, parameters
	LetRec   // binder, body, parameters
	Equation // binder, body, parameters
	Unpack   // pattern, body
	Send     // binder, Operator, perhaps a binder for the rest
	Bind     // the future's Name, value
)

// IsDefinition reports whether a statement of this kind is global when it leads a file.
func (k Kind) IsDefinition() bool { return k == Let || k == LetRec || k == Equation }

// IsExpression reports whether a statement of this kind can be the value of its block.
func (k Kind) IsExpression() bool { return k < Let }

// An ID is an index into the Nodes of a tree. The zero ID means "none".
type ID int32

// A Node is one construct. Its children are First and then each one's Next.
type Node struct {
	Kind        Kind
	Operator    core.Operator
	IsSugar     bool // a Constructor whose name is not written: `(a, b)` or `x : xs`
	Symbol      Symbol
	At          source.Span
	First, Next ID
}

// A Statement stands directly in a file.
type Statement struct {
	Root              ID
	At                source.Span // with whatever was skipped after an error
	IsBroken          bool        // it has a syntax error
	IsFurtherEquation bool        // of the same function as the statement before
}

// A Tree is a run of whole statements of one file.
type Tree struct {
	File       *source.File
	Nodes      []Node
	Symbols    []string
	Statements []Statement
	Shapes     []Shape
	Errors     []diag.Diagnostic
	IsCutShort bool // reading stopped at MaxErrors

	isSelfContained bool // it has only definitions, each in the first column, and no errors
}

// MaxErrors is how many errors are worth reporting at once.
const MaxErrors = 100

// Text returns the source of a span in the tree.
func (t *Tree) Text(at source.Span) string {
	return t.File.Text[at.Start-t.File.Base : at.End-t.File.Base]
}

// Count returns how many siblings there are from first on.
func (t *Tree) Count(first ID) int {
	count := 0
	for id := first; id != 0; id = t.Nodes[id].Next {
		count++
	}
	return count
}

// Ungroup returns what stands inside any parentheses.
func (t *Tree) Ungroup(id ID) ID {
	for t.Nodes[id].Kind == Group {
		id = t.Nodes[id].First
	}
	return id
}

// IsMatch reports whether a statement is a match, which other statements may follow.
func (t *Tree) IsMatch(id ID) bool {
	for {
		switch node := &t.Nodes[id]; node.Kind {
		case Group, Block:
			for id = node.First; t.Nodes[id].Next != 0; {
				id = t.Nodes[id].Next
			}
		default:
			return node.Kind == Match || node.Kind == Content || node.Kind == If
		}
	}
}

// SameFunction reports whether two adjacent statements are equations of one function.
func (t *Tree) SameFunction(a, b ID) bool {
	first, ok := t.functionName(a)
	second, alsoOK := t.functionName(b)
	return ok && alsoOK && first == second
}

func (t *Tree) functionName(id ID) (Symbol, bool) {
	if t.Nodes[id].Kind != Equation {
		return 0, false
	}
	binder := &t.Nodes[t.Nodes[id].First]
	return binder.Symbol, binder.Kind == Name && t.Nodes[binder.Next].Next != 0
}
