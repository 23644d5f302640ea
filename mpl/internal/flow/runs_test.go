package flow_test

import (
	"slices"
	"strings"
	"testing"

	"example.com/grips/diagnostic"
	"example.com/grips/internal/diag"
	"example.com/grips/internal/source"
	"example.com/grips/internal/support/opaque"
	"example.com/grips/mpl"
	"example.com/grips/mpl/internal/syntax"
)

// requireRunsAgree holds the interpreter, under several schedules, to the alarms and to the evaluator of these tests.
func requireRunsAgree(t *testing.T, program string, dialect syntax.Dialect, alarms []source.Pos, evaluatorFails bool) {
	t.Helper()
	result, err := mpl.Check("main.mpl", []byte(program), mpl.Options{FirstClass: dialect == syntax.FirstClass})
	if err != nil {
		t.Fatal(err)
	}
	for seed := range uint64(4) {
		outcome, err := result.Run(t.Context(), mpl.RunOptions{Seed: seed})
		if err != nil {
			t.Fatal(err)
		}
		faults := opaque.Open(outcome).Diagnostics
		if faults != nil && (faults[0].Code != diag.NoMatch || !slices.Contains(alarms, faults[0].At.Start)) {
			t.Fatalf("a run under seed %d ends in %s, but the alarms are at %v, in\n%s", seed, opaque.Open(outcome).Resolve(), alarms, program)
		}
		if hasOneOutcome := !strings.Contains(program, "race { c"); hasOneOutcome && (faults != nil) != evaluatorFails {
			t.Fatalf("the evaluator fails: %t; the run has %v, in\n%s", evaluatorFails, faults, program)
		}
	}
}

func isConfirmed(d diagnostic.Diagnostic) bool { return d.Confirmed }
