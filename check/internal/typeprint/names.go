package typeprint

import "strconv"

// A type that is used several times gets a name if it has about longType characters, and that saves worthwhile.
const (
	longType   = 20
	worthwhile = 44
)

// needNames reports for each union whether it gets a name. Every cycle has one that does, and what is written
// more than once is short, so the text is in proportion to the graph.
func (g graph) needNames() []bool {
	named, open := make([]bool, len(g)), make([]bool, len(g))
	uses := make([]int, len(g))
	var finished []ref
	var visit func(ref)
	visit = func(node ref) {
		if uses[node]++; uses[node] > 1 {
			named[node] = named[node] || open[node]
			return
		}
		open[node] = true
		for _, m := range g[node] {
			for _, part := range m.Parts {
				visit(part)
			}
		}
		open[node] = false
		finished = append(finished, node)
	}
	visit(0)

	lengths := make([]int, len(g))
	for _, node := range finished {
		for _, m := range g[node] {
			lengths[node] += 2
			if m.Kind != Variable {
				lengths[node] += len(m.Name)
			}
			for _, part := range m.Parts {
				if lengths[node]++; !named[part] {
					lengths[node] += lengths[part]
				}
			}
		}
		named[node] = named[node] || lengths[node] >= longType && (uses[node]-1)*lengths[node] >= worthwhile
	}
	return named
}

// nth returns the letters in turn, and then the letters with a number.
func nth(letters string, n int) string {
	name := letters[n%len(letters) : n%len(letters)+1]
	if n >= len(letters) {
		name += strconv.Itoa(n / len(letters))
	}
	return name
}

const (
	variableLetters = "abcdefghijkmnpqrs"
	typeLetters     = "tuvwxyz"
)
