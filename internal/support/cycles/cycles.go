// Package cycles finds the strongly connected components of a graph, such as the recursive groups of a call graph.
package cycles

import (
	"slices"

	"github.com/dominikbraun/graph"
)

// A Vertex is an index into a Graph.
type Vertex = int32

// A Graph lists the successors of each vertex. Repeats and self loops are allowed.
type Graph [][]Vertex

// libraryLimit is the most vertices that the graph library gets: see [Search].
const libraryLimit = 256

// Components returns the components, each after all that it reaches and with its members in order.
// The result depends on nothing but the graph.
func Components(g Graph) [][]Vertex {
	leader := make([]Vertex, len(g))
	for v := range leader {
		leader[v] = Vertex(v)
	}
	if tangled := peel(g); len(tangled) > libraryLimit || !leadByLibrary(g, tangled, leader) {
		leadByTarjan(g, tangled, leader)
	}
	return order(g, leader)
}

// peel returns the vertices that are left once those that no cycle of two or more leads to are taken away.
func peel(g Graph) []Vertex {
	incoming := make([]int32, len(g))
	for v, successors := range g {
		for _, w := range successors {
			if w != Vertex(v) {
				incoming[w]++
			}
		}
	}
	var free, left []Vertex
	for v := range g {
		if incoming[v] == 0 {
			free = append(free, Vertex(v))
		}
	}
	for len(free) > 0 {
		v := free[len(free)-1]
		free = free[:len(free)-1]
		for _, w := range g[v] {
			if w != v {
				if incoming[w]--; incoming[w] == 0 {
					free = append(free, w)
				}
			}
		}
	}
	for v := range g {
		if incoming[v] > 0 {
			left = append(left, Vertex(v))
		}
	}
	return left
}

// leadByLibrary gives each vertex the least member of its component, and reports whether the library could.
func leadByLibrary(g Graph, vertices []Vertex, leader []Vertex) bool {
	// The library takes the hash 0 for "no vertex".
	calls := graph.New(func(v Vertex) Vertex { return v + 1 }, graph.Directed())
	for _, v := range vertices {
		if calls.AddVertex(v) != nil {
			return false
		}
	}
	for _, v := range vertices {
		for _, w := range slices.Compact(slices.Sorted(slices.Values(g[v]))) {
			if calls.AddEdge(v+1, w+1) != nil {
				return false
			}
		}
	}
	components, err := graph.StronglyConnectedComponents(calls)
	if err != nil {
		return false
	}
	for _, hashes := range components {
		least := slices.Min(hashes) - 1
		for _, hash := range hashes {
			leader[hash-1] = least
		}
	}
	return true
}

// order lists the components by a depth-first walk, successors first.
func order(g Graph, leader []Vertex) [][]Vertex {
	start := make([]int32, len(g)+1)
	for _, l := range leader {
		start[l+1]++
	}
	for v := range g {
		start[v+1] += start[v]
	}
	members, filled := make([]Vertex, len(g)), slices.Clone(start)
	for v, l := range leader {
		members[filled[l]] = Vertex(v)
		filled[l]++
	}

	type visit struct {
		leader       Vertex
		member, edge int32
	}
	var stack []visit
	components, seen := make([][]Vertex, 0, len(g)), make([]bool, len(g))
	enter := func(v Vertex) {
		if l := leader[v]; !seen[l] {
			seen[l] = true
			stack = append(stack, visit{leader: l, member: start[l]})
		}
	}
	for root := range g {
		for enter(Vertex(root)); len(stack) > 0; {
			top := &stack[len(stack)-1]
			switch end := start[top.leader+1]; {
			case top.member == end:
				components = append(components, members[start[top.leader]:end:end])
				stack = stack[:len(stack)-1]
			case int(top.edge) == len(g[members[top.member]]):
				top.member, top.edge = top.member+1, 0
			default:
				top.edge++
				enter(g[members[top.member]][top.edge-1])
			}
		}
	}
	return components
}

// Reached reports for each vertex whether a path leads to it from one of the roots.
func Reached(g Graph, roots ...Vertex) []bool {
	reached, pending := make([]bool, len(g)), slices.Clone(roots)
	for len(pending) > 0 {
		v := pending[len(pending)-1]
		pending = pending[:len(pending)-1]
		if !reached[v] {
			reached[v] = true
			pending = append(pending, g[v]...)
		}
	}
	return reached
}
