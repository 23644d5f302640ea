package assist

import "strings"

// A Likeness says how well a name answers what is typed. A smaller one is better.
type Likeness uint8

// The likenesses. None minds the case of letters.
const (
	Same Likeness = iota
	AtStart
	Within
	Scattered // its letters come in the name in order
	Unlike
)

// LikenessOf compares a name with what is typed.
func LikenessOf(name, typed string) Likeness {
	switch name, typed = strings.ToLower(name), strings.ToLower(typed); {
	case name == typed:
		return Same
	case strings.HasPrefix(name, typed):
		return AtStart
	case strings.Contains(name, typed):
		return Within
	}
	for _, letter := range typed {
		var isFound bool
		if _, name, isFound = strings.Cut(name, string(letter)); !isFound {
			return Unlike
		}
	}
	return Scattered
}
