package flow_test

import (
	"flag"
	"math/rand/v2"
	"slices"
	"testing"

	"example.com/grips/internal/source"
	"example.com/grips/mpl/internal/sample"
	"example.com/grips/mpl/internal/syntax"
)

var (
	firstSeed    = flag.Uint64("seed", 0, "the seed of the first open program")
	openPrograms = flag.Uint64("programs", 1200, "how many open programs to try")
)

// mostRuns bounds the runs of one program.
const mostRuns = 2000

// failures returns the matches that fail on some small arguments, and whether all of those were tried.
func failures(t *testing.T, p sample.OpenProgram, dialect syntax.Dialect) (places []source.Pos, runs int, isExhaustive bool) {
	resolved, w := resolve(t, p.Text, dialect), &world{machine: newMachine()}
	for _, d := range resolved.Declarations {
		for _, m := range d.Members {
			w.members[m.Name.Text] = m
		}
	}
	root := w.define(resolved.Statements, nil).value
	for ; !isExhaustive && runs < mostRuns; runs++ {
		if at := w.run(func() { w.use(p, root) }); at != 0 && !slices.Contains(places, at) {
			places = append(places, at)
		}
		isExhaustive = !w.advance()
	}
	return places, runs, isExhaustive
}

// A definition that nothing calls must have an alarm at each match that some small call of it breaks.
func TestUncalledDefinitionsAgainstSmallArguments(t *testing.T) {
	var failed, missed, safe, accepted, undecided, allRuns uint64
	for seed := *firstSeed; seed < *firstSeed+*openPrograms; seed++ {
		dialect := syntax.Dialect(seed % 2)
		p := sample.Open(rand.New(rand.NewPCG(seed, 5)), dialect == syntax.FirstClass)
		places := alarms(t, p.Text, dialect)
		broken, runs, isExhaustive := failures(t, p, dialect)
		switch allRuns += uint64(runs); {
		case broken != nil:
			failed++
		case !isExhaustive:
			undecided++
		case places == nil:
			safe, accepted = safe+1, accepted+1
		default:
			safe++
		}
		if i := slices.IndexFunc(broken, func(at source.Pos) bool { return !slices.Contains(places, at) }); i >= 0 {
			if missed++; missed <= 3 {
				t.Errorf("seed %d: a run fails at `%.40s`, but the alarms are at %v, in\n%s", seed, p.Text[broken[i]-1:], places, p.Text)
			}
		}
	}
	t.Logf("%d programs in %d runs: %d really failed, with %d missed; of %d that no small call breaks, %d were accepted; %d had too many calls",
		*openPrograms, allRuns, failed, missed, safe, accepted, undecided)
	if failed < *openPrograms/3 || safe < *openPrograms/10 {
		t.Error("the programs are too tame to show soundness, or too wild to show precision")
	}
	if accepted < safe*4/5 {
		t.Error("too few of the safe programs are accepted")
	}
}
