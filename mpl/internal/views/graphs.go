package views

import (
	"cmp"
	"fmt"
	"slices"

	"example.com/grips/internal/mplinfo"
	"example.com/grips/internal/source"
	"example.com/grips/mpl/internal/syntax"
	"example.com/grips/mpl/internal/types"
)

// largestDrawnGroup is how many protocols of one group a state machine may show. Each has a machine of its own as well.
const largestDrawnGroup = 16

// Graphs returns a state machine for each protocol and a network for each plug.
func (v *Viewer) Graphs() (graphs []mplinfo.Graph) {
	var owner *syntax.Definition
	for _, module := range v.Loaded.Modules {
		for _, s := range module.Statements {
			syntax.Walk(s, func(node syntax.Node) bool {
				switch n := node.(type) {
				case *syntax.Definition:
					owner = n.Owner
				case *syntax.Declaration:
					if n.Group.Kind.IsConcurrent() && !n.Group.Broken {
						graphs = append(graphs, v.stateMachine(n))
					}
				case *syntax.Plug:
					graphs = append(graphs, v.network(n, owner))
				}
				return true
			})
		}
	}
	slices.SortStableFunc(graphs, func(a, b mplinfo.Graph) int { return cmp.Compare(a.At.Start, b.At.Start) })
	taken := map[string]bool{}
	for i := range graphs {
		g := &graphs[i]
		if taken[g.Name] {
			g.Name += fmt.Sprintf(" (%s:%s)", v.Loaded.Sources.File(g.At.Start).Name, v.place(g.At))
		}
		taken[g.Name] = true
	}
	return graphs
}

func (v *Viewer) place(at source.Span) string {
	position := v.Loaded.Sources.File(at.Start).Position(at.Start)
	return fmt.Sprintf("%d:%d", position.Line, position.Column)
}

type drawing struct{ mplinfo.Graph }

func (g *drawing) node(kind mplinfo.NodeKind, name string) mplinfo.NodeID {
	g.Nodes = append(g.Nodes, mplinfo.Node{Kind: kind, Name: name})
	return mplinfo.NodeID(len(g.Nodes) - 1)
}

func (g *drawing) edge(from, to mplinfo.NodeID, label string) {
	g.Edges = append(g.Edges, mplinfo.Edge{From: from, To: to, Label: label})
}

// A machine has one state for each distinct type that a channel of the protocol goes through.
type machine struct {
	drawing
	*Viewer
	home    *syntax.Declaration
	printer *types.Printer
	states  map[types.ID]mplinfo.NodeID
}

func (v *Viewer) stateMachine(d *syntax.Declaration) mplinfo.Graph {
	m := &machine{Viewer: v, home: d, printer: v.memberPrinter(d), states: map[types.ID]mplinfo.NodeID{}}
	m.Graph = mplinfo.Graph{Kind: mplinfo.StateMachine, Name: d.Name.Text, Owner: d.Name.Text, At: d.Name.At}
	choices := []*syntax.Declaration{d}
	if len(d.Group.Declarations) <= largestDrawnGroup {
		choices = d.Reachable()
	}
	for _, choice := range choices {
		state := m.node(mplinfo.StateNode, choice.Name.Text)
		m.states[v.Typing.Selves[choice.ID]], m.states[v.Typing.Store.Variable(len(d.Parameters)+choice.Position)] = state, state
	}
	m.Nodes[0].Kind = mplinfo.StartNode
	for i, choice := range choices {
		for _, handle := range choice.Members {
			m.step(mplinfo.NodeID(i), v.Typing.Members[handle.ID].Parts[0], handle.Name.Text)
		}
	}
	return m.Graph
}

// step adds an edge to the state of type t, and all that follows it.
func (m *machine) step(from mplinfo.NodeID, t types.ID, label string) {
	if state, ok := m.states[t]; ok {
		m.edge(from, state, label)
		return
	}
	state, store := m.node(mplinfo.StateNode, ""), m.Typing.Store
	m.states[t] = state
	m.edge(from, state, label)
	switch shape, args := store.Shape(store.Former(t)), store.Args(t); shape.Kind {
	case types.Get, types.Put:
		m.step(state, args[1], shape.Name+" "+m.printer.Print(args[0]))
	case types.Tensor, types.Par:
		m.Nodes[state].Name = shape.Name
		m.step(state, args[0], "first")
		m.step(state, args[1], "second")
	case types.Neg:
		m.step(state, args[0], shape.Name)
	default:
		m.Nodes[state] = mplinfo.Node{Kind: mplinfo.FinalNode, Name: m.printer.Print(t)}
	}
}

func (v *Viewer) network(plug *syntax.Plug, owner *syntax.Definition) mplinfo.Graph {
	at, printer := syntax.Keyword(plug, "plug"), v.printerFor(owner)
	g := drawing{mplinfo.Graph{Kind: mplinfo.Network, Name: owner.Name.Text + ": plug at " + v.place(at), Owner: owner.Name.Text, At: at}}
	label := func(name *syntax.Name, at source.Span) string {
		if t := v.typeAt(at, owner); t != types.Invalid {
			return name.Text + " : " + printer.Print(t)
		}
		return name.Text
	}
	for _, part := range plug.Parts {
		g.node(mplinfo.ProcessNode, v.partName(part))
	}
	wired := map[*syntax.Channel]bool{}
	for _, wire := range plug.Wires {
		if in, out := wire.Ends[syntax.Input], wire.Ends[syntax.Output]; in != nil && out != nil {
			wired[in], wired[out] = true, true
			g.edge(mplinfo.NodeID(wire.Parts[syntax.Output]), mplinfo.NodeID(wire.Parts[syntax.Input]), label(out.Name, out.At))
		}
	}
	outside := map[*syntax.Channel]mplinfo.NodeID{}
	for index, part := range plug.Parts {
		for i, port := range part.Ports.All {
			if wired[port.Channel] {
				continue
			}
			if _, ok := outside[port.Channel]; !ok {
				outside[port.Channel] = g.node(mplinfo.OutsideNode, port.Name.Text)
			}
			from, to := outside[port.Channel], mplinfo.NodeID(index)
			if part.Ports.Side(i) == syntax.Output {
				from, to = to, from
			}
			g.edge(from, to, label(port.Name, port.At))
		}
	}
	return g.Graph
}

func (v *Viewer) partName(part *syntax.Part) string {
	if len(part.Body) == 1 {
		if call, ok := part.Body[0].(*syntax.Call); ok && call.Process != nil {
			return v.Loaded.Sources.Text(call.Process.At)
		}
	}
	return "part at " + v.place(part.At)
}
