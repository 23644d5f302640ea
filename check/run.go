package check

import (
	"cmp"
	"errors"
	"slices"

	"example.com/grips/automata"
	"example.com/grips/check/internal/blame"
	"example.com/grips/collect"
	"example.com/grips/diagnostic"
	"example.com/grips/internal/core"
	"example.com/grips/internal/describe"
	"example.com/grips/internal/diag"
	"example.com/grips/internal/plan"
	"example.com/grips/internal/run"
	"example.com/grips/internal/sets"
	"example.com/grips/internal/source"
	"example.com/grips/internal/support/opaque"
	"example.com/grips/internal/verdict"
)

const (
	// A replay takes about this many steps for each of its run, and keeps all that it finds.
	replayFactor = 8
	mostReplayed = 12_000_000
)

// runs are what the driver knows of the entry from running it. They are evidence for errors, and never clear an alarm.
type runs struct {
	main  run.Outcome
	ended diagnostic.Run // empty until the entry has been run
	// met are the errors whose paths are those of a run, steered or not.
	met []blame.Error
	steering
}

// runSteps returns the bound on one run, which is not positive if there may be none.
func (d *driver) runSteps() run.Steps {
	if d.program.Language.Run == nil || d.isPartial {
		return 0
	}
	return run.EvidenceSteps(run.Steps(d.options.RunSteps), d.options.Confirm)
}

// observe runs a program. A run that ends at a limit has still shown something.
func (d *driver) observe(program *core.Program, options run.Options) (outcome run.Outcome, hasEnded bool, err error) {
	options.Observes, options.MaxMemory = true, run.EvidenceMemory
	if outcome, err = program.Language.Run(d.ctx, program, options); errors.Is(err, source.ErrLimit) {
		return outcome, false, nil
	}
	return outcome, err == nil, err
}

// runMain runs the entry, the first time that it is called.
func (d *driver) runMain() error {
	if d.runs.ended != "" || d.program.Entry == nil || d.runSteps() <= 0 {
		return nil
	}
	outcome, hasEnded, err := d.observe(d.program, run.Options{MaxSteps: d.runSteps()})
	if err != nil {
		return err
	}
	switch d.runs.main = outcome; {
	case !hasEnded:
		d.runs.ended = diagnostic.RunLimit
	case outcome.Report.OK():
		d.runs.ended = diagnostic.RunFinished
	default:
		d.runs.ended = diagnostic.RunFault
	}
	if !isSafetyFault(outcome.Code) {
		return nil
	}
	met, _, err := d.replay(d.automata, d.words, sets.Replay{Seeks: outcome.Faults}, outcome)
	for _, e := range met {
		e.Confirmed = true
		d.runs.met = append(d.runs.met, e)
	}
	return err
}

func isSafetyFault(code diag.Code) bool {
	return code == diag.NoMatch || code == diag.BadMessage || code == diag.NotAFuture || code == diag.BadOperand
}

// replay follows a run again, and words the faults that it seeks. It finds none in a run that is too long to keep.
func (d *driver) replay(set *automata.Set, words *describe.Words, replay sets.Replay, of run.Outcome) ([]blame.Error, blame.Teller, error) {
	request := sets.Request{
		Plan: plan.New(), Replay: &replay, Poll: func(sets.Steps) error { return d.ctx.Err() },
		Budget: min(replayFactor*sets.Steps(of.Steps)+100_000, mostReplayed),
	}
	collected, err := collect.Collect(set, opaque.Seal[collect.Plan](request))
	if err != nil {
		return nil, blame.Teller{}, err
	}
	store := opaque.Open(collected)
	d.runs.spent += run.Steps(3 * store.Steps)
	teller, traced := blame.NewTeller(store, words), 0
	// Its schedule is not quite the run's, so of several values that fail at one place the run's own is put first.
	if own := slices.IndexFunc(store.Met, func(met sets.Met) bool { return met.Fault == of.Fault && teller.IsCulprit(met, of.Culprits) }); own > 0 {
		store.Met[0], store.Met[own] = store.Met[own], store.Met[0]
	}
	var errs []blame.Error
	for _, met := range store.Met {
		if traced < mostTraced {
			e := teller.Error(verdict.AlarmOf(store, met.Demand), verdict.Proof{Demand: met.Demand, Fact: met.Fact})
			e.IsMet, traced = true, traced+e.Traced
			errs = append(errs, e)
		}
	}
	return errs, teller, nil
}

// placeOf returns where an alarm would be reported.
func (d *driver) placeOf(raised verdict.Raised) source.Pos {
	proof := raised.Proofs[0]
	guard := cmp.Or(d.last.Demands.At(proof.Demand).Guard, d.last.Facts.At(proof.Fact).Guard)
	return blame.NewTeller(d.last, d.words).Position(raised.Site, guard).Start
}

// isMet reports whether a run has met an alarm, or another that is reported at the same place.
func (d *driver) isMet(raised verdict.Raised) bool {
	return slices.ContainsFunc(d.runs.met, func(e blame.Error) bool {
		return e.Alarm == raised.Alarm || e.Alarm.Site == raised.Site && e.Code == raised.Code && e.At.Start == d.placeOf(raised)
	})
}

// covers reports whether some alarm that stands is about a fault's site.
func (d *driver) covers(code diag.Code, at source.Span) bool {
	return slices.ContainsFunc(opaque.Open(d.verdict).Raised, func(raised verdict.Raised) bool {
		return raised.Code == code && d.last.Site(raised.Site).At == at
	})
}
