package core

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
)

var spellings = [...]string{"+", "-", "*", "/", "%", "<", "<=", ">", ">=", "==", "/=", "++", "show", "fail", "Int", "Str"}

// String returns the operator as it is written.
func (o Operator) String() string { return spellings[o] }

// IsComparison reports whether the operator gives True or False.
func (o Operator) IsComparison() bool { return Less <= o && o <= NotEqual }

// TakesInt reports whether an operand may be an integer.
func (o Operator) TakesInt() bool { return o <= NotEqual || o == Show || o == AsInt }

// TakesStr reports whether an operand may be a string.
func (o Operator) TakesStr() bool { return o == Equal || o == NotEqual || !o.TakesInt() }

// GivesStr reports whether the result is a string.
func (o Operator) GivesStr() bool { return o == Concatenate || o == Show || o == AsStr }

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
