package picture

import (
	"strings"

	"example.com/grips/internal/core"
)

// An explorer finds the nodes and ways of one global, each when it is first needed.
type explorer struct {
	program *core.Program
	global  *core.Global
	size    int // of the global, in expressions

	lambdas     []*core.Lambda
	definitions map[*core.Name]core.Expr // the locals, and the global itself
	receivers   map[*core.Name]core.Expr // for a future, what it is sent to
	rests       map[*core.Branching]rest
	stateNames  map[*core.Lambda]string

	final     *node
	states    map[*core.Lambda]*node
	named     map[Node]*node // constructors and virtual nodes, which are alike if they read alike
	valueWays map[core.Expr][]*way
	diverging []*call

	steps int // left
	isCut bool
}

// A rest is the end of a block.
type rest struct {
	statements []core.Statement
	result     core.Expr
}

type node struct {
	Node
	lambda     *core.Lambda
	ways       []*way
	isExpanded bool
}

func newExplorer(program *core.Program, global *core.Global) *explorer {
	x := &explorer{
		program: program, global: global, final: &node{Node: Node{Final, "end"}},
		definitions: map[*core.Name]core.Expr{}, receivers: map[*core.Name]core.Expr{},
		rests: map[*core.Branching]rest{}, stateNames: map[*core.Lambda]string{},
		states: map[*core.Lambda]*node{}, named: map[Node]*node{}, valueWays: map[core.Expr][]*way{},
	}
	x.define(global.Definition)
	core.Walk(global.Value, func(e core.Expr) {
		x.size++
		switch e := e.(type) {
		case *core.Lambda:
			x.lambdas = append(x.lambdas, e)
		case *core.Block:
			x.survey(e)
		}
	})
	return x
}

func (x *explorer) survey(block *core.Block) {
	for i, statement := range block.Statements {
		switch s := statement.(type) {
		case *core.Define:
			for _, definition := range s.Definitions {
				x.define(definition)
			}
		case *core.Send:
			x.receivers[s.Future] = s.Receiver
		case *core.Branching:
			x.rests[s] = rest{block.Statements[i+1:], block.Result}
		}
	}
}

const longName = 60 // bytes

// define notes a definition, and names each of its states by the messages so far: `map`, then `map f`.
func (x *explorer) define(definition core.Definition) {
	x.definitions[definition.Name] = definition.Value
	name := nameOf(definition.Name)
	lambda, ok := definition.Value.(*core.Lambda)
	for ; ok; lambda, ok = lambda.Body.(*core.Lambda) {
		x.stateNames[lambda] = name
		if name += " " + nameOf(lambda.Param); len(name) > longName {
			return
		}
	}
}

func nameOf(name *core.Name) string {
	if name.Text == "" {
		return "_"
	}
	return name.Text
}

// spend takes steps from the budget, and reports whether there were any left.
func (x *explorer) spend(steps int) bool {
	x.steps -= steps
	x.isCut = x.isCut || x.steps < 0
	return x.steps >= 0
}

func (x *explorer) state(lambda *core.Lambda) *node {
	if x.states[lambda] == nil {
		name, ok := x.stateNames[lambda]
		switch {
		case ok:
		case lambda.IsReturn:
			name = "return"
		default:
			name = `\` + nameOf(lambda.Param)
		}
		x.states[lambda] = &node{Node: Node{State, name}, lambda: lambda}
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
		spellInto(&name, &pending.first, true)
	}
	if pending != nil {
		name.WriteString(" …")
	}
	return x.shared(Node{Virtual, name.String()})
}
