package mpl

import (
	"cmp"
	"context"
	"io"
	"strings"

	"example.com/grips/diagnostic"
	"example.com/grips/grips"
	"example.com/grips/internal/diag"
	"example.com/grips/internal/run"
	"example.com/grips/internal/support/opaque"
	"example.com/grips/mpl/internal/driver"
	"example.com/grips/mpl/internal/interp"
)

// ErrRejected is the error of [Result.Run] for a program that is not well typed.
var ErrRejected = driver.ErrRejected

// ErrNothingToRun is matched by the error of [Result.Run] if there is no process `run`, or it takes a value.
var ErrNothingToRun = run.ErrNothingToRun

// RunOptions give a run its console, bound it and choose its schedule. The zero value has no input, and drops the output.
type RunOptions struct {
	// Input has the lines that consoles and terminals read. A run that ends while it waits for one leaves that read pending.
	Input io.Reader
	// Output gets the lines that they print.
	Output io.Writer
	// Prompts gets the label of a terminal that waits for a line.
	Prompts io.Writer
	// MaxSteps bounds the work. With 0 it is [grips.DefaultMaxSteps].
	MaxSteps int64
	// MaxMemory bounds, in bytes, the values, messages and processes that are alive at once. With 0 it is [grips.DefaultMaxMemory].
	MaxMemory int64
	// Seed, unless it is zero, picks a random schedule and random winners of races. The same seed picks the same again.
	Seed uint64
}

// An Outcome is how a run ended.
type Outcome opaque.Box[diag.Report]

// Run starts the process `run`, and goes on until a fault or until every process has ended. A fault is part of the
// outcome. The error matches [ErrRejected], [ErrNothingToRun] or [ErrLimit], or is that of the input, the output or ctx.
// Errors that come of [Options].Flow, Strict or Levels do not keep a program from running.
func (r *Result) Run(ctx context.Context, options RunOptions) (*Outcome, error) {
	report, err := opaque.Open(r).Run(ctx, interp.Options{
		MaxSteps:  run.Steps(cmp.Or(max(options.MaxSteps, 0), grips.DefaultMaxSteps)),
		MaxMemory: cmp.Or(max(options.MaxMemory, 0), grips.DefaultMaxMemory),
		Seed:      options.Seed,
		Console: &interp.Console{
			Input:  cmp.Or[io.Reader](options.Input, strings.NewReader("")),
			Output: cmp.Or(options.Output, io.Discard), Prompts: cmp.Or(options.Prompts, io.Discard),
		},
	})
	if err != nil {
		return nil, err
	}
	return opaque.Seal[Outcome](report), nil
}

// Fault returns the fault that ended the run, if one did.
func (o *Outcome) Fault() (diagnostic.Diagnostic, bool) {
	if report := opaque.Open(o); !report.OK() {
		return report.Resolve()[0], true
	}
	return diagnostic.Diagnostic{}, false
}
