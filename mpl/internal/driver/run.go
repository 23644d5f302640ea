package driver

import (
	"context"
	"errors"
	"fmt"

	"example.com/grips/internal/diag"
	"example.com/grips/internal/run"
	"example.com/grips/mpl/internal/interp"
	"example.com/grips/mpl/internal/kinds"
	"example.com/grips/mpl/internal/syntax"
)

// ErrRejected is the error of running a program that is not well typed.
var ErrRejected = errors.New("the program has errors, so it cannot be run")

// A noEntry says why there is nothing to run.
type noEntry string

func (e noEntry) Error() string { return "nothing to run: " + string(e) }

func (noEntry) Unwrap() error { return run.ErrNothingToRun }

func (p *Program) entry() (*syntax.Definition, error) {
	file, entry := p.loaded.Main().Source, p.loaded.Entry()
	if entry == nil {
		return nil, noEntry(file.Name + " has no process `run`")
	}
	if values := entry.Processes[0].Patterns; len(values) > 0 {
		at := file.Position(values[0].Span().Start)
		return nil, noEntry(fmt.Sprintf("%s:%d:%d: `run` takes a value, and a run has none to give it", file.Name, at.Line, at.Column))
	}
	return entry, nil
}

// ownTable returns the declared types in a store that a run can add to, while the program is used in other ways.
func (p *Program) ownTable() *kinds.Table {
	p.mu.Lock()
	defer p.mu.Unlock()
	table := *p.typing.Table
	table.Store = table.Store.Clone()
	return &table
}

// Run runs the process `run`. The report holds the fault that has ended it, if any.
func (p *Program) Run(ctx context.Context, options interp.Options) (diag.Report, error) {
	report := diag.Report{Sources: p.loaded.Sources}
	if !p.isTyped {
		return report, ErrRejected
	}
	entry, err := p.entry()
	if err != nil {
		return report, err
	}
	outcome, err := interp.Run(ctx, p.ownTable(), entry, options)
	if outcome.Fault != nil {
		report.Diagnostics = append(report.Diagnostics, *outcome.Fault)
	}
	return report, err
}
