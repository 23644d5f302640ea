package cases

import (
	"fmt"
	"math/rand/v2"
	"strings"
)

// In this grammar V is a name that holds a future, S a statement, E a value, A an action on the future x, W a way to
// wrap a future and to take it out again, and C a condition.
var concurrent = productions{
	'V': {leaves: []string{"a", "b", "c"}},
	'C': {leaves: []string{"0 < 1", "1 < 0", "n < 1", "n >= 1", "n == 1", "flag", "not flag"}},
	'E': {[]string{"1", "2", "n", "1", "!$V", "v"}, []string{
		"($E + $E)", "(if $C then $E else $E)", "(Box $E | Box y -> y)", "(Box $E | Box 1 -> 1 | _ -> 2)", "(?$V | y -> $E)", "(const $E $E)",
		"(Pair $E $E | Pair _ 9 -> 0 | Pair 7 9 -> 1 | _ -> 2)", "(Box $E | Box (Int A) -> 0 | _ -> 1)", "(never $E)", "(stop $E)", "(ask (\\x -> $A))", "(ask (return $E))",
		"((\\x -> $A) | y -> y)", "(sum (take 1 [$E, $E]))", "(letrec y = Pair $E (fst y + $E) in snd y)", "(letrec y = Box (\\_ -> z) in 1)",
		"(letrec y = (let z = (y | Box g -> if $C then 1 else g 0) + 0 in Box (\\_ -> z)) in y | Box g -> g 0)", "(letrec y = if $C then 1 else y + 1 in y)",
		"(q <- id; let y = (?q | Box z -> if $C then z + 1 else 0) in (bind q = Box y; y))", "(q <- id; let y = !q 0 + 1 in (bind q = (\\_ -> if $C then y else 1); y))",
		"(q, rest <- counter 0 Get; p <- rest Get; !q + !p)", "(q <- id; let _ = produce $E q in total q)", "(q <- id; let y = total q in (let _ = produce $E q in y))",
	}},
	'A': {[]string{"bind x = $E", "bind x = $E", "bind x = 1", "1 x", "put x $E"}, []string{
		"if $C then ($A) else ($A)", "if $C then ($A) else 0", "(if $C then ($A) else skip); $A", "(if $C then (bind x = 1; end) else skip); $A", "$E | 1 -> ($A) | _ -> ($A)",
		"if $C then ($A) else stop $E", "if $C then ($A) else hold x $E", "(\\_ -> $A) $E", "let k = \\_ -> ($A) in k 0", "let k = \\_ -> ($A) in Pair (k 0) (if $C then k 1 else 0)",
		"let x = $W in ($A)", "let x = $W in ($A)", "each (\\x -> $A) [x]", "each (\\x -> $A) (take n [x, x])", "each (\\x -> $A) (filter (\\_ -> $C) [x])",
		"(q <- id; let _ = (let x = !q in ($A)) in bind q = x)", "(q <- id; bind q = Box x; ?q | Box x -> ($A))", "(if $C then (\\_ -> skip) else \\_ -> 0) 0; $A",
		"(let k = ((if $C then (\\_ -> skip) else \\_ -> 0); $A) in k 0)", "after $E (\\_ -> $A)", "(never $E | _ -> ($A))", "(if $C then never $E else \\y -> (let x = y in ($A))) x",
		"countdown n x", "?$V | y -> ($A)", "$E | _ -> ($A)", "later (Box x) | Box x -> ($A)",
		"later (Box x) | Box x if $C -> ($A) | Pair _ _ -> 0 | Box x -> ($A)", "let p = Box x in (p | Box _ if $E == 1 -> (p | Box x -> ($A)) | y if $C -> 0 | Box x -> ($A))",
	}},
	'W': {leaves: []string{"x", "id x", "fst (Pair x 0)", "head [x]", "head (drop 40 [" + strings.Repeat("0, ", 40) + "x])", "head (reverse [x, $V])", "ask (return x)", "(Box (Box x) | Box (Box y) -> y)", "const x $E", "(if $C then x else $V)", "snd (wrap n x)"}},
	'S': {leaves: []string{"let v = $E", "let v = $E", "let _ = $E", "let _ = if $C then $E else 0"}},
}

const concurrentHelpers = `put r v = bind r = v
never n = if n < 0 then never n else never n
stop n = if n < 100 then fail "stop" else fail "halt"
hold r n = if n < 0 then hold r n else hold r n
each f xs = map f xs
after n k = n | 0 -> k 0 | _ -> k 1
countdown n r = if n < 1 then bind r = 0 else countdown (n - 1) r
later box = return box
wrap n r = if n < 1 then Pair 0 r else wrap (n - 1) r | Pair k x -> Pair (k + 1) x
counter n = \m -> m | Get -> reply n (counter (n + 1))
produce n out = if n < 1 then bind out = End else (next <- id; bind out = More n next; produce (n - 1) next)
total input = ?input | End -> 0 | More n rest -> n + total rest
z = 0
`

// Concurrent returns a program that makes futures, and binds and reads them in closures, constructors, lists and
// streams, in other futures, and behind calls that never finish.
func Concurrent(random *rand.Rand) string {
	statements := []string{"$S", "let _ = (let x = a in ($A))", "let _ = (let x = b in ($A))", "let _ = (let x = c in ($A))"}
	random.Shuffle(len(statements), func(i, j int) { statements[i], statements[j] = statements[j], statements[i] })
	body := "f n flag =\n  a <- id\n  b <- id\n  c <- id\n  let v = 1\n  " + strings.Join(statements, "\n  ") + "\n  Pair !$V v\n"
	if random.IntN(3) == 0 { // One future, so that one slip is not hidden by another.
		body = "f n flag =\n  a <- id\n  b <- 1\n  c <- 2\n  let v = 1\n  $S\n  let _ = (let x = a in ($A))\n  Pair !a v\n"
	}
	main := fmt.Sprintf("main = f (%d + 0) (%d < 1)\n", random.IntN(3), random.IntN(2))
	if random.IntN(4) == 0 { // At the top, no guard is around the statements.
		body, main = strings.Replace(body, "f n flag =", "main =\n  let n = 1 + 0\n  let flag = n < 1", 1), ""
	}
	return concurrentHelpers + concurrent.derive(body, 1+random.IntN(3), random) + main
}
