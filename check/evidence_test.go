package check_test

import (
	"math/rand/v2"
	"slices"
	"testing"

	"example.com/grips/check"
	"example.com/grips/diagnostic"
	"example.com/grips/grips"
	"example.com/grips/tools/cases"
)

func TestTheFaultOfARunIsTheFirstErrorAndHasItsPath(t *testing.T) {
	t.Parallel()
	random, failed := rand.New(rand.NewPCG(*seed, 5)), 0
	for i := range 800 * *scale {
		source := [...]func(*rand.Rand) string{cases.Random, cases.Taught}[i%2](random)
		program, err := grips.Load(grips.File{Name: "main.grips", Data: []byte(source)})
		if err != nil {
			continue
		}
		outcome, err := program.Run(t.Context(), grips.RunOptions{MaxSteps: 100_000})
		if err != nil {
			continue
		}
		fault, hasFailed := outcome.Fault()
		result := checkSource(t, check.Options{Budget: 100_000}, source)
		confirmed := slices.DeleteFunc(result.Diagnostics(), func(d diagnostic.Diagnostic) bool { return !d.Confirmed || d.Witness != "" })
		switch {
		case !hasFailed && len(confirmed) > 0:
			t.Fatalf("%s is confirmed, though the run works:\n%s", confirmed[0], source)
		case !hasFailed || !slices.Contains(safetyFaults, fault.Code):
		case len(confirmed) != 1 || confirmed[0].Location != fault.Location || len(confirmed[0].Path) == 0 || result.Run() != diagnostic.RunFault:
			t.Fatalf("the run ends in %s, but these are confirmed: %+v\n%s", fault, confirmed, source)
		default:
			failed++
		}
	}
	if t.Logf("%d faults", failed); failed < 100**scale {
		t.Error("too few for the test to mean much")
	}
}

// With no refinement, the runs are steered at alarms that more rounds would clear. None may meet one.
func TestNoSteeredRunMeetsWhatCanBeProved(t *testing.T) {
	t.Parallel()
	random, steered := rand.New(rand.NewPCG(*seed, 6)), 0
	sources := []string{}
	for _, c := range cases.All(t) {
		if c.Check == cases.Accepted && len(c.Source) < 1500 {
			sources = append(sources, string(c.Source))
		}
	}
	for range 300 * *scale {
		uncalled := cases.RandomUncalled(random)
		sources = append(sources, uncalled.Library+uncalled.Calls)
	}
	for _, source := range sources {
		unrefined := checkSource(t, check.Options{Budget: check.FirstRoundOnly}, source)
		if unrefined.OK() || !checkSource(t, check.Options{Budget: 1_000_000, RunSteps: check.NoRun}, source).OK() {
			continue
		}
		steered++
		for _, d := range withSeverity(unrefined.Diagnostics(), diagnostic.Error) {
			if !d.Unproven && slices.Contains(safetyFaults, d.Code) {
				t.Errorf("%s is possible (%v), though it can be proved not to be:\n%s", d, d.Conditions, source)
			}
		}
	}
	if t.Logf("%d programs", steered); steered < 80 {
		t.Error("too few for the test to mean much")
	}
}

func TestEveryWitnessIsTrue(t *testing.T) {
	t.Parallel()
	random, faulty, witnessed := rand.New(rand.NewPCG(*seed, 7)), 0, 0
	for range 260 * *scale {
		uncalled := cases.RandomUncalled(random)
		r, _ := try(t, uncalled.Library+uncalled.Calls, random)
		library, err := grips.Load(grips.File{Name: "main.grips", Data: []byte(uncalled.Library)})
		if err != nil {
			t.Fatal(err)
		}
		hasWitness := false
		for _, d := range checkSource(t, check.Options{Budget: 200_000, RunSteps: map[bool]check.RunSteps{false: 300}[r.isUnsafe()]}, uncalled.Library).Diagnostics() {
			if d.Witness == "" {
				continue
			}
			hasWitness = true
			call, err := library.WithEntry(d.Witness)
			if err != nil {
				t.Fatalf("%s: %v", d.Witness, err)
			}
			outcome, err := call.Run(t.Context(), grips.RunOptions{})
			if err != nil {
				t.Fatalf("%s: %v", d.Witness, err)
			}
			if fault, _ := outcome.Fault(); fault.Code != d.Code || fault.Location != d.Location || !d.Confirmed {
				t.Fatalf("`%s` ends in %v, not in %s:\n%s", d.Witness, fault, d, uncalled.Library)
			}
		}
		if r.isUnsafe() {
			if faulty++; hasWitness {
				witnessed++
			}
		}
	}
	if t.Logf("%d of %d faulty functions have a witness", witnessed, faulty); faulty < 100 || 10*witnessed < 9*faulty {
		t.Error("too few")
	}
}

// The programs that work lean on their data. Each twin has one slip.
func TestWorkingProgramsGetNoConfirmedError(t *testing.T) {
	t.Parallel()
	for _, c := range cases.In(t, "../testdata/working") {
		t.Run(c.Name, func(t *testing.T) {
			t.Parallel()
			lowered := []diagnostic.Rule{{Level: diagnostic.Warn, Subject: diagnostic.Possible}}
			result := checkSource(t, check.Options{Budget: 2_000_000, Levels: lowered}, string(c.Source))
			errs := withSeverity(result.Diagnostics(), diagnostic.Error)
			for _, d := range result.Diagnostics() {
				if len(d.Path) > 0 && !d.Confirmed && (d.Evidence == "" || d.Unproven == (len(d.Conditions) > 0) || len(d.Conditions) > 3) {
					t.Errorf("does not say how sure it is: %+v", d)
				}
			}
			if c.Check == cases.Accepted && len(errs) > 0 {
				t.Errorf("refused: %v", errs)
			}
			if c.Check != cases.Accepted && (len(errs) != 1 || !errs[0].Confirmed || string(errs[0].Code) != c.Check || c.FaultLine != 0 && errs[0].Line != c.FaultLine ||
				c.OriginLine != 0 && errs[0].Path[0].Line != c.OriginLine) {
				t.Errorf("want %s on line %d from line %d, confirmed; got %+v", c.Check, c.FaultLine, c.OriginLine, errs)
			}
		})
	}
}
