package check

import (
	"fmt"
	"slices"

	"example.com/grips/check/internal/blame"
	"example.com/grips/check/internal/futures"
	"example.com/grips/check/internal/refine"
	"example.com/grips/internal/diag"
	"example.com/grips/internal/support/opaque"
)

// mostTraced bounds the facts on the paths of all errors, since very many may share one very long path.
const mostTraced = 3_000_000

// word must be called while the round of the findings is still the last.
func (d *driver) word(findings ...refine.Finding) {
	teller := blame.NewTeller(d.last, d.words)
	for _, finding := range findings {
		if d.traced > mostTraced {
			return
		}
		e := teller.Error(finding.Alarm, finding.Proof)
		e.Unproven = !finding.IsConsistent
		d.errors[finding.Alarm], d.traced = e, d.traced+e.Traced
	}
}

// blame returns the errors in source order.
func (d *driver) blame() (errs []diag.Diagnostic, err error) {
	d.word(d.planner.Unsettled()...)
	standing, untold := d.standingErrors()
	if len(standing) > 0 {
		if errs, err = d.safetyErrors(standing, untold); err != nil {
			return nil, err
		}
	} else if d.program.Language.HasFutures {
		errs = futures.Check(d.last, d.words)
		diag.Sort(errs)
	}
	if d.options.Confirm && len(errs) > 0 {
		err = d.confirm(errs)
	}
	return errs, err
}

func (d *driver) safetyErrors(standing []blame.Error, untold int) ([]diag.Diagnostic, error) {
	if blame.ShareACause(standing) { // The place that a run meets leads the others.
		if err := d.run(shortRun); err != nil {
			return nil, err
		}
	}
	met := d.runs.fault
	for i := range standing {
		e := &standing[i]
		if e.IsMet = met != nil && met.Code == e.Code && met.At.Start == e.At.Start; e.Unproven && !e.IsMet {
			e.Hint = fmt.Sprintf("this may be a false alarm: the budget of %d steps ran out before the checker could tell; `--budget %d` raises it",
				d.budget, max(4*d.budget, leastBudget))
		}
	}
	// Beside an error that a run meets, one that the checker has not had the time to think through would only mislead.
	if slices.ContainsFunc(standing, func(e blame.Error) bool { return e.IsMet }) {
		standing = slices.DeleteFunc(standing, func(e blame.Error) bool { return e.Unproven && !e.IsMet })
	}
	errs := blame.Diagnostics(standing)
	diag.Sort(errs)
	if untold > 0 {
		last := &errs[len(errs)-1]
		last.Notes = append(last.Notes, diag.Step{At: last.At, Note: fmt.Sprintf("%d more places may fail, whose paths are too long to list", untold)})
	}
	blame.HintAtLets(d.words, errs)
	return errs, nil
}

// standingErrors returns at least one error if any alarm stands, and the number of alarms that have none.
func (d *driver) standingErrors() (standing []blame.Error, untold int) {
	for _, raised := range opaque.Open(d.verdict).Raised {
		if _, ok := d.errors[raised.Alarm]; !ok && len(standing) == 0 {
			d.traced = 0
			d.word(refine.Finding{Alarm: raised.Alarm, Proof: raised.Proofs[0]})
		}
		if e, ok := d.errors[raised.Alarm]; ok {
			standing = append(standing, e)
		} else {
			untold++
		}
	}
	return standing, untold
}
