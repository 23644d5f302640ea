package check

import (
	"fmt"
	"slices"

	"example.com/grips/check/internal/blame"
	"example.com/grips/diagnostic"
	"example.com/grips/internal/diag"
)

// withFaultOfRun sees to it that the fault which ends the run is a confirmed error. That needs doing if the fault is one
// of futures, if the run was too long to replay, or if the analysis has missed it.
func (d *driver) withFaultOfRun(errs, ofFutures []diag.Diagnostic) ([]diag.Diagnostic, error) {
	main := d.runs.main
	if main.Code == diag.Deadlock || main.Code == diag.DoubleBind {
		fault, err := explained(d.ctx, d.automata, d.words, main)
		fault.Confirmed = true
		// One future that goes wrong leaves others stuck, so the warnings would mostly repeat it.
		return append(errs, fault), err
	}
	for i := range ofFutures {
		if ofFutures[i].Code != diag.UnprovedFuture && d.runs.ended == diagnostic.RunFinished {
			ofFutures[i].Evidence = fmt.Sprintf("a run of %s finishes without meeting this", d.program.EntryName())
		}
	}
	if !isSafetyFault(main.Code) || slices.ContainsFunc(errs, func(e diag.Diagnostic) bool { return e.Confirmed && e.Witness == "" }) {
		return append(errs, ofFutures...), nil
	}
	met := diag.IndexOfFault(errs, main.Code, main.ReportedAt.Start)
	if met < 0 {
		fault := main.Report.Diagnostics[0]
		if fault.Confirmed = true; !d.covers(main.Code, main.RawAt) {
			fault.Advice = "the analysis has missed this fault, which is a bug in grips: please report it, with this program"
		}
		return append(errs, fault), nil
	}
	errs[met].Confirm("")
	return errs, nil
}

// advised says of an error that no run has met what the run did, and how to go on.
func (d *driver) advised(e blame.Error) diag.Diagnostic {
	if e.Confirmed {
		return e.Diagnostic
	}
	e.Evidence = d.whatTheRunDid(e)
	mend := "make sure of the value with a match, and `fail` on the rest"
	switch {
	case !d.program.Language.IsCore:
		mend = "add the case"
	case e.Code == diag.NoMatch:
		mend = "take the value in a branch, which may `fail`"
	}
	e.Advice = fmt.Sprintf("%s; or, if it cannot happen, write `-- grips: allow %s` on this line", mend, e.Code)
	if e.Unproven && d.planner.IsOutOfBudget() {
		e.Advice += fmt.Sprintf("; the budget of %d steps ran out, and `--budget %d` raises it", d.budget, max(4*d.budget, leastBudget))
	}
	return e.Diagnostic
}

func (d *driver) whatTheRunDid(e blame.Error) string {
	entry := d.program.EntryName()
	switch {
	case d.program.Language.Run == nil:
		return ""
	case d.isPartial:
		return "nothing is run until the errors of syntax and scope are mended"
	case d.runSteps() <= 0:
		return "runs are switched off"
	case e.Probed != nil && d.program.Entry == nil:
		return "there is no `main` to run, and no call was found that meets this"
	case e.Probed != nil:
		return fmt.Sprintf("%s does not use `%s`, and no call was found that meets this", entry, e.Probed.Name.Text)
	case d.runs.ended == diagnostic.RunFinished:
		return fmt.Sprintf("a run of %s finishes without meeting this", entry)
	case d.runs.ended == diagnostic.RunLimit:
		return fmt.Sprintf("a run of %s has not met this within its limits; `--run-steps %d` runs it longer", entry, 10*d.runSteps())
	case d.runs.main.Code == diag.Fail:
		return fmt.Sprintf("a run of %s ends at a `fail` without meeting this", entry)
	case d.runs.ended == diagnostic.RunFault:
		return fmt.Sprintf("a run of %s meets another error first", entry)
	}
	return "there is no `main` to run"
}
