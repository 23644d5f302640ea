package cases

import (
	"fmt"
	"math/rand/v2"
	"strings"
)

// Oversized returns a program that is past one of the bounds at which the automata, or a rough round, become coarser.
// What it gives depends on the part that is past the bound.
func Oversized(random *rand.Rand) string {
	forms := [...]func(*rand.Rand) string{longList, manyNarrowings, wideEquations, crowdedCalls}
	letters := productions{
		'D': {leaves: []string{"A", "B", "(Box A)", "(Box B)"}},
		'P': {leaves: []string{"A", "B", "(Box _)", "(Box A)"}},
	}
	return "-- Generated.\n" + letters.derive(forms[random.IntN(len(forms))](random), 0, random) + "\n"
}

// longList has more cells than are told apart, and takes those at its end apart.
func longList(random *rand.Rand) string {
	return fmt.Sprintf("items = [%s$D, $D, $D, $D]\nmain = drop %d items | [$P, x] -> K# x | Cons x (Cons $P _) -> K# x | Cons x _ -> K# x",
		strings.Repeat("0, ", 998+random.IntN(4)), 999+random.IntN(5))
}

// manyNarrowings falls through with more narrowed names than a join point takes.
func manyNarrowings(random *rand.Rand) string {
	var names, tests []string
	for i := range 15 + random.IntN(6) {
		names = append(names, fmt.Sprint("x", i))
		tests = append(tests, fmt.Sprintf("(x%d | Other -> K# | _ -> ", i))
	}
	last := names[len(names)-1]
	return fmt.Sprintf("f %s = %s(%s | $P -> skip | $P -> K# | _ -> skip)%s; [%s]\nmain = f%s",
		strings.Join(names, " "), strings.Join(tests, ""), last, strings.Repeat(")", len(names)),
		strings.Join(names[12:], ", "), strings.Repeat(" $D", len(names)))
}

// wideEquations each test a few of many parameters, so that their one decision tree is huge.
func wideEquations(random *rand.Rand) string {
	const parameters = 14
	var text strings.Builder
	for range 10 + random.IntN(8) {
		patterns := strings.Fields(strings.Repeat("_ ", parameters))
		for range 3 {
			patterns[random.IntN(parameters)] = "$P"
		}
		at := random.IntN(parameters)
		patterns[at] = "x@" + patterns[at]
		fmt.Fprintf(&text, "f %s = K# x\n", strings.Join(patterns, " "))
	}
	if random.IntN(2) == 0 {
		fmt.Fprintf(&text, "f x%s = K# x\n", strings.Repeat(" _", parameters-1))
	}
	return text.String() + "main = f" + strings.Repeat(" $D", parameters)
}

// crowdedCalls calls a name that holds many functions from many places. Only the last call brings the last function
// a value of the program's own.
func crowdedCalls(random *rand.Rand) string {
	functions, calls := 17+random.IntN(4), 9+random.IntN(3)
	return fmt.Sprintf("pick n = n %s| _ -> (\\x -> x | 0 -> 0 | $P -> K# x | $P -> x)\nuse f = [%sf $D]\nmain = use (pick (0 - 1))",
		repeated(functions, "| %d -> (\\_ -> 0) "), strings.Repeat("f 0, ", calls))
}

func repeated(count int, form string) string {
	var text strings.Builder
	for i := range count {
		fmt.Fprintf(&text, form, i)
	}
	return text.String()
}
