package picture

import (
	"slices"

	"example.com/grips/internal/core"
	"example.com/grips/internal/machine"
	"example.com/grips/internal/source"
)

// An Automaton is the picture of one global.
type Automaton struct {
	Nodes   []Node // in breadth-first order from the start, but for the final one, which is last
	Edges   []Edge // those of one state are together, in the order in which they are tried
	Choices []Choice
	IsCut   bool // a bound was reached, so edges are missing
}

// A NodeID is an index into Automaton.Nodes. The start is 0.
type NodeID int

// A Kind says what a node stands for.
type Kind uint8

// The kinds of node.
const (
	State Kind = iota
	Final
	Virtual
)

// A Node is a process.
type Node struct {
	Kind Kind
	Name string
}

// An Edge is a message, and what the process may be after it.
type Edge struct {
	From, To NodeID
	Label    string
}

// A Choice is a match or a call at which something other than the message decides between edges of a state.
type Choice struct {
	State NodeID
	Label string // of the first of those edges
	At    source.Span
}

const (
	maxEdges   = 1000
	buildSteps = 2_000_000
)

// Build returns the automaton of a global.
func Build(program *machine.Program, global *core.Global) *Automaton {
	d := drawing{explorer: newExplorer(program, global), ids: map[*node]NodeID{}}
	d.steps = buildSteps
	d.id(d.start(global))
	for next := 0; next < len(d.order); next++ {
		d.drawEdges(d.order[next])
	}
	return d.finish()
}

// A drawing collects the nodes that the start reaches.
type drawing struct {
	*explorer
	Automaton
	ids   map[*node]NodeID
	order []*node
}

// finalID stands for the final node until the others are counted.
const finalID NodeID = -1

func (d *drawing) id(n *node) NodeID {
	if n.Kind == Final {
		return finalID
	}
	id, ok := d.ids[n]
	if !ok {
		id = NodeID(len(d.order))
		d.ids[n], d.order = id, append(d.order, n)
	}
	return id
}

func (d *drawing) finish() *Automaton {
	for _, n := range d.order {
		d.Nodes = append(d.Nodes, n.Node)
	}
	for i := range d.Edges {
		if d.Edges[i].To == finalID {
			d.Edges[i].To = NodeID(len(d.Nodes))
		}
	}
	d.Nodes = append(d.Nodes, d.final.Node)
	d.IsCut = d.isCut
	return &d.Automaton
}

// start returns what the global is before its first message. If that may be several things, it is a state with the
// edges of them all.
func (d *drawing) start(global *core.Global) *node {
	var options []*node
	for _, w := range d.waysOfValue(valueNode(d.own)) {
		options = appendNew(options, d.targets(w)...)
	}
	if len(options) == 1 {
		return options[0]
	}
	start := &node{Node: Node{State, global.Name.Text}, isExpanded: true}
	for i, option := range options {
		ways := d.waysOf(option)
		if option.Kind == Virtual {
			ways = []*way{{to: d.virtual(option.Name, &messages{})}}
		}
		choice := &turn{fork: valueNode(d.own), at: global.Value.Span(), option: i, depth: 1}
		for _, w := range ways {
			chosen := *w
			chosen.last = w.last.after(choice)
			start.ways = append(start.ways, &chosen)
		}
	}
	return start
}

// A drawnWay is a way with the nodes that it leads to.
type drawnWay struct {
	*way
	targets []*node
}

func (d *drawing) drawEdges(from *node) {
	var drawn []drawnWay
	first := len(d.Edges)
	for _, w := range d.waysOf(from) {
		this := drawnWay{w, d.targets(w)}
		if len(d.Edges)+len(this.targets) > maxEdges {
			d.isCut = true
			return
		}
		for _, target := range this.targets {
			if edge := (Edge{d.id(from), d.id(target), spell(&d.program.Heads, &w.label)}); !slices.Contains(d.Edges[first:], edge) {
				d.Edges = append(d.Edges, edge)
			}
		}
		d.noteChoices(from, drawn, this)
		drawn = append(drawn, this)
	}
}

// noteChoices records where a message that fits the last way could also go elsewhere: the nearest such place.
func (d *drawing) noteChoices(from *node, earlier []drawnWay, last drawnWay) {
	note := func(w drawnWay, at source.Span) {
		if !slices.ContainsFunc(d.Choices, func(c Choice) bool { return c.State == d.id(from) && c.At == at }) {
			d.Choices = append(d.Choices, Choice{d.id(from), spell(&d.program.Heads, &w.label), at})
		}
	}
	if len(last.targets) > 1 {
		note(last, last.call.at)
	}
	for _, w := range slices.Backward(earlier) {
		if !overlap(&d.program.Heads, &w.label, &last.label) || slices.Equal(w.targets, last.targets) {
			continue
		}
		if fork := w.last.partingFrom(last.last); fork != nil && !fork.isByMessage {
			note(w, fork.at)
			return
		}
		// The label hides the difference: between data and a process that answers with it, or between two answers.
		if last.last != nil && spell(&d.program.Heads, &w.label) == spell(&d.program.Heads, &last.label) {
			note(w, last.last.at)
			return
		}
	}
}

func appendNew[T comparable](all []T, more ...T) []T {
	for _, item := range more {
		if !slices.Contains(all, item) {
			all = append(all, item)
		}
	}
	return all
}
