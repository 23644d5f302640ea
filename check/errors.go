package check

import (
	"fmt"
	"slices"

	"example.com/grips/check/internal/blame"
	"example.com/grips/check/internal/refine"
	"example.com/grips/internal/diag"
	"example.com/grips/internal/support/opaque"
	"example.com/grips/internal/verdict"
)

// mostTraced bounds the facts on the paths of all errors, since very many may share one very long path.
const mostTraced = 3_000_000

// word must be called while the round of the findings is still the last.
func (d *driver) word(findings ...refine.Finding) {
	for _, finding := range findings {
		if d.traced > mostTraced {
			return
		}
		if d.focus != nil && d.recall == nil && (d.restsOnSummary(finding.Proof) || slices.ContainsFunc(finding.Others, d.restsOnSummary)) {
			d.onSummary = append(d.onSummary, finding.Alarm)
			continue
		}
		d.errors[finding.Alarm] = d.errorsOf(finding)
		for _, e := range d.errors[finding.Alarm] {
			d.traced += e.Traced
		}
	}
}

// errorsOf returns the error of a finding's proof, and then those of its other values.
func (d *driver) errorsOf(finding refine.Finding) (errs []blame.Error) {
	teller := blame.NewTeller(d.last, d.words)
	for _, proof := range append([]verdict.Proof{finding.Proof}, finding.Others...) {
		e := teller.Error(finding.Alarm, proof)
		e.JoinsCalls = finding.JoinsCalls
		if e.Choices = teller.Choices(proof); !finding.IsConsistent {
			teller.Doubt(&e, finding.MixUp)
		}
		errs = append(errs, e)
	}
	return errs
}

// blame returns the errors in source order, with what runs show of them.
func (d *driver) blame() (report diag.Report, err error) {
	standing, untold := d.standingErrors()
	if len(standing) > 0 {
		if report, err = d.safetyErrors(standing, untold); err != nil {
			return report, err
		}
	}
	// A safety fault that a run meets would only leave futures unbound that are none the worse.
	var ofFutures []diag.Diagnostic
	if d.program.Language.HasFutures && !d.isPartial && !isSafetyFault(d.runs.main.Code) {
		if ofFutures, report.Futures, err = d.proveFutures(); err != nil {
			return report, err
		}
	}
	report.Sources, report.Run = d.program.Sources, d.runs.ended
	report.Diagnostics, err = d.withFaultOfRun(report.Diagnostics, ofFutures)
	diag.Sort(report.Diagnostics)
	return report, err
}

func (d *driver) safetyErrors(standing []blame.Error, untold int) (report diag.Report, err error) {
	if err := d.runMain(); err != nil {
		return report, err
	}
	if err := d.steer(mostSteered, standing); err != nil {
		return report, err
	}
	for _, e := range d.runs.met {
		if d.covers(e.Code, d.last.Site(e.Alarm.Site).At) {
			standing = append(standing, e)
		}
	}
	for i := range standing {
		if e := &standing[i]; e.Kind() == "" {
			e.Conditions = e.FewChoices(d.runs.main.Tallies)
		}
	}
	merged := blame.Merge(standing, d.policy.Excuses)
	if err := d.seekWitnesses(merged); err != nil {
		return report, err
	}
	// Beside an error that is certain, one that the checker has not had the time to think through would only mislead.
	hasCertain := isSafetyFault(d.runs.main.Code) || d.isPartial
	for _, e := range merged {
		if e.Unproven && hasCertain && !e.IsAt(d.runs.main.Code, d.runs.main.ReportedAt.Start) {
			report.HeldBack++
		} else {
			report.Diagnostics = append(report.Diagnostics, d.advised(e))
		}
	}
	diag.Sort(report.Diagnostics)
	if n := len(report.Diagnostics); untold > 0 && n > 0 {
		last := &report.Diagnostics[n-1]
		last.Notes = append(last.Notes, diag.Step{At: last.At, Note: fmt.Sprintf("%d more places may fail, whose paths are too long to list", untold)})
	}
	blame.HintAtLets(d.words, report.Diagnostics)
	return report, nil
}

// standingErrors returns at least one error if any alarm stands, and the number of alarms that have none.
func (d *driver) standingErrors() (standing []blame.Error, untold int) {
	for _, raised := range opaque.Open(d.verdict).Raised {
		if _, ok := d.errors[raised.Alarm]; !ok && len(standing) == 0 {
			d.traced = 0
			d.word(refine.Finding{Alarm: raised.Alarm, Proof: raised.Proofs[0]})
		}
		if errs, ok := d.errors[raised.Alarm]; ok {
			standing = append(standing, errs...)
		} else {
			untold++
		}
	}
	return standing, untold
}
