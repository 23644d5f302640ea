package refine_test

import (
	"testing"

	"example.com/grips/check/internal/refine"
	"example.com/grips/internal/plan"
	"example.com/grips/tools/phases"
)

func TestAProofAsksToSplitWhatItMixesUp(t *testing.T) {
	for source, want := range map[string]string{
		"main = A + 1": "",
		"first xs = if null xs then 0 else head xs\nmain = first (range 1 2)": ": what each condition teaches about its names",
		"main = map (\\v -> Pair v v | Pair A A -> 0 | Pair B B -> 1) [A, B]": "v: the name's scope, once for each constructor",
		`main = (\f -> Pair (f A) (f 1 + 1)) (\x -> x)`:                       "x: a frame for each constructor",
	} {
		program := phases.Automata(t, source)
		var planner refine.Planner
		planner.Finished(phases.Verdict(t, program, plan.New()))
		planner.Begin(1_000_000)
		settled := planner.Settle()
		next, _, goesOn := planner.Next()
		got := ""
		for split := range planner.Trials() {
			what, _ := refine.Explain(&program.Sites, split)
			got += program.Core.Sources.Text(program.Sites.At(split.Place).At) + ": " + what
		}
		if got != want || goesOn != (want != "") || goesOn == (len(settled) == 1) {
			t.Errorf("%s\nasks for %q, want %q; %d settled", source, got, want, len(settled))
		}
		if goesOn && len(phases.Verdict(t, program, next).Raised) > 0 {
			t.Errorf("%s\nthe split does not clear the alarm", source)
		}
	}
}
