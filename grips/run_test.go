package grips_test

import (
	"context"
	"errors"
	"fmt"
	"math/rand/v2"
	"strings"
	"testing"
	"time"

	"example.com/grips/grips"
	"example.com/grips/internal/support/opaque"
	"example.com/grips/tools/cases"
)

const megabyte = 1 << 20

func TestLongRuns(t *testing.T) {
	for name, c := range map[string]struct {
		source, want string
		memory       int64
	}{
		"futures": {`
fib n = \out -> if n < 2 then bind out = n
                else a <- fib (n - 1); b <- fib (n - 2); bind out = !a + !b
r <- fib 25
!r`, "75025", 8 * megabyte},
		"a loop keeps nothing of its past": {`
loop n total f = if n == 0 then total else loop (n - 1) (f total) (\x -> x + 1)
main = loop 1000000 0 id`, "999999", megabyte},
		"a server keeps nothing of its past": {`
counter n = \m -> m | Add -> counter (n + 1) | Get -> return n
                  counter n
drive server = server Add Get | 200000, _ -> Done | _, next -> drive next
main = drive (counter 0)`, "Done", megabyte},
		"deep recursion": {"depth n = if n == 0 then 0 else 1 + depth (n - 1)\nmain = depth 300000", "300000", 0},
	} {
		t.Run(name, func(t *testing.T) {
			snippet{source: c.source, want: []string{c.want}}.check(t, grips.RunOptions{MaxMemory: c.memory})
		})
	}
}

func mustLoad(t testing.TB, source string) *grips.Program {
	t.Helper()
	program, err := load(source)
	if err != nil {
		t.Fatalf("%s\n%v", source, err)
	}
	return program
}

func TestRunawayPrograms(t *testing.T) {
	for source, want := range map[string]string{
		"f n = f n\nmain = f 0":                 "1000000 steps",
		"f n = 1 + f n\nmain = f 0":             "4 MB",
		"f xs = f (Cons 1 xs)\nmain = f []":     "4 MB",
		"f s = f (s ++ s)\nmain = f \"a\"":      "4 MB",
		"f n = Pair (f n) (f n)\nmain = f 0":    "4 MB",
		"f g = f (\\x -> g (g x))\nmain = f id": "4 MB",
	} {
		_, err := mustLoad(t, source).Run(t.Context(), grips.RunOptions{MaxSteps: 1_000_000, MaxMemory: 4 * megabyte})
		if !errors.Is(err, grips.ErrLimit) || !strings.Contains(err.Error(), want) {
			t.Errorf("%s\ngot %v, want the limit of %s", source, err, want)
		}
	}
}

func TestRunIsCancelled(t *testing.T) {
	ctx, cancel := context.WithTimeout(t.Context(), 10*time.Millisecond)
	defer cancel()
	if _, err := mustLoad(t, "f n = f n\nmain = f 0").Run(ctx, grips.RunOptions{}); !errors.Is(err, context.DeadlineExceeded) {
		t.Errorf("got %v", err)
	}
}

func TestHugeResultIsCutShort(t *testing.T) {
	source := "tree n = if n == 0 then \"" + strings.Repeat("leaf", 50) + "\" else (let t = tree (n - 1) in Node t t)\nmain = tree 100"
	if got := evaluate(t, source, grips.RunOptions{})[0]; len(got) > 17*megabyte || !strings.HasSuffix(got, "…") {
		t.Errorf("got %d bytes", len(got))
	}
}

func TestPlacesOfAFault(t *testing.T) {
	for source, want := range map[string][2]string{
		"main = id (head []) 1":       {"head", "head []"},
		"main = const 1 2 (id 3) 4":   {"const 1 2 (id 3)", "const 1 2 (id 3)"},
		"main = sum [A]":              {"+", "sum [A]"},
		"main = map show [A]":         {"show", "map show [A]"},
		"main = (return 1) 2":         {"return", "return"},
		"r <- end":                    {"<-", "<-"},
		"f x (Box y) = 1\nf 1 end":    {"f", "f"},
		"r <- A\n?r | B -> 1":         {"?r", "?r"},
		"main = let [a] = id [] in a": {"id []", "id []"},
	} {
		public, err := mustLoad(t, source).Run(t.Context(), grips.RunOptions{})
		if err != nil {
			t.Fatal(err)
		}
		outcome := opaque.Open(public)
		if got := [2]string{outcome.Report.Sources.Text(outcome.RawAt), outcome.Report.Sources.Text(outcome.ReportedAt)}; got != want {
			t.Errorf("%s\ngot %q, want %q", source, got, want)
		}
	}
}

// ending returns a run's result, or "fault", or "" if the run was stopped.
func ending(t *testing.T, program *grips.Program, seed uint64) string {
	outcome, err := program.Run(t.Context(), grips.RunOptions{Seed: seed, MaxSteps: 5_000_000})
	if err != nil {
		return ""
	}
	if _, ok := outcome.Fault(); ok {
		return "fault"
	}
	return outcome.Result()
}

// racingProgram returns processes that bind, wait for and pass on a few shared futures in any order.
func racingProgram(random *rand.Rand) string {
	futures := []string{"a", "b", "c"}
	var value func(depth int) string
	value = func(depth int) string {
		forms := []string{"1", "2", "3", "!F", "(V + V)", "(slow 9 V)", "((return V) | n -> n)", "(?F | 1 -> V | _ -> V)",
			"(Pair V V | Pair x _ -> x)", "((if V < 3 then skip else V); V)", "(((V | 1 -> \\_ -> skip | _ -> \\_ -> 5); 7) 0)"}
		form := forms[random.IntN(len(forms))]
		if depth == 0 {
			form = forms[random.IntN(4)]
		}
		for strings.Contains(form, "V") {
			form = strings.Replace(form, "V", value(depth-1), 1)
		}
		return strings.ReplaceAll(form, "F", futures[random.IntN(len(futures))])
	}
	var out strings.Builder
	out.WriteString("slow n x = if n == 0 then x else slow (n - 1) x\na <- id; b <- id; c <- id\n")
	for _, i := range random.Perm(len(futures)) {
		binder := []string{"let _ = bind %s = %s\n", "let _ = %[2]s %[1]s\n"}[random.IntN(2)]
		fmt.Fprintf(&out, binder, futures[i], value(2))
	}
	if random.IntN(8) == 0 {
		fmt.Fprintf(&out, "let _ = if %s == 1 then bind a = 1 else end\n", value(1))
	}
	return out.String() + "[a, b, c]"
}

func TestSchedulesAgree(t *testing.T) {
	var sources []string
	for _, c := range cases.All(t) {
		if c.HasRun && c.Run != "error arity" && c.Run != "error syntax" {
			sources = append(sources, string(c.Source))
		}
	}
	random := rand.New(rand.NewPCG(1, 2))
	for range 500 {
		sources = append(sources, racingProgram(random))
	}
	faults := 0
	for _, source := range sources {
		program := mustLoad(t, source)
		want := ending(t, program, 0)
		if want == "fault" {
			faults++
		}
		for range 4 {
			seed := 1 + random.Uint64N(1<<32)
			if got := ending(t, program, seed); got != want || got == "" {
				t.Fatalf("%s\nseed %d gives %q, the fixed schedule %q", source, seed, got, want)
			}
		}
	}
	t.Logf("%d of %d programs have a fault", faults, len(sources))
	if faults < len(sources)/5 || faults > 4*len(sources)/5 {
		t.Error("the programs are too much alike")
	}
}

func TestSeedsChangeTheSchedule(t *testing.T) {
	first := map[string]bool{}
	for seed := range uint64(20) {
		first[evaluate(t, `main = Pair (fail "left") (fail "right")`, grips.RunOptions{Seed: seed})[0]] = true
	}
	if len(first) != 2 {
		t.Errorf("got only %v", first)
	}
}
