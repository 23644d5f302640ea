package workload

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
)

// list writes n items, one to a line. The format takes the number of the item.
func list(out *strings.Builder, n int, item string) {
	for i, opener := 0, "["; i < n; i, opener = i+1, "," {
		fmt.Fprintf(out, "  "+opener+" "+item+"\n", i)
	}
	out.WriteString("  ]\n")
}

// chain hands one value down a long line of calls.
func chain(out *strings.Builder, n int, _ *rand.Rand) {
	out.WriteString("f0 x = x | Go -> 1\n")
	for i := 1; i < n; i++ {
		fmt.Fprintf(out, "f%d x = f%d x\n", i, i-1)
	}
	fmt.Fprintf(out, "main = f%d Go\n", n-1)
}

// diamond has each function call the one below twice, and uses the top one at two types.
func diamond(out *strings.Builder, n int, _ *rand.Rand) {
	out.WriteString("f0 x = x\n")
	for i := 1; i < n; i++ {
		fmt.Fprintf(out, "f%d x = if 0 < 1 then f%d x else f%[2]d (id x)\n", i, i-1)
	}
	fmt.Fprintf(out, "main = Pair (f%d 1 + 1) (f%[1]d \"a\" ++ \"b\")\n", n-1)
}

// wide is one match with very many branches, and a list of all their constructors.
func wide(out *strings.Builder, n int, _ *rand.Rand) {
	out.WriteString("code c = c\n")
	for i := range n / 2 {
		fmt.Fprintf(out, "  | K%d -> %[1]d\n", i)
	}
	out.WriteString("all =\n")
	list(out, n/2, "K%d")
	out.WriteString("main = foldl (\\total c -> total + code c) 0 all\n")
}

// pipeline is steps that each either rebuild a record or leave it alone.
func pipeline(out *strings.Builder, n int, random *rand.Rand) {
	for i := range n / 2 {
		fmt.Fprintf(out, "step%d r = r | State a b -> if a > %d then State (a - 1) b else r\n", i, random.IntN(9))
	}
	out.WriteString("main =\n  let r0 = State 5 \"s\"\n")
	for i := range n / 2 {
		fmt.Fprintf(out, "  let r%d = step%d r%[2]d\n", i+1, i)
	}
	fmt.Fprintf(out, "  r%d | State a b -> show a ++ b\n", n/2)
}

// columns is functions of twelve flags, whose equations each test three of them.
func columns(out *strings.Builder, n int, random *rand.Rand) {
	const flags, rows, tested = 12, 20, 3
	functions := max(1, n/(rows+2))
	out.WriteString("flag n = n < 3\n")
	for f := range functions {
		for row := range rows {
			cells := slices.Repeat([]string{"_"}, flags)
			for _, column := range random.Perm(flags)[:tested] {
				cells[column] = []string{"True", "False"}[random.IntN(2)]
			}
			fmt.Fprintf(out, "pick%d %s = %d\n", f, strings.Join(cells, " "), row)
		}
		fmt.Fprintf(out, "pick%d%s = 0\nuse%[1]d n = pick%[1]d", f, strings.Repeat(" _", flags))
		for i := range flags {
			fmt.Fprintf(out, " (flag (n + %d))", i)
		}
		out.WriteByte('\n')
	}
	out.WriteString("main = length\n")
	list(out, functions, "use%d 1")
}

// states is one protocol whose states are all mutually recursive.
func states(out *strings.Builder, n int, random *rand.Rand) {
	for i := range n {
		fmt.Fprintf(out, "s%d m = m | Next -> s%d | Jump -> s%d | Quit -> %[1]d\n", i, (i+1)%n, random.IntN(n))
	}
	out.WriteString("main = foldl (\\s m -> s m) s0 [Next, Jump, Next] Quit + 1\n")
}

// fallThrough is matches in sequence, each with two branches that fall through.
func fallThrough(out *strings.Builder, n int, _ *rand.Rand) {
	out.WriteString("f x =\n")
	for i := range n {
		fmt.Fprintf(out, "  x | A -> skip | B -> skip | Stop%d -> %[1]d\n", i)
	}
	out.WriteString("  0\nmain = f (if 0 < 1 then A else B) + 1\n")
}

// sends is steps in sequence, each of which may send a future before it falls through.
func sends(out *strings.Builder, n int, _ *rand.Rand) {
	out.WriteString("f n =\n")
	for i := range n {
		fmt.Fprintf(out, "  if n < %d then r <- Ping else skip\n", i)
	}
	out.WriteString("  n\nmain = f 1 + 1\n")
}

// relay answers futures through a long line of processes.
func relay(out *strings.Builder, n int, _ *rand.Rand) {
	out.WriteString("p0 res = bind res = 0\n")
	for i := 1; i < n; i++ {
		fmt.Fprintf(out, "p%d res = r <- p%d; bind res = !r + 1\n", i, i-1)
	}
	fmt.Fprintf(out, "main = p%d | Int n -> n\n", n-1)
}

// servers has many servers, whose messages carry the futures to answer, and a client for each that keeps two in flight.
func servers(out *strings.Builder, n int, _ *rand.Rand) {
	const linesEach = 11
	for i := range max(n/linesEach, 1) {
		fmt.Fprintf(out, `server%d stock = \m ->
  m | Take%[1]d n answer -> if n > stock then (bind answer = Short stock; server%[1]d stock) else (bind answer = Given n; server%[1]d (stock - n))
    | Count%[1]d -> reply stock (server%[1]d stock)
amount%[1]d r = ?r | Short n -> 0 - n | Given n -> n
client%[1]d n =
  first <- id
  second <- id
  left <- server%[1]d 10 (Take%[1]d n first) (Take%[1]d 3 second) Count%[1]d
  amount%[1]d first + amount%[1]d second + !left
use%[1]d = client%[1]d 4
`, i)
	}
	out.WriteString("main = sum\n")
	list(out, max(n/linesEach, 1), "use%d")
}

// generic uses one sort at very many element types.
func generic(out *strings.Builder, n int, _ *rand.Rand) {
	out.WriteString("insert less x xs = xs | [] -> [x] | Cons y ys -> if less x y then Cons x xs else Cons y (insert less x ys)\n")
	out.WriteString("sortBy key xs = foldr (insert (\\a b -> key a < key b)) [] xs\n")
	for i := range n / 2 {
		fmt.Fprintf(out, "use%d = map (\\(T%[1]d _ s) -> s) (sortBy (\\(T%[1]d n _) -> n) [T%[1]d 2 A, T%[1]d 1 B])\n", i)
	}
	out.WriteString("main = length\n")
	list(out, n/2, "use%d")
}
