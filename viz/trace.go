package viz

import (
	"fmt"
	"strings"

	"github.com/emicklei/dot"

	"example.com/grips/check"
	"example.com/grips/internal/diag"
	"example.com/grips/internal/opaque"
	"example.com/grips/internal/source"
	"example.com/grips/mpl"
)

const (
	noteWidth    = 52
	titleWidth   = 64
	excerptWidth = 44
)

var (
	stepLook   = look{"shape": "box", "style": "rounded,filled", "fillcolor": "white", "color": faint, "margin": "0.12,0.05"}
	originLook = look{"style": "rounded,filled", "fillcolor": paleGreen, "color": green, "penwidth": "2"}
	faultLook  = look{"style": "filled", "fillcolor": paleRed, "color": red, "penwidth": "1.5", "peripheries": "2"}
)

// Trace draws the path of each error of a Grips program: numbered steps that quote the source, in a frame for each
// stretch within one function. The first is marked as the origin, and the last as the fault.
// A name selects the errors whose path ends in that definition.
func Trace(result *check.Result, function string) *Graph {
	return trace(opaque.Open(result).Report, function)
}

// TraceMPL is like Trace. For a type error, it draws the chain between the two places that disagree.
func TraceMPL(result *mpl.Result, function string) *Graph {
	return trace(opaque.Open(result).Report(), function)
}

func trace(report diag.Report, function string) *Graph {
	g := newGraph(downwards)
	look{"ranksep": "0.3", "pack": "16", "packmode": "array_it3"}.put(g.root.AttributesMap)
	for _, d := range report.Diagnostics {
		if d.IsError() && (function == "" || len(d.Path) > 0 && d.Path[len(d.Path)-1].Owner == function) {
			g.path(report.Sources, d)
		}
	}
	if function != "" {
		return g.orElse(fmt.Sprintf("No error's path ends in `%s`.", function))
	}
	return g.orElse("There are no errors.")
}

func (g *Graph) path(sources *source.Set, d diag.Diagnostic) {
	at, steps := diag.Locate(sources, d.At), d.Path
	if len(steps) == 0 {
		steps = []diag.Step{{At: d.At, Note: d.Label}}
	}
	title := prose(fmt.Sprintf("error[%s]: %s", d.Code, d.Message), titleWidth, 13, ink)
	whole := g.cluster(g.root, "")
	whole.Attr("label", table(append(title, font(textFont, 10, faint, escape(at.String())))...))
	var area *dot.Graph
	var previous dot.Node
	for i, step := range steps {
		if step.Owner == "" {
			area = whole
		} else if i == 0 || step.Owner != steps[i-1].Owner {
			area = g.cluster(whole, step.Owner)
			look{"style": "rounded,filled", "fillcolor": paper, "fontsize": "11", "margin": "8"}.put(area.AttributesMap)
		}
		node, role := g.node(area, "", stepLook), dot.HTML("")
		switch i {
		case len(steps) - 1:
			faultLook.put(node.AttributesMap)
			role = font(textFont, 10, red, "<b>FAULT</b>")
		case 0:
			originLook.put(node.AttributesMap)
			role = font(textFont, 10, green, "<b>ORIGIN</b>")
		}
		rows := []dot.HTML{role, font(codeFont, 12, ink, quote(sources, step.At))}
		rows = append(rows, prose(step.Note, noteWidth, 11, ink)...)
		node.Attr("label", table(append(rows, font(textFont, 9, faint, escape(place(sources, step.At, at.File, i+1))))...))
		if node.Attr("group", key(g.nodes-i)); i > 0 {
			g.edge(whole, previous, node, look{"penwidth": "1.4", "weight": "10"})
		}
		previous = node
	}
}

func quote(sources *source.Set, span source.Span) dot.HTML {
	return escape(strings.TrimSpace(sources.Excerpt(span, excerptWidth)))
}

func place(sources *source.Set, span source.Span, home string, number int) string {
	at := diag.Locate(sources, span)
	if at.File != home {
		return fmt.Sprintf("step %d · %s", number, at)
	}
	return fmt.Sprintf("step %d · line %d, column %d", number, at.Line, at.Column)
}
