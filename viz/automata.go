package viz

import (
	"slices"

	"example.com/grips/automata"
)

var lookOfKind = map[automata.NodeKind]look{automata.State: stateLook, automata.Final: finalLook, automata.Virtual: virtualLook}

// Automata draws each automaton in a frame of its own. An arrow from nowhere marks the start. States are circles,
// the final one is double, and virtual nodes are dashed boxes. A final state that nothing leads to is left out.
func Automata(all ...*automata.Automaton) *Graph {
	g := stacked()
	for _, a := range slices.Backward(all) {
		m, states := g.machine(automatonTitle(a)), map[automata.NodeID]int{}
		for _, node := range a.Nodes {
			leadsHere := func(edge automata.Edge) bool { return edge.To == node.ID }
			if node.Kind != automata.Final || node.ID == a.Start || slices.ContainsFunc(a.Edges, leadsHere) {
				states[node.ID] = m.state(node.Name, lookOfKind[node.Kind])
			}
		}
		for _, edge := range a.Edges {
			m.transition(states[edge.From], states[edge.To], edge.Caption())
		}
		if len(states) > 0 {
			m.close(states[a.Start])
		}
	}
	return g.finish("There are no definitions.")
}

func automatonTitle(a *automata.Automaton) string {
	switch {
	case a.Truncated:
		return withRemark(a.Function, "too large to show in full")
	case !a.Deterministic:
		return withRemark(a.Function, "not deterministic")
	}
	return a.Function
}
