package picture

import (
	"strings"

	"example.com/grips/internal/core"
	"example.com/grips/internal/machine"
)

// An explorer finds the nodes and ways of one global, each when it is first needed.
type explorer struct {
	*survey
	words words

	final     *node
	states    map[*machine.Lambda]*node
	named     map[Node]*node // constructors and virtual nodes, which are alike if they read alike
	valueWays map[machine.Node][]*way
	diverging []*call

	steps int // left
	isCut bool
}

type node struct {
	Node
	lambda     *machine.Lambda
	ways       []*way
	isExpanded bool
}

func newExplorer(program *machine.Program, global *core.Global) *explorer {
	return &explorer{
		survey: newSurvey(program, &program.Automata[global.Name.Index]), words: newWords(program, global),
		final:  &node{Node: Node{Final, "end"}},
		states: map[*machine.Lambda]*node{}, named: map[Node]*node{}, valueWays: map[machine.Node][]*way{},
	}
}

// spend takes steps from the budget, and reports whether there were any left.
func (x *explorer) spend(steps int) bool {
	x.steps -= steps
	x.isCut = x.isCut || x.steps < 0
	return x.steps >= 0
}

func (x *explorer) state(lambda *machine.Lambda) *node {
	if x.states[lambda] == nil {
		x.states[lambda] = &node{Node: Node{State, x.words.state(lambda)}, lambda: lambda}
	}
	return x.states[lambda]
}

func (x *explorer) shared(n Node) *node {
	if x.named[n] == nil {
		x.named[n] = &node{Node: n}
	}
	return x.named[n]
}

// constructor returns the state of a value that answers one future and ends.
func (x *explorer) constructor(name string) *node {
	n := x.shared(Node{State, name})
	if !n.isExpanded {
		n.ways, n.isExpanded = []*way{{to: x.final, isByMessage: true}}, true
	}
	return n
}

// virtual returns the node of a call that is not followed.
func (x *explorer) virtual(callee string, pending *messages) *node {
	var name strings.Builder
	name.WriteString(callee)
	for ; pending != nil && name.Len() < longName; pending = pending.next {
		name.WriteByte(' ')
		spellInto(&name, &x.program.Heads, &pending.first, true)
	}
	if pending != nil {
		name.WriteString(" …")
	}
	return x.shared(Node{Virtual, name.String()})
}
