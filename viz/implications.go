package viz

import (
	"bufio"
	"cmp"
	"fmt"
	"io"
	"iter"
	"maps"
	"slices"
	"strings"

	"github.com/emicklei/dot"

	"example.com/grips/implications"
	"example.com/grips/internal/source"
)

// mostClauses keeps the graph within about a gigabyte.
const mostClauses = 100_000

const atomWidth = 30

var (
	lookOfAtom = map[implications.AtomKind]look{
		implications.Value: {"shape": "box", "style": "rounded,filled", "fillcolor": paleBlue},
		implications.Guard: {"shape": "box", "style": "dashed,filled", "fillcolor": paleYellow},
		implications.Alarm: {"shape": "octagon", "style": "filled", "fillcolor": paleRed, "color": red, "penwidth": "2"},
	}
	falseLook       = look{"shape": "doubleoctagon", "style": "filled", "fillcolor": red, "color": red, "fontcolor": "white", "fontname": textFont + "-Bold"}
	trueLook        = look{"shape": "plaintext", "height": "0.2", "width": "0.4", "fontcolor": faint}
	conjunctionLook = look{"shape": "circle", "fixedsize": "true", "width": "0.24", "fontsize": "11"}
)

// Implications draws the clauses that arise in the named global, or all of them if the name is empty. A value is a
// rounded box, a guard a dashed one with dashed arrows, and an alarm an octagon. The premises of a clause meet in a
// small circle marked ∧. It fails past 100,000 clauses, with an error that matches grips.ErrLimit.
func Implications(system *implications.System, function string) (*Graph, error) {
	var clauses []implications.Clause
	for clause := range system.Clauses(function) {
		if clauses = append(clauses, clause); len(clauses) > mostClauses {
			return nil, source.Limitf("there are more implications than the limit of %d that can be drawn", mostClauses)
		}
	}
	return drawClauses(system, clauses).finish("There are no implications."), nil
}

var derivationLook = look{"nodesep": "0.25", "ranksep": "0.3"}

func drawClauses(system *implications.System, clauses []implications.Clause) *Graph {
	g, nodes := newGraph(downwards), []dot.Node{}
	derivationLook.put(g.root.AttributesMap)
	d := derivation{system: system, atoms: map[implications.Atom]drawnAtom{}}
	d.node = func(text string, style look, label dot.HTML) nodeIndex {
		if nodes = append(nodes, g.node(g.root, text, style)); label != "" {
			nodes[len(nodes)-1].Attr("label", label)
		}
		return nodeIndex(len(nodes) - 1)
	}
	d.edge = func(from, to nodeIndex, style look) { g.edge(g.root, nodes[from], nodes[to], style) }
	for _, clause := range clauses {
		d.clause(clause)
	}
	return g
}

// BriefImplications is [Implications] if its DOT takes at most so many bytes. If not, it draws the clauses that decide
// the verdict, and as many others as fit, and says how many it has left out.
func BriefImplications(system *implications.System, function string, mostBytes int) *Graph {
	const leastBytes = 60 // of one clause
	take := func(parts ...iter.Seq[implications.Clause]) (first []implications.Clause, all int) {
		for _, part := range parts {
			for clause := range part {
				if all++; all <= mostBytes/leastBytes {
					first = append(first, clause)
				}
			}
		}
		return first, all
	}
	sizeOf := func(g *Graph) int { return len(g.root.String()) }
	if clauses, all := take(system.Clauses(function)); len(clauses) == all {
		if g := drawClauses(system, clauses).finish("There are no implications."); sizeOf(g) <= mostBytes {
			return g
		}
	}
	for clauses, all := take(system.Deciding(function)); ; {
		g := drawClauses(system, clauses)
		g.node(g.root, fmt.Sprintf("%d of %d clauses are left out; --all gives them all", all-len(clauses), all), look{"shape": "note"})
		size := sizeOf(g.finish(""))
		if size <= mostBytes || len(clauses) == 0 {
			return g
		}
		clauses = clauses[:int64(len(clauses))*int64(mostBytes)/int64(size)*19/20]
	}
}

// WriteImplications writes the DOT of [Implications] as it goes, so that it has no limit.
func WriteImplications(w io.Writer, system *implications.System, function string) error {
	out, count := bufio.NewWriter(w), nodeIndex(0)
	attributes := func(style look) string {
		var text strings.Builder
		for _, name := range slices.Sorted(maps.Keys(style)) {
			fmt.Fprintf(&text, "%s=%q ", name, style[name])
		}
		return text.String()
	}
	fmt.Fprintf(out, "digraph {\n\tgraph [%s];\n\tnode [%s];\n\tedge [%s];\n", attributes(derivationLook), attributes(nodeLook), attributes(edgeLook))
	d := derivation{system: system, atoms: map[implications.Atom]drawnAtom{}}
	d.node = func(text string, style look, label dot.HTML) nodeIndex {
		count++
		fmt.Fprintf(out, "\tn%d [%slabel=<%s>];\n", count, attributes(style), cmp.Or(label, escape(text)))
		return count
	}
	d.edge = func(from, to nodeIndex, style look) {
		fmt.Fprintf(out, "\tn%d->n%d [%s];\n", from, to, attributes(style))
	}
	for clause := range system.Clauses(function) {
		d.clause(clause)
		if _, err := out.Write(nil); err != nil {
			return err
		}
	}
	fmt.Fprintln(out, "}")
	return out.Flush()
}

type nodeIndex int

// A derivation draws clauses with its two functions. A node's label, if it has one, takes the place of its text.
type derivation struct {
	system *implications.System
	atoms  map[implications.Atom]drawnAtom
	node   func(text string, style look, label dot.HTML) nodeIndex
	edge   func(from, to nodeIndex, style look)
}

type drawnAtom struct {
	node nodeIndex
	line look // of the arrows from it
}

func (d derivation) clause(clause implications.Clause) {
	switch conclusion := d.atom(clause.Conclusion).node; len(clause.Premises) {
	case 0:
		d.edge(d.node("true", trueLook, ""), conclusion, nil)
	case 1:
		premise := d.atom(clause.Premises[0])
		d.edge(premise.node, conclusion, premise.line)
	default:
		and := d.node("∧", conjunctionLook, "")
		for _, atom := range clause.Premises {
			premise, headless := d.atom(atom), look{"arrowhead": "none"}
			maps.Copy(headless, premise.line)
			d.edge(premise.node, and, headless)
		}
		d.edge(and, conclusion, look{"weight": "4"})
	}
}

func (d derivation) atom(atom implications.Atom) drawnAtom {
	drawn, ok := d.atoms[atom]
	if ok {
		return drawn
	}
	if atom == implications.False {
		drawn.node = d.node("false", falseLook, "")
	} else {
		meaning := d.system.Meaning(atom)
		drawn.node = d.node("", lookOfAtom[meaning.Kind], atomLabel(atom, meaning))
		if meaning.Kind == implications.Guard {
			drawn.line = look{"style": "dashed", "color": faint}
		}
	}
	d.atoms[atom] = drawn
	return drawn
}

// atomLabel names the atom as the text and DIMACS do.
func atomLabel(atom implications.Atom, meaning implications.Meaning) dot.HTML {
	where := fmt.Sprintf("%c%d", meaning.Kind[0], atom)
	if at := meaning.Location; at.Line != 0 {
		where += fmt.Sprintf(" · %s %d:%d", meaning.Function, at.Line, at.Column)
	}
	if meaning.Round > 1 {
		where += fmt.Sprintf(" · round %d", meaning.Round)
	}
	if meaning.Try > 0 {
		where += fmt.Sprintf(" · try %d", meaning.Try)
	}
	return table(1, append(prose(meaning.Text, atomWidth, 11), font(textFont, 9, faint, escape(where)))...)
}
