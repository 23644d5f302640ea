package check_test

import (
	"math/rand/v2"
	"testing"

	"example.com/grips/tools/cases"
)

func TestFaultsPastTheBoundsOfTheAutomataAreRejected(t *testing.T) {
	t.Parallel()
	var n tally
	random := rand.New(rand.NewPCG(*seed, 22))
	for range 80 * *scale {
		n.holdBoth(t, cases.Oversized(random), random)
	}
	n.report(t, 45)
}
