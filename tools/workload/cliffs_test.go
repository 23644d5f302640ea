package workload_test

import (
	"testing"

	"example.com/grips/check"
	"example.com/grips/grips"
	"example.com/grips/mpl"
	"example.com/grips/tools/workload"
)

// The steps of rounds are the same on every machine, so they can show growth where a clock may not.
func TestCliffsAreSafeAndTheirRoundsGrowLinearly(t *testing.T) {
	for _, cliff := range workload.Cliffs {
		var steps [2]check.Steps
		for i, size := range [...]int{cliff.Size / 2, cliff.Size} {
			last := func(round check.Round) { steps[i] = round.Steps }
			text, isSafe := []byte(cliff.Generate(size)), false
			if cliff.IsMPL {
				result, err := mpl.Check("cliff.mpl", text, mpl.Options{Flow: true, Trace: last})
				isSafe = err == nil && result.OK()
			} else {
				result, err := check.Files(t.Context(), check.Options{Trace: last}, grips.File{Name: "cliff.grips", Data: text})
				isSafe = err == nil && result.OK()
			}
			if !isSafe {
				t.Errorf("%s is refused at size %d", cliff.Name, size)
			}
		}
		if 2*steps[1] > 5*steps[0] {
			t.Errorf("%s takes %d steps, and %d at twice the size", cliff.Name, steps[0], steps[1])
		}
	}
}
