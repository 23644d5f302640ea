package cases

import (
	"math/rand/v2"
	"regexp"
	"unicode"
)

var word = regexp.MustCompile(`--.*|"(?:[^"\\]|\\.)*"|!?[\pL_][\pL\d_']*|\d+|&&|\|\||\+\+|[<>+]`)

var swaps = map[string]string{"&&": "||", "||": "&&", "++": "+", "+": "++", "<": ">", ">": "<", "skip": "end", "end": "skip", "not": "id"}

// Mutate returns a program with one slip: a word changed for another of its kind from nearby, a `!` lost, or an
// operator swapped. The result may not load.
func Mutate(source []byte, random *rand.Rand) []byte {
	var words [][]int
	for _, at := range word.FindAllIndex(source, -1) {
		if source[at[0]] != '-' {
			words = append(words, at)
		}
	}
	text := func(i int) string { return string(source[words[i][0]:words[i][1]]) }
	i := random.IntN(len(words))
	replacement, ok := swaps[text(i)]
	switch {
	case ok:
	case text(i)[0] == '!':
		replacement = text(i)[1:]
	default:
		for try := 0; try < 10 && (!ok || replacement == text(i)); try++ {
			replacement = text(min(max(i+random.IntN(41)-20, 0), len(words)-1))
			ok = unicode.IsLower(rune(replacement[0])) == unicode.IsLower(rune(text(i)[0]))
		}
	}
	return append(append(append([]byte(nil), source[:words[i][0]]...), replacement...), source[words[i][1]:]...)
}
