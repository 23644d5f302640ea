// Package spelling finds the name that a misspelt one was meant to be.
package spelling

import (
	"iter"
	"strings"
)

// longest bounds the quadratic comparison.
const longest = 64

// Nearest returns the candidate closest to word, if one is close enough to be a likely slip.
// Ties go to the alphabetically first, so the order of candidates does not matter.
func Nearest(word string, candidates iter.Seq[string]) (string, bool) {
	typed := []rune(strings.ToLower(word))
	allowed := min(len(typed)/3, 2)
	best, bestDistance := "", allowed+1
	for candidate := range candidates {
		if candidate == word || len(candidate) > 4*longest || len(typed) > longest {
			continue
		}
		known := []rune(strings.ToLower(candidate))
		if len(known) > len(typed)+allowed || len(known) < len(typed)-allowed {
			continue
		}
		if d := distance(typed, known); d < bestDistance || d == bestDistance && candidate < best {
			best, bestDistance = candidate, d
		}
	}
	return best, best != ""
}

// distance counts insertions, deletions, changes and swaps of neighbours.
func distance(a, b []rune) int {
	var rows [3][longest + 3]int
	for i := range len(a) + 1 {
		row, above, twoAbove := &rows[i%3], &rows[(i+2)%3], &rows[(i+1)%3]
		for j := range len(b) + 1 {
			switch {
			case i == 0 || j == 0:
				row[j] = i + j
			case a[i-1] == b[j-1]:
				row[j] = above[j-1]
			case i > 1 && j > 1 && a[i-1] == b[j-2] && a[i-2] == b[j-1]:
				row[j] = 1 + min(twoAbove[j-2], above[j], row[j-1])
			default:
				row[j] = 1 + min(above[j-1], above[j], row[j-1])
			}
		}
	}
	return rows[len(a)%3][len(b)]
}
