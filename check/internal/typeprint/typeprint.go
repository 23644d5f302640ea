// Package typeprint writes a graph of unions, constructors and arrows as one short line.
//
// The caller names the nodes of its own graph by any comparable type, and says on demand what each one holds. The
// graph may share nodes, have cycles and be of any size: only a bounded part near the root is asked for.
//
// Within a union, constructors of one name are merged field by field, and members that unfold alike are written
// once. A recursive type gets a name, and so does a long one that is used twice:
//
//	t -> Int  where t = Leaf | Node t _ t
//
// `Nil | Cons a itself` is written `[a]`, and `True | False` is written `Bool`. What does not fit is written `…`.
package typeprint

import "unicode/utf8"

// A Kind says what a member of a union is.
type Kind uint8

// The kinds of member.
const (
	Constructor Kind = iota // Name around Parts; also `Int`, `Str` and `skip`, which have none
	Literal                 // an integer or a quoted string in Name; left out beside `Int` or `Str`
	Function                // Parts are the message and the result of each arrow in turn, in the order they are tried
	Future                  // the one part is its content
	Variable                // Name tells variables apart; they are written a, b, c in order of appearance
	Anything                // `_`, or a letter of its own where it is all of a plain function's message or result
	Elided                  // `…`
)

// A Member is one alternative of a union.
type Member[Node comparable] struct {
	Kind  Kind
	Name  string
	Parts []Node
}

const (
	maxLength  = 500 // in code points; only very long names make a line longer
	fullBudget = 400 // members and parts
	lastBudget = 6
)

// String writes the type of root. members returns the union at a node, which is written `never` if it is empty.
// It may be called several times for a node. Only the first few hundred members of a union are read.
func String[Node comparable](root Node, members func(Node) []Member[Node]) string {
	for budget := fullBudget; ; {
		explored, spent := explore(root, members, budget)
		text := write(explored.minimal())
		length := utf8.RuneCountInString(text)
		if length <= maxLength || budget <= lastBudget {
			return text
		}
		budget = max(lastBudget, min(spent, budget)*maxLength/length*9/10)
	}
}
