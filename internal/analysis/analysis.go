// Package analysis is the driver of the flow checker, for Grips and for MPL: the only place that loops.
//
// It builds the automata, and then collects, solves and refines in rounds until no alarm asks for anything or the
// budget is spent. Its [Result] is what every view reads.
package analysis

import (
	"context"
	"errors"
	"fmt"
	"sync"

	"example.com/grips/automata"
	"example.com/grips/collect"
	"example.com/grips/grips"
	"example.com/grips/implications"
	"example.com/grips/internal/blame"
	"example.com/grips/internal/core"
	"example.com/grips/internal/describe"
	"example.com/grips/internal/diag"
	"example.com/grips/internal/opaque"
	"example.com/grips/internal/plan"
	"example.com/grips/internal/refine"
	"example.com/grips/internal/sets"
	"example.com/grips/internal/verdict"
)

// The default budget is BaseBudget, or the steps of the first round times BudgetFactor if that is more.
const (
	BaseBudget   sets.Steps = 20_000_000
	BudgetFactor sets.Steps = 16
)

// A first round that takes more steps than these is crowded with values, and is given up for a rough one.
var (
	leastFirstRound sets.Steps = sets.Steps(refine.Knob("LEAST", 200)) * 1000
	stepsEachSite   sets.Steps = 8
)

// Options say how far the analysis goes.
type Options struct {
	// Budget is the most steps of all rounds after the first. With nil it is the default.
	Budget *sets.Steps
	// Progress is called now and then with the round, from 1, and the steps of all rounds so far. It may be nil.
	Progress func(round int, steps sets.Steps)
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
	if refine.Knob("TRACE", 0) > 1 {
		d.planner.Debug = func(s plan.Split) string {
			m := opaque.Open(result.Automata)
			at, use := m.Sites.At(s.Place), m.Sites.At(s.Use)
			l, u := diag.Locate(program.Sources, at.At), diag.Locate(program.Sources, use.At)
			return fmt.Sprintf("role %d level %d %d:%d %s in %s use %d:%d %v", at.Role, s.Level, l.Line, l.Column, result.words.Quote(at.At), result.words.Owner(at.At), u.Line, u.Column, s.Path[:4])
		}
	}
	if err := d.rounds(); err != nil {
		return nil, err
	}
	d.report()
	return result, nil
}

type driver struct {
	*Result
	ctx         context.Context
	options     Options
	planner     refine.Planner
	last, spare *sets.Store
	budget      sets.Steps
	met         *diag.Diagnostic // the fault of a short run, if one was made
	traced      int
	errors      map[verdict.Alarm]blame.Error
}

func (d *driver) rounds() error {
	err := d.round(plan.New(), min(leastFirstRound+stepsEachSite*sets.Steps(opaque.Open(d.Automata).Sites.Count()), sets.FirstRoundLimit-1))
	if errors.Is(err, sets.ErrOverBudget) {
		err = d.round(plan.Rough(), sets.FirstRoundLimit)
	}
	if err != nil {
		return err
	}
	if d.budget = max(BaseBudget, min(80*d.Rounds[0].Steps, 3*BaseBudget), 16*d.Rounds[0].Steps); d.options.Budget != nil {
		d.budget = *d.options.Budget
	}
	first, mayRun := d.Steps, d.options.Budget == nil
	for d.planner.Begin(d.budget); ; {
		d.word(d.planner.Settle()...)
		next, worth, ok := d.planner.Next()
		if !ok {
			break
		}
		if mayRun && d.Steps-first > d.budget/sets.Steps(refine.Knob("SOFT", 16)) {
			mayRun = false
			if isMet, err := d.findWitness(); isMet || err != nil {
				return err
			}
		}
		err := d.round(next, min(worth, sets.FirstRoundLimit-1))
		if errors.Is(err, sets.ErrOverBudget) {
			d.planner.Overran(d.spare)
		} else if err != nil {
			return err
		}
	}
	return nil
}

func (d *driver) round(under *plan.Plan, budget sets.Steps) error {
	if d.spare == nil {
		d.spare = &sets.Store{}
	}
	request := sets.Request{Plan: under, Budget: budget, Poll: d.poll, Reuse: d.spare}
	collected, err := collect.Collect(d.Automata, opaque.Seal[collect.Plan](request))
	d.Steps += d.spare.Steps
	if refine.Knob("TRACE", 0) > 0 {
		defer func(steps sets.Steps) {
			fmt.Printf("  plan %d steps %d alarms %d err %v\n", under.Len(), steps, len(d.planner.Standing()), err)
		}(d.spare.Steps)
	}
	if err != nil {
		return err
	}
	d.last, d.spare = d.spare, d.last
	d.Rounds = append(d.Rounds, Round{under, d.last.Steps})
	d.planner.Finished(opaque.Open(implications.Build(collected).Solve()))
	return nil
}

func (d *driver) poll(steps sets.Steps) error {
	if d.options.Progress != nil {
		d.options.Progress(len(d.Rounds)+1, d.Steps+steps)
	}
	return d.ctx.Err()
}
