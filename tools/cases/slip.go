package cases

import (
	"math/rand/v2"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"unicode"
)

var token = regexp.MustCompile(`"(?:[^"\\]|\\.)*"|[A-Za-z_][\w']*|\d+|\+\+|[-+*]>?`)

var keywords = []string{"if", "then", "else", "let", "letrec", "bind", "return", "skip", "end", "_", "->"}

// Slip makes one small change of the kind that a writer makes, and returns its line. The result need not load.
func Slip(random *rand.Rand, program string) (slipped string, line int) {
	lines := strings.Split(program, "\n")
	for {
		at := random.IntN(len(lines))
		code, _, _ := strings.Cut(lines[at], "--")
		words := slices.DeleteFunc(token.FindAllStringIndex(code, -1), func(w []int) bool { return slices.Contains(keywords, code[w[0]:w[1]]) })
		if len(words) < 2 {
			continue
		}
		i := 1 + random.IntN(len(words)-1)
		before, this := words[i-1], words[i]
		other := words[random.IntN(len(words))]
		text, with := code[this[0]:this[1]], ""
		switch kind := random.IntN(5); {
		case kind == 0 && code[before[1]:this[0]] == " ": // swaps two neighbours
			with, this = text+" "+code[before[0]:before[1]], []int{before[0], this[1]}
		case kind == 1: // drops a word
		case kind == 2: // takes another word of the line
			with = code[other[0]:other[1]]
		case unicode.IsDigit(rune(text[0])):
			with = strconv.Quote(text)
		case text[0] == '"':
			with = "0"
		case text == "+" || text == "++":
			with = strings.Repeat("+", 3-len(text))
		case unicode.IsUpper(rune(text[0])) && len(text) > 3:
			with = text[:1] + text[2:3] + text[1:2] + text[3:]
		default:
			continue
		}
		lines[at] = code[:this[0]] + with + code[this[1]:]
		return strings.Join(lines, "\n"), at + 1
	}
}
