package analysis

import (
	"errors"
	"fmt"
	"slices"

	"example.com/grips/grips"
	"example.com/grips/internal/blame"
	"example.com/grips/internal/diag"
	"example.com/grips/internal/futures"
	"example.com/grips/internal/gripsinfo"
	"example.com/grips/internal/opaque"
	"example.com/grips/internal/refine"
	"example.com/grips/internal/verdict"
)

const (
	// witnessSteps is a run of some tens of milliseconds.
	witnessSteps = 1_000_000
	// mostTraced bounds the facts on the paths of all errors, since very many may share one very long path.
	mostTraced = 3_000_000
)

// word must be called while the round of the findings is still the last.
func (d *driver) word(findings []refine.Finding) {
	teller := blame.NewTeller(d.last, d.words)
	for _, finding := range findings {
		proofs := finding.Proofs
		if !finding.IsConsistent && !d.isWitnessed(finding.Alarm) {
			proofs = proofs[:1]
		}
		for _, proof := range proofs {
			if d.traced > mostTraced {
				return
			}
			e := teller.Error(finding.Alarm, proof)
			d.traced += e.Traced
			if e.IsMet = d.isWitnessed(finding.Alarm) && e.At.Start == d.witness.ReportedAt.Start; !finding.IsConsistent && !e.IsMet {
				e.Unproven = true
				e.Hint = fmt.Sprintf("this may be a false alarm: the budget of %d steps ran out before the checker could tell; `--budget %d` raises it",
					d.budget, max(4*d.budget, BaseBudget))
			}
			if d.errors[finding.Alarm] = append(d.errors[finding.Alarm], e); e.IsMet && !finding.IsConsistent {
				break
			}
		}
	}
}

// findWitness runs the program for a moment, and reports whether that meets a standing alarm.
//
// No split can undo a true alarm, yet its proof may wander through a recursion that takes any budget to straighten.
// A run decides no verdict: it only saves that work.
func (d *driver) findWitness() (bool, error) {
	if d.Program.Wording != nil {
		return false, nil
	}
	outcome, err := opaque.Seal[grips.Program](d.Program).Run(d.ctx, grips.RunOptions{MaxSteps: witnessSteps})
	if errors.Is(err, grips.ErrLimit) || errors.Is(err, grips.ErrNothingToRun) {
		return false, nil
	}
	if err != nil {
		return false, err
	}
	d.witness = new(gripsinfo.Outcome(opaque.Open(outcome)))
	return slices.ContainsFunc(d.planner.Standing(), func(r verdict.Raised) bool { return d.isWitnessed(r.Alarm) }), nil
}

func (d *driver) isWitnessed(alarm verdict.Alarm) bool {
	return d.witness != nil && !d.witness.Report.OK() &&
		d.witness.Report.Diagnostics[0].Code == alarm.Code && d.witness.RawAt == d.last.Site(alarm.Site).At
}

func (d *driver) report() {
	d.word(d.planner.Unsettled())
	var standing []blame.Error
	untold := 0
	for _, raised := range d.planner.Standing() {
		if len(standing) == 0 && len(d.errors[raised.Alarm]) == 0 { // Whatever it costs, an alarm must reject the program.
			d.traced = 0
			d.word([]refine.Finding{{Alarm: raised.Alarm, Proofs: raised.Proofs}})
		}
		if standing = append(standing, d.errors[raised.Alarm]...); len(d.errors[raised.Alarm]) == 0 {
			untold++
		}
	}
	// Beside an error that a run meets, one that the checker has not had the time to think through would only mislead.
	if slices.ContainsFunc(standing, func(e blame.Error) bool { return !e.Unproven && d.isWitnessed(e.Alarm) }) {
		standing = slices.DeleteFunc(standing, func(e blame.Error) bool { return e.Unproven })
	}
	if d.Diagnostics = blame.Diagnostics(standing); len(standing) == 0 && d.Program.Wording == nil {
		d.Diagnostics = futures.Check(d.last, d.words)
	}
	diag.Sort(d.Diagnostics)
	if untold > 0 {
		last := &d.Diagnostics[len(d.Diagnostics)-1]
		last.Notes = append(last.Notes, diag.Step{At: last.At, Note: fmt.Sprintf("%d more places may fail, whose paths are too long to list", untold)})
	}
	blame.HintAtLets(d.words, d.Diagnostics)
}
