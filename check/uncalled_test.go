package check_test

import (
	"math/rand/v2"
	"testing"

	"example.com/grips/check"
	"example.com/grips/grips"
	"example.com/grips/tools/cases"
)

func TestUncalledFunctionsThatSomeCallCrashesAreRejected(t *testing.T) {
	t.Parallel()
	var n tally
	random, safe, accepted := rand.New(rand.NewPCG(*seed, 3)), 0, 0
	for range 1000 * *scale {
		uncalled := cases.RandomUncalled(random)
		r, ok := try(t, uncalled.Library+uncalled.Calls, random)
		if !ok {
			t.Fatalf("does not load or end:\n%s%s", uncalled.Library, uncalled.Calls)
		}
		// The library's places are those of the program that was run, which it is the start of.
		var err error
		if r.program, err = grips.Load(grips.File{Name: "trial.grips", Data: []byte(uncalled.Library)}); err != nil {
			t.Fatal(err)
		}
		if n.hold(t, r, random); r.Report.OK() {
			result, err := check.Program(t.Context(), check.Options{Budget: 1_000_000, RunSteps: check.NoRun}, r.program)
			if err != nil {
				t.Fatal(err)
			}
			if safe++; result.OK() {
				accepted++
			}
		}
	}
	n.report(t, 200)
	t.Logf("%d of %d that no small call crashes are accepted", accepted, safe)
	if accepted*10 < safe*9 {
		t.Error("too few are accepted")
	}
}
