package typeprint

import (
	"encoding/binary"
	"slices"
	"strings"
)

// A ref indexes a graph.
type ref int32

type member = Member[ref]

// A graph is a finite copy of the caller's, with the root first. No union has two constructors of one name and arity.
type graph [][]member

// An explorer copies the caller's graph breadth first. One union of the copy stands for a set of the caller's nodes.
type explorer[Node comparable] struct {
	members func(Node) []Member[Node]
	numbers map[Node]ref
	nodes   []Node
	unions  map[string]ref
	sources [][]ref // for each union, the numbers of its nodes
	budget  int
}

func explore[Node comparable](root Node, members func(Node) []Member[Node], budget int) (g graph, spent int) {
	e := explorer[Node]{members: members, numbers: map[Node]ref{}, unions: map[string]ref{}, budget: budget}
	e.unionOf([]ref{e.number(root)})
	for next := 0; next < len(e.sources); next++ {
		g = append(g, e.expand(e.sources[next], max(3, budget/4)))
	}
	return g, budget - e.budget
}

func (e *explorer[Node]) number(node Node) ref {
	number, ok := e.numbers[node]
	if !ok {
		number = ref(len(e.nodes))
		e.numbers[node] = number
		e.nodes = append(e.nodes, node)
	}
	return number
}

func (e *explorer[Node]) unionOf(sources []ref) ref {
	slices.Sort(sources)
	sources = slices.Compact(sources)
	key := make([]byte, 0, 32)
	for _, source := range sources {
		key = binary.AppendUvarint(key, uint64(source))
	}
	union, ok := e.unions[string(key)]
	if !ok {
		union = ref(len(e.sources))
		e.unions[string(key)] = union
		e.sources = append(e.sources, sources)
	}
	return union
}

// A merged member has, for each of its parts, all the nodes that go there.
type merged struct {
	kind  Kind
	name  string
	parts [][]ref
}

func (e *explorer[Node]) expand(sources []ref, width int) []member {
	all, cut := e.gather(sources, width)
	union := make([]member, 0, len(all))
	for _, m := range all {
		// A lone word is no longer than the `…` that would replace it.
		if e.budget <= 0 && (len(all) > 2 || len(m.parts) > 0) || m.kind == Elided {
			cut = true
			continue
		}
		if m.kind == Literal && slices.ContainsFunc(all, m.isWithin) {
			continue
		}
		e.budget -= 1 + len(m.parts)
		parts := make([]ref, len(m.parts))
		for i, part := range m.parts {
			parts[i] = e.unionOf(part)
		}
		union = append(union, member{m.kind, m.name, parts})
	}
	if cut {
		union = append(union, member{Kind: Elided})
	}
	return union
}

func (e *explorer[Node]) gather(sources []ref, width int) (all []merged, cut bool) {
	read := 0
	for _, source := range sources {
		for _, m := range e.members(e.nodes[source]) {
			if read++; read > 2*fullBudget {
				return all, true
			}
			if len(m.Parts) > 2*width {
				m.Parts, cut = m.Parts[:2*width], true
			}
			at := slices.IndexFunc(all, func(earlier merged) bool {
				return earlier.kind == m.Kind && m.Kind != Function && m.Kind != Future &&
					earlier.name == m.Name && len(earlier.parts) == len(m.Parts)
			})
			if at < 0 {
				if len(all) == width {
					cut = true
					continue
				}
				at = len(all)
				all = append(all, merged{m.Kind, m.Name, make([][]ref, len(m.Parts))})
			}
			for i, part := range m.Parts {
				all[at].parts[i] = append(all[at].parts[i], e.number(part))
			}
		}
	}
	return all, cut
}

// isWithin reports whether other is the `Int` or `Str` that includes this literal.
func (m merged) isWithin(other merged) bool {
	whole := "Int"
	if strings.HasPrefix(m.name, `"`) {
		whole = "Str"
	}
	return other.kind == Constructor && other.name == whole
}
