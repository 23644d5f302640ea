package core

import "unicode/utf8"

// An Operator works on integers or strings.
type Operator uint8

// The binary operators, and then those of a Primitive.
const (
	Add Operator = iota
	Subtract
	Multiply
	Divide
	Remainder
	Less
	LessOrEqual
	Greater
	GreaterOrEqual
	Equal
	NotEqual
	Concatenate

	Show
	Fail
	AsInt
	AsStr
	Ord
	// The first character of a string and the others, of which the prelude makes `chars`.
	FirstChar
	OtherChars
)

var spellings = [...]string{"+", "-", "*", "/", "%", "<", "<=", ">", ">=", "==", "/=", "++", "show", "fail", "Int", "Str", "ord", "chars", "chars"}

// String returns the operator as it is written.
func (o Operator) String() string { return spellings[o] }

// IsComparison reports whether the operator gives True or False.
func (o Operator) IsComparison() bool { return Less <= o && o <= NotEqual }

// TakesInt reports whether an operand may be an integer.
func (o Operator) TakesInt() bool { return o <= NotEqual || o == Show || o == AsInt }

// TakesStr reports whether an operand may be a string.
func (o Operator) TakesStr() bool { return o == Equal || o == NotEqual || !o.TakesInt() }

// GivesStr reports whether the result is a string.
func (o Operator) GivesStr() bool {
	return o == Concatenate || o == Show || o == AsStr || o >= FirstChar
}

// Takes names the operands that the operator accepts.
func (o Operator) Takes() string {
	switch {
	case o.TakesInt() && o.TakesStr():
		return "integers and strings"
	case o.TakesInt():
		return "integers"
	default:
		return "strings"
	}
}

// OnInts applies an operator that gives an integer. Arithmetic wraps, and division by zero gives zero.
func (o Operator) OnInts(a, b int64) int64 {
	switch {
	case o == Add:
		return a + b
	case o == Subtract:
		return a - b
	case o == Multiply:
		return a * b
	case o == AsInt:
		return a
	case b == 0:
		return 0
	case o == Divide:
		return a / b
	}
	return a % b
}

// Holds applies a comparison to operands whose order is negative, zero or positive, as cmp.Compare gives it.
func (o Operator) Holds(order int) bool {
	switch o {
	case Less:
		return order < 0
	case LessOrEqual:
		return order <= 0
	case Greater:
		return order > 0
	case GreaterOrEqual:
		return order >= 0
	}
	return (order == 0) == (o == Equal)
}

// OnStr applies Ord, FirstChar or OtherChars. It returns the result as both kinds, of which GivesStr says which holds.
func (o Operator) OnStr(text string) (int64, string) {
	first, size := utf8.DecodeRuneInString(text)
	switch {
	case text == "":
		return -1, ""
	case o == OtherChars:
		return 0, text[size:]
	}
	return int64(first), text[:size]
}
