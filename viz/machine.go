package viz

import (
	"fmt"

	"github.com/emicklei/dot"
	"github.com/rivo/uniseg"
)

const (
	widestInCircle = 9 // columns; a longer name gets an ellipse
	mostStacked    = 8 // labels on one arrow
)

var (
	stateLook   = look{"shape": "circle", "style": "filled", "fillcolor": "white", "margin": "0.03", "width": "0.6"}
	finalLook   = look{"shape": "doublecircle", "style": "filled", "fillcolor": "white", "margin": "0.03", "width": "0.5"}
	virtualLook = look{"shape": "box", "style": "rounded,dashed,filled", "fillcolor": paper, "height": "0.4"}
	startLook   = look{"shape": "none", "width": "0", "height": "0", "margin": "0"}
	messageLook = look{"fontname": codeFont, "fontsize": "11", "fontcolor": blue}
)

// sideBySide makes a graph whose clusters are laid out one by one, and set under each other in order.
func sideBySide() *Graph {
	g := newGraph(rightwards)
	look{"pack": "12", "packmode": "array_il1", "nodesep": "0.3", "ranksep": "0.35"}.put(g.root.AttributesMap)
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
	if style["shape"] != "box" && uniseg.StringWidth(name) > widestInCircle {
		if node.Attr("shape", "ellipse"); style["shape"] == finalLook["shape"] {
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

func (m *machine) finish(start int) {
	m.graph.edge(m.area, m.graph.node(m.area, "", startLook), m.states[start], nil)
	for _, a := range m.arrows {
		for labels := m.labels[a]; len(labels) > 0; labels = labels[min(len(labels), mostStacked):] {
			m.graph.edge(m.area, m.states[a.from], m.states[a.to], messageLook).Label(plain(labels[:min(len(labels), mostStacked)]...))
		}
	}
}

func withRemark(title, remark string) string { return fmt.Sprintf("%s  (%s)", title, remark) }
