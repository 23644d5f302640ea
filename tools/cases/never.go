package cases

import "math/rand/v2"

// In this grammar N never arrives, D is data with such parts, S a subject, P a pattern and R one that may be a row's
// last. G is a process that may have to wait, and F a fault that a run meets only if it gets that far.
var waiting = productions{
	'N': {leaves: []string{"(spin 0)", "!unbound", "!unbound", "knot", "(!unbound + 1)", "(id | _ -> A)", "((A) !unbound)"}},
	'D': {
		[]string{"$N", "$N", "A", "B", "1", `"s"`, "x", "y"},
		[]string{"(Pair $D $D)", "(Pair $D $D)", "(Box $D)", "[$D, $D]", "(const $D $D)", "(if 0 < 1 then $D else $D)", "(ask $S)", "(fst (Pair $D $D))"},
	},
	'S': {leaves: []string{"$D", "$D", "x", "(Pair $D $D)", "(return $D)", "(return $N)", "(reply $D $N)", "(reply $N $D)", `(\r -> bind r = $D; $N)`}},
	'P': {
		[]string{"_", "_", "A", "B", "1", `"s"`, "(Int _)", "(Str _)", "(Str 1)", "(Int A)"},
		[]string{"(Pair $P $P)", "(Pair $P $P)", "(Pair _ $P)", "(Box $P)", "(Cons $P _)", "[$P, $P]"},
	},
	'R': {leaves: []string{"_", "x@_", "$P", "(Pair x $P)", "(Pair $P y)", "x@(Pair $P _)"}},
	'F': {leaves: []string{"(Boom + 1)", "(Boom + 1)", "(Boom + 1)", "(x + 1)", "(y ++ x)", "($D + $D)", "((A) $D)", "(x | $P -> 0)", "(bind x = $D)"}},
	'G': {[]string{"$F"}, []string{
		"($S | $P -> $G)", "((return $N) | $P -> $G)",
		"($S | $P -> $G | $R -> $G)", "($S | $P -> $G | $P -> $G | $R -> $G)", "(x | $P -> $G | _ -> $G)",
		"($S | $P, y -> $G | $R, _ -> $G)", "(r, y <- $S; $G)", "(r <- $S; ?r | $P -> $G | $R -> $G)", "(r, y <- $S; let x = !r in $G)",
		"(g $P $P = $G; g $P $P = $G; g $S $S)", "(g _ $P = $G; g $P y = $G; g x _ = $G; g $S $S)", "(g $P = $G; g $S)",
		`((\x y -> $G) $D $D)`, "(let x = $D in $G)", "(let x = $D in let y = $D in $G)", "(r <- id; bind r = $D; $G)",
		"(($S | $P -> skip | _ -> skip); $G)", "((x | $P -> skip | $R -> skip); $G)", `((($S | $R -> \y -> skip); $G) $D)`,
		"(letrec x = $D in $G)", "(letrec y = (let k = y in (k | $P -> skip); k + 1) in $G)", "(g v = h v; h x = $G; g $D)",
		"(if $D == $D then $G else $G)", "(if 1 < 0 && $N then $G else $G)", "(Pair $N $G | Pair _ A -> 0)",
	}},
}

// NeverArriving returns a program in which some values never come: they loop, or wait for a future that nothing binds.
// It has a fault at the end of each way, so that a run shows how far it gets without them.
func NeverArriving(random *rand.Rand) string {
	const text = "spin n = spin n\nunbound = (r <- id; r)\nknot = knot\nf x y = $G\nmain = let x = A in let y = 1 in f $D $D\n"
	return waiting.derive(text, 2+random.IntN(3), random)
}
