package check

import (
	"context"
	"slices"
	"sync"

	"example.com/grips/automata"
	"example.com/grips/check/internal/blame"
	"example.com/grips/check/internal/lint"
	"example.com/grips/check/internal/refine"
	"example.com/grips/grips"
	"example.com/grips/implications"
	"example.com/grips/internal/checked"
	"example.com/grips/internal/core"
	"example.com/grips/internal/describe"
	"example.com/grips/internal/diag"
	"example.com/grips/internal/digest"
	"example.com/grips/internal/level"
	"example.com/grips/internal/machine"
	"example.com/grips/internal/plan"
	"example.com/grips/internal/sets"
	"example.com/grips/internal/support/opaque"
	"example.com/grips/internal/verdict"
)

// A subject is what is to be checked.
type subject struct {
	ctx        context.Context
	options    Options
	program    *core.Program
	automata   *automata.Set
	words      *describe.Words
	policy     level.Policy
	loadErrors []diag.Diagnostic
	// isPartial is set if those have left only a part of the program.
	isPartial bool
	// recall is set if globals that an earlier check has proved are left out.
	recall *digest.Recall
}

// A driver takes one program, of any language, through the phases. It is the only place that loops.
type driver struct {
	subject

	screening screening
	focus     *machine.Focus // of every round; nil if they are over the whole program
	// onSummary are the alarms whose errors would tell of values that only a summary allows.
	onSummary []verdict.Alarm

	planner     refine.Planner
	plans       []*plan.Plan          // of the rounds that finished
	verdict     *implications.Verdict // of those rounds
	last, spare *sets.Store           // the sets of the last of them, and memory for the next
	spent       sets.Steps            // on all rounds, those that were given up too
	budget      sets.Steps            // for the rounds after the first

	isProved bool // no alarm stands, and no future is in doubt
	runs     runs
	followed *plan.Plan // of the round that has proved most of the futures
	errors   map[verdict.Alarm][]blame.Error
	traced   int // facts on the paths of the errors
}

// drive checks a program. If it has errors of syntax or scope, they are given, and the program is what remains.
func drive(ctx context.Context, options Options, program *core.Program, loadErrors ...diag.Diagnostic) (*checked.Program, error) {
	if err := level.Validate(options.Levels); err != nil {
		return nil, err
	}
	return newDriver(ctx, options, program, loadErrors).check()
}

func newDriver(ctx context.Context, options Options, program *core.Program, loadErrors []diag.Diagnostic) *driver {
	s := subject{ctx: ctx, options: options, program: program, loadErrors: loadErrors, isPartial: len(loadErrors) > 0}
	s.policy = level.New(options.Levels, program.Sources, program.Language.Tokens)
	s.automata = automata.Build(opaque.Seal[grips.Program](program))
	s.words = describe.New(opaque.Open(s.automata))
	return &driver{subject: s}
}

// search collects and solves until it knows which alarms stand.
func (d *driver) search() error {
	d.errors = map[verdict.Alarm][]blame.Error{}
	if err := d.firstRound(); err != nil { // collects the sets, and solves their implications
		return err
	}
	if err := d.laterRounds(); err != nil { // do the same under the splits that the alarms' proofs ask for
		return err
	}
	if d.word(d.planner.Unsettled()...); d.focus != nil && d.recall == nil && d.mayBlameSummary() {
		*d = driver{subject: d.subject, spent: d.spent}
		return d.search()
	}
	return nil
}

func (d *driver) check() (*checked.Program, error) {
	warnings := d.startWarnings()
	defer warnings()
	if err := d.screen(); err != nil { // leaves, of a large program, only the regions that have an alarm
		return nil, err
	}
	if err := d.search(); err != nil {
		return nil, err
	}
	return d.conclude(warnings)
}

func (d *driver) conclude(warnings func() []diag.Diagnostic) (*checked.Program, error) {
	report, err := d.blame() // gives each alarm that stands a path, and says how sure it is
	if err != nil {
		return nil, err
	}
	result := &checked.Program{Language: d.program.Language, IsRecalled: d.recall != nil}
	if d.isProved = len(report.Diagnostics) == 0 && report.Futures.Unproved == 0; d.recall != nil {
		report.Futures.AreChecked = !d.isPartial && (report.Futures.AreChecked || d.recall.HasFutures())
	}
	if d.isProved && !d.isPartial {
		result.Digest = d.digest(warnings(), report.Futures.AreChecked)
	}
	report.Diagnostics = slices.Concat(d.loadErrors, report.Diagnostics, warnings())
	if !d.program.Language.HasOwnLevels {
		report = d.policy.Apply(report)
		diag.Sort(report.Diagnostics)
	}
	if result.Report = report; d.recall == nil {
		result.Flow = &checked.Flow{Automata: opaque.Open(d.automata), Plans: d.plans, Followed: d.followed, Views: d.views()}
	}
	if d.isPartial {
		result.Flow, result.Remains = nil, result.Flow
	}
	return result, nil
}

// startWarnings finds them beside the rounds, since they need only the automata. What it returns waits for them.
func (d subject) startWarnings() func() []diag.Diagnostic {
	warnings := sync.OnceValue(func() []diag.Diagnostic {
		if !d.program.Language.IsCore || d.isPartial {
			return nil
		}
		all := slices.Concat(opaque.Open(d.automata.Warnings()).Diagnostics, lint.NeverBuilt(d.program))
		if d.policy.Names(diag.UnusedDefinition) {
			all = append(all, lint.Unused(d.program)...)
		}
		diag.Sort(all)
		return all
	})
	go warnings()
	return warnings
}
