package blame_test

import (
	"slices"
	"testing"

	"example.com/grips/check/internal/blame"
	"example.com/grips/internal/describe"
	"example.com/grips/internal/plan"
	"example.com/grips/tools/phases"
)

func TestAPathLeavesAFunctionByTheCallThatItCameInBy(t *testing.T) {
	program := phases.Automata(t, "both f = Pair (f 1)\n  (f Oops + 1)\nmain = both (\\x -> x)")
	decided := phases.Verdict(t, program, plan.New())
	teller := blame.NewTeller(decided.Store, describe.New(program))
	var got []string
	for _, raised := range decided.Raised {
		for _, step := range teller.Error(raised.Alarm, raised.Proofs[0]).Path {
			got = append(got, program.Core.Sources.Text(step.At))
		}
	}
	if want := []string{"Oops", "f Oops", "f Oops", "+"}; !slices.Equal(got, want) {
		t.Errorf("got %q, want %q", got, want)
	}
}
