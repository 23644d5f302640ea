package cases

import (
	"math/rand/v2"
	"strconv"
	"strings"
)

// Productions are a grammar of source text. In a form, `$X` stands for a form of X, and `#` for a number of its own.
type productions map[byte]alternatives

// Alternatives are the forms of one symbol. Only leaves are used at the greatest depth, and they must not lead back to it.
type alternatives struct{ leaves, others []string }

// derive expands a form, with others up to a depth.
func (p productions) derive(form string, depth int, random *rand.Rand) string {
	var (
		out     strings.Builder
		numbers int
		expand  func(form string, depth int)
	)
	expand = func(form string, depth int) {
		for i := 0; i < len(form); i++ {
			switch form[i] {
			case '#':
				numbers++
				out.WriteString(strconv.Itoa(numbers))
			case '$':
				i++
				symbol := p[form[i]]
				if len(symbol.others) > 0 && depth > 0 && random.IntN(depth+2) > 0 {
					expand(symbol.others[random.IntN(len(symbol.others))], depth-1)
				} else {
					expand(symbol.leaves[random.IntN(len(symbol.leaves))], depth)
				}
			default:
				out.WriteByte(form[i])
			}
		}
	}
	expand(form, depth)
	return out.String()
}
