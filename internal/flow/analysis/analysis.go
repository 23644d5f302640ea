// Package analysis is the driver of the flow checker, for Grips and for MPL: the only place that loops.
//
// It builds the automata, and then collects, solves and refines in rounds until no alarm asks for anything or the
// budget is spent. Its [Result] is what every view reads.
package analysis

import (
	"context"
	"sync"

	"example.com/grips/automata"
	"example.com/grips/grips"
	"example.com/grips/internal/core"
	"example.com/grips/internal/diag"
	"example.com/grips/internal/flow/blame"
	"example.com/grips/internal/flow/describe"
	"example.com/grips/internal/flow/plan"
	"example.com/grips/internal/flow/sets"
	"example.com/grips/internal/flow/verdict"
	"example.com/grips/internal/support/opaque"
)

// Options say how far the analysis goes.
type Options struct {
	// Budget is the most steps of all rounds after the first. With nil it is the default.
	Budget *sets.Steps
	// Progress is called now and then with the round, from 1, and the steps of all rounds so far. It may be nil.
	Progress func(round int, steps sets.Steps)
}

// OptionsOf reads the options as the library offers them: a budget of 0 is the default, and a negative one is none.
func OptionsOf[Steps ~int64](budget Steps, progress func(round int, steps Steps)) Options {
	var options Options
	if budget != 0 {
		options.Budget = new(sets.Steps(max(budget, 0)))
	}
	if progress != nil {
		options.Progress = func(round int, steps sets.Steps) { progress(round, Steps(steps)) }
	}
	return options
}

// A Round is one that has finished.
type Round struct {
	Plan  *plan.Plan
	Steps sets.Steps
}

// A Result is a checked program.
type Result struct {
	Program  *core.Program
	Automata *automata.Set
	// Diagnostics are the errors, in source order. Warnings are given for Grips only.
	Diagnostics, Warnings []diag.Diagnostic
	Rounds                []Round
	// Steps include those of rounds that were given up.
	Steps sets.Steps

	words *describe.Words
	views
}

// Run checks a program. It fails if the context is done, or if the first round is past its limit.
func Run(ctx context.Context, program *core.Program, options Options) (*Result, error) {
	result := &Result{Program: program, Automata: automata.Build(opaque.Seal[grips.Program](program))}
	result.words = describe.New(opaque.Open(result.Automata))
	var warnings sync.WaitGroup
	defer warnings.Wait()
	if program.Wording == nil {
		warnings.Go(func() { result.Warnings = opaque.Open(result.Automata.Warnings()).Diagnostics })
	}
	d := driver{Result: result, ctx: ctx, options: options, errors: map[verdict.Alarm]blame.Error{}}
	if err := d.rounds(); err != nil {
		return nil, err
	}
	if err := d.report(); err != nil {
		return nil, err
	}
	return result, nil
}
