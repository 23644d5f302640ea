// Package sample makes random MPL programs for property tests.
//
// A program is well typed, its matches are complete, and its process `run` ends. Every block is written in braces, so
// that a test can cut a branch out of the text. [Mutate] then makes slips in it. [Open] makes programs that the
// outside has to call, with branches left out.
package sample

import (
	"fmt"
	"math/rand/v2"
	"regexp"
	"slices"
	"strings"
)

const library = `data Shape -> S = { Dot :: -> S; Line :: Int -> S; Box :: S, Bool -> S }
data Opt(A) -> S = { None :: -> S; Some :: A -> S }
codata S -> Stream(A) = { Head :: S -> A; Tail :: S -> S }
codata S -> Fun(A, B) = { App :: A, S -> B }
protocol Feed(A | P) => S = { Item :: Put(A | S) => S; Done :: P => S }
coprotocol S => Source(A | P) = { Next :: S => Put(A | S); Stop :: S => P }
fun map = { f, [] -> []; f, x : xs -> App(x, f) : map(f, xs) }
fun orElse :: A, Opt(A) -> A = { x, None -> x; _, Some(y) -> y }
fun swap = { (a, b) -> (b, a) }
proc relay = { | a => b -> a |=| b }
proc eager = { | a => b -> race { a -> a |=| b } }
proc eagerBack = { | a => b -> race { b -> a |=| b } }
proc mirror = { | a => b -> plug { a, n => -> n |=| neg a; => n, b -> n |=| neg b } }
`

// A variable is a value in scope, or a function with its parameters.
type variable struct {
	name       string
	parameters []*Type
	result     *Type
}

// A scope is a list that is only ever extended by copying.
type scope []variable

func (s scope) with(more ...variable) scope { return append(s[:len(s):len(s)], more...) }

type generator struct {
	*rand.Rand
	firstClass bool
	names      int
	out        strings.Builder
	globals    scope

	favourite *Type // what most values of an open program are made of
	gaps      int   // how many branches may yet be left out
}

// Program returns a random program.
func Program(random *rand.Rand, firstClass bool) string { return WithGaps(random, firstClass, 0) }

// WithGaps returns a random program in which up to so many branches are left out.
func WithGaps(random *rand.Rand, firstClass bool, gaps int) string {
	g := &generator{Rand: random, firstClass: firstClass, gaps: gaps}
	g.out.WriteString(library)
	for range 1 + g.IntN(3) {
		text, defined := g.function(g.globals, 3)
		g.out.WriteString(text + "\n")
		g.globals = g.globals.with(defined)
	}
	fmt.Fprintln(&g.out, "proc run = { | => ->", g.plug(g.globals, 3), "}")
	return g.out.String()
}

func (g *generator) name(prefix string) string {
	g.names++
	return fmt.Sprint(prefix, g.names)
}

func (g *generator) chance(oneIn int) bool { return g.IntN(oneIn) == 0 }

// mutable matches the words that a slip can exchange, in one group for each class of them.
var mutable = regexp.MustCompile(`\b(?:(x\d+|\d+|True|False|Dot|None)|(f\d+|swap|Some|Line|Head|Tail)|(c\d+)|(Int|Bool|Shape|A|B)|(Item|Done|Next|Stop)|(p\d+|relay|eager|eagerBack))\b`)

// typeClass is the group of mutable that holds types.
const typeClass = 4

// Mutate replaces one word of a program from [Program] by another of its class, most often one from nearby.
func Mutate(random *rand.Rand, program string) string {
	body := program[len(library):]
	words := mutable.FindAllStringSubmatchIndex(body, -1)
	classOf := func(word []int) int {
		return 1 + slices.IndexFunc(word[2:], func(offset int) bool { return offset >= 0 })/2
	}
	for {
		at := random.IntN(len(words))
		target, donor := words[at], words[min(len(words)-1, max(0, at+random.IntN(16)-12))]
		replacement := body[donor[0]:donor[1]]
		if classOf(target) == typeClass && random.IntN(2) == 0 {
			replacement = [...]string{"A", "B"}[random.IntN(2)]
		} else if classOf(target) != classOf(donor) {
			continue
		}
		if replacement != body[target[0]:target[1]] || random.IntN(100) == 0 {
			return library + body[:target[0]] + replacement + body[target[1]:]
		}
	}
}
