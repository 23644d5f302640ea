package typeprint

import (
	"slices"
	"strings"
)

// A place is where a type stands, which decides its brackets. Each needs brackets wherever the one before does.
type place uint8

const (
	alone   place = iota // the whole line, or inside brackets
	result               // right of an arrow
	message              // left of an arrow, or one member of a union
	field
)

type writer struct {
	strings.Builder
	graph     graph
	isNamed   []bool
	names     []ref    // the named unions, in order of appearance
	variables []string // in order of appearance; a letter that stands for Anything has an empty name
	isTerse   bool     // Anything is `_` wherever it stands
}

func write(g graph) string {
	g = g.sugared()
	w := writer{graph: g, isNamed: g.needNames()}
	w.node(0, alone)
	w.isTerse = true
	for i := 0; i < len(w.names); i++ {
		if i == 0 {
			w.put("  where ")
		} else {
			w.put("; ")
		}
		w.put(nth(typeLetters, i) + " = ")
		w.union(g[w.names[i]], alone)
	}
	return w.String()
}

func (w *writer) put(text string) { w.WriteString(text) }

// open starts brackets if they are needed, and returns the text that ends them.
func (w *writer) open(needed bool) string {
	if !needed {
		return ""
	}
	w.put("(")
	return ")"
}

func (w *writer) node(node ref, at place) {
	if !w.isNamed[node] {
		w.union(w.graph[node], at)
		return
	}
	if !slices.Contains(w.names, node) {
		w.names = append(w.names, node)
	}
	w.put(nth(typeLetters, slices.Index(w.names, node)))
}

func (w *writer) union(union []member, at place) {
	switch {
	case len(union) == 0:
		w.put("never")
	case len(union) > 1:
		end := w.open(at >= message)
		for i, m := range union {
			if i > 0 {
				w.put(" | ")
			}
			w.member(m, message)
		}
		w.put(end)
	case union[0].Kind == Anything && !w.isTerse && (at == message || at == result):
		w.put(nth(variableLetters, len(w.variables)))
		w.variables = append(w.variables, "")
	default:
		w.member(union[0], at)
	}
}

func (w *writer) member(m member, at place) {
	switch m.Kind {
	case Constructor:
		w.constructor(m, at)
	case Literal:
		end := w.open(at == field && strings.HasPrefix(m.Name, "-"))
		w.put(m.Name + end)
	case Function:
		w.function(m.Parts, at)
	case Future:
		w.applied("Future", m.Parts, at)
	case Variable:
		if !slices.Contains(w.variables, m.Name) {
			w.variables = append(w.variables, m.Name)
		}
		w.put(nth(variableLetters, slices.Index(w.variables, m.Name)))
	case Anything:
		w.put("_")
	case Elided:
		w.put("…")
	case listOf:
		w.items(m.Parts)
	case sameAs:
		w.node(m.Parts[0], at)
	}
}

func (w *writer) constructor(m member, at place) {
	var items []ref
	rest := []member{m}
	for len(rest) == 1 && find(rest, "Cons", 2) == 0 && !w.isNamed[rest[0].Parts[1]] {
		items, rest = append(items, rest[0].Parts[0]), w.graph[rest[0].Parts[1]]
	}
	// `[a]` is a list of any length, so a list of exactly one is spelled out.
	if len(rest) == 1 && find(rest, "Nil", 0) == 0 && len(items) != 1 {
		w.items(items)
	} else {
		w.applied(m.Name, m.Parts, at)
	}
}

func (w *writer) items(items []ref) {
	w.put("[")
	for i, item := range items {
		if i > 0 {
			w.put(", ")
		}
		w.node(item, alone)
	}
	w.put("]")
}

func (w *writer) applied(name string, parts []ref, at place) {
	end := w.open(at == field && len(parts) > 0)
	w.put(name)
	for _, part := range parts {
		w.put(" ")
		w.node(part, field)
	}
	w.put(end)
}

func (w *writer) function(arrows []ref, at place) {
	several, wasTerse := len(arrows) > 2, w.isTerse
	w.isTerse = wasTerse || several
	end := w.open(at >= message)
	for i := 0; i+1 < len(arrows); i += 2 {
		if i > 0 {
			w.put(" & ")
		}
		endArrow := w.open(several)
		w.node(arrows[i], message)
		w.put(" -> ")
		w.node(arrows[i+1], result)
		w.put(endArrow)
	}
	w.put(end)
	w.isTerse = wasTerse
}
