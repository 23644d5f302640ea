package cycles

import (
	"math"
	"slices"
)

// A Search is Tarjan's algorithm, for where the graph library will not do. The library needs the whole graph in
// advance, recurses as deep as the longest path, and takes some 50 times as long (see BenchmarkRing).
type Search struct {
	successors func(Vertex) []Vertex
	low        []int32 // by vertex: the least depth in open that it reaches, from 1
	open       []Vertex
	visits     []visit
}

type visit struct {
	vertex Vertex
	depth  int32
	left   []Vertex // the successors still to follow
}

// NewSearch returns a search among some number of vertices. It asks for the successors of each at most once.
func NewSearch(size int, successors func(Vertex) []Vertex) *Search {
	return &Search{successors: successors, low: make([]int32, size)}
}

// From calls found for each new component that root reaches, after all that it reaches and with its members in order.
// The slice is good only during the call.
func (s *Search) From(root Vertex, found func(component []Vertex)) {
	const finished = math.MaxInt32
	if s.low[root] == 0 {
		s.enter(root)
	}
	for len(s.visits) > 0 {
		top := &s.visits[len(s.visits)-1]
		if len(top.left) > 0 {
			if next := top.left[0]; s.low[next] == 0 {
				s.enter(next)
			} else {
				s.low[top.vertex], top.left = min(s.low[top.vertex], s.low[next]), top.left[1:]
			}
			continue
		}
		s.visits = s.visits[:len(s.visits)-1]
		if s.low[top.vertex] == top.depth {
			component := s.open[top.depth-1:]
			s.open = s.open[:top.depth-1]
			for _, v := range component {
				s.low[v] = finished
			}
			slices.Sort(component)
			found(component)
		}
	}
}

func (s *Search) enter(v Vertex) {
	s.open = append(s.open, v)
	s.low[v] = int32(len(s.open))
	s.visits = append(s.visits, visit{v, s.low[v], s.successors(v)})
}

// leadByTarjan does the job of leadByLibrary for graphs of any size.
func leadByTarjan(g Graph, roots []Vertex, leader []Vertex) {
	search := NewSearch(len(g), func(v Vertex) []Vertex { return g[v] })
	for _, root := range roots {
		search.From(root, func(component []Vertex) {
			for _, v := range component {
				leader[v] = component[0]
			}
		})
	}
}
