package check_test

import (
	"math/rand/v2"
	"testing"

	"example.com/grips/tools/cases"
)

func TestFaultsAfterNestedFallThroughAreRejected(t *testing.T) {
	t.Parallel()
	var n tally
	random := rand.New(rand.NewPCG(*seed, 20))
	for range 600 * *scale {
		n.holdBoth(t, cases.FallThrough(random), random)
	}
	n.report(t, 300)
}

func TestFaultsBesideValuesThatNeverArriveAreRejected(t *testing.T) {
	t.Parallel()
	var n tally
	random := rand.New(rand.NewPCG(*seed, 21))
	for range 1000 * *scale {
		n.holdBoth(t, cases.NeverArriving(random), random)
	}
	n.report(t, 400)
}
