package cases

import "math/rand/v2"

// In this grammar C is a condition on the names x and y, of any kind, and on the integers m and n. P is a predicate,
// L a list, I an item, N an integer, O an order, and B a body, which gives away the names under its conditions.
var teaching = productions{
	'V': {leaves: []string{"x", "x", "y"}},
	'M': {leaves: []string{"m", "m", "n", "(m % 3)", "(n % (-2))", "(m % 3 + 1)", "(length x)", "(length x)", "(count y)", "(m + 1)", "(1 + length x)",
		"(length x + 9223372036854775807)", "(m % 3 + 9223372036854775807)", "(m % 0)", "size"}},
	'K': {leaves: []string{"0", "0", "1", "1", "2", "3", "(-1)", "(-2)", "9", "9223372036854775807", "(-9223372036854775807 - 1)"}},
	'O': {leaves: []string{"<", "<=", ">", ">=", "==", "==", "/="}},
	'N': {leaves: []string{"$K", "($K + 0)", "($K - 1)"}},
	'I': {[]string{"A", "B", "0", "1", "(0 + 1)", `"s"`, `("s" ++ "")`, `"t"`, "[]", "(return A)"}, []string{"(Box $I)", "(Pair $I $I)", "$L", "$I"}},
	'L': {leaves: []string{"[]", "[$I]", "[$I, $I]", "[$I, $I, $I]", "[0, 1]", "[A, A]", "(range 1 $D)"}},
	'D': {leaves: []string{"0", "1", "2", "3"}},
	'P': {[]string{"isA", "isInt", "deep", "deep", "shallow", "(const True)", `(\v -> v | Str s -> s == "s" | _ -> False)`, `(\v -> v | Int k -> k /= 1 | _ -> True)`, "isFine"},
		[]string{"(compose not $P)", `(\v -> $P v $J $P v)`, `(\v -> v | Box w -> $P w | _ -> $P v)`, `(\v -> isList v && all $P v)`}},
	'J': {leaves: []string{"&&", "||"}},
	'R': {leaves: []string{"True", "False", "isA v", "(return True)"}},
	'S': {leaves: []string{"deep a", "deep a", "not (deep a)", "isInt a", "True", "False"}},
	'C': {[]string{
		"$M $O $K", "$M $O $K", "$K $O $M", "m $O n", "n $O m", "$P $V", "$P $V", "all $P $V", "any $P $V", "null $V", "holds", "elem 1 (filter isInt $V)",
		"($M | 0 -> True | 1 -> False | -1 -> True | _ -> False)", "($V | Cons z _ -> $P z | _ -> False)", "(m % 2 | 0 -> True | 1 -> False | -1 -> False)",
		"(m % 2 | 0 -> True | 1 -> False)", "(check $V | Fine -> True | _ -> False)",
	}, []string{"($C) $J ($C)", "not ($C)"}},
	'B': {[]string{"[K#, x, y]", "[K#, m, x]", "[K#, x]"}, []string{
		"(if $C then $B else $B)", "(if $C then $B else $B)", "((if $C then $B else skip); $B)", "((if $C then skip else $B); (if $C then $B else skip); $B)",
		"(Pair (if $C then A else B) $B)", `(((if $C then (\m -> skip) else \_ -> $B); $B) 1)`, "(let x = $I in $B)", `(let g = \u -> $B in g 0)`,
		"(x | Cons y _ -> $B | _ -> $B)", `(map (\m -> $B) [0 + 0, n])`, "(let m = n + 1 in $B)",
		"(x | Cons y _ if $C -> $B | _ if $C -> $B | [] -> $B | _ -> $B)", "(y | x if $C -> $B | Cons _ _ if $C -> $B | x -> $B)",
		"(\n    g (x : _) m if $C = $B\n    g (x : _) m if $C = $B\n    g x n if $C = $B\n    g _ _ = $B\n    g y 1)",
	}},
}

const taught = `isA v = v | A -> True | _ -> False
isInt v = v | Int _ -> True | _ -> False
isList v = v | [] -> True | Cons _ _ -> True | _ -> False
count v = v | Cons A rest -> 1 + count rest | Cons _ rest -> count rest | _ -> 0
deep v = v | Box a -> $S | Pair a b -> $S $J deep b | Cons a b -> deep b $J $S | [] -> $R | _ -> $R
shallow v =
  (v | Pair a _ -> (if $S then True else skip) | _ -> skip)
  $R
check v = v | Cons a b -> (check a | Fine -> check b | other -> other) | Box a -> check a | B -> Bad | Str _ -> return Fine | _ -> Fine
isFine v = check v | Bad -> False | _ -> True
f x y m n =
  let size = length x
  let holds = $P y $J m $O $K
  if $C then $B else $B
main = [f $L $L $N $N, f $L $L $N $N]
`

// Taught returns a program whose branches are under conditions that teach something about its names, and whose result
// shows what those names are there. Its arithmetic wraps.
func Taught(random *rand.Rand) string { return teaching.derive(taught, 2+random.IntN(2), random) }
