package check_test

import (
	"flag"
	"math/rand/v2"
	"regexp"
	"slices"
	"strings"
	"testing"

	"example.com/grips/automata"
	"example.com/grips/check"
	"example.com/grips/collect"
	"example.com/grips/grips"
	"example.com/grips/implications"
	"example.com/grips/internal/diag"
	"example.com/grips/internal/machine"
	"example.com/grips/internal/plan"
	"example.com/grips/internal/run"
	"example.com/grips/internal/sets"
	"example.com/grips/internal/support/opaque"
	"example.com/grips/internal/verdict"
	"example.com/grips/tools/cases"
)

var (
	seed  = flag.Uint64("seed", 1, "the seed of the property tests")
	scale = flag.Int("scale", 1, "how many times the usual number of programs the property tests try")
)

var safetyFaults = []diag.Code{diag.NoMatch, diag.BadMessage, diag.NotAFuture, diag.BadOperand}

// A trial is a program with how its run ends.
type trial struct {
	source  string
	program *grips.Program
	run.Outcome
}

// try returns false if the program does not load, or does not end soon.
func try(t *testing.T, source string, random *rand.Rand) (trial, bool) {
	program, err := grips.Load(grips.File{Name: "trial.grips", Data: []byte(source)})
	if err != nil {
		return trial{}, false
	}
	outcome, err := program.Run(t.Context(), grips.RunOptions{MaxSteps: 100_000, Seed: random.Uint64N(4)})
	if err != nil {
		return trial{}, false
	}
	return trial{source, program, opaque.Open(outcome)}, true
}

func (r trial) isUnsafe() bool {
	return !r.Report.OK() && slices.Contains(safetyFaults, r.Report.Diagnostics[0].Code)
}

var unspellable = regexp.MustCompile(`<function>|skip`)

// failingAtItsEnd turns a program that works into one that fails only if `main` has just the value that it had, so
// that the checker must have followed the whole run.
func (r trial) failingAtItsEnd() (string, bool) {
	if !r.Report.OK() || strings.ContainsAny(r.Result, "&.") || len(r.Result) > 400 || !strings.Contains(r.source, "\nmain =") {
		return "", false
	}
	return strings.Replace(r.source, "\nmain =", "\nmian =", 1) +
		"\nmain = Ended mian | Ended (" + unspellable.ReplaceAllString(r.Result, "_") + ") -> Boom + 1 | _ -> 0\n", true
}

// randomPlan splits a share of all places, of every kind, at any level and by any parts.
func randomPlan(program *machine.Program, random *rand.Rand) *plan.Plan {
	var (
		splits []plan.Split
		uses   = []machine.SiteID{0}
		heads  []machine.Head
	)
	for head := range program.Heads.Last() {
		if program.Heads.Arity(head+1) > 0 {
			heads = append(heads, head+1)
		}
	}
	oneIn := 1 << random.IntN(6)
	for site := range program.Sites.Limit() {
		role := program.Sites.At(site).Role
		if role == machine.Use {
			uses = append(uses, site)
		}
		if role == 0 || random.IntN(oneIn) != 0 && (role != machine.Sent || random.IntN(2) == 0) {
			continue
		}
		split := plan.Split{Where: plan.Where{Place: site}, Level: plan.Coarse + plan.Level(random.IntN(6)/2*random.IntN(2))}
		if random.IntN(8) == 0 {
			split.Use = uses[random.IntN(len(uses))]
		}
		for depth := range random.IntN(3) {
			if depth == 0 {
				split.Path = plan.Is(machine.Head(1 + random.IntN(int(program.Heads.Last()))))
			}
			head := heads[random.IntN(len(heads))]
			split.Path, _ = split.Path.Under(plan.Selector{Head: head, Field: random.Int32N(program.Heads.Arity(head))})
		}
		if splits = append(splits, split); role == machine.Matched || role == machine.Computed || role == machine.Result {
			splits = append(splits, plan.Split{Where: plan.Where{Place: site}, Teaches: true})
		}
	}
	if random.IntN(2) == 0 {
		splits = append(splits, plan.AllLessons)
	}
	if random.IntN(8) == 0 {
		splits = append(splits, plan.EveryCall)
	}
	if random.IntN(4) != 0 {
		splits = append(splits, plan.Choices)
	}
	if random.IntN(3) == 0 {
		return plan.Rough(slices.DeleteFunc(splits, func(s plan.Split) bool { return s.Place == program.Widening })...)
	}
	return plan.New(splits...)
}

// teachingPlan applies all that tests teach, and splits nothing else.
func teachingPlan(program *machine.Program) *plan.Plan {
	splits := []plan.Split{plan.Choices}
	for site := range program.Sites.Limit() {
		if at := program.Sites.At(site); at.Role == machine.Matched || at.Role == machine.Computed || at.Role == machine.Result {
			splits = append(splits, plan.Split{Where: plan.Where{Place: site}, Teaches: true})
		}
	}
	return plan.New(splits...)
}

// A tally counts what a property has really been tested on.
type tally struct {
	programs, failed, plans int
	teaches                 bool // the first round has a teachingPlan
}

// hold checks that the program is rejected, and that rounds under random plans all raise the very alarm that its run meets.
func (n *tally) hold(t *testing.T, r trial, random *rand.Rand) {
	if n.programs++; !r.isUnsafe() {
		return
	}
	n.failed++
	fault := r.Report.Diagnostics[0]
	if result, err := check.Program(t.Context(), check.Options{Budget: 100_000, RunSteps: check.NoRun}, r.program); err != nil || result.OK() {
		t.Fatalf("accepted (%v), though a run ends in %s:\n%s", err, r.Report.Resolve()[0], r.source)
	}
	set := automata.Build(r.program)
	var rounds []*collect.Sets
	first := plan.New().WithChoices()
	if n.teaches {
		first = teachingPlan(opaque.Open(set))
	}
	for _, under := range []*plan.Plan{first, randomPlan(opaque.Open(set), random), randomPlan(opaque.Open(set), random)} {
		if collected, err := collect.Collect(set, opaque.Seal[collect.Plan](sets.Request{Plan: under, Budget: 100_000, KeepAlternatives: true})); err == nil {
			if !r.follows(opaque.Open(collected)) {
				t.Fatalf("under %v, an implication that leads to %s is missing:\n%s", under.Splits(), r.Report.Resolve()[0], r.source)
			}
			rounds = append(rounds, collected)
		}
	}
	if n.plans += len(rounds); len(rounds) == 0 {
		return
	}
	found := opaque.Open(implications.Build(rounds[0], rounds[1:]...).Solve())
	if !slices.ContainsFunc(found.Raised, func(a verdict.Raised) bool { return a.Code == fault.Code && found.Store.Site(a.Site).At == r.RawAt }) {
		t.Fatalf("no alarm of all %d rounds is for %s:\n%s", len(rounds), r.Report.Resolve()[0], r.source)
	}
}

func (n *tally) holdBoth(t *testing.T, source string, random *rand.Rand) {
	r, ok := try(t, source, random)
	if !ok {
		return
	}
	n.hold(t, r, random)
	if source, ok := r.failingAtItsEnd(); ok {
		if r, ok := try(t, source, random); ok {
			n.hold(t, r, random)
		}
	}
}

func (n *tally) report(t *testing.T, fewest int) {
	t.Logf("%d of %d programs really failed; each was rejected, and %d rounds raised its alarm", n.failed, n.programs, n.plans)
	if n.failed < fewest**scale || n.plans < 2*n.failed {
		t.Error("too few for the test to mean much")
	}
}

func TestRandomProgramsThatFailAreRejected(t *testing.T) {
	t.Parallel()
	var n tally
	random := rand.New(rand.NewPCG(*seed, 0))
	for range 1200 * *scale {
		n.holdBoth(t, cases.Random(random), random)
	}
	n.report(t, 700)
}

func TestWhatTestsTeachIsTrue(t *testing.T) {
	t.Parallel()
	n, random := tally{teaches: true}, rand.New(rand.NewPCG(*seed, 4))
	for range 200 * *scale {
		n.holdBoth(t, cases.Taught(random), random)
	}
	n.report(t, 150)
}

func TestMutantsThatFailAreRejected(t *testing.T) {
	t.Parallel()
	var n tally
	random := rand.New(rand.NewPCG(*seed, 1))
	for _, c := range cases.All(t) {
		if c.Check == cases.Accepted && c.HasRun {
			n.holdBoth(t, string(c.Source), random)
			for range max(6-len(c.Source)/600, 1) * *scale {
				n.holdBoth(t, string(cases.Mutate(c.Source, random)), random)
			}
		}
	}
	n.report(t, 150)
}
