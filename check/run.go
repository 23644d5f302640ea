package check

import (
	"errors"
	"slices"

	"example.com/grips/internal/diag"
	"example.com/grips/internal/run"
	"example.com/grips/internal/source"
	"example.com/grips/internal/support/opaque"
	"example.com/grips/internal/verdict"
)

const (
	shortRun run.Steps = 1_000_000  // some tens of milliseconds
	longRun  run.Steps = 20_000_000 // about a second
)

// runs are what the driver knows of `main` from running it. They never decide the verdict.
type runs struct {
	allowed  run.Steps // to the longest so far
	hasEnded bool
	fault    *diag.Diagnostic
	rawAt    source.Span // of the fault, even inside the prelude
}

// run runs the program, unless an earlier run tells as much.
func (d *driver) run(steps run.Steps) error {
	if d.options.RunSteps != 0 {
		steps = run.Steps(d.options.RunSteps)
	}
	if d.program.Language.Run == nil || d.runs.hasEnded || d.runs.allowed >= steps {
		return nil
	}
	d.runs.allowed = steps
	outcome, err := d.program.Language.Run(d.ctx, d.program, run.Options{MaxSteps: steps})
	if errors.Is(err, source.ErrLimit) || errors.Is(err, run.ErrNothingToRun) {
		return nil
	}
	if d.runs.hasEnded = err == nil; d.runs.hasEnded && !outcome.Report.OK() {
		d.runs.fault, d.runs.rawAt = &outcome.Report.Diagnostics[0], outcome.RawAt
	}
	return err
}

// isMet reports whether a run has met an alarm that stands.
func (d *driver) isMet() bool {
	return d.runs.fault != nil && slices.ContainsFunc(opaque.Open(d.verdict).Raised, func(raised verdict.Raised) bool {
		return raised.Code == d.runs.fault.Code && d.last.Site(raised.Site).At == d.runs.rawAt
	})
}

// confirm marks the error that a long run meets, at its own place or at that of one of its notes.
func (d *driver) confirm(errs []diag.Diagnostic) error {
	if err := d.run(longRun); err != nil || d.runs.fault == nil {
		return err
	}
	fault := d.runs.fault
	isThere := func(step diag.Step) bool { return step.At.Start == fault.At.Start }
	met := slices.IndexFunc(errs, func(e diag.Diagnostic) bool { return e.Code == fault.Code && e.At.Start == fault.At.Start })
	if met < 0 {
		met = slices.IndexFunc(errs, func(e diag.Diagnostic) bool { return slices.ContainsFunc(e.Notes, isThere) })
	}
	if met >= 0 {
		if errs[met].Confirmed = true; errs[met].Unproven {
			errs[met].Unproven, errs[met].Hint = false, ""
		}
	}
	return nil
}
