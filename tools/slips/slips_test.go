package slips_test

import (
	"flag"
	"strings"
	"testing"

	"example.com/grips/tools/slips"
)

var (
	each   = flag.Int("each", 1, "slips to try in each program")
	seed   = flag.Uint64("seed", 1, "of the slips")
	missed = flag.Bool("missed", false, "print the errors that miss their slip")
)

func TestErrorsShowTheirSlips(t *testing.T) {
	working, err := slips.Working("../../testdata/cases")
	if err != nil {
		t.Fatal(err)
	}
	score, err := slips.Measure(t.Context(), working, *each, *seed)
	if err != nil {
		t.Fatal(err)
	}
	if *missed {
		t.Log(strings.Join(score.Missed, "\n"))
	}
	t.Logf("%d programs, %d slips that fail: %d confirmed, %d shown, %d of %d start at the run's value", len(working), score.Slips, score.Confirmed, score.Shown, score.Started, score.Traced)
	if score.Slips < 30 || score.Confirmed < score.Slips || 100*score.Shown < 85*score.Slips || 100*score.Started < 95*score.Traced {
		t.Error("too few errors show their slips")
	}
}
