package packages

import (
	"fmt"
	"strings"

	"example.com/grips/internal/source"
)

const longestLine = 100 // bytes of steps

// WriteSteps writes how each node was closed and the package that it leaves, up to the first that failed.
func (s *Solver) WriteSteps(out *strings.Builder, sources *source.Set) {
	w := s.newWriter(out, sources)
	for i, c := range s.closings {
		if len(c.steps) == 0 && len(c.node.variables) == 0 {
			continue
		}
		w.line(0, w.place(c.node.at)+" "+c.node.construct, "")
		w.wrapped("", w.steps(c), "; ")
		if !s.failed || i < len(s.closings)-1 {
			w.pack(c.node)
		}
	}
}

// steps shows each with the substitutions before it applied, as one would on paper.
func (w *writer) steps(c closing) (texts []string) {
	c.bound = map[Term]Term{}
	for _, s := range c.steps {
		switch s.kind {
		case eliminate, keep:
			c.bound[s.left] = s.right
		case match, clash:
			done := map[Term]Term{}
			s.left, s.right = c.apply(s.left, done), c.apply(s.right, done)
		}
		if s.kind != match || w.export(s.left) != w.export(s.right) {
			texts = append(texts, w.step(s))
		}
	}
	return texts
}

func (w *writer) step(s step) string {
	left, right := w.show(s.left), w.show(s.right)
	switch {
	case s.kind == notUniversal && s.left == s.right:
		return "fails: " + left + " must stay a variable of its own, but is shared or escapes"
	case s.kind == notReady && w.terms[s.right].isUniversal:
		return fmt.Sprintf("fails: %s must stay any type, but is %s", right, w.terms[s.left].demand)
	case s.kind == notReady:
		return fmt.Sprintf("fails: %s is %s, where %s does not receive next", left, w.terms[s.left].demand, right)
	}
	return fmt.Sprintf([...]string{
		eliminate:    "%s := %s",
		keep:         "keep %s = %s",
		match:        "match %s = %s",
		clash:        "fails: %s and %s do not match",
		occurs:       "fails: %s occurs in %s",
		notUniversal: "fails: %s must stay a variable of its own, but is tied to %s",
	}[s.kind], left, right)
}

func (w *writer) list(terms []Term) string {
	return "[" + strings.ReplaceAll(strings.TrimSpace(w.showAll(terms)), " ", ", ") + "]"
}

func (w *writer) pack(n *node) {
	p := n.packed
	w.line(1, fmt.Sprintf("package: free (%s, %s), exists %s, forall %s", w.list(p.freeLeft), w.list(p.freeRight), w.list(p.existentials), w.list(p.universals)), "")
	var substitutions []string
	for _, e := range p.substitutions {
		substitutions = append(substitutions, w.show(e.left)+" = "+w.show(e.right))
	}
	if w.wrapped("leaves ", substitutions, ", "); substitutions == nil {
		w.line(1, "leaves no substitution", "")
	}
	for _, item := range n.items {
		w.line(1, "generalises "+item.Definition.Name.Text+" : "+w.show(w.schemes[item.Type].t), "")
	}
}

func (w *writer) wrapped(start string, items []string, separator string) {
	for len(items) > 0 {
		count, length := 1, len(items[0])
		for ; count < len(items) && length+len(items[count]) < longestLine; count++ {
			length += len(separator) + len(items[count])
		}
		w.line(1, start+strings.Join(items[:count], separator), "")
		items = items[count:]
	}
}
