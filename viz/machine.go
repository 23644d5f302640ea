package viz

import (
	"fmt"
	"slices"
	"strings"

	"github.com/emicklei/dot"
	"github.com/rivo/uniseg"
)

const (
	widestInCircle  = 8 // columns; a longer name gets an ellipse
	widestInEllipse = 14
	widestInBox     = 36
	mostStacked     = 8 // labels on one arrow
)

var (
	stateLook   = look{"shape": "circle", "style": "filled", "fillcolor": "white", "margin": "0.03", "width": "0.8"}
	finalLook   = look{"shape": "doublecircle", "style": "filled", "fillcolor": "white", "margin": "0.03", "width": "0.6"}
	virtualLook = look{"shape": "box", "style": "rounded,dashed,filled", "fillcolor": paper, "height": "0.4", "margin": "0.2,0.06"}
	startLook   = look{"shape": "point", "style": "invis", "width": "0"}
	messageLook = look{"fontname": codeFont, "fontsize": "11", "fontcolor": blue}
)

// stacked makes a graph whose clusters stand above each other, the first one lowest.
// Graphviz's `pack` would lay them out one by one, but some versions then lose the labels of edges.
func stacked() *Graph {
	g := newGraph(rightwards)
	look{"nodesep": "0.3", "ranksep": "0.3"}.put(g.root.AttributesMap)
	return g
}

// A machine is a state machine, drawn as in a textbook. States are numbered from 0 as they are added.
type machine struct {
	graph  *Graph
	area   *dot.Graph
	states []dot.Node
	arrows []arrow
	labels map[arrow][]string
}

type arrow struct{ from, to int }

func (g *Graph) machine(title string) *machine {
	return &machine{graph: g, area: g.cluster(g.root, title), labels: map[arrow][]string{}}
}

func (m *machine) state(name string, style look) int {
	node := m.graph.node(m.area, name, style)
	if style["shape"] == virtualLook["shape"] {
		node.Label(plain(wrap(name, widestInBox)...))
	} else if uniseg.StringWidth(name) > widestInCircle {
		if node.Label(plain(wrap(name, widestInEllipse)...)).Attr("shape", "ellipse"); style["shape"] == finalLook["shape"] {
			node.Attr("peripheries", "2")
		}
	}
	m.states = append(m.states, node)
	return len(m.states) - 1
}

// transition shares one arrow between the messages that join the same two states.
func (m *machine) transition(from, to int, label string) {
	a := arrow{from, to}
	if m.labels[a] == nil {
		m.arrows = append(m.arrows, a)
	}
	m.labels[a] = append(m.labels[a], label)
}

// close draws the arrows, with one from nowhere to the start.
func (m *machine) close(start int) {
	m.graph.edge(m.area, m.graph.node(m.area, "", startLook), m.states[start], nil)
	for _, a := range m.arrows {
		for labels := range slices.Chunk(m.labels[a], mostStacked) {
			m.graph.edge(m.area, m.states[a.from], m.states[a.to], messageLook).Label(stack(labels))
		}
	}
}

// stack pads the labels, since an underscore would otherwise vanish in the line under it.
func stack(labels []string) dot.HTML {
	lines := make([]string, len(labels))
	for i, label := range labels {
		lines[i] = string(escape(label))
	}
	return dot.HTML(`<table border="0" cellspacing="0" cellpadding="3"><tr><td>` + strings.Join(lines, ",<br/>") + `</td></tr></table>`)
}

func withRemark(title, remark string) string { return fmt.Sprintf("%s  (%s)", title, remark) }
