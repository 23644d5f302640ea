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
	evidence, err := p.seekFaults(ctx, steps)
	if err != nil {
		return err
	}
	for i, d := range p.report.Diagnostics {
		if isInDoubt(d) {
			p.report.Diagnostics[i].Evidence = evidence
		}
	}
	return nil
}

// seekFaults confirms the errors that a schedule meets, and returns what there is to say of the others.
func (p *Program) seekFaults(ctx context.Context, steps run.Steps) (evidence string, err error) {
	entry, _ := p.entry()
	if entry == nil {
		return "there is no `run` without parameters to start from", nil
	}
	if steps <= 0 {
		return "runs are switched off", nil
	}
	options, table := interp.Options{MaxSteps: steps, MaxMemory: run.EvidenceMemory}, p.ownTable()
	for more := true; more; options.Seed++ {
		outcome, err := interp.Run(ctx, table, entry, options)
		if err != nil && !errors.Is(err, source.ErrLimit) {
			return "", err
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
	return evidence, nil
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

// meet confirms the error that stands for a run's fault.
func (p *Program) meet(outcome interp.Outcome, seed uint64) {
	met := diag.IndexOfFault(p.report.Diagnostics, diag.NoMatch, outcome.Fault.At.Start)
	if met < 0 {
		met, p.report.Diagnostics = 0, slices.Insert(p.report.Diagnostics, 0, outcome.Fault.WithHint(""))
	}
	e := &p.report.Diagnostics[met]
	if e.Confirmed {
		return
	}
	evidence := "a run without input meets this error"
	if seed != 0 {
		evidence = fmt.Sprintf("a run without input, under `--seed %d`, meets this error", seed)
	}
	if outcome.Culprit != "" {
		evidence += ", with " + outcome.Culprit
	}
	e.Confirm(evidence)
	p.report.Run = diagnostic.RunFault
}
