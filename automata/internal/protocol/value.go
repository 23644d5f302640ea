package protocol

import (
	"strings"

	"example.com/grips/internal/core"
)

// A value is what is known of a process. The zero value is unknown.
type value struct {
	kind kind
	// head is a constructor's name, a literal, or `Int` or `Str`.
	head   string
	source string // that has given what is unknown
	fields []*value
	// expr is the lambda of a function, or what a delayed value has yet to evaluate.
	expr core.Expr
	env  *env
	// isOfMessage says that it is the message or a part of it, so that a test of it refines the label.
	isOfMessage bool
	refused     []string // heads that earlier rows have taken
}

type kind uint8

const (
	unknown kind = iota
	data
	function
	delayed
	empty
	failure
)

const anyInt, anyStr = "Int _", "Str _"

// An env is a list of local names, or of the statements that a fall-through goes on with.
type env struct {
	name  *core.Name
	value *value
	// after is set in place of name.
	after *core.Branching
	rest  *core.Block
	outer *env
}

func (e *env) with(name *core.Name, v *value) *env { return &env{name: name, value: v, outer: e} }

func (e *env) lookup(name *core.Name) *value {
	for ; e != nil; e = e.outer {
		if e.name == name {
			return e.value
		}
	}
	return &value{source: name.Text}
}

// mostSpelled bounds the parts of a label.
const mostSpelled = 40

// label writes what is known of the message as a pattern.
func (v *value) label() string { return v.spell(new(mostSpelled), false) }

func (v *value) spell(left *int, isField bool) string {
	if *left--; v.kind != data || *left < 0 {
		return "_"
	}
	text := v.head
	for _, field := range v.fields {
		text += " " + field.spell(left, true)
	}
	if isField && (len(v.fields) > 0 || v.head == anyInt || v.head == anyStr || v.head[0] == '-') {
		return "(" + text + ")"
	}
	return text
}

// asAnswer names a value by its outermost part.
func (v *value) asAnswer() string {
	switch v.kind {
	case data:
		if v.head == "Nil" && len(v.fields) == 0 || v.head == "Cons" && len(v.fields) == 2 {
			return "[…]"
		}
		return v.head + strings.Repeat(" _", len(v.fields))
	case function:
		return "a function"
	case empty:
		return "skip"
	}
	return ""
}

func (v *value) isLiteral() bool { return v.kind == data && generalOf(v.head) != v.head }

// generalOf returns the pattern for all values of a literal's kind, and any other head as it is.
func generalOf(head string) string {
	switch {
	case head[0] == '"':
		return anyStr
	case head[0] == '-' || '0' <= head[0] && head[0] <= '9':
		return anyInt
	}
	return head
}
