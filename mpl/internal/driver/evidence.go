package driver

import (
	"context"
	"errors"
	"fmt"
	"slices"

	"example.com/grips/diagnostic"
	"example.com/grips/internal/diag"
	"example.com/grips/internal/run"
	"example.com/grips/internal/source"
	"example.com/grips/mpl/internal/interp"
)

// mostSchedules is how many are tried on a program with races.
const mostSchedules = 16

func isInDoubt(d diag.Diagnostic) bool { return d.Code == diag.NoMatch && !d.Confirmed }

// confirm runs the program without input, as evidence for the errors of the flow analysis. It never clears one.
func (p *Program) confirm(ctx context.Context, steps run.Steps) error {
	if !slices.ContainsFunc(p.report.Diagnostics, isInDoubt) {
		return nil
	}
	var evidence string
	if entry, _ := p.entry(); entry == nil {
		evidence = "there is no `run` without parameters to start from"
	} else if steps <= 0 {
		evidence = "runs are switched off"
	} else {
		options, table := interp.Options{MaxSteps: steps, MaxMemory: run.EvidenceMemory}, p.ownTable()
		for more := true; more; options.Seed++ {
			outcome, err := interp.Run(ctx, p.resolved, table, entry, options)
			if err != nil && !errors.Is(err, source.ErrLimit) {
				return err
			}
			if options.Seed == 0 {
				p.report.Run, evidence = whatTheRunDid(outcome, err != nil, steps)
			}
			if outcome.Fault != nil && outcome.Fault.Code == diag.NoMatch {
				p.meet(outcome, options.Seed)
			}
			options.MaxSteps -= outcome.Steps
			more = outcome.HasRaced && options.MaxSteps > 0 && options.Seed+1 < mostSchedules && slices.ContainsFunc(p.report.Diagnostics, isInDoubt)
		}
	}
	for i, d := range p.report.Diagnostics {
		if isInDoubt(d) {
			p.report.Diagnostics[i].Evidence = evidence
		}
	}
	return nil
}

func whatTheRunDid(outcome interp.Outcome, isAtLimit bool, steps run.Steps) (diagnostic.Run, string) {
	switch {
	case isAtLimit:
		return diagnostic.RunLimit, fmt.Sprintf("a run has not met this within its limits; `--run-steps %d` runs it longer", 10*steps)
	case outcome.Fault != nil:
		return diagnostic.RunFault, "a run meets another error first"
	case outcome.NeedsInput:
		return diagnostic.RunFinished, "a run does not meet this before it needs input"
	}
	return diagnostic.RunFinished, "a run finishes without meeting this"
}

// meet confirms the error at the place of a run's fault. One error stands for all the places where its value fails.
func (p *Program) meet(outcome interp.Outcome, seed uint64) {
	at, all := outcome.Fault.At.Start, p.report.Diagnostics
	met := slices.IndexFunc(all, func(d diag.Diagnostic) bool { return d.Code == diag.NoMatch && d.At.Start == at })
	if met < 0 {
		met = slices.IndexFunc(all, func(d diag.Diagnostic) bool {
			return d.Code == diag.NoMatch && slices.ContainsFunc(d.Notes, func(note diag.Step) bool { return note.At.Start == at })
		})
	}
	if met < 0 {
		met, p.report.Diagnostics = 0, slices.Insert(all, 0, outcome.Fault.WithHint(""))
	}
	e := &p.report.Diagnostics[met]
	if e.Confirmed {
		return
	}
	e.Confirmed, e.Unproven, e.Conditions, e.Advice, e.Evidence = true, false, nil, "", "a run without input meets this error"
	if seed != 0 {
		e.Evidence = fmt.Sprintf("a run without input, under `--seed %d`, meets this error", seed)
	}
	if outcome.Culprit != "" {
		e.Evidence += ", with " + outcome.Culprit
	}
	p.report.Run = diagnostic.RunFault
}
