package syntax

import (
	"math"
	"strconv"
	"strings"

	"example.com/grips/internal/source"
)

// A Pattern is a *Variable, *Wildcard, *Literal, *TuplePattern, *ListPattern, *ConstructorPattern or *RecordPattern.
type Pattern interface {
	Node
	pattern()
}

// An Expr is a sequential term.
type Expr interface {
	Node
	expr()
}

// A LiteralKind is the type of a literal.
type LiteralKind uint8

// The kinds of literal.
const (
	IntLiteral LiteralKind = iota
	DoubleLiteral
	CharLiteral
	StringLiteral
	BoolLiteral
)

type (
	// A Literal is an expression or a pattern.
	Literal struct {
		Extent
		Kind  LiteralKind
		Value int64  // of an Int; the bits of a Double; the code of a Char; 1 for True
		Text  string // the characters of a string
	}

	// A Variable is the pattern that binds a name.
	Variable struct {
		Extent
		Name *Name
		ID   VariableID // set by package scope
	}

	// A Wildcard is `_`.
	Wildcard struct{ Extent }

	// A TuplePattern with no items is unit.
	TuplePattern struct {
		Extent
		Items []Pattern
	}

	// A ListPattern is `[p, q]`, or with a Rest `p : q : rest`.
	ListPattern struct {
		Extent
		Items []Pattern
		Rest  Pattern
	}

	// A ConstructorPattern is `K(p, q)`.
	ConstructorPattern struct {
		Extent
		Constructor MemberUse
		Args        []Pattern
	}

	// A RecordPattern is `(K := p, L := q)`.
	RecordPattern struct {
		Extent
		Fields []FieldPattern
	}

	// A FieldPattern matches what one destructor gives.
	FieldPattern struct {
		Destructor MemberUse
		Pattern    Pattern
	}
)

type (
	// A Use names a variable, function or process.
	Use struct {
		Extent
		Name   *Name
		Module *Name // of `M.f`

		// Set by package scope: one of the two.
		Variable   *Variable
		Definition *Definition
	}

	// A MemberUse names a constructor, destructor or handle.
	MemberUse struct {
		Extent
		Name   *Name
		Member *Member // set by package scope
	}

	// An OperatorUse names an operator. As an expression by itself it is `(op)`.
	OperatorUse struct {
		Extent
		Name *Name

		// Set by package scope: one of the two.
		Builtin    BuiltinOperator
		Definition *Definition
	}

	// An Apply is `f(a, b)`, or if Curried `f a b`. It has at least one argument.
	Apply struct {
		Extent
		Function Expr
		Args     []Expr
		Curried  bool
	}

	// A Chain is operands with operators of one level between them.
	Chain struct {
		Extent
		Operands   []Expr
		Operators  []OperatorUse
		RightFirst bool // it groups to the right
	}

	// A Tuple with no items is unit.
	Tuple struct {
		Extent
		Items []Expr
	}

	// A List is `[a, b]`.
	List struct {
		Extent
		Items []Expr
	}

	// A Record is `(K := clause, L := clause)`.
	Record struct {
		Extent
		Fields []*Arm
	}

	// An Arm is a member with a clause, in a record, `fold` or `unfold`.
	Arm struct {
		Member MemberUse
		Clause *Clause
	}

	// A Lambda is a clause of one pattern, as a value.
	Lambda struct{ *Clause }

	// An If chooses between two values.
	If struct {
		Extent
		Condition, Then, Else Expr
	}

	// A Let has local statements, which do not see each other.
	Let struct {
		Extent
		Statements []*Statement
		Body       Expr
	}

	// A Case has clauses of one pattern each.
	Case struct {
		Extent
		Subject Expr
		Clauses []*Clause
	}

	// A Switch gives the result of the first guard that holds.
	Switch struct {
		Extent
		Guards, Results []Expr
	}

	// A Fold consumes data.
	Fold struct {
		Extent
		Subject Expr
		Arms    []*Arm
	}

	// An Unfold makes codata.
	Unfold struct {
		Extent
		Seed     Expr
		Sections []*Section
	}

	// A Section is the arms of an `unfold` under one seed pattern.
	Section struct {
		Seed Pattern
		Arms []*Arm
	}

	// A Store makes a value of a named process or of a clause.
	Store struct {
		Extent
		Process *Use
		Clause  *ProcessClause
	}
)

// A BuiltinOperator is the meaning of an operator that has no definition.
type BuiltinOperator uint8

// The meanings, by their types.
const (
	UserOperator BuiltinOperator = iota
	Arithmetic                   // + - * /
	Ordering                     // < > <= >=
	Equality                     // == /=
	Cons                         // :
	Logical                      // || &&
	Append                       // ++
)

// IsTrue reports whether an expression is literally `True`.
func IsTrue(e Expr) bool {
	literal, ok := e.(*Literal)
	return ok && literal.Kind == BoolLiteral && literal.Value == 1
}

// SpellDouble writes the Value of a Double as a literal.
func SpellDouble(bits int64) string {
	number := math.Float64frombits(uint64(bits))
	digits, exponent, _ := strings.Cut(strconv.FormatFloat(min(number, math.MaxFloat64), 'g', -1, 64), "e")
	if !strings.Contains(digits, ".") {
		digits += ".0"
	}
	if exponent == "" {
		return digits
	}
	return digits + "e" + strings.TrimPrefix(exponent, "+")
}

// Keyword returns the place of the word, of the given spelling, that a node starts with.
func Keyword(node Node, word string) source.Span {
	start := node.Span().Start
	return source.Span{Start: start, End: start + source.Pos(len(word))}
}

func (*Literal) pattern()            {}
func (*Variable) pattern()           {}
func (*Wildcard) pattern()           {}
func (*TuplePattern) pattern()       {}
func (*ListPattern) pattern()        {}
func (*ConstructorPattern) pattern() {}
func (*RecordPattern) pattern()      {}

func (*Literal) expr()     {}
func (*Use) expr()         {}
func (*MemberUse) expr()   {}
func (*OperatorUse) expr() {}
func (*Apply) expr()       {}
func (*Chain) expr()       {}
func (*Tuple) expr()       {}
func (*List) expr()        {}
func (*Record) expr()      {}
func (*Lambda) expr()      {}
func (*If) expr()          {}
func (*Let) expr()         {}
func (*Case) expr()        {}
func (*Switch) expr()      {}
func (*Fold) expr()        {}
func (*Unfold) expr()      {}
func (*Store) expr()       {}
