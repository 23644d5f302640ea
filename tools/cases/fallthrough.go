package cases

import (
	"fmt"
	"maps"
	"math/rand/v2"
	"strings"
)

// In these grammars J is a match that statements follow, T a process that may fall through, L one under a lambda,
// E one that does not fall through, S a statement, V a name and D data. Each E is a value that no other one gives.
var joins = productions{
	'J': {leaves: []string{"($M; $T)", "($M; $S; $T)", "($M; $S)", "($M; $M; $T)"}},
	'M': {leaves: []string{
		"($V | A -> $T | _ -> $T)", "($V | Box x -> $T | _ -> $T)", "($V | _ -> $T)", "(if $C then $T else $T)",
		"(Pair x y | Pair A _ -> $T | Pair _ y -> $T)", "($V | B -> skip | _ -> $T)",
	}},
	'C': {leaves: []string{"0 < 1", "1 < 0", "isA x", "isA x || isA y", "isA y && 0 < 1"}},
	'V': {leaves: []string{"x", "x", "y"}},
	'D': {leaves: []string{"A", "B", "(Box A)", "(Box B)"}},
}

// told is for processes whose messages are data.
var told = productions{
	'T': {[]string{"skip", "skip", "$L", "$L", "$E"}, []string{"$J", "$J", "$M", `(\$V -> $T)`, `(\_ -> $J)`, "($S; $T)"}},
	'L': {leaves: []string{`(\_ -> skip)`, `(\$V -> skip)`, `(\_ _ -> skip)`}},
	'E': {leaves: []string{"(K# x y)", "(K# x y)", `(\z -> K# x z)`, `(\_ z -> K# y z)`, `(\z -> f z x)`}},
	'S': {leaves: []string{"let z = 1", "let y = x", "let x = $D", "r <- A"}},
}

// asked is for processes whose messages are futures. The latest is m.
var asked = productions{
	'T': {[]string{"skip", "skip", "$L", "$L", "$E"}, []string{"$J", "$J", "$M", `(\m -> bind m = K# x; $T)`, `(\m -> $J)`, "($S; $T)"}},
	'L': {leaves: []string{"(return K#)", "(return (K# x))", "(return y)", `(\m -> skip)`, `(\m -> bind m = K#; skip)`}},
	'E': {leaves: []string{"(reply K# (reply K# (K# x y)))", "(reply (K# x) (reply K# (reply K# K#)))", "(reply K# (f y x))", "(reply K# (reply K# K#) m)"}},
	'S': {leaves: []string{"let z = 1", "let y = x", "let x = $D", "bind m = K# y", "r <- A"}},
}

// FallThrough returns a program whose one function falls through nested matches, from under lambdas and `return`.
// Its main process sends that function a few messages, and gives what it answers or becomes.
func FallThrough(random *rand.Rand) string {
	grammar, text := maps.Clone(joins), "isA v = v | A -> True | _ -> False\n"
	if random.IntN(2) == 0 {
		maps.Copy(grammar, told)
		text += "f x y = $J\nmain = let p = f $D $D in " + [...]string{"p", "Pair (p $D) (p $D)", "p $D"}[random.IntN(3)]
		if !strings.HasSuffix(text, ")") {
			text += strings.Repeat(" $D", random.IntN(3))
		}
	} else {
		maps.Copy(grammar, asked)
		text += "f x y = \\m -> $J\nmain = let p = f $D $D in " + questions(random)
	}
	return grammar.derive(text+"\n", 1+random.IntN(3), random)
}

// questions asks p in turn, in each of the ways that there are.
func questions(random *rand.Rand) string {
	var text, answers, brackets string
	for i := range 1 + random.IntN(3) {
		switch random.IntN(4) {
		case 0:
			text += fmt.Sprintf("(p | a%d@_, p -> ", i)
			answers += fmt.Sprintf("a%d, ", i)
		case 1:
			text += fmt.Sprintf("(r%d, p <- p; ", i)
			answers += fmt.Sprintf("!r%d, ", i)
		default:
			text += "(_, p <- p; "
		}
		brackets += ")"
	}
	return text + "[" + answers + "ask p]" + brackets
}
