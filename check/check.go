// Package check proves that a Grips program cannot go wrong, or shows the path along which a bad value travels to the
// place where it fails.
//
// An accepted program never ends in `no-match`, `bad-message`, `not-a-future` or `bad-operand`, under any schedule.
// Nor does it end in `deadlock` or `double-bind`, if [Options].Levels deny those codes and `unproved-future`.
// [Files] runs the whole pipeline: packages grips, automata, collect and implications, in as many rounds as it takes.
// Faults in the program are diagnostics in the [Result], not errors of the call.
package check

import (
	"context"
	"errors"

	"example.com/grips/diagnostic"
	"example.com/grips/grips"
	"example.com/grips/internal/checked"
	"example.com/grips/internal/level"
	"example.com/grips/internal/support/opaque"
)

// Steps measure the checker's work. They are the same on every machine, so verdicts repeat.
type Steps int64

// FirstRoundOnly is the budget that allows no refinement.
const FirstRoundOnly Steps = -1

// RunSteps measure the work of a run of the program, as grips.RunOptions do.
type RunSteps int64

// NoRun is the bound that forbids every run.
const NoRun RunSteps = -1

// ErrBadRule is matched by the error for one of [Options].Levels whose level, code or group does not exist.
var ErrBadRule = level.ErrBadRule

// Options say how far a check goes. The zero value is the default.
type Options struct {
	// Budget is the most steps of all rounds after the first. With 0 it grows with the program.
	Budget Steps
	// Confirm lets the run of a rejected program take ten times as long, to confirm an error that it meets late.
	Confirm bool
	// Progress is called now and then with the round, from 1, and the steps so far. It may be nil.
	Progress func(round int, steps Steps)
	// RunSteps bounds each run that gives evidence for an error. With 0 it is five million, or fifty with Confirm.
	RunSteps RunSteps
	// Trace is called after each round, with what it found and why it was planned. It may be nil.
	Trace func(Round)
	// Levels allow diagnostics, or make warnings or errors of them. An accepted program is proved safe only if no
	// error has been lowered, here or by a comment.
	Levels []diagnostic.Rule
}

// A Result is a checked program. It is safe for concurrent use.
type Result opaque.Box[*checked.Program]

// Files checks files as one program. It fails only if a file is not text or not a whole unit, if the program is past a limit
// (grips.ErrLimit), or if the context is done.
func Files(ctx context.Context, options Options, files ...grips.File) (*Result, error) {
	sources, err := grips.Read(files...)
	if err != nil {
		return nil, err
	}
	return sealed(checkSources(ctx, options, sources))
}

func checkSources(ctx context.Context, options Options, sources *grips.Sources) (*checked.Program, error) {
	program, err := sources.Load()
	if refusal, ok := errors.AsType[*grips.LoadError](err); ok {
		return checkRemains(ctx, options, opaque.Open(refusal))
	}
	if err != nil {
		return nil, err
	}
	return drive(ctx, options, opaque.Open(program))
}

// Program checks a program that is loaded.
func Program(ctx context.Context, options Options, program *grips.Program) (*Result, error) {
	return sealed(drive(ctx, options, opaque.Open(program)))
}

func sealed(result *checked.Program, err error) (*Result, error) {
	if err != nil {
		return nil, err
	}
	return opaque.Seal[Result](result), nil
}

// OK reports whether the program is accepted. It may still have warnings.
func (r *Result) OK() bool { return opaque.Open(r).Report.OK() }

// Diagnostics returns the errors and then the warnings, each in source order.
func (r *Result) Diagnostics() []diagnostic.Diagnostic { return opaque.Open(r).Report.Resolve() }

// Run says how the run of the program has ended, if the check made one to seek evidence for an error.
func (r *Result) Run() diagnostic.Run { return opaque.Open(r).Report.Run }
