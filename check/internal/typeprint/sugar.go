package typeprint

import "slices"

// The kinds that only sugar makes. Each has one part.
const (
	listOf = Elided + 1 + iota // `[a]`
	sameAs                     // a function that is a union by itself too, so that it can be written by name
)

func find(union []member, name string, arity int) int {
	return slices.IndexFunc(union, func(m member) bool { return m.Kind == Constructor && m.Name == name && len(m.Parts) == arity })
}

// sugared returns the graph with `[a]` and `Bool` in place of the members that they stand for.
func (g graph) sugared() graph {
	sweet := make(graph, len(g))
	for node, union := range g {
		if empty, cons := find(union, "Nil", 0), find(union, "Cons", 2); empty >= 0 && cons >= 0 {
			if parts := union[cons].Parts; g.isListOf(parts[1], parts[0]) {
				union = replace(union, empty, cons, member{Kind: listOf, Parts: parts[:1]})
			}
		}
		if len(union) == 2 && find(union, "Nil", 0) == 0 && union[1].Kind == Elided {
			union = []member{{Name: "[…]"}}
		}
		if yes, no := find(union, "True", 0), find(union, "False", 0); yes >= 0 && no >= 0 {
			union = replace(union, yes, no, member{Name: "Bool"})
		}
		sweet[node] = union
	}
	return sweet.withFunctionsApart()
}

func (g graph) withFunctionsApart() graph {
	for _, union := range g {
		for i, m := range union {
			if m.Kind != Function || len(union) == 1 {
				continue
			}
			own := slices.IndexFunc(g, func(other []member) bool {
				return len(other) == 1 && other[0].Kind == Function && slices.Equal(other[0].Parts, m.Parts)
			})
			if own < 0 {
				own, g = len(g), append(g, []member{m})
			}
			union[i] = member{Kind: sameAs, Parts: []ref{ref(own)}}
		}
	}
	return g
}

func (g graph) isListOf(list, item ref) bool {
	union := g[list]
	cons := find(union, "Cons", 2)
	return len(union) == 2 && find(union, "Nil", 0) >= 0 && cons >= 0 && slices.Equal(union[cons].Parts, []ref{item, list})
}

// replace returns a copy of the union with one member in place of two.
func replace(union []member, i, j int, both member) []member {
	union = slices.Clone(union)
	union[min(i, j)] = both
	return slices.Delete(union, max(i, j), max(i, j)+1)
}
