package workload

import (
	"fmt"
	"strings"
)

// An MPLFamily makes well-typed MPL programs of any size.
type MPLFamily struct {
	Name     string
	Generate func(lines int) string
	Flow     bool // it is checked with --flow
}

// MPLFamilies are the three directions in which an MPL program grows, and one family for the flow analysis.
var MPLFamilies = []MPLFamily{
	{Name: "mpl-definitions", Generate: MPLDefinitions},
	{Name: "mpl-process", Generate: MPLProcess},
	{Name: "mpl-shared", Generate: MPLShared},
	{Name: "mpl-flow", Generate: MPLFlow, Flow: true},
}

// repeatMPL writes head, then unit until there are about the given lines, then tail. In unit, # is the number of the
// copy, from 1, and @ that of the one before; in tail, # is that of the last.
func repeatMPL(lines int, head, unit, tail string) string {
	var out strings.Builder
	out.WriteString(head)
	copies := max(1, (lines-strings.Count(head+tail, "\n"))/strings.Count(unit, "\n"))
	for i := 1; i <= copies; i++ {
		out.WriteString(strings.ReplaceAll(strings.ReplaceAll(unit, "#", fmt.Sprint(i)), "@", fmt.Sprint(i-1)))
	}
	out.WriteString(strings.ReplaceAll(tail, "#", fmt.Sprint(copies)))
	return out.String()
}

// MPLDefinitions is many small modules, each with types, functions and processes, and each using the one before.
func MPLDefinitions(lines int) string {
	const head = `codata S -> Fun(A, B) =
    Apply :: A, S -> B

fun map =
    f, [] -> []
    f, x : xs -> Apply(x, f) : map(f, xs)

fun score0 = n -> n + 1

proc stage0 = n | => out -> do { put n on out; halt out }
`
	const unit = `
data Tree#(A) -> S =
    Leaf# :: -> S
    Node# :: S, A, S -> S

protocol Feed#(A |) => S =
    Item# :: Put(A | S) => S
    Done# :: TopBot => S

fun insert# :: Int, Tree#(Int) -> Tree#(Int) =
    x, Leaf# -> Node#(Leaf#, x, Leaf#)
    x, Node#(l, y, r) -> switch
        x < y -> Node#(insert#(x, l), y, r)
        True -> Node#(l, y, insert#(x, r))

fun flatten# =
    t -> fold t of
        Leaf# : -> []
        Node# : l, x, r -> l ++ (x : r)

fun score# =
    n -> let
            fun double = k -> k * 2
         in if n == 0 then score@(n) else double(n) - 1

proc source# =
    [] | => c -> do
        hput Done# on c
        halt c
    x : xs | => c -> do
        hput Item# on c
        put x on c
        source#(xs | => c)

proc total# =
    sum | c => out -> hcase c of
        Item# -> do
            get n on c
            total#(sum + n | c => out)
        Done# -> do
            close c
            stage@(sum | => out)

proc stage# =
    n | => out -> plug
        source#(map((Apply := k -> score#(k)), flatten#(insert#(n, Leaf#))) | => c)
        total#(0 | c => out)
`
	return repeatMPL(lines, head, unit, "\nproc run = | => out -> stage#(1 | => out)\n")
}

// MPLProcess is two processes that talk in lockstep, each one long run of commands, and the plug that joins them.
func MPLProcess(lines int) string {
	return repeatMPL(lines/2, "proc client =\n    n0 | => c -> do\n", "        put (n@ + 1, [n@]) on c\n        get n# on c\n", "        halt c\n\n") +
		repeatMPL(lines/2, "proc server =\n    | c => -> do\n", "        get (x#, _) on c\n        put x# on c\n", "        halt c\n\n") +
		"proc run =\n    | => -> plug\n        client(0 | => c)\n        server(| c =>)\n"
}

// MPLShared is types that double at every level, and so are small only if their parts are shared: within one
// definition, across closed definitions, and across polymorphic ones.
func MPLShared(lines int) string {
	const unit = `fun left# = -> (left@, left@)
fun right# = -> (right@, right@)
fun same# = -> left# == right#
fun outer# = x -> twin(outer@(x))
fun inner# = x -> inner@(twin(x))
`
	const head = `fun twin = x -> (x, x)
fun left0 = -> 0
fun right0 = -> 1
fun outer0 = x -> x
fun inner0 = x -> x
`
	within := repeatMPL(lines/4, "proc echo =\n    x0 | c => -> do\n", "        get x# on c\n        put x# == (x@, x@) on c\n", "        halt c\n")
	return repeatMPL(lines-lines/4, head, unit, "fun used = -> outer#(0) == left#\n") + within
}

// MPLFlow is a pipeline of stages. Each has incomplete matches that are safe only because of what comes over its channel.
func MPLFlow(lines int) string {
	const head = `fun first = x : _ -> x

proc stage0 = n | => out -> do { put n on out; halt out }
`
	const unit = `
data Expr# -> S =
    Num# :: Int -> S
    Negate# :: S -> S
    Minus# :: S, S -> S

protocol Jobs# => S =
    Job# :: Put([Expr#] | S) => S
    Pause# :: S => S
    End# :: TopBot => S

fun desugar# =
    e -> fold e of
        Num# : n -> Num#(n)
        Negate# : a -> Minus#(Num#(0), a)
        Minus# : a, b -> Minus#(a, b)

fun eval# =
    Num#(n) -> n
    Minus#(a, b) -> eval#(a) - eval#(b)

proc boss# =
    0 | => c -> do
        hput End# on c
        halt c
    n | => c -> do
        hput Job# on c
        put [desugar#(Negate#(Num#(n)))] on c
        boss#(n - 1 | => c)

proc worker# =
    sum | c => out -> hcase c of
        Job# -> do
            get jobs on c
            worker#(sum + eval#(first(jobs)) | c => out)
        End# -> do
            close c
            stage@(sum | => out)

proc stage# =
    n | => out -> plug
        boss#(n | => c)
        worker#(0 | c => out)
`
	return repeatMPL(lines, head, unit, "\nproc run = | => out -> stage#(3 | => out)\n")
}
