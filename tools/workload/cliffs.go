package workload

import (
	"fmt"
	"slices"
	"strconv"
	"strings"
)

// A Cliff is a small program that hurts one loop within another. Its size counts its repeated part.
type Cliff struct {
	Name     string
	IsMPL    bool // it is checked with the flow analysis
	Size     int  // at which a quadratic cost would show
	Generate func(size int) string
}

// Cliffs are all safe.
var Cliffs = []Cliff{
	{"local-functions", false, 1000, localFunctions},
	{"literal-matches", false, 4000, literalMatches},
	{"closures-times-calls", false, 2000, closuresTimesCalls},
	{"named-list-pattern", false, 16_000, namedListPattern},
	{"nested-letrec", false, 8000, nestedLetrec},
	{"equality-chain", false, 4000, equalityChain},
	{"futures-in-a-block", false, 4000, futuresInABlock},
	{"early-waits", false, 4000, earlyWaits},
	{"local-chain", false, 4000, localChain},
	{"mpl-wide-data", true, 700, mplWideData},
	{"mpl-wide-codata", true, 2000, mplWideCodata},
}

// repeated puts each number below n into a form, in place of every `#`, and the next in place of every `@`.
func repeated(n int, form, between string) string {
	parts := make([]string, n)
	for i := range parts {
		parts[i] = strings.NewReplacer("#", strconv.Itoa(i), "@", strconv.Itoa(i+1)).Replace(form)
	}
	return strings.Join(parts, between)
}

// localFunctions has a function that is short as it is written, and long once its local functions are copied.
func localFunctions(n int) string {
	return "g x =\n  let a y = y + y + y + y\n  let b y = a (a (a (a y)))\n  let c y = b (b (b (b (b y))))\n  " +
		strings.Repeat("c (", 60) + "x" + strings.Repeat(")", 60) + "\nmain = [" + repeated(n, "g #", ", ") + "]\n"
}

func literalMatches(n int) string {
	return "f x =\n" + repeated(n, "  x | # -> skip | _ -> skip\n", "") + "  x\nmain = f (1 + 1)\n"
}

func closuresTimesCalls(n int) string {
	return "fs = [" + repeated(n, `\x -> x + #`, ", ") + "]\npick _ [] = id\npick n (Cons f more) = if n == 0 then f else pick (n - 1) more\n" +
		"main =\n  let f = pick 3 fs\n" + repeated(n, "  let a# = f #\n", "") + "  0\n"
}

func namedListPattern(n int) string {
	return "f xs@[" + repeated(n, "1", ", ") + "] = length xs\nf _ = 0\nmain = f (range 1 3)\n"
}

func nestedLetrec(n int) string {
	ends := strings.SplitAfter(repeated(n, " in a#)", ""), ")")
	slices.Reverse(ends)
	return "main = " + repeated(n, "(letrec a# = ", "") + "1" + strings.Join(ends, "") + "\n"
}

func equalityChain(n int) string {
	return "f x =\n" + repeated(n, "  if x == # then # else skip\n", "") + "  0\nmain = map f [" + repeated(n, "#", ", ") + "]\n"
}

func futuresInABlock(n int) string {
	return "main =\n" + repeated(n, "  a# <- id\n", "") + repeated(n, "  bind a# = #\n", "") + "  sum [" + repeated(n, "!a#", ", ") + "]\n"
}

// earlyWaits has each future wait for the next, which is bound later.
func earlyWaits(n int) string {
	return "main =\n" + repeated(n+1, "  a# <- id\n", "") + repeated(n, "  let _ = (bind a# = !a@ + 1)\n", "") + fmt.Sprintf("  bind a%d = 0\n  !a0\n", n)
}

func localChain(n int) string {
	return "main =\n  r <- id\n  let g0 x = bind r = x\n" + repeated(n, "  let g@ x = g# x\n", "") + fmt.Sprintf("  let _ = g%d 1\n  !r\n", n)
}

func mplWideData(n int) string {
	return "data T -> S =\n" + repeated(n, "    C# :: S -> S\n", "") + "    Z :: -> S\n" +
		repeated(n, "fun u# =\n    C#(x) -> x\n    other -> other\n", "") + "fun z = Z -> 0\nfun top = -> z(Z)\n"
}

func mplWideCodata(n int) string {
	return "codata S -> R =\n" + repeated(n, "    D# :: S -> Int\n", "") + repeated(n, "fun u# = r -> D#(r)\n", "")
}
