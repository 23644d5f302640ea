package typeprint

import (
	"slices"

	"example.com/grips/check/internal/bisim"
)

// minimal merges the unions that unfold alike, and then the arrows of a function that have one result.
func (g graph) minimal() graph {
	g = g.quotient()
	if joined, changed := g.joinArrows(); changed {
		return joined.quotient()
	}
	return g
}

func (g graph) quotient() graph {
	blocks := bisim.Blocks(len(g), func(key []byte, node ref, successor func([]byte, ref) []byte) []byte {
		return bisim.AppendUnordered(key, len(g[node]), func(key []byte, i int) []byte {
			m := g[node][i]
			key = append(append(append(key, byte(m.Kind)), m.Name...), 0)
			for _, part := range m.Parts {
				key = successor(key, part)
			}
			return key
		})
	})
	var small graph
	for node, union := range g {
		if int(blocks[node]) < len(small) {
			continue
		}
		var kept []member
		for _, m := range union {
			m.Parts = slices.Clone(m.Parts)
			for i, part := range m.Parts {
				m.Parts[i] = ref(blocks[part])
			}
			kept = appendNew(kept, m)
		}
		small = append(small, kept)
	}
	return small
}

func appendNew(union []member, m member) []member {
	if slices.ContainsFunc(union, func(other member) bool {
		return other.Kind == m.Kind && other.Name == m.Name && slices.Equal(other.Parts, m.Parts)
	}) {
		return union
	}
	return append(union, m)
}

// joinArrows turns `(A -> r) & (B -> r)` into `(A | B) -> r`.
func (g graph) joinArrows() (_ graph, changed bool) {
	for _, union := range g {
		for i, m := range union {
			if m.Kind != Function || len(m.Parts) <= 2 {
				continue
			}
			var arrows []ref
			for arrow := range slices.Chunk(m.Parts, 2) {
				at := g.joinable(arrows, arrow[0], arrow[1])
				if at < 0 {
					arrows = append(arrows, arrow...)
					continue
				}
				both := slices.Clone(g[arrows[at]])
				for _, message := range g[arrow[0]] {
					both = appendNew(both, message)
				}
				arrows[at], g, changed = ref(len(g)), append(g, both), true
			}
			union[i].Parts = arrows
		}
	}
	return g, changed
}

// joinable finds an earlier arrow with this result that can take the message too. Arrows are tried in order,
// so a message may not move ahead of one that it overlaps.
func (g graph) joinable(arrows []ref, message, result ref) int {
	for at := len(arrows) - 2; at >= 0; at -= 2 {
		if arrows[at+1] == result {
			return at
		}
		if g.overlap(arrows[at], message) {
			break
		}
	}
	return -1
}

func (g graph) overlap(a, b ref) bool {
	for _, x := range g[a] {
		for _, y := range g[b] {
			if x.Kind != y.Kind || x.Kind > Literal || x.Name == y.Name {
				return true
			}
		}
	}
	return false
}
