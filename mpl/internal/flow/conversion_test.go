package flow_test

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"testing"

	"example.com/grips/diagnostic"
	"example.com/grips/mpl"
)

// A party is the code on one side of a `fold`: how it makes a value of the state variable, and how it uses one.
type party struct{ make, use string }

// A carrier is a type with one state variable inside. Making a value of it and using that passes one value of the
// state variable between the two parties: to the user, or if it is consumed to the maker.
type carrier struct {
	text     string
	consumes bool
	make     func(party) string
	use      func(p party, value string) string
}

func randomCarrier(random *rand.Rand, depth int) carrier {
	if depth == 0 {
		return carrier{"S", false, func(p party) string { return p.make }, func(p party, v string) string { return p.use + "(" + v + ")" }}
	}
	in := randomCarrier(random, depth-1)
	holding := func(text, made, used string) carrier {
		return carrier{fmt.Sprintf(text, in.text), in.consumes,
			func(p party) string { return fmt.Sprintf(made, in.make(p)) },
			func(p party, v string) string { return fmt.Sprintf(used, v, in.use(p, "x")) }}
	}
	taking := func(text, made, used string) carrier {
		return carrier{fmt.Sprintf(text, in.text), !in.consumes,
			func(p party) string { return fmt.Sprintf(made, in.use(p, "x")) },
			func(p party, v string) string { return fmt.Sprintf(used, v, in.make(p)) }}
	}
	return []carrier{
		holding("[%s]", "[%s]", "(case %s of { [] -> 0; x : _ -> %s })"),
		holding("(Int, %s)", "(0, %s)", "(case %s of { (_, x) -> %s })"),
		holding("Fun(Int, %s)", "(App := _ -> %s)", "(case App(0, %s) of { x -> %s })"),
		taking("Fun(%s, Int)", "(App := x -> %s)", "App(%[2]s, %[1]s)"),
		taking("Sink(%s)", "Sink((Drop := _, x -> %s))", "(case %s of { Sink(s) -> Drop(0, %s, s) })"),
	}[random.IntN(5)]
}

// A line is the type of a channel `c` with one state variable inside, which it consumes if the output end receives it.
type line struct {
	text     string
	consumes bool
	play     func(p party, isOutput bool) string
}

func randomLine(random *rand.Rand, depth int) line {
	if depth == 0 {
		in, isGet := randomCarrier(random, random.IntN(3)), random.IntN(2) == 0
		text := map[bool]string{false: "Put(%s | TopBot)", true: "Get(%s | TopBot)"}[isGet]
		return line{fmt.Sprintf(text, in.text), in.consumes != isGet, func(p party, isOutput bool) string {
			if isOutput == isGet {
				return "get v on c; case " + in.use(p, "v") + " of { _ -> halt c }"
			}
			return "put " + in.make(p) + " on c; halt c"
		}}
	}
	in := randomLine(random, depth-1)
	after := func(text, atOutput, atInput string) line {
		return line{fmt.Sprintf(text, in.text), in.consumes, func(p party, isOutput bool) string {
			return fmt.Sprintf(map[bool]string{true: atOutput, false: atInput}[isOutput], in.play(p, isOutput))
		}}
	}
	const fork, split = "fork c as { d -> halt d; c -> do { %s } }", "split c into d, c; close d; %s"
	return []line{
		after("Put(Int | %s)", "put 0 on c; %s", "get _ on c; %s"),
		after("Get(Int | %s)", "get _ on c; %s", "put 0 on c; %s"),
		after("Then(| %s)", "hput Then on c; %s", "hcase c of { Then -> do { %s } }"),
		after("Ask(| %s)", "hcase c of { Ask -> do { %s } }", "hput Ask on c; %s"),
		after("TopBot (*) (%s)", fork, split),
		after("TopBot (+) (%s)", split, fork),
	}[random.IntN(6)]
}

// randomField returns a type, a value of it that the tree holds, and a command that uses the folded value `f`.
func randomField(random *rand.Rand, maker, user party) (text, value, command string, consumes bool) {
	if random.IntN(2) == 0 {
		c := randomCarrier(random, 1+random.IntN(4))
		return c.text, c.make(maker), "do { put " + c.use(user, "f") + " on out; halt out }", c.consumes
	}
	l, side := randomLine(random, random.IntN(3)), random.IntN(2)
	near, far := [...]string{"c =>", "=> c"}[side], [...]string{"=> c, out", "c => out"}[side]
	return fmt.Sprintf([...]string{"Store(| %s =>)", "Store(| => %s)"}[side], l.text),
		fmt.Sprintf("store(| %s -> do { %s })", near, l.play(maker, side == 1)),
		fmt.Sprintf("plug { %[1]s -> use(f)(| %[1]s); %s -> do { close out; %s } }", near, far, l.play(user, side == 0)),
		l.consumes != (side == 0)
}

const foldThrough = `data Light -> S = { Red, Green :: -> S }
codata S -> Fun(A, B) = { App :: A, S -> B }
codata S -> Drain(A) = { Drop :: Int, A, S -> Int }
data Sink(A) -> S = { Sink :: Drain(A) -> S }
protocol Then(| P) => S = { Then :: P => S }
coprotocol S => Ask(| P) = { Ask :: S => P }
data Tree -> S = { Leaf :: Light -> S; Node :: %[1]s -> S }
data Folded -> S = { Done :: Light -> S; Later :: %[1]s -> S }
fun red = { Red -> 0 }
fun leaf = { Leaf(x) -> red(x); _ -> 0 }
fun done = { Done(x) -> red(x); _ -> 0 }
fun swapped = { t -> fold t of { Leaf : Red -> Done(Green); Leaf : Green -> Done(Red); Node : f -> Later(f) } }
fun calls = { -> leaf(Leaf(Red)) + done(Done(Red)) }
proc run = { | => out -> case swapped(Node(%[2]s)) of { Later(f) -> %[3]s } }
`

// A leaf that is produced must arrive folded, however it is wrapped, in the analysis and in a run.
// One that is consumed is warned of, and unknown.
func TestFoldThroughRandomTypes(t *testing.T) {
	const programs = 300
	consumed, failing := 0, 0
	for seed := range uint64(programs) {
		random := rand.New(rand.NewPCG(seed, 7))
		colour := [...]string{"Red", "Green"}[random.IntN(2)]
		text, value, command, consumes := randomField(random, party{"Leaf(" + colour + ")", "leaf"}, party{"Done(Red)", "done"})
		program := fmt.Sprintf(foldThrough, text, value, command)
		result, err := mpl.Check("main.mpl", []byte(program), mpl.Options{Flow: true})
		if err != nil {
			t.Fatal(err)
		}
		var got, want []diagnostic.Code
		for _, d := range result.Diagnostics() {
			got = append(got, d.Code)
		}
		if consumes {
			consumed, want = consumed+1, []diagnostic.Code{"no-match", "state-in-argument"}
		} else if colour == "Red" {
			failing, want = failing+1, []diagnostic.Code{"no-match"}
		}
		if !slices.Equal(slices.Compact(got), want) {
			t.Fatalf("seed %d: got %v, want %v, for\n%s", seed, result.Diagnostics(), want, program)
		}
		if !consumes && slices.ContainsFunc(result.Diagnostics(), isConfirmed) != (colour == "Red") {
			t.Fatalf("seed %d: a run does not fold as the analysis does: %v, for\n%s", seed, result.Diagnostics(), program)
		}
	}
	t.Logf("of %d folds, %d consume the state variable, and %d others really fail", programs, consumed, failing)
	if min(consumed, failing, programs-consumed-failing) < programs/10 {
		t.Error("one kind of program is too rare")
	}
}
