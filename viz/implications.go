package viz

import (
	"fmt"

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
	d := derivation{Graph: newGraph(downwards), system: system, atoms: map[implications.Atom]drawnAtom{}}
	look{"nodesep": "0.25", "ranksep": "0.3"}.put(d.root.AttributesMap)
	for _, clause := range clauses {
		d.clause(clause)
	}
	return d.finish("There are no implications."), nil
}

type derivation struct {
	*Graph
	system *implications.System
	atoms  map[implications.Atom]drawnAtom
}

type drawnAtom struct {
	node dot.Node
	line look // of the arrows from it
}

func (d derivation) clause(clause implications.Clause) {
	switch conclusion := d.atom(clause.Conclusion).node; len(clause.Premises) {
	case 0:
		d.edge(d.root, d.node(d.root, "true", trueLook), conclusion, nil)
	case 1:
		premise := d.atom(clause.Premises[0])
		d.edge(d.root, premise.node, conclusion, premise.line)
	default:
		and := d.node(d.root, "∧", conjunctionLook)
		for _, atom := range clause.Premises {
			premise := d.atom(atom)
			d.edge(d.root, premise.node, and, premise.line).Attr("arrowhead", "none")
		}
		d.edge(d.root, and, conclusion, look{"weight": "4"})
	}
}

func (d derivation) atom(atom implications.Atom) drawnAtom {
	drawn, ok := d.atoms[atom]
	if ok {
		return drawn
	}
	if atom == implications.False {
		drawn.node = d.node(d.root, "false", falseLook)
	} else {
		meaning := d.system.Meaning(atom)
		drawn.node = d.node(d.root, "", lookOfAtom[meaning.Kind]).Attr("label", atomLabel(atom, meaning))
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
