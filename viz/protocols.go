package viz

import (
	"slices"

	"github.com/emicklei/dot"

	"example.com/grips/internal/mplinfo"
	"example.com/grips/internal/support/opaque"
	"example.com/grips/mpl"
)

var lookOfMPLKind = map[mplinfo.NodeKind]look{
	mplinfo.StartNode:   stateLook,
	mplinfo.StateNode:   stateLook,
	mplinfo.FinalNode:   finalLook,
	mplinfo.ProcessNode: {"shape": "box", "style": "filled", "fillcolor": paleBlue, "margin": "0.15,0.12"},
	mplinfo.OutsideNode: {"shape": "box", "style": "rounded,dashed", "fontcolor": faint, "height": "0.35"},
}

// Protocols draws each protocol of an MPL program as a state machine, and each plug as a network of processes, whose
// channels point from the output end to the input end. A name selects one protocol, or the plugs of one definition.
func Protocols(result *mpl.Result, name string) *Graph {
	g := stacked()
	for _, graph := range slices.Backward(mplinfo.Select(opaque.Open(result).Graphs(), name)) {
		if graph.Kind == mplinfo.StateMachine {
			g.protocol(graph)
		} else {
			g.network(graph)
		}
	}
	return g.finish("There are no protocols or plugs.")
}

func (g *Graph) protocol(graph mplinfo.Graph) {
	m := g.machine("protocol " + graph.Name)
	for _, node := range graph.Nodes {
		if state := m.state(node.Name, lookOfMPLKind[node.Kind]); node.Name == "" {
			m.states[state].Attr("width", "0.3")
		}
	}
	for _, edge := range graph.Edges {
		m.transition(int(edge.From), int(edge.To), edge.Label)
	}
	m.close(0)
}

func (g *Graph) network(graph mplinfo.Graph) {
	area, nodes := g.cluster(g.root, graph.Name), make([]dot.Node, len(graph.Nodes))
	for i, node := range graph.Nodes {
		nodes[i] = g.node(area, node.Name, lookOfMPLKind[node.Kind])
	}
	for _, channel := range graph.Edges {
		g.edge(area, nodes[channel.From], nodes[channel.To], messageLook).Label(stack([]string{channel.Label}))
	}
}
