package report

import (
	"context"
	"fmt"
	"slices"

	"example.com/grips/cmd/grips/internal/inspect"
	"example.com/grips/internal/lexicon"
	"example.com/grips/internal/source"
)

// mostEdges is how large a graph can be and still be worth looking at.
const mostEdges = 150

type definition struct {
	Name      string          `json:"name"`
	Kind      lexicon.Kind    `json:"kind,omitempty"`
	At        stretch         `json:"at"`
	Extent    stretch         `json:"extent"`
	Signature phraseID        `json:"signature"`
	Graphs    []inspect.Graph `json:"graphs,omitempty"`
}

func (g gatherer) addDefinitions(ctx context.Context) error {
	g.Definitions = []definition{}
	edgesLeft := g.bounds.graphEdges
	for d := range g.program.Definitions {
		if err := ctx.Err(); err != nil {
			return err
		}
		shown := definition{Name: source.Printable(d.Name), Kind: d.Kind, At: g.stretch(d.At), Extent: g.stretch(d.Extent), Signature: g.phrase(d.Signature())}
		for _, graph := range d.Graphs {
			graph = printable(cut(graph, min(mostEdges, edgesLeft)))
			shown.Graphs, edgesLeft = append(shown.Graphs, graph), edgesLeft-len(graph.Edges)
		}
		g.Definitions = append(g.Definitions, shown)
	}
	return nil
}

// cut keeps the first edges of a graph, with the nodes that they join.
func cut(whole inspect.Graph, edges int) inspect.Graph {
	if len(whole.Edges) <= edges && len(whole.Nodes) <= 2*mostEdges {
		return whole
	}
	edges = min(edges, len(whole.Edges))
	part := inspect.Graph{
		Title: whole.Title, Nodes: []inspect.Node{}, Edges: []inspect.Edge{},
		Remark: fmt.Sprintf("Only %d of its %d edges are drawn: `grips automaton` gives them all.", edges, len(whole.Edges)),
	}
	kept := map[inspect.NodeID]inspect.NodeID{}
	keep := func(node inspect.NodeID) inspect.NodeID {
		if _, ok := kept[node]; !ok {
			kept[node], part.Nodes = inspect.NodeID(len(part.Nodes)), append(part.Nodes, whole.Nodes[node])
		}
		return kept[node]
	}
	for _, edge := range whole.Edges[:edges] {
		part.Edges = append(part.Edges, inspect.Edge{From: keep(edge.From), To: keep(edge.To), Label: edge.Label})
	}
	return part
}

func printable(graph inspect.Graph) inspect.Graph {
	graph.Title, graph.Nodes, graph.Edges = source.Printable(graph.Title), slices.Clone(graph.Nodes), slices.Clone(graph.Edges)
	for i, node := range graph.Nodes {
		graph.Nodes[i].Name = source.Printable(node.Name)
	}
	for i, edge := range graph.Edges {
		graph.Edges[i].Label = source.Printable(edge.Label)
	}
	return graph
}
