package typeprint

import "slices"

// listOf is a kind that only sugar makes: `[a]`, whose one part is a.
const listOf = Elided + 1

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
		if yes, no := find(union, "True", 0), find(union, "False", 0); yes >= 0 && no >= 0 {
			union = replace(union, yes, no, member{Name: "Bool"})
		}
		sweet[node] = union
	}
	return sweet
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
