package check_test

import (
	"testing"

	"example.com/grips/grips"
	"example.com/grips/tools/cases"
)

// These are the safe programs that docs/checker.md lists as wrongly refused. Checking them takes the whole budget.
func TestWronglyRefusedProgramsDoWork(t *testing.T) {
	for _, c := range cases.In(t, "../testdata/refused") {
		program, err := grips.Load(grips.File{Name: c.Name, Data: c.Source})
		if err != nil {
			t.Fatal(err)
		}
		if outcome, err := program.Run(t.Context(), grips.RunOptions{}); err != nil || outcome.Result() != c.Run {
			t.Errorf("%s does not run to its result (%v)", c.Name, err)
		}
	}
}
