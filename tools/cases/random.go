package cases

import (
	"fmt"
	"math/rand/v2"
	"strings"
)

// A sort is what the generator means a name or an expression to be. Now and then it gets one wrong on purpose.
type sort int

const (
	data sort = iota
	number
	function // from data to data
	process  // takes a future, answers it, and goes on as a process
	future
	sorts
)

// forms are the expressions of each sort, those that need no others first.
//
// D, N, F, P and R stand for an expression of a sort, and d, n, f, p and r for a name of it that is in scope. X is an
// expression of the sort being made, T one that may fall through, and C a condition. %d and the like introduce a name,
// M is a pattern, and a name lasts until the closing brace around it.
var forms = [sorts][]string{
	data: {"@A", "@B", "d", "d", "d", "[]", "(@Box D)", "(@Box D)", "(@Pair D D)", "(@Pair d d)", "[D, D]", "(@Cons D D)", "(D : D)", "(D, D)", "(@sort [N, N])", "(@chars (@show N))", "N", "C", "(F D)", "(f D)", "(f d)", "!r",
		"(@map F [D, D])", "(@ask P)", "(@last [" + strings.Repeat("@Box 0, ", 10) + "@Box D])", "(@Box F | @Box {%f -> f D})", "(@Box R | @Box {%r -> !r})", "(@foldr (\\{%d %d -> D}) D [D, D])"},
	number:   {"0", "1", "n", "(N + N)", "(D | {(@Int %n) -> N} | _ -> N)", "(@length [D])", "((+ N) N)", "(@ord (@show N))"},
	function: {"@id", "f", "f", "(\\{%d -> D})", "(\\{%d -> d | {M -> D} | {M -> D} | {%d -> D}})", "(@compose F F)", "(@const D)", "(\\{M -> D})", "((\\{%d %d -> D}) D)"},
	process: {"p", "p", "@ones", "(@reply D P)", "(@reply d p)", "(return D)", "(\\{%r -> bind r = D; P})", "D",
		"(\\{%r -> (D | {M -> bind r = D; skip} | _ -> skip); P})", "(\\{%r -> if C then (bind r = D; P) else (P) r})", "(@flip @reply P D)"},
	future: {"r", "r", "({&r <- @B; r})", "(@id R)", "({&r <- P; r})"},
}

// wrappers make any sort.
var wrappers = []string{
	"(if C then X else X)", "(if C then X else X)", "(D | {M -> X} | {M -> X} | _ -> X)", "(d | {M -> X} | {M -> X} | {%d -> X})", "(d | {M -> X} | {M -> X})",
	"(let {&d = D in X})", "(let {&d = D in X})", "(let {&f = F in X})", "(let {&p = P in X})", "(let {&n = N in X})",
	"((d | {M -> T} | {M -> T} | _ -> T); X)", "((d | {M -> T} | _ -> T); let {&f = F in (d | {M -> T} | _ -> T); X})",
	"(((d | {M -> \\_ -> skip} | _ -> \\_ -> X); X) D)", "(P | {M, %p -> X} | {_, %p -> X})", "(P | {M, %p -> X} | {M, %p -> X} | _ -> X)",
	"({&r, &p <- P; X})", "({&r <- @id; let _ = (bind r = D) in X})", "(?r | {M -> X} | _ -> X)", "(@id X)", "(@fst (@Pair X D))",
	"(letrec {%f = \\{%d -> d | @Box {%d -> f d} | @Pair {%d %d -> @Pair (f d) D} | _ -> D} in X})", "(@head [X])",
	"(d | {M if C -> X} | {M -> X} | {%d if C -> X} | {M if C -> X} | _ -> X)", "((d | {M if C -> T} | {M -> T} | _ if C -> T | _ -> T); X)",
	"(P | {M, %p if C -> X} | {M if C -> X} | {%d, %p -> X})", "(?r | {M if C -> X} | {M if C -> X})", "(@snd (D, X))",
}

var (
	conditions = []string{"(0 < 1)", "(1 < 0)", "(N < N)", "(@isBox d)", "(@isBox d)", "(@isA (@unbox d))", "(@isA d)", "(C && C)", "(C || C)", "(@not C)"}
	patterns   = []string{"@A", "@B", "0", "(@Box %d)", "(@Box M)", "(@Pair M %d)", "(@Pair %d M)", "(@Pair M M)", "[]", "(@Cons %d %d)", "(M : %d)", "(%d, M)", "(@Int %n)", "%d@@(@Box M)", "@True"}
)

const helpers = `isBox v = v | Box _ -> True | _ -> False
isA v = v | A -> True | _ -> False
unbox v = v | Box x -> x | _ -> v
last (Cons x xs) = xs | [] -> x | _ -> last xs
ones r = bind r = 1; ones
shared = (r <- Box A; r)
`

type generator struct {
	*rand.Rand
	out   strings.Builder
	scope []name
	next  int
}

type name struct {
	text string
	sort sort
}

// Random returns a program that loads, with futures, replies, fall-through and narrowing. About half of them work.
func Random(random *rand.Rand) string {
	g := &generator{Rand: random}
	g.out.WriteString(helpers)
	for _, global := range []sort{data, function, data, process, function} {
		text := g.fresh()
		if global == function && g.IntN(3) == 0 { // too large to be copied for each use
			g.out.WriteString(text + " v = let _ = [0" + strings.Repeat(", 0", 160) + "] in (")
			g.expression(global, 2)
			g.out.WriteString(") v")
		} else {
			g.out.WriteString(text + " = ")
			g.expression(global, 2)
		}
		g.out.WriteString("\n")
		g.scope = append(g.scope, name{text, global})
	}
	g.out.WriteString("main = ")
	g.expression(data, 3+g.IntN(2))
	return g.out.String() + "\n"
}

func (g *generator) fresh() string {
	g.next++
	return fmt.Sprint("v", g.next)
}

func (g *generator) pick(choices []string, depth, leaves int) string {
	if depth <= 0 {
		choices = choices[:leaves]
	}
	return choices[g.IntN(len(choices))]
}

func (g *generator) expression(want sort, depth int) {
	if g.IntN(150) == 0 {
		want = sort(g.IntN(int(sorts)))
	}
	if depth > 0 && g.IntN(2) == 0 {
		g.expand(g.pick(wrappers, depth, 0), want, depth)
	} else {
		g.expand(g.pick(forms[want], depth, 3), want, depth)
	}
}

// expand writes a form. `@` quotes the word or sign after it, and `&` introduces a name that is in scope only after
// the next `in` or `;`.
func (g *generator) expand(form string, want sort, depth int) {
	const expressions, names = "DNFPR", "dnfpr"
	var (
		marks  []int
		coming []name
	)
	for i := 0; i < len(form); i++ {
		word := form[i : i+1+len(form[i+1:])-len(strings.TrimLeftFunc(form[i+1:], isLetter))]
		switch c := form[i]; {
		case c == '@' && len(word) == 1:
			i++
			g.out.WriteByte(form[i])
		case c == '@':
			g.out.WriteString(word[1:])
			i += len(word) - 1
		case isLetter(rune(c)) && len(word) > 1:
			g.out.WriteString(word)
			if i += len(word) - 1; word == "in" {
				g.scope, coming = append(g.scope, coming...), nil
			}
		case c == '%' || c == '&' && strings.IndexByte(names, form[i+1]) >= 0:
			i++
			introduced := name{g.fresh(), sort(strings.IndexByte(names, form[i]))}
			if g.out.WriteString(introduced.text); c == '&' {
				coming = append(coming, introduced)
			} else {
				g.scope = append(g.scope, introduced)
			}
		case c == '{':
			marks = append(marks, len(g.scope))
		case c == '}':
			g.scope, marks = g.scope[:marks[len(marks)-1]], marks[:len(marks)-1]
		case c == 'X' || c == 'T' && g.IntN(2) == 0:
			g.expression(want, depth-1)
		case c == 'T':
			g.out.WriteString("skip")
		case c == 'C':
			g.expand(g.pick(conditions, depth, 6), want, depth-1)
		case c == 'M':
			g.expand(g.pick(patterns, min(depth, 2), 4), want, min(depth, 2)-1)
		case strings.IndexByte(expressions, c) >= 0:
			g.expression(sort(strings.IndexByte(expressions, c)), depth-1)
		case strings.IndexByte(names, c) >= 0:
			g.use(sort(strings.IndexByte(names, c)))
		default:
			if g.out.WriteByte(c); c == ';' {
				g.scope, coming = append(g.scope, coming...), nil
			}
		}
	}
}

// use writes a name of a sort, most often the nearest.
func (g *generator) use(want sort) {
	var fitting []string
	for _, n := range g.scope {
		if n.sort == want {
			fitting = append(fitting, n.text)
		}
	}
	switch {
	case len(fitting) > 0 && (want == future || g.IntN(3) > 0):
		g.out.WriteString(fitting[len(fitting)-1])
	case len(fitting) > 0:
		g.out.WriteString(fitting[g.IntN(len(fitting))])
	default:
		g.out.WriteString([...]string{data: "(id A)", number: "2", function: "id", process: "ones", future: "shared"}[want])
	}
}

func isLetter(r rune) bool { return 'a' <= r && r <= 'z' || 'A' <= r && r <= 'Z' }
