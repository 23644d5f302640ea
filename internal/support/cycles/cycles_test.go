package cycles

import (
	"math/rand/v2"
	"slices"
	"testing"
)

func randomGraph(random *rand.Rand) Graph {
	g := make(Graph, 1+random.IntN(30))
	for range random.IntN(2 * len(g)) {
		v := random.IntN(len(g))
		g[v] = append(g[v], Vertex(random.IntN(len(g))))
	}
	return g
}

func TestComponentsAreMutualReachabilityWithSuccessorsFirst(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	for range 500 {
		g := randomGraph(random)
		rank := make([]int, len(g))
		for i, component := range Components(g) {
			for _, v := range component {
				rank[v] = i + 1
			}
		}
		for v := range g {
			for w, reached := range Reached(g, Vertex(v)) {
				together := reached && Reached(g, Vertex(w))[v]
				if rank[v] == 0 || together != (rank[v] == rank[w]) || reached && rank[w] > rank[v] {
					t.Fatalf("in %v, %d is in component %d and %d in component %d", g, v, rank[v], w, rank[w])
				}
			}
		}
	}
}

func TestOwnPassAgreesWithTheLibrary(t *testing.T) {
	random := rand.New(rand.NewPCG(3, 4))
	for range 500 {
		g := randomGraph(random)
		own, library, tangled := make([]Vertex, len(g)), make([]Vertex, len(g)), peel(g)
		leadByTarjan(g, tangled, own)
		if !leadByLibrary(g, tangled, library) || !slices.Equal(own, library) {
			t.Fatalf("in %v the library finds %v, and our pass %v", g, library, own)
		}
	}
}

func TestASearchAsksOnlyAboutWhatItsRootReaches(t *testing.T) {
	g := Graph{{1}, {2, 3}, {1}, {}, {0}}
	var asked []Vertex
	var found [][]Vertex
	search := NewSearch(len(g), func(v Vertex) []Vertex { asked = append(asked, v); return g[v] })
	for _, root := range []Vertex{2, 0, 1} {
		search.From(root, func(component []Vertex) { found = append(found, slices.Clone(component)) })
	}
	if !slices.Equal(asked, []Vertex{2, 1, 3, 0}) || !slices.EqualFunc(found, [][]Vertex{{3}, {1, 2}, {0}}, slices.Equal) {
		t.Errorf("asked about %v, and found %v", asked, found)
	}
}

func BenchmarkRing(b *testing.B) {
	g := make(Graph, 10_000)
	for v := range g {
		g[v] = []Vertex{Vertex((v + 1) % len(g))}
	}
	all, leader := peel(g), make([]Vertex, len(g))
	b.Run("library", func(b *testing.B) {
		for b.Loop() {
			leadByLibrary(g, all, leader)
		}
	})
	b.Run("own", func(b *testing.B) {
		for b.Loop() {
			leadByTarjan(g, all, leader)
		}
	})
}
