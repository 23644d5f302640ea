package cycles

import (
	"math"
	"slices"
)

// leadByTarjan does the job of leadByLibrary on flat arrays and without recursion, for graphs of any size.
func leadByTarjan(g Graph, roots []Vertex, leader []Vertex) {
	const finished = math.MaxInt32
	type visit struct {
		vertex      Vertex
		edge, depth int32
	}
	var (
		low    = make([]int32, len(g)) // the least depth in open that the vertex reaches, from 1
		open   []Vertex
		visits []visit
	)
	enter := func(v Vertex) {
		open = append(open, v)
		low[v] = int32(len(open))
		visits = append(visits, visit{vertex: v, depth: low[v]})
	}
	for _, root := range roots {
		if low[root] == 0 {
			enter(root)
		}
		for len(visits) > 0 {
			top := &visits[len(visits)-1]
			if int(top.edge) < len(g[top.vertex]) {
				if next := g[top.vertex][top.edge]; low[next] == 0 {
					enter(next)
				} else {
					low[top.vertex] = min(low[top.vertex], low[next])
					top.edge++
				}
				continue
			}
			if low[top.vertex] == top.depth {
				component := open[top.depth-1:]
				least := slices.Min(component)
				for _, v := range component {
					leader[v], low[v] = least, finished
				}
				open = open[:top.depth-1]
			}
			visits = visits[:len(visits)-1]
		}
	}
}
