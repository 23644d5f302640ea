package automata

import (
	"fmt"
	"iter"
	"slices"
	"strings"

	"example.com/grips/automata/internal/picture"
	"example.com/grips/diagnostic"
	"example.com/grips/internal/core"
	"example.com/grips/internal/diag"
	"example.com/grips/internal/machine"
	"example.com/grips/internal/source"
	"example.com/grips/internal/support/opaque"
)

// An Automaton shows how one global goes from message to message. It marshals to the JSON of `grips automaton`.
type Automaton struct {
	Function string `json:"function"`
	Start    NodeID `json:"start"`
	// Deterministic is set if a state and a message alone decide the next node. Otherwise there are Choices.
	Deterministic bool `json:"deterministic"`
	// Nodes are in the order of their IDs. Exactly one is final, even if no edge leads to it.
	Nodes []Node `json:"nodes"`
	// Edges of one state are tried in order, as branches are.
	Edges   []Edge   `json:"edges"`
	Choices []Choice `json:"choices,omitempty"`
	// Truncated is set if the automaton was too large to build in full.
	Truncated bool `json:"truncated,omitempty"`
}

// A NodeID numbers the nodes of one automaton from 1.
type NodeID int

// A NodeKind says what a node stands for.
type NodeKind string

// The kinds of node.
const (
	State   NodeKind = "state"   // a process that awaits a message: a function, or a constructor, which awaits a future
	Final   NodeKind = "final"   // the empty process
	Virtual NodeKind = "virtual" // whatever a call or a name gives; it has no edges
)

// A Node is a process. Its name is for people, and need not be unique.
type Node struct {
	ID   NodeID   `json:"id"`
	Kind NodeKind `json:"kind"`
	Name string   `json:"name"`
}

// An Edge is a message that a state takes. Its label is a pattern with `_` for its variables, such as `P B _`.
type Edge struct {
	From  NodeID `json:"from"`
	To    NodeID `json:"to"`
	Label string `json:"label"`
	// Answer is set only in a protocol. It is the constructor of what the message is answered with, or else its source.
	// Several answers in a row have commas between them.
	Answer string `json:"answer,omitempty"`
}

// Caption returns the label with the answer, as in `Get / Value _`.
func (e Edge) Caption() string {
	if e.Answer == "" {
		return e.Label
	}
	return e.Label + " / " + e.Answer
}

// A Choice is a match or a call at which something other than the last message decides between edges.
type Choice struct {
	State NodeID `json:"state"`
	// Label is that of the first of those edges.
	Label string `json:"label"`
	diagnostic.Location
}

// Names returns the program's own globals in source order. The main process is called "main".
func (s *Set) Names() []string {
	var names []string
	for _, global := range opaque.Open(s).Core.Globals {
		if !global.IsBuiltin {
			names = append(names, global.Name.Text)
		}
	}
	return names
}

// Automaton builds the automaton of one of the [Set.Names], or of a function of the prelude.
// It fails only if there is no such name.
func (s *Set) Automaton(name string) (*Automaton, error) {
	program := opaque.Open(s)
	// The prelude comes first, and the program's own names hide it.
	for _, global := range slices.Backward(program.Core.Globals) {
		if global.Name.Text == name {
			return draw(program, global), nil
		}
	}
	return nil, fmt.Errorf("the program has no global `%s`", source.Printable(name))
}

// All builds the automata of the [Set.Names] one by one. Unlike [Set.Automaton], it does not search for each.
func (s *Set) All() iter.Seq[*Automaton] {
	program := opaque.Open(s)
	return func(yield func(*Automaton) bool) {
		for _, global := range program.Core.Globals {
			if !global.IsBuiltin && !yield(draw(program, global)) {
				return
			}
		}
	}
}

func draw(program *machine.Program, global *core.Global) *Automaton {
	built := picture.Build(program, global)
	id := func(node picture.NodeID) NodeID { return NodeID(node) + 1 }
	kinds := [...]NodeKind{picture.State: State, picture.Final: Final, picture.Virtual: Virtual}
	a := &Automaton{Function: global.Name.Text, Start: id(0), Deterministic: len(built.Choices) == 0, Edges: []Edge{}, Truncated: built.IsCut}
	for i, node := range built.Nodes {
		a.Nodes = append(a.Nodes, Node{id(picture.NodeID(i)), kinds[node.Kind], node.Name})
	}
	for _, edge := range built.Edges {
		a.Edges = append(a.Edges, Edge{From: id(edge.From), To: id(edge.To), Label: edge.Label})
	}
	for _, choice := range built.Choices {
		a.Choices = append(a.Choices, Choice{id(choice.State), choice.Label, diag.Locate(program.Core.Sources, choice.At)})
	}
	return a
}

// String lists each state with its edges, on lines that end in a newline. A virtual node is in square brackets.
func (a *Automaton) String() string {
	var text strings.Builder
	fmt.Fprintf(&text, "automaton %s\n", a.Function)
	nodes, edges := map[NodeID]Node{}, map[NodeID][]Edge{}
	for _, node := range a.Nodes {
		nodes[node.ID] = node
	}
	for _, edge := range a.Edges {
		edges[edge.From] = append(edges[edge.From], edge)
	}
	for _, node := range a.Nodes {
		if node.Kind != State && node.ID != a.Start {
			continue
		}
		fmt.Fprintf(&text, "  %s\n", node.caption())
		width := 0
		for _, edge := range edges[node.ID] {
			width = max(width, min(len([]rune(edge.Caption())), widestLabel))
		}
		for _, edge := range edges[node.ID] {
			fmt.Fprintf(&text, "      %-*s -> %s\n", width, edge.Caption(), nodes[edge.To].caption())
		}
	}
	for _, choice := range a.Choices {
		place := source.Printable(fmt.Sprint(choice.Location))
		fmt.Fprintf(&text, "  not deterministic: state %d on `%s`, decided at %s\n", choice.State, choice.Label, place)
	}
	if a.Truncated {
		text.WriteString("  truncated: it is too large to show in full\n")
	}
	return text.String()
}

// widestLabel is the length past which a label no longer moves the arrows of the others.
const widestLabel = 40

func (n Node) caption() string {
	switch n.Kind {
	case Virtual:
		return "[" + n.Name + "]"
	case Final:
		return n.Name
	default:
		return fmt.Sprintf("%d: %s", n.ID, n.Name)
	}
}
