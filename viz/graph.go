package viz

import (
	"bufio"
	"cmp"
	"fmt"
	"io"

	"github.com/emicklei/dot"
)

const (
	textFont = "Helvetica"
	codeFont = "Courier"

	ink        = "#1f2328"
	faint      = "#59636e"
	frame      = "#d1d9e0"
	paper      = "#f6f8fa"
	blue       = "#0550ae"
	paleBlue   = "#ddf4ff"
	green      = "#116329"
	paleGreen  = "#dafbe1"
	red        = "#a40e26"
	paleRed    = "#ffebe9"
	paleYellow = "#fff8c5"
)

// A Graph is a picture that is ready to be laid out.
type Graph struct {
	root                   *dot.Graph
	nodes, edges, clusters int
}

// WriteDOT writes the graph for Graphviz's `dot`.
func (g *Graph) WriteDOT(w io.Writer) error {
	out := bufio.NewWriter(w)
	g.root.Write(out)
	return out.Flush()
}

// Size counts the nodes and edges, by which one can tell whether laying the graph out will take long.
func (g *Graph) Size() (nodes, edges int) { return g.nodes, g.edges }

type direction string

const (
	rightwards direction = "LR"
	downwards  direction = "TB"
)

// A look is attributes by name.
type look map[string]string

var (
	nodeLook = look{"fontname": textFont, "fontsize": "12", "color": ink, "fontcolor": ink}
	edgeLook = look{"color": ink, "arrowsize": "0.7"}
)

func (l look) put(on dot.AttributesMap) {
	for name, value := range l {
		on.Attr(name, value)
	}
}

func newGraph(flow direction) *Graph {
	g := &Graph{root: dot.NewGraph(dot.Directed)}
	look{"rankdir": string(flow), "fontname": textFont, "fontcolor": ink, "pad": "0.2"}.put(g.root.AttributesMap)
	return g
}

// key makes the library, which sorts by key, keep the order of creation.
func key(n int) string { return fmt.Sprintf("%09d", n) }

func (g *Graph) cluster(in *dot.Graph, title string) *dot.Graph {
	g.clusters++
	cluster := in.Subgraph(key(g.clusters), dot.ClusterOption{})
	look{"label": plain(title), "labeljust": "l", "fontname": textFont + "-Bold", "fontsize": "13", "style": "rounded", "color": frame, "margin": "12"}.put(cluster.AttributesMap)
	return cluster
}

func (g *Graph) node(in *dot.Graph, text string, style look) dot.Node {
	g.nodes++
	node := in.Node(key(g.nodes))
	// Some versions of Graphviz draw a node's name in place of an empty label.
	nodeLook.put(node.Attr("label", plain(cmp.Or(text, " "))).AttributesMap)
	style.put(node.AttributesMap)
	return node
}

func (g *Graph) edge(in *dot.Graph, from, to dot.Node, style look) dot.Edge {
	g.edges++
	edge := in.Edge(from, to)
	edgeLook.put(edge.AttributesMap)
	style.put(edge.AttributesMap)
	return edge
}

// mostTangled is by how many the edges may outnumber the nodes. Past it, routing them with care can take minutes.
const mostTangled = 150

// finish puts words in a graph that has nothing else, so that it is not taken for a failure.
func (g *Graph) finish(ifEmpty string) *Graph {
	if g.nodes == 0 {
		g.node(g.root, ifEmpty, look{"shape": "plaintext"})
	}
	if g.edges-g.nodes > mostTangled {
		look{"splines": "line", "nslimit": "0.5", "mclimit": "0.2"}.put(g.root.AttributesMap)
	}
	return g
}
