package grips

import (
	"context"

	"example.com/grips/diagnostic"
	"example.com/grips/internal/core"
	"example.com/grips/internal/run"
	"example.com/grips/internal/support/opaque"

	"example.com/grips/grips/internal/interp"
)

// ErrNothingToRun is the error of running a library.
var ErrNothingToRun = run.ErrNothingToRun

// The limits of a run whose options set none.
const (
	DefaultMaxSteps  = 250_000_000
	DefaultMaxMemory = 1 << 30
)

// RunOptions bound a run and choose its schedule. The zero value gives the defaults.
type RunOptions struct {
	// MaxSteps bounds the work. A call, a test and an operator are each a step or a few.
	MaxSteps int64
	// MaxMemory bounds, in bytes, the values and processes that are alive at once.
	MaxMemory int64
	// Seed, unless it is zero, picks a random schedule in place of the fixed one. Every schedule is fair and repeatable.
	Seed uint64
}

// An Outcome is how a run ended: with a result or with a fault.
type Outcome opaque.Box[run.Outcome]

// Run runs the program, without checking it, until its first fault or until no process can move.
// A fault is part of the outcome. The error is [ErrNothingToRun], matches [ErrLimit], or is that of ctx.
func (p *Program) Run(ctx context.Context, options RunOptions) (*Outcome, error) {
	outcome, err := interpret(ctx, opaque.Open(p), run.Options{MaxSteps: run.Steps(options.MaxSteps), MaxMemory: options.MaxMemory, Seed: options.Seed})
	if err != nil {
		return nil, err
	}
	return opaque.Seal[Outcome](outcome), nil
}

func interpret(ctx context.Context, program *core.Program, options run.Options) (run.Outcome, error) {
	if program.Entry == nil {
		return run.Outcome{}, ErrNothingToRun
	}
	if options.MaxSteps <= 0 {
		options.MaxSteps = DefaultMaxSteps
	}
	if options.MaxMemory <= 0 {
		options.MaxMemory = DefaultMaxMemory
	}
	return interp.Run(ctx, program, options)
}

// Result returns the value of the entry as source would spell it, or "" after a fault.
// Past 16 MB it is cut short, and ends in "…".
func (o *Outcome) Result() string { return opaque.Open(o).Result }

// Fault returns the fault that ended the run, if one did. A call of `fail` counts, with the code "fail".
func (o *Outcome) Fault() (diagnostic.Diagnostic, bool) {
	if faults := opaque.Open(o).Report.Resolve(); len(faults) > 0 {
		return faults[0], true
	}
	return diagnostic.Diagnostic{}, false
}
