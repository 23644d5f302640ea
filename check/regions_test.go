package check_test

import (
	"fmt"
	"math/rand/v2"
	"reflect"
	"runtime"
	"slices"
	"strings"
	"testing"

	"example.com/grips/check"
	"example.com/grips/diagnostic"
	"example.com/grips/grips"
	"example.com/grips/internal/support/opaque"
	"example.com/grips/tools/cases"
	"example.com/grips/tools/workload"
)

// quick keeps a search that cannot succeed short.
var quick = check.Options{Budget: 300_000, RunSteps: 200_000}

func TestRegionsGiveTheVerdictOfTheWholeProgram(t *testing.T) {
	t.Parallel()
	random := rand.New(rand.NewPCG(*seed, 20))
	var screened, withAlarms, crashes int
	for range 60 * *scale {
		m := cases.RandomModular(random)
		for range random.IntN(4) {
			m.Edit()
		}
		program, err := grips.Load(grips.File{Name: "modular.grips", Data: []byte(m.String())})
		if err != nil {
			continue
		}
		open, isCut := check.OpenRegions(t.Context(), program)
		if !isCut {
			continue
		}
		screened, withAlarms = screened+1, withAlarms+min(open, 1)
		options := quick
		options.RunSteps = check.NoRun
		cut, err := check.Program(t.Context(), options, program)
		if err != nil {
			t.Fatal(err)
		}
		if outcome, err := program.Run(t.Context(), grips.RunOptions{MaxSteps: 200_000}); err == nil {
			if (trial{Outcome: opaque.Open(outcome)}).isUnsafe() {
				if crashes++; cut.OK() {
					t.Fatalf("accepted, though a run crashes:\n%s", m)
				}
			}
		}
		whole, err := check.Whole(t.Context(), options, program)
		if err != nil {
			t.Fatal(err)
		}
		if got, want := placesOf(cut.Diagnostics()), placesOf(whole.Diagnostics()); cut.OK() != whole.OK() && !slices.ContainsFunc(whole.Diagnostics(), isUnproven) {
			t.Fatalf("in regions:\n%s\nwhole:\n%s\nof:\n%s", got, want, m)
		}
	}
	t.Logf("%d programs were cut; %d had regions with alarms, and %d really crash", screened, withAlarms, crashes)
	if screened < 20**scale || withAlarms < 4**scale || crashes == 0 {
		t.Error("too few for the test to mean much")
	}
}

func isUnproven(d diagnostic.Diagnostic) bool { return d.Unproven }

func placesOf(all []diagnostic.Diagnostic) string {
	var text strings.Builder
	for _, d := range all {
		fmt.Fprintln(&text, d)
	}
	return text.String()
}

func TestLaterRoundsAreOverTheRegionOfTheAlarm(t *testing.T) {
	t.Parallel()
	source := strings.Replace(workload.App(10_000, 1), "= Broken90 why", "= Stray why", 1)
	var steps []check.Steps
	options := check.Options{Budget: 200_000, Trace: func(round check.Round) { steps = append(steps, round.Steps) }}
	result, err := check.Files(t.Context(), options, grips.File{Name: "app.grips", Data: []byte(source)})
	if err != nil || result.OK() || len(steps) < 2 || 20*steps[1] > steps[0] {
		t.Errorf("%v, with rounds of %v steps", err, steps)
	}
}

func TestRegionsGiveTheSameOnAnyNumberOfCores(t *testing.T) {
	source := []byte(workload.Broken(workload.App(10_000, 1)))
	outcome := func(cores int) (all []check.Round, found []diagnostic.Diagnostic) {
		defer runtime.GOMAXPROCS(runtime.GOMAXPROCS(cores))
		result, err := check.Files(t.Context(), check.Options{Trace: func(round check.Round) { all = append(all, round) }}, grips.File{Name: "app.grips", Data: source})
		if err != nil {
			t.Fatal(err)
		}
		return all, result.Diagnostics()
	}
	rounds, found := outcome(1)
	if otherRounds, other := outcome(4); len(found) != 1 || !reflect.DeepEqual(rounds, otherRounds) || !reflect.DeepEqual(found, other) {
		t.Errorf("on one core %v and %v, and on four %v and %v", rounds, found, otherRounds, other)
	}
}
