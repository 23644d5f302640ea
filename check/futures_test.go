package check_test

import (
	"math/rand/v2"
	"regexp"
	"slices"
	"strings"
	"testing"

	"example.com/grips/check"
	"example.com/grips/diagnostic"
	"example.com/grips/grips"
	"example.com/grips/internal/diag"
	"example.com/grips/tools/cases"
)

// strict are the options under which an accepted program has none of the six faults.
var strict = check.Options{Budget: 10_000, RunSteps: check.NoRun, Levels: []diagnostic.Rule{
	{Level: diagnostic.Deny, Subject: "unproved-future"}, {Level: diagnostic.Deny, Subject: "deadlock"}, {Level: diagnostic.Deny, Subject: "double-bind"},
}}

func isOfFutures(code diag.Code) bool { return code == diag.Deadlock || code == diag.DoubleBind }

// A stalls counts programs by how their runs end.
type stalls struct{ stalled, working, proved int }

func (n *stalls) hold(t *testing.T, source string, random *rand.Rand) {
	program, err := grips.Load(grips.File{Name: "trial.grips", Data: []byte(source)})
	if err != nil {
		return
	}
	outcome, err := program.Run(t.Context(), grips.RunOptions{MaxSteps: 20_000, Seed: random.Uint64N(4)})
	if err != nil {
		return
	}
	fault, hasFailed := outcome.Fault()
	if hasFailed && !isOfFutures(fault.Code) || !hasFailed && random.IntN(4) > 0 {
		return
	}
	// Safety errors are allowed, so that they cannot be what rejects it.
	options := strict
	options.Levels = append(slices.Clone(options.Levels), diagnostic.Rule{Level: diagnostic.Allow, Subject: diagnostic.Possible})
	result, err := check.Program(t.Context(), options, program)
	switch {
	case err != nil:
		t.Fatal(err)
	case hasFailed && result.OK():
		t.Fatalf("accepted, though a run ends in %s:\n%s", fault, source)
	case hasFailed:
		n.stalled++
	case result.OK():
		n.proved++
		fallthrough
	default:
		n.working++
	}
}

func (n *stalls) report(t *testing.T, fewest int) {
	t.Logf("%d programs really stall or bind twice, and each is rejected; %d of %d that work are proved", n.stalled, n.proved, n.working)
	if n.stalled < fewest**scale || 4*n.proved < n.working {
		t.Error("too few for the test to mean much")
	}
}

func TestConcurrentProgramsThatStallAreRejected(t *testing.T) {
	t.Parallel()
	var n stalls
	random := rand.New(rand.NewPCG(*seed, 8))
	for range 1500 * *scale {
		n.hold(t, cases.Concurrent(random), random)
	}
	n.report(t, 300)
}

func TestRandomProgramsThatStallAreRejected(t *testing.T) {
	t.Parallel()
	var n stalls
	random := rand.New(rand.NewPCG(*seed, 9))
	for range 2000 * *scale {
		n.hold(t, cases.Random(random), random)
	}
	n.report(t, 50)
}

var hasFutures = regexp.MustCompile(`<-|\b(bind|return|reply|ask)\b`)

func TestMutantsThatStallAreRejected(t *testing.T) {
	t.Parallel()
	var n stalls
	random := rand.New(rand.NewPCG(*seed, 10))
	for _, c := range append(cases.All(t), cases.In(t, "../testdata/working")...) {
		for i := 0; i < 12**scale && c.Check == cases.Accepted && c.HasRun && hasFutures.Match(c.Source) && len(c.Source) < 4000; i++ {
			n.hold(t, string(cases.Mutate(c.Source, random)), random)
		}
	}
	n.report(t, 3)
}

func TestEachStallOfARunIsConfirmedWithItsPath(t *testing.T) {
	t.Parallel()
	random, stalled, told := rand.New(rand.NewPCG(*seed, 11)), 0, 0
	for range 200 * *scale {
		r, ok := try(t, cases.Concurrent(random), rand.New(rand.NewPCG(0, 0)))
		if !ok || r.isUnsafe() {
			continue
		}
		errs := withSeverity(checkSource(t, check.Options{Budget: 10_000}, r.source).Diagnostics(), diagnostic.Error)
		errs = slices.DeleteFunc(errs, func(d diagnostic.Diagnostic) bool { return !isOfFutures(d.Code) })
		switch {
		case r.Report.OK() && len(errs) > 0:
			t.Fatalf("%s, though the program works:\n%s", errs[0], r.source)
		case r.Code != diag.Deadlock:
		case len(errs) != 1 || !errs[0].Confirmed:
			t.Fatalf("a run ends in a deadlock, but the errors are %v:\n%s", errs, r.source)
		case len(errs[0].Path) > 1:
			told++
			stalled++
		default:
			stalled++
		}
	}
	if t.Logf("%d of %d deadlocks have a path", told, stalled); stalled < 20 || 5*told < 4*stalled {
		t.Error("too few")
	}
}

func TestWorkingProgramsWithFuturesAreMostlyProved(t *testing.T) {
	t.Parallel()
	programs, proved, warned := 0, 0, 0
	for _, c := range cases.All(t) {
		if c.Check != cases.Accepted || !c.HasRun || c.Warn != "" || !hasFutures.Match(c.Source) || strings.Count(string(c.Source), "\n") < 20 {
			continue
		}
		options := strict
		options.Budget = 0
		errs := withSeverity(checkSource(t, options, string(c.Source)).Diagnostics(), diagnostic.Error)
		if programs++; len(errs) == 0 {
			proved++
			continue
		}
		if slices.ContainsFunc(errs, func(d diagnostic.Diagnostic) bool { return isOfFutures(d.Code) }) {
			warned++
		}
		t.Logf("%s: %s", c.Name, errs[0])
	}
	if t.Logf("of %d programs %d are proved, and %d get a warning by default", programs, proved, warned); 4*proved < 3*programs || 10*warned > programs {
		t.Error("too few are proved, or too many warned of")
	}
}
