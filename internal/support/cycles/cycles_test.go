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
