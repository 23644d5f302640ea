package inspect

import (
	"cmp"
	"slices"
	"sort"
	"sync"

	"example.com/grips/internal/lexicon"
	"example.com/grips/internal/mplinfo"
	"example.com/grips/internal/source"
	"example.com/grips/internal/support/opaque"
	"example.com/grips/mpl"
)

// OfMPL returns the views of a checked program.
func OfMPL(result *mpl.Result) *Program {
	program := opaque.Open(result)
	names := sync.OnceValue(func() *Names { return newNames(program.Index()) })
	definitions := func(yield func(Definition) bool) {
		graphs := slices.SortedStableFunc(slices.Values(program.Graphs()), func(a, b mplinfo.Graph) int { return cmp.Compare(a.At.Start, b.At.Start) })
		for _, symbol := range names().Symbols {
			if symbol.IsGlobal && !yield(Definition{symbol, graphsWithin(symbol, graphs)}) {
				return
			}
		}
	}
	views := &Program{
		Language: MPL, Report: program.Report(), Tokens: program.Tokens, Names: names, Definitions: definitions,
		Forms: program.Forms, Offers: program.Offers, SignatureAt: func(source.Span) string { return "" },
	}
	if flow := program.Flow(); flow != nil {
		views.Flow = opaque.Open(flow).Flow
	}
	return views
}

// graphsWithin takes graphs in order of position.
func graphsWithin(symbol *lexicon.Symbol, graphs []mplinfo.Graph) (within []Graph) {
	first := sort.Search(len(graphs), func(i int) bool { return graphs[i].At.Start >= symbol.Extent.Start })
	for _, graph := range graphs[first:] {
		if graph.At.Start >= symbol.Extent.End {
			break
		}
		within = append(within, ofMPLGraph(graph))
	}
	return within
}

var mplShapes = map[mplinfo.NodeKind]Shape{
	mplinfo.StartNode: State, mplinfo.StateNode: State, mplinfo.FinalNode: Final, mplinfo.ProcessNode: Process, mplinfo.OutsideNode: Virtual,
}

func ofMPLGraph(g mplinfo.Graph) Graph {
	graph := Graph{Title: g.Name, Nodes: []Node{}, Edges: []Edge{}}
	if g.Kind == mplinfo.StateMachine {
		graph.Title = "state machine"
	}
	for i, node := range g.Nodes {
		graph.Nodes = append(graph.Nodes, Node{node.Name, mplShapes[node.Kind], i == 0 && g.Kind == mplinfo.StateMachine})
	}
	for _, edge := range g.Edges {
		graph.Edges = append(graph.Edges, Edge{NodeID(edge.From), NodeID(edge.To), edge.Label})
	}
	return graph
}
