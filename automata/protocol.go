package automata

import (
	"cmp"
	"fmt"
	"slices"

	"example.com/grips/automata/internal/protocol"
	"example.com/grips/internal/diag"
	"example.com/grips/internal/source"
	"example.com/grips/internal/support/opaque"
)

// mostProtocolEdges is more than anyone can read, and keeps a machine for each of very many servers linear.
const mostProtocolEdges = 1000

func (s *Set) servers() *protocol.Servers { return opaque.Open(s).Servers().(*protocol.Servers) }

// Protocols returns one machine for each server of the program, in source order. It has a state for each global that
// the server can become, and an edge for each message and answer. A server that is only a state of another has none.
func (s *Set) Protocols() []*Automaton {
	all := []*Automaton{}
	for _, root := range s.servers().Roots {
		all = append(all, s.drawProtocol(root.Global.Name.Text, root))
	}
	return all
}

// Protocol returns the machine that starts at one of the [Set.Names]. It fails if there is no such name, or if that
// global awaits no message.
func (s *Set) Protocol(name string) (*Automaton, error) {
	for _, global := range slices.Backward(opaque.Open(s).Core.Globals) {
		if global.Name.Text != name {
			continue
		}
		if start := s.servers().Start(global); start != nil {
			return s.drawProtocol(name, start), nil
		}
		return nil, fmt.Errorf("`%s` is no server of this program, so it has no protocol", source.Printable(name))
	}
	return nil, fmt.Errorf("the program has no global `%s`", source.Printable(name))
}

func (s *Set) drawProtocol(name string, start *protocol.State) *Automaton {
	type target struct {
		state  *protocol.State
		beyond string
	}
	a, ids, order := &Automaton{Function: name, Start: 1, Edges: []Edge{}}, map[target]NodeID{{}: 0}, []target{}
	id := func(t target) NodeID {
		if _, ok := ids[t]; !ok {
			node := Node{NodeID(len(order) + 1), Virtual, t.beyond}
			if t.state != nil {
				node.Kind, node.Name = State, t.state.Name
			}
			ids[t], order, a.Nodes = node.ID, append(order, t), append(a.Nodes, node)
		}
		return ids[t]
	}
	id(target{state: start})
	for i := 0; i < len(order); i++ {
		state, firsts := order[i].state, map[string]protocol.Edge{}
		if state == nil {
			continue
		}
		if len(a.Edges)+len(state.Edges) > mostProtocolEdges && i > 0 {
			a.Truncated = true
			break
		}
		a.Truncated = a.Truncated || state.IsCut
		for _, edge := range state.Edges {
			a.Edges = append(a.Edges, Edge{From: id(order[i]), To: id(target{edge.To, edge.Beyond}), Label: edge.Label, Answer: edge.Answer})
			first, isRepeated := firsts[edge.Label]
			if !isRepeated {
				firsts[edge.Label] = edge
			} else if at := cmp.Or(edge.Fork, first.Fork); at.IsValid() && (first.To != edge.To || first.Beyond != edge.Beyond) {
				if choice := (Choice{id(order[i]), edge.Label, diag.Locate(opaque.Open(s).Core.Sources, at)}); !slices.Contains(a.Choices, choice) {
					a.Choices = append(a.Choices, choice)
				}
			}
		}
	}
	final := Node{NodeID(len(a.Nodes) + 1), Final, "end"}
	for i := range a.Edges {
		a.Edges[i].To = cmp.Or(a.Edges[i].To, final.ID)
	}
	a.Nodes, a.Deterministic = append(a.Nodes, final), len(a.Choices) == 0
	return a
}
