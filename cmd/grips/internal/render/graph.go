package render

import (
	"fmt"
	"strings"

	"example.com/grips/automata"
	"example.com/grips/internal/excerpt"
	"example.com/grips/internal/mplinfo"
	"example.com/grips/internal/source"
)

// A Graph is an MPL protocol or plug, in the JSON of an automaton with the addition of its kind.
type Graph struct {
	Kind mplinfo.GraphKind `json:"kind"`
	automata.Automaton
}

// What lies outside a plug is not drawn, as what a call gives is not.
var nodeKinds = map[mplinfo.NodeKind]automata.NodeKind{
	mplinfo.StartNode: automata.State, mplinfo.StateNode: automata.State, mplinfo.FinalNode: automata.Final,
	mplinfo.ProcessNode: automata.State, mplinfo.OutsideNode: automata.Virtual,
}

// ListGraph numbers a graph's nodes from 1.
func ListGraph(graph mplinfo.Graph) Graph {
	a := automata.Automaton{Function: graph.Name, Start: 1, Deterministic: true, Nodes: []automata.Node{}, Edges: []automata.Edge{}}
	for i, node := range graph.Nodes {
		a.Nodes = append(a.Nodes, automata.Node{ID: automata.NodeID(i + 1), Kind: nodeKinds[node.Kind], Name: node.Name})
	}
	for _, edge := range graph.Edges {
		a.Edges = append(a.Edges, automata.Edge{From: automata.NodeID(edge.From + 1), To: automata.NodeID(edge.To + 1), Label: edge.Label})
	}
	return Graph{graph.Kind, a}
}

// String lists the edges, on lines that end in a newline.
func (g Graph) String() string {
	from, labels := make([]string, len(g.Edges)), make([]string, len(g.Edges))
	for i, edge := range g.Edges {
		from[i], labels[i] = g.caption(edge.From), edge.Label
	}
	excerpt.PadToWidest(from)
	excerpt.PadToWidest(labels)
	var out strings.Builder
	if g.Kind == mplinfo.StateMachine {
		out.WriteString("protocol ")
	}
	fmt.Fprintln(&out, source.Printable(g.Function))
	for i, edge := range g.Edges {
		fmt.Fprintf(&out, "  %s  -- %s -->  %s\n", from[i], labels[i], g.caption(edge.To))
	}
	return out.String()
}

func (g Graph) caption(id automata.NodeID) string {
	switch node := g.Nodes[id-1]; node.Kind {
	case automata.Virtual:
		return "[" + node.Name + "]"
	case automata.Final:
		return node.Name
	default:
		return strings.TrimSuffix(fmt.Sprintf("%d: %s", id, node.Name), ": ")
	}
}
