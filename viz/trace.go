package viz

import (
	"fmt"
	"strings"
	"unicode/utf8"

	"github.com/emicklei/dot"

	"example.com/grips/check"
	"example.com/grips/internal/diag"
	"example.com/grips/internal/source"
	"example.com/grips/internal/support/opaque"
	"example.com/grips/mpl"
)

const (
	noteWidth  = 60
	titleWidth = 54
	quoteWidth = 52
	stepWidth  = 380 // points; the others are in code points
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
	look{"ranksep": "0.3"}.put(g.root.AttributesMap)
	for _, d := range report.ConfirmedFirst().Diagnostics {
		if (d.IsError() || len(d.Path) > 0 && (d.IsDoubt() || d.Code == diag.Deadlock || d.Code == diag.DoubleBind || d.Code == diag.UnprovedFuture)) && (function == "" || len(d.Path) > 0 && d.Path[len(d.Path)-1].Owner == function) {
			g.path(report.Sources, d)
		}
	}
	if function != "" {
		return g.finish(fmt.Sprintf("No error's path ends in `%s`.", function))
	}
	return g.finish("There are no errors.")
}

func (g *Graph) path(sources *source.Set, d diag.Diagnostic) {
	at, steps := diag.Locate(sources, d.At), d.Path
	if len(steps) == 0 {
		steps = []diag.Step{{At: d.At, Note: d.Label}}
	}
	title := prose(fmt.Sprintf("%s[%s]: %s", d.Severity, d.Code, d.Message), titleWidth, 13)
	for _, remark := range d.Remarks() {
		title = append(title, prose(remark.String(), noteWidth, 11)...)
	}
	whole := g.cluster(g.root, "")
	whole.Attr("label", table(1, append(title, font(textFont, 10, faint, escape(at.String())))...))
	var area *dot.Graph
	var first, previous dot.Node
	if d.IsCircle && len(steps) > 1 {
		steps = steps[:len(steps)-1]
	}
	for i, step := range steps {
		if step.Owner == "" {
			area = whole
		} else if i == 0 || step.Owner != steps[i-1].Owner {
			area = g.cluster(whole, step.Owner)
			look{"style": "rounded,filled", "fillcolor": paper, "fontsize": "11", "margin": "8"}.put(area.AttributesMap)
		}
		node, where := g.node(area, "", stepLook), escape(place(sources, step.At, at.File, i+1))
		heading := font(textFont, 9, faint, where)
		switch {
		case d.IsCircle && i == 0:
			first = node
			fallthrough
		case !d.IsCircle && i == len(steps)-1:
			faultLook.put(node.AttributesMap)
			heading = font(textFont, 9, red, "<b>FAULT · "+where+"</b>")
		case i == 0:
			originLook.put(node.AttributesMap)
			heading = font(textFont, 9, green, "<b>ORIGIN · "+where+"</b>")
		}
		node.Attr("label", table(stepWidth, append([]dot.HTML{heading, quote(sources, step.At)}, prose(step.Note, noteWidth, 11)...)...))
		if node.Attr("group", key(g.nodes-i)); i > 0 {
			g.edge(whole, previous, node, look{"penwidth": "1.4", "weight": "10"})
		}
		previous = node
	}
	if len(d.Visits) > 0 {
		g.visits(whole, sources, d.Visits)
	}
	if d.IsCircle {
		g.edge(whole, previous, first, look{"penwidth": "1.4", "color": red, "constraint": "false"})
	}
}

// visits draws the states that a client has gone through beside the path, down to the message that the last one lacks.
func (g *Graph) visits(in *dot.Graph, sources *source.Set, visits []diag.Visit) {
	m := &machine{graph: g, area: g.cluster(in, "the server's states")}
	m.area.Attr("fontsize", "11")
	for _, visit := range visits {
		if visit.State == "" {
			m.state("end", finalLook)
		} else {
			m.state(visit.State, stateLook)
		}
	}
	lacks := "has no branch for it"
	if visits[len(visits)-1].State == "" {
		lacks = "takes no message"
	}
	m.states = append(m.states, g.node(m.area, lacks, faultLook).Attr("shape", "box"))
	for i, visit := range visits {
		label := visit.Message
		if !sources.IsBuiltin(visit.At) {
			label += fmt.Sprintf("  (line %d)", diag.Locate(sources, visit.At).Line)
		}
		edge := g.edge(m.area, m.states[i], m.states[i+1], messageLook).Label(stack([]string{label}))
		if i == len(visits)-1 {
			look{"color": red, "fontcolor": red, "style": "dashed"}.put(edge.AttributesMap)
		}
	}
}

// quote gives the line on which a span starts, with the span underlined and the rest cut to fit.
func quote(sources *source.Set, span source.Span) dot.HTML {
	file := sources.File(span.Start)
	if file == nil {
		return ""
	}
	line, marked := file.LineSpan(file.Position(span.Start).Line), sources.Excerpt(span, quoteWidth)
	room := max(0, quoteWidth-utf8.RuneCountInString(marked))
	before := []rune(strings.TrimLeft(squeeze(sources.Text(source.Span{Start: max(line.Start, span.Start-longestLine), End: span.Start})), " "))
	rest, _, _ := strings.Cut(squeeze(sources.Text(source.Span{Start: min(span.End, line.End), End: min(line.End, span.End+longestLine)})), " --")
	after := []rune(strings.TrimRight(rest, " "))
	if keep := max(room/2, room-len(after)); len(before) > keep+1 {
		before = append([]rune{'…'}, before[len(before)-keep:]...)
	}
	if keep := max(0, room-len(before)); len(after) > keep+1 {
		after = append(after[:keep], '…')
	}
	if marked == "" {
		marked = " "
	}
	tail := escape(string(after))
	if rest, ok := strings.CutPrefix(string(tail), " "); ok {
		tail = dot.HTML("&#160;" + rest) // SVG drops a leading space
	}
	return font(codeFont, 11, faint, escape(string(before))) + font(codeFont, 11, ink, "<b><u>"+escape(marked)+"</u></b>") +
		font(codeFont, 11, faint, tail)
}

// squeeze makes one space of each run of them.
func squeeze(text string) string {
	joined := strings.Join(strings.Fields("."+text+"."), " ")
	return joined[1 : len(joined)-1]
}

func place(sources *source.Set, span source.Span, home string, number int) string {
	at := diag.Locate(sources, span)
	if at.File != home {
		return fmt.Sprintf("step %d · %s", number, at)
	}
	return fmt.Sprintf("step %d · line %d, column %d", number, at.Line, at.Column)
}
