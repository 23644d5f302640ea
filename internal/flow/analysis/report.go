package analysis

import (
	"errors"
	"fmt"
	"slices"

	"example.com/grips/grips"
	"example.com/grips/internal/diag"
	"example.com/grips/internal/flow/blame"
	"example.com/grips/internal/flow/futures"
	"example.com/grips/internal/flow/refine"
	"example.com/grips/internal/flow/verdict"
	"example.com/grips/internal/support/opaque"
)

const (
	// witnessSteps is a run of some tens of milliseconds.
	witnessSteps = 1_000_000
	// mostTraced bounds the facts on the paths of all errors, since very many may share one very long path.
	mostTraced = 3_000_000
)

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

// findWitness runs the program for a moment, and reports whether that meets a standing alarm.
//
// No split can undo a true alarm, yet its proof may wander through a recursion that takes any budget to straighten.
// A run decides no verdict: it only saves that work.
func (d *driver) findWitness() (bool, error) {
	if d.Program.Wording != nil || d.hasRun {
		return false, nil
	}
	d.hasRun = true
	outcome, err := opaque.Seal[grips.Program](d.Program).Run(d.ctx, grips.RunOptions{MaxSteps: witnessSteps})
	if errors.Is(err, grips.ErrLimit) || errors.Is(err, grips.ErrNothingToRun) {
		return false, nil
	}
	if err != nil {
		return false, err
	}
	for _, fault := range opaque.Open(outcome).Report.Diagnostics {
		d.met = &fault
		return slices.ContainsFunc(opaque.Open(d.verdict).Raised, func(raised verdict.Raised) bool {
			return raised.Code == fault.Code && d.last.Site(raised.Site).At == opaque.Open(outcome).RawAt
		}), nil
	}
	return false, nil
}

func (d *driver) report() error {
	d.word(d.planner.Unsettled()...)
	standing, untold := d.standingErrors()
	if len(standing) == 0 {
		if d.Program.Wording == nil {
			d.Diagnostics = futures.Check(d.last, d.words)
			diag.Sort(d.Diagnostics)
		}
		return nil
	}
	if blame.ShareACause(standing) { // The place that a run meets leads the others.
		if _, err := d.findWitness(); err != nil {
			return err
		}
	}

	for i := range standing {
		e := &standing[i]
		if e.IsMet = d.met != nil && d.met.Code == e.Code && d.met.At.Start == e.At.Start; e.Unproven && !e.IsMet {
			e.Hint = fmt.Sprintf("this may be a false alarm: the budget of %d steps ran out before the checker could tell; `--budget %d` raises it",
				d.budget, max(4*d.budget, leastBudget))
		}
	}
	// Beside an error that a run meets, one that the checker has not had the time to think through would only mislead.
	if slices.ContainsFunc(standing, func(e blame.Error) bool { return e.IsMet }) {
		standing = slices.DeleteFunc(standing, func(e blame.Error) bool { return e.Unproven && !e.IsMet })
	}
	d.Diagnostics = blame.Diagnostics(standing)
	diag.Sort(d.Diagnostics)
	if untold > 0 {
		last := &d.Diagnostics[len(d.Diagnostics)-1]
		last.Notes = append(last.Notes, diag.Step{At: last.At, Note: fmt.Sprintf("%d more places may fail, whose paths are too long to list", untold)})
	}
	blame.HintAtLets(d.words, d.Diagnostics)
	return nil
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
