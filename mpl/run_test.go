package mpl_test

import (
	"context"
	"errors"
	"fmt"
	"io"
	"math/rand/v2"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"
	"testing/synctest"
	"time"

	"example.com/grips/diagnostic"
	"example.com/grips/mpl"
	"example.com/grips/mpl/internal/sample"
)

// run returns what a program prints, and its fault if it has one.
func run(t *testing.T, result *mpl.Result, input string, seed uint64) (string, diagnostic.Diagnostic) {
	t.Helper()
	var out strings.Builder
	outcome, err := result.Run(t.Context(), mpl.RunOptions{Input: strings.NewReader(input), Output: &out, Seed: seed})
	if err != nil {
		t.Errorf("%v\n%s", err, rendered(result))
		return "", diagnostic.Diagnostic{}
	}
	fault, _ := outcome.Fault()
	return out.String(), fault
}

func linesAfter(text, mark string) (lines string) {
	for _, match := range regexp.MustCompile(`(?m)-- `+mark+`: ?(.*)$`).FindAllStringSubmatch(text, -1) {
		lines += match[1] + "\n"
	}
	return lines
}

// A chunk in testdata/runs has a comment `input:` for each line that it reads, and `prints:` for each that it prints.
// The line of its fault ends as that of an error does. No schedule may change any of these.
func TestRuns(t *testing.T) {
	for _, c := range chunksIn(t, "testdata/runs") {
		for _, options := range []mpl.Options{c.options, withFlags(c.options, "--first-class")} {
			t.Run(c.name, func(t *testing.T) {
				result := check(t, "main.mpl", c.text, options)
				for seed := range uint64(4) {
					synctest.Test(t, func(t *testing.T) {
						printed, fault := run(t, result, linesAfter(c.text, "input"), seed)
						if want := linesAfter(c.text, "prints"); printed != want {
							t.Errorf("under seed %d it prints\n%swant\n%s", seed, printed, want)
						}
						requireExpectations(t, slices.DeleteFunc([]diagnostic.Diagnostic{fault}, func(d diagnostic.Diagnostic) bool { return d.Code == "" }), c.files)
					})
				}
			})
		}
	}
}

func TestReferenceRuns(t *testing.T) {
	for _, path := range filesUnder(t, filepath.Join(folderFrom(t, "GRIPS_CAMPL_TESTS"), "runtests")) {
		text := read(t, path)
		want, _, _ := strings.Cut(strings.TrimPrefix(text, "{-\n"), "-}")
		result := check(t, path, text, mpl.Options{})
		if printed, fault := run(t, result, "", 0); printed != want || fault.Code != "" {
			t.Errorf("%s prints %q, not %q; its fault is %v", path, printed, want, fault)
		}
		if slices.ContainsFunc(result.Diagnostics(), func(d diagnostic.Diagnostic) bool { return d.Code == "not-in-campl" }) {
			t.Errorf("the reference runs %s, but it gets\n%s", path, rendered(result))
		}
	}
}

// A gap, or a slip that leaves a program well typed, may make it miss a branch or loop.
// Nothing else can go wrong, and --flow knows of the first.
func TestWellTypedProgramsNeverGetStuck(t *testing.T) {
	const programs = 120
	ran, missed, raced := 0, 0, 0
	for seed := range uint64(programs) {
		random, options := rand.New(rand.NewPCG(seed, 9)), mpl.Options{FirstClass: seed%2 == 1}
		gaps := int(seed % 3 * 10)
		original := sample.WithGaps(random, options.FirstClass, gaps)
		raced += min(1, strings.Count(original, "race { c"))
		for i, program := 0, original; i < 8; i, program = i+1, sample.Mutate(random, original) {
			result := check(t, "main.mpl", program, options)
			if i > 0 && slices.ContainsFunc(result.Diagnostics(), breaksLinearity) {
				continue
			}
			for schedule := range uint64(3) {
				outcome, err := result.Run(t.Context(), mpl.RunOptions{Seed: schedule, MaxSteps: 200_000})
				if i > 0 && errors.Is(err, mpl.ErrLimit) {
					break
				} else if err != nil {
					t.Fatalf("seed %d: %v\n%s%s", seed, err, rendered(result), program)
				}
				ran++
				fault, ok := outcome.Fault()
				if ok && (i+gaps == 0 || fault.Code != "no-match") {
					t.Fatalf("seed %d, schedule %d: %v, in\n%s", seed, schedule, fault, program)
				} else if ok && schedule == 0 && i < 2 {
					missed++
					requireConfirmed(t, check(t, "main.mpl", program, withFlags(options, "--flow")))
				}
			}
		}
	}
	t.Logf("%d runs; %d programs miss a branch; %d of %d have races", ran, missed, raced, programs)
	if ran < 4*programs || missed < programs/10 || raced < programs/3 {
		t.Error("the programs are too tame")
	}
}

func breaksLinearity(d diagnostic.Diagnostic) bool {
	return d.Severity == diagnostic.Error || d.Code == "plug-overused" || d.Code == "plug-cycle" || d.Code == "channel-left-open"
}

func requireConfirmed(t *testing.T, result *mpl.Result) {
	t.Helper()
	if !slices.ContainsFunc(result.Diagnostics(), func(d diagnostic.Diagnostic) bool { return d.Confirmed && len(d.Path) > 0 }) {
		t.Errorf("no error with a path is confirmed:\n%s", rendered(result))
	}
}

const printing = `coprotocol S => IntConsole = { IntConsolePut :: S => Get(Int | S); IntConsoleGet :: S => Put(Int | S); IntConsoleClose :: S => TopBot }
coprotocol S => Timer = { Timer :: S => Get(Int | S (*) Put(() | TopBot)); TimerClose :: S => TopBot }
proc say = { n | k => -> on k do { hput IntConsolePut; put n; hput IntConsoleClose; halt } }
proc send = { n | => c -> do { put n on c; halt c } }
proc choose = { | k, a, b => -> race {
    a -> do { get x on a; get _ on b; close a; close b; say(x | k =>) };
    b -> do { get x on b; get _ on a; close a; close b; say(x | k =>) } } }
`

func TestSeedPicksTheWinner(t *testing.T) {
	result := check(t, "main.mpl", printing+"proc run = | k => -> plug { send(1 | => a); choose(| k, a, b =>); send(2 | => b) }", mpl.Options{})
	wins := map[string]int{}
	for seed := range uint64(40) {
		first, _ := run(t, result, "", seed)
		if again, _ := run(t, result, "", seed); again != first {
			t.Errorf("seed %d gives %q and then %q", seed, first, again)
		}
		wins[first]++
	}
	if len(wins) != 2 || min(wins["1\n"], wins["2\n"]) < 10 {
		t.Errorf("the winners are %v", wins)
	}
}

func TestPrintedTextCannotSteerATerminal(t *testing.T) {
	const program = "coprotocol S => C = { ConsolePut :: S => Get([Char] | S); ConsoleClose :: S => TopBot }\n" +
		"proc run = | c => -> on c do { hput ConsolePut; put \"\x1b[2J\\t\u202e\"; hput ConsoleClose; halt }"
	if printed, _ := run(t, check(t, "main.mpl", program, mpl.Options{}), "", 0); printed != "<U+001B>[2J\t<U+202E>\n" {
		t.Errorf("it prints %q", printed)
	}
}

func TestEvidenceOfRuns(t *testing.T) {
	const partial = printing + "fun one = { 1 -> 1 }\nfun spin = { n -> spin(n) }\n"
	for program, want := range map[string]string{
		"proc run = | k => -> say(one(2) | k =>)":                                               "meets this error, with `2`",
		"proc run = | => out -> do { put 0 on out; put one(2) on out; halt out }":               "meets this error",
		"proc run = | k => -> say(if 1 < 2 then 1 else one(2) | k =>)":                          "finishes without",
		"proc run = | k => -> say(spin(0) + one(2) | k =>)":                                     "within its limits",
		"proc run = | k => -> do { on k do { hput IntConsoleGet; get n }; say(one(n) | k =>) }": "needs input",
		"fun go = -> one(2)": "no `run`",
		`proc run = | k, t => -> do { on t do { hput Timer; put 3600000000; split into t, b }; get _ on b; close b; hput TimerClose on t; close t; say(one(2) | k =>) }`: "meets this error",
		`proc run = | k => -> plug { send(1 | => a); send(2 | => b); k, a, b => -> race {
            a -> choose(| k, a, b =>); b -> case one(2) of { _ -> choose(| k, a, b =>) } } }`: "under `--seed",
	} {
		result := check(t, "main.mpl", partial+program, mpl.Options{Flow: true, RunSteps: 100_000})
		if d := result.Diagnostics(); result.OK() || !strings.Contains(d[0].Evidence, want) || d[0].Confirmed != strings.Contains(d[0].Evidence, "meets this error") {
			t.Errorf("%s\nwant %q, got\n%s", program, want, rendered(result))
		}
	}
	if result := check(t, "main.mpl", partial+"proc run = | k => -> say(one(2) | k =>)", mpl.Options{Flow: true, RunSteps: -1}); result.OK() || result.Diagnostics()[0].Confirmed {
		t.Errorf("without runs, got\n%s", rendered(result))
	}
}

func TestRefusalsToRun(t *testing.T) {
	const endless = printing + `fun spin = { n -> spin(n) }
fun deep = { n -> 1 + deep(n) }
fun double = { xs -> double(xs ++ xs) }
fun shared = { 0 -> Leaf; n -> case shared(n - 1) of { t -> Node(t, t) } }
proc swarm = { | => c -> plug { swarm(| => a); swarm(| => b); a, b => c -> do { get () on a; close a; get () on b; close b; put () on c; halt c } } }
`
	for program, want := range map[string]string{
		"fun f = -> 1 + 'a'":                   "has errors",
		"":                                     "main.mpl has no process `run`",
		"proc run = n | k => -> say(n | k =>)": ":12: `run` takes a value",
		"proc run = | k => -> say(spin(0) | k =>)":                                         "3000000 steps",
		"proc run = | k => -> say(deep(0) | k =>)":                                         "4 MB of memory",
		"proc run = | k => -> say(double([1]) | k =>)":                                     "4 MB of memory",
		"proc run = | => c -> swarm(| => c)":                                               "4 MB of memory",
		"proc run = | k => -> say(if shared(99) == shared(99) then spin(0) else 0 | k =>)": "3000000 steps",
	} {
		result := check(t, "main.mpl", "data T -> S = { Leaf :: -> S; Node :: S, S -> S }\n"+endless+program, mpl.Options{})
		if _, err := result.Run(t.Context(), mpl.RunOptions{MaxSteps: 3_000_000, MaxMemory: 4 << 20}); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%s: got %v, want %q\n%s", program, err, want, rendered(result))
		}
	}
}

func TestATimerRacesWithInput(t *testing.T) {
	const timed = printing + `proc run = | k, t => -> do {
    on t do { hput Timer; put %d; split into t, bell; hput TimerClose; close };
    on k do { hput IntConsolePut; put 0; hput IntConsoleGet };
    race {
        bell -> do { get _ on bell; close bell; on k do { get n }; say(n + 100 | k =>) };
        k -> do { get n on k; on k do { hput IntConsolePut; put n; hput IntConsoleClose; close }; get _ on bell; halt bell } } }`
	for delay, want := range map[time.Duration]string{time.Second: "0\n107\n", time.Minute: "0\n7\n", time.Hour: "0\n7\nstopped"} {
		synctest.Test(t, func(t *testing.T) {
			result, began := check(t, "main.mpl", fmt.Sprintf(timed, delay.Microseconds()), mpl.Options{}), time.Now()
			ctx, cancel := context.WithTimeout(t.Context(), 10*time.Minute)
			defer cancel()
			input, keyboard := io.Pipe()
			time.AfterFunc(5*time.Second, func() { fmt.Fprintln(keyboard, 7) })
			var out strings.Builder
			if _, err := result.Run(ctx, mpl.RunOptions{Input: input, Output: &out}); errors.Is(err, context.DeadlineExceeded) {
				out.WriteString("stopped")
			}
			if took := time.Since(began); out.String() != want || took != min(max(delay, 5*time.Second), 10*time.Minute) {
				t.Errorf("with a delay of %v it prints %q after %v", delay, &out, took)
			}
		})
	}
}
