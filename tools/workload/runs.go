package workload

import "fmt"

// A Run is an MPL program that does an amount of work, keeps next to nothing alive, and prints that amount.
type Run struct {
	Name string
	// Work takes a few million steps.
	Work int
	text string
}

const runsShare = `coprotocol S => IntConsole = { IntConsolePut :: S => Get(Int | S); IntConsoleClose :: S => TopBot }
protocol Feed => S = { Item :: Put(Int | S) => S; Done :: TopBot => S }
proc say = n | k => -> on k do { hput IntConsolePut; put n; hput IntConsoleClose; halt }
proc ones =
    0 | => c -> on c do { hput Done; halt }
    n | => c -> do { on c do { hput Item; put 1 }; ones(n - 1 | => c) }
proc total =
    sum | c, k => -> hcase c of
        Item -> do { get n on c; total(sum + n | c, k =>) }
        Done -> do { close c; say(sum | k =>) }
`

// Generate returns the program for an amount of work, which is a multiple of 1,000.
func (r Run) Generate(work int) string {
	return fmt.Sprintf("%sfun work = -> %d\n%s", runsShare, work, r.text)
}

// Runs are the programs on which `grips run` is measured.
var Runs = []Run{
	{"a loop that builds and folds lists", 100_000, `data Tree -> S = { Leaf :: -> S; Node :: [S] -> S }
fun sum = { [] -> 0; x : xs -> x + sum(xs) }
fun loop = { 0, done -> done; n, done -> loop(n - 1, done + (fold Node([Leaf]) of { Leaf : -> 1; Node : xs -> sum(xs) })) }
proc run = | k => -> say(loop(work, 0) | k =>)
`},
	{"messages through 1,000 processes", 500_000, `proc stage =
    | a => b -> hcase a of
        Item -> do { get n on a; hput Item on b; put n on b; stage(| a => b) }
        Done -> do { close a; hput Done on b; halt b }
proc line =
    0 | a => b -> a |=| b
    n | a => b -> plug { stage(| a => c); line(n - 1 | c => b) }
proc scaled =
    | c, k => -> drive loop(sum := 0 | c, k =>) by c where
        Item -> do { get n on c; loop(sum + 1000 * n | c, k =>) }
        Done -> do { close c; say(sum | k =>) }
proc run = | k => -> plug { ones(work / 1000 | => a); line(1000 | a => b); scaled(| b, k =>) }
`},
	{"a process and a link for each message", 100_000, `proc hire =
    0 | => c -> on c do { hput Done; halt }
    n | => c -> plug
        => d -> do { put 1 on d; halt d }
        d => e -> do { get one on d; close d; on e do { hput Item; put one }; hire(n - 1 | => e) }
        e => c -> e |=| c
proc run = | k => -> plug { hire(work | => c); total(0 | c, k =>) }
`},
	{"a race between two senders", 300_000, `defn
    proc merge = | a, b => c -> race { a -> take(| a, b => c); b -> take(| b, a => c) }
    proc take =
        | a, b => c -> hcase a of
            Item -> do { get n on a; on c do { hput Item; put n }; merge(| a, b => c) }
            Done -> do { close a; b |=| c }
proc run = | k => -> plug { ones(work / 2 | => a); ones(work / 2 | => b); merge(| a, b => c); total(0 | c, k =>) }
`},
}
