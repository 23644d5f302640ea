package picture_test

import (
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"example.com/grips/automata/internal/lower"
	"example.com/grips/automata/internal/picture"
	"example.com/grips/grips"
	"example.com/grips/internal/core"
	"example.com/grips/internal/diag"
	"example.com/grips/internal/source"
	"example.com/grips/internal/support/opaque"
	"example.com/grips/tools/cases"
)

// A trial is a program that calls its `f` with each of the messages in turn, or else just runs its own main.
type trial struct {
	*core.Program
	text    string
	call    *core.Apply
	choices []core.Expr
}

func newTrial(t *testing.T, text string, callsF bool) trial {
	t.Helper()
	if !callsF {
		return trial{Program: load(t, text).Core, text: text}
	}
	program := load(t, text+"main = f ["+strings.Join(messages, ", ")+"]\n").Core
	call := program.Entry.Value.(*core.Apply)
	return trial{program, text, call, call.Messages[0].Value.(*core.List).Items}
}

// runs returns the result, or the message of the fault, of each run.
func (r trial) runs(t *testing.T) (endings []string) {
	t.Helper()
	for i := range max(len(r.choices), 1) {
		if r.call != nil {
			r.call.Messages[0].Value = r.choices[i]
		}
		ending := "no end"
		if outcome, err := opaque.Seal[grips.Program](r.Program).Run(t.Context(), grips.RunOptions{MaxSteps: 20_000}); err == nil {
			ending = outcome.Result()
			if fault, ok := outcome.Fault(); ok {
				ending = fault.Message
			}
		}
		endings = append(endings, ending)
	}
	return endings
}

const mark = "the mark is reached"

// reachesMark puts a `fail` in each branch and in place of all statements that start at one of some places.
// It returns how many those are, and the first run that reaches one, or -1.
func (r trial) reachesMark(t *testing.T, isMarked func(source.Span) bool) (marks, run int) {
	t.Helper()
	failure := func(at source.Span) core.Expr {
		marks++
		return &core.Primitive{Node: core.Node{At: at}, Operator: core.Fail, OperatorAt: at, Operand: &core.Str{Value: mark}}
	}
	for _, global := range r.Globals {
		core.Walk(global.Value, func(e core.Expr) {
			switch e := e.(type) {
			case *core.Match:
				for i, row := range e.Rows {
					if isMarked(row.At) && e.Form != core.Condition || e.Form == core.Condition && isMarked(row.Body.Span()) {
						e.Rows[i].Body = failure(row.Body.Span())
					}
				}
			case *core.Block:
				for i, statement := range e.Statements {
					if s, ok := statement.(*core.Branching); ok && isMarked(s.RestAt) {
						e.Statements, e.Result = e.Statements[:i+1], failure(s.RestAt)
						break
					}
				}
			}
		})
	}
	return marks, slices.IndexFunc(r.runs(t), func(ending string) bool { return strings.Contains(ending, mark) })
}

func TestNoRunReachesWhatIsWarnedOf(t *testing.T) {
	for _, family := range []struct {
		name                   string
		generate               func(*rand.Rand) string
		callsF                 bool
		programs, least, alive int
	}{
		{"random", cases.Random, false, 400, 100, 100},
		{"repeated matches", repeatedMatches, true, 300, 800, 50},
	} {
		random := rand.New(rand.NewPCG(8, 1))
		tried, reached := map[diag.Code]int{}, 0
		for range family.programs {
			text := family.generate(random)
			if _, err := grips.Load(grips.File{Name: "test.grips", Data: []byte(text)}); err != nil && !family.callsF {
				continue // A rare slip of cases.Random gives a constructor two arities.
			}
			r, warned := newTrial(t, text, family.callsF), map[source.Span]bool{}
			for _, d := range picture.Warnings(lower.Program(r.Program)) {
				if d.Code != diag.Diverges {
					warned[d.At] = true
					tried[d.Code]++
				}
			}
			marks, run := r.reachesMark(t, func(at source.Span) bool { return warned[at] })
			if run >= 0 || marks < len(warned) {
				t.Fatalf("%s\n%d marks for %d warnings; run %d reaches one", text, marks, len(warned), run)
			}
			// As a control, marks in places picked at random must often be reached.
			if _, run := r.reachesMark(t, func(at source.Span) bool { return at.IsValid() && random.IntN(8) == 0 }); run >= 0 {
				reached++
			}
		}
		t.Logf("%s: %d programs, with %d dead branches and %d unreachable statements; %d reach a mark put at random",
			family.name, family.programs, tried[diag.DeadBranch], tried[diag.Unreachable], reached)
		if tried[diag.DeadBranch] < family.least || tried[diag.Unreachable] < family.least/20 || reached < family.alive {
			t.Errorf("%s: too few warnings were tried", family.name)
		}
	}
}

func TestPictureHasTheEndOfEveryRun(t *testing.T) {
	const programs, least = 300, 1000
	random, tried := rand.New(rand.NewPCG(8, 2)), 0
	for range programs {
		r := newTrial(t, repeatedMatches(random), true)
		a := picture.Build(lower.Program(r.Program), r.Globals[len(r.Globals)-2])
		checkValidity(t, r.text, a)
		for i, ending := range r.runs(t) {
			if !strings.HasPrefix(ending, "End") || a.IsCut {
				continue
			}
			if tried++; !slices.ContainsFunc(a.Nodes, func(n picture.Node) bool { return n.Name == ending }) {
				t.Fatalf("%s\n`f %s` gives %s, which the picture lacks", r.text, messages[i], ending)
			}
		}
	}
	if t.Logf("%d programs, with %d runs that reach an end", programs, tried); tried < least {
		t.Error("too few runs were tried")
	}
}
