package flow_test

import (
	"maps"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"example.com/grips/check"
	"example.com/grips/diagnostic"
	"example.com/grips/internal/diag"
	"example.com/grips/internal/source"
	"example.com/grips/internal/support/opaque"
	"example.com/grips/mpl"
	"example.com/grips/mpl/internal/modules"
	"example.com/grips/mpl/internal/sample"
	"example.com/grips/mpl/internal/scope"
	"example.com/grips/mpl/internal/syntax"
)

func resolve(t *testing.T, program string, dialect syntax.Dialect) *scope.Program {
	loaded, _, err := modules.Load("main.mpl", []byte(program), dialect, nil)
	if err != nil {
		t.Fatal(err)
	}
	resolved, _ := scope.Resolve(loaded, dialect)
	return resolved
}

// evaluate returns where the branches that a run takes start, and where it fails if it does.
func evaluate(t *testing.T, program string, dialect syntax.Dialect) (taken []source.Pos, failure source.Pos) {
	m, statements := newMachine(), resolve(t, program, dialect).Statements
	failure = m.run(func() { m.define(statements, nil).value.start(nil, nil) })
	maps.DeleteFunc(m.taken, func(_ source.Pos, counts bool) bool { return !counts })
	return slices.Sorted(maps.Keys(m.taken)), failure
}

// cut removes the item of a block that starts at a position. It reports false if that is no item, or the only one.
func cut(program string, at source.Pos) (string, bool) {
	before := strings.TrimRight(program[:at-1], "( ")
	if !strings.HasSuffix(before, "{") && !strings.HasSuffix(before, ";") {
		return "", false
	}
	for end, depth := len(before), 0; ; end++ {
		switch c := program[end]; {
		case c == '{':
			depth++
		case c == '}' && depth > 0:
			depth--
		case c == ';' && depth == 0:
			return before + program[end+1:], true
		case c == '}':
			return before[:len(before)-1] + program[end:], strings.HasSuffix(before, ";")
		}
	}
}

func alarms(t *testing.T, program string, dialect syntax.Dialect) (places []source.Pos) {
	result, err := mpl.Check("main.mpl", []byte(program), mpl.Options{Flow: true, FirstClass: dialect == syntax.FirstClass, Budget: 200_000,
		RunSteps: check.NoRun, Levels: []diagnostic.Rule{{Level: diagnostic.Allow, Subject: "not-in-campl"}}})
	if err != nil {
		t.Fatal(err)
	}
	for _, d := range opaque.Open(result).Report().Diagnostics {
		if d.Code != diag.NoMatch {
			t.Fatalf("%s: %s, in\n%s", d.Code, d.Message, program)
		}
		places = append(places, d.At.Start)
		for _, note := range d.Notes {
			places = append(places, note.At.Start)
		}
	}
	return places
}

// Cutting out a branch that a run takes mostly makes the run fail, and the match where it fails must then have an alarm.
func TestRemovedBranchIsMissed(t *testing.T) {
	failed, survived, proved := 0, 0, 0
	for seed := range uint64(seeds) {
		random, dialect := rand.New(rand.NewPCG(seed, 3)), syntax.Dialect(seed%2)
		program := sample.Program(random, dialect == syntax.FirstClass)
		taken, failure := evaluate(t, program, dialect)
		if failure != 0 || alarms(t, program, dialect) != nil {
			t.Fatalf("seed %d: a program with complete matches fails or has an alarm:\n%s", seed, program)
		}
		random.Shuffle(len(taken), func(i, j int) { taken[i], taken[j] = taken[j], taken[i] })
		for _, branch := range taken[:min(len(taken), 6)] {
			mutant, ok := cut(program, branch)
			if !ok {
				continue
			}
			places := alarms(t, mutant, dialect)
			_, failure := evaluate(t, mutant, dialect)
			requireRunsAgree(t, mutant, dialect, places, failure != 0)
			switch {
			case failure != 0 && !slices.Contains(places, failure):
				t.Fatalf("seed %d: the run fails at `%.40s`, but the alarms are at %v, in\n%s", seed, mutant[failure-1:], places, mutant)
			case failure != 0:
				failed++
			default:
				survived++
			}
		}
		// The converse keeps the test honest: an analysis that refused every incomplete match would pass the above.
		if at := strings.LastIndex(program, "; Dot ->"); at >= 0 {
			if mutant, _ := cut(program, source.Pos(at+len("; D"))); alarms(t, mutant, dialect) == nil {
				proved++
			}
		}
	}
	t.Logf("%d runs really failed and had their alarm; %d were saved by a later branch; %d incomplete matches were proved safe", failed, survived, proved)
	if failed < 2*seeds || proved < seeds/10 {
		t.Error("the programs are too tame to show soundness")
	}
}

const seeds = 80
