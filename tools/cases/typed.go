package cases

import (
	"maps"
	"math/rand/v2"
)

// In this grammar E is an expression, V a name, P a pattern that tests, R any pattern of a row, C a condition and
// T an expression that may fall through. H is a call of the first function, which only the second makes.
var branching = productions{
	'V': {leaves: []string{"x", "y"}},
	'P': {leaves: []string{
		"A", "B", "0", `"s"`, "[]", "(Int x)", "(Str y)", "(Box x)", "(Box y)", "(Box A)", "(Box (Box x))", "(Pair x y)", "(Pair A y)",
		"(Pair x B)", "(Cons x y)", "(Cons _ x)", "[x]", "y@(Box _)", "(Str 1)", "(Box (Int A))",
	}},
	'Q': {leaves: []string{"A", "B", "0", "_", "_", "(Box _)", "(Box A)", "[]", "(Str 1)"}},
	'R': {leaves: []string{"$P", "$P", "_", "$V"}},
	'C': {leaves: []string{"0 < 1", "1 < 0", "$V == 0", `$V == "s"`, "x == y", "$V < 1", "null $V", "$V", "isA $V"}},
	'T': {leaves: []string{"skip", "skip", "$E", `(\_ -> skip)`, "(return $V)"}},
	'H': {leaves: []string{"(const $E $E)"}},
	'E': {[]string{"x", "y", "x", "y", "A", "B", "K#", "1", `"s"`, "[]"}, []string{
		"(Box $E)", "(Pair $E $E)", "(Cons $E $E)", "[$E, $E]", "($V + 1)", `($V ++ "s")`, "($V == $E)", "$H", "$H", "$H",
		"($V | $P -> $E | $R -> $E)", "($V | $P -> $E | $P -> $E | $R -> $E)", "($V | $P -> $E | _ -> $E)", "($E | $P -> $E | $R -> $E)",
		"(if $C then $E else $E)", "(if $C then $E else $E)", "(($V | $P -> $T | $R -> $T); $E)", "(let $V = $E in $E)",
		`(\$V -> $E)`, `((\$V -> $E) $E)`, "($V $E)", "(return $E)", "(ask $E)", "(r <- return $E; r)", "!$V", "(bind $V = $E; $E)",
		"(let x = return $E in (x | $Q -> $E | _ -> $E))", "(reply $E $E | x@$Q, y -> $E | _ -> $E)",
		`(map (\x -> $E) $V)`, `(foldr (\x y -> $E) $E $V)`, "(append $E $E)", "(head $E)", "(fst $E)", "(lookup $E $V)", "(not $E)",
	}},
}

// Definitions returns a library whose functions g and f take two messages. Either may recurse, and f may call g.
func Definitions(random *rand.Rand) string {
	define := func(name string, grammar productions) string {
		forms := [...]string{
			name + " x y = $E\n",
			name + " x y = $V | $P -> $E | $P -> $E | $R -> $E\n",
			name + " x@$Q y@$Q = $E\n" + name + " x@$Q y@$Q = $E\n" + name + " x@$Q y = $E\n",
			name + " x y = x | Box x -> (let y = " + name + " x $E in $E) | $R -> $E\n",
			name + " x y = x | Cons y x -> Cons $E (" + name + " x $E) | $R -> $E\n",
		}
		return grammar.derive(forms[random.IntN(len(forms))], 1+random.IntN(3), random)
	}
	calling := maps.Clone(branching)
	calling['H'] = alternatives{leaves: []string{"(g $E $E)", "(g $V $V)", "(g $E)"}}
	return "isA v = v | A -> True | _ -> False\n" + define("g", branching) + define("f", calling)
}

// In this grammar every test is made on every run.
var straight = productions{
	'V': {leaves: []string{"x", "y", "z"}},
	'P': {leaves: []string{"A", "0", `"s"`, "(Int z)", "(Str z)", "(Box z)", "(Box (Box z))", "(Pair z _)", "(Pair A z)", "(Cons z _)"}},
	'E': {[]string{"$V"}, []string{
		"(Pair $E $E)", "(Pair $E $E)", "(Pair ($V + 1) $E)", `(Pair ($V ++ "s") $E)`, "(Pair ($V == 0) $E)", `(Pair ($V /= "s") $E)`,
		"(Pair ($V == $V) $E)", "($V | $P -> $E)", "($V | $P -> $E)", "(let z = $V in $E)", "(let z = fst $V in $E)", "(let z = head $V in $E)",
		"(Pair (show $V) $E)", "(Pair (not $V) $E)", "(Pair (length $V) $E)", "(Pair (same $V) $E)",
	}},
}

// StraightDefinition returns a library whose function f takes three messages, and tests them without a branch of its own.
func StraightDefinition(random *rand.Rand) string {
	return straight.derive("same v = v == v\nf x y z = $E\n", 2+random.IntN(3), random)
}
