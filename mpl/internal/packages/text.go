package packages

import (
	"cmp"
	"fmt"
	"slices"
	"strconv"
	"strings"
	"unicode/utf8"

	"example.com/grips/internal/source"
	"example.com/grips/mpl/internal/equations"
	"example.com/grips/mpl/internal/types"
)

const (
	commentColumn = 40
	deepestIndent = 40  // levels; deeper nodes line up
	longestType   = 200 // bytes
)

// Recorder returns a solver that only records equations, which takes linear time. It has no steps and no types.
func Recorder(store *types.Store) *Solver {
	s := New(store)
	s.failed = true
	return s
}

type writer struct {
	*Solver
	out     *strings.Builder
	sources *source.Set
	printer types.Printer
}

func (s *Solver) newWriter(out *strings.Builder, sources *source.Set) *writer {
	name := func(number int) string { return cmp.Or(s.names[number], "?"+strconv.Itoa(number)) }
	return &writer{s, out, sources, types.Printer{Store: s.store, Limit: longestType, Name: name}}
}

func (w *writer) show(t Term) string { return w.printer.Print(w.export(t)) }

func (w *writer) showAll(terms []Term) string {
	var out strings.Builder
	for _, t := range terms {
		out.WriteString(" " + w.show(t))
	}
	return out.String()
}

func (w *writer) place(at source.Span) string {
	position := w.sources.File(at.Start).Position(at.Start)
	return fmt.Sprintf("%d:%d", position.Line, position.Column)
}

func (w *writer) line(depth int, text, comment string) {
	text = strings.Repeat("  ", min(depth, deepestIndent)) + text
	if comment != "" {
		text += strings.Repeat(" ", max(2, commentColumn-utf8.RuneCountInString(text))) + "-- " + comment
	}
	w.out.WriteString(text + "\n")
}

// WriteEquations writes the tree of equations.
func (s *Solver) WriteEquations(out *strings.Builder, sources *source.Set) {
	s.newWriter(out, sources).node(s.root, 0)
}

func (w *writer) node(n *node, depth int) {
	switch comment := w.place(n.at) + " " + n.construct; {
	case n.quantifier == define:
		w.line(depth, w.defineHead(n), "")
	case n.quantifier == forall:
		w.line(depth, "forall"+w.showAll(n.variables[:1])+". exists"+w.showAll(n.variables[1:])+".", comment)
	case len(n.variables) > 0:
		w.line(depth, "exists"+w.showAll(n.variables)+".", comment)
	default:
		depth-- // nothing is quantified, so its entries stand with the parent's
	}
	for _, e := range n.entries {
		switch {
		case e.part != nil:
			w.node(e.part, depth+1)
		case e.demand != types.NoDemand:
			w.line(depth+1, w.show(e.left)+" is "+e.demand.String(), "")
		case e.instance != "":
			w.line(depth+1, w.show(e.left)+" = instance "+e.instance, "")
		default:
			w.line(depth+1, w.show(e.left)+" = "+w.show(e.right), w.comment(e.why, n))
		}
	}
}

func (w *writer) defineHead(n *node) string {
	var items []string
	named := map[Term]bool{}
	for _, item := range n.items {
		text := item.Definition.Name.Text + " : " + w.show(item.Type)
		if named[item.Type] = true; len(item.Universals) > 0 {
			text += " forall" + w.showAll(item.Universals)
		}
		for _, u := range item.Universals {
			named[u] = true
		}
		items = append(items, text)
	}
	head := "define " + strings.Join(items, ", ")
	if others := slices.DeleteFunc(slices.Clone(n.variables), func(v Term) bool { return named[v] }); len(others) > 0 {
		head += ". exists" + w.showAll(others) + "."
	}
	return head
}

func (w *writer) comment(why equations.Reason, in *node) string {
	switch {
	case !why.At.IsValid():
		return "" // it belongs with the line before
	case why.Rule == equations.Signature:
		return w.place(why.At) + " signature"
	case why.At == in.at && len(in.variables) > 0 && !why.Rule.IsConcurrent():
		return "" // the node's own line says it
	}
	return w.place(why.At) + " " + source.Printable(w.sources.Excerpt(why.At, 32))
}
