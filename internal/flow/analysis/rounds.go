package analysis

import (
	"context"
	"errors"
	"slices"

	"example.com/grips/collect"
	"example.com/grips/implications"
	"example.com/grips/internal/diag"
	"example.com/grips/internal/flow/blame"
	"example.com/grips/internal/flow/plan"
	"example.com/grips/internal/flow/refine"
	"example.com/grips/internal/flow/sets"
	"example.com/grips/internal/flow/verdict"
	"example.com/grips/internal/support/opaque"
)

// leastBudget is the default budget of a small program.
const leastBudget sets.Steps = 20_000_000

// defaultBudget allows 100 rounds like the first as far as that takes about a minute, and always 16.
func defaultBudget(first sets.Steps) sets.Steps {
	return max(leastBudget, min(100*first, 20*leastBudget), 16*first)
}

// witnessAfter is the least steps that later rounds take before a run is tried.
const witnessAfter sets.Steps = 1_250_000

// Unknowns that are kept apart multiply the members of sets. A round that they make dearer than this stays without.
const (
	choicesCost     = 8
	leastForChoices = 200_000
)

type driver struct {
	*Result
	ctx         context.Context
	options     Options
	planner     refine.Planner
	verdict     *implications.Verdict // of the rounds so far
	last, spare *sets.Store
	budget      sets.Steps
	met         *diag.Diagnostic // the fault of a short run, if one was made
	hasRun      bool
	traced      int
	errors      map[verdict.Alarm]blame.Error
}

// first runs the first round. One that takes far more steps than the program has sites is crowded with values, and
// is given up for a rough one.
func (d *driver) first() error {
	const least, eachSite = 200_000, 8
	sites := sets.Steps(opaque.Open(d.Automata).Sites.Count())
	err := d.round(plan.New(), min(least+eachSite*sites, sets.LaterRoundLimit))
	if errors.Is(err, sets.ErrOverBudget) {
		return d.round(plan.Rough(), sets.FirstRoundLimit)
	}
	return err
}

func (d *driver) rounds() error {
	if err := d.first(); err != nil {
		return err
	}
	if d.budget = defaultBudget(d.last.Steps); d.options.Budget != nil {
		d.budget = *d.options.Budget
	}
	before := d.Steps
	for d.planner.Begin(d.budget); ; {
		d.word(d.planner.Settle()...)
		next, worth, ok := d.planner.Next()
		if !ok {
			return nil
		}
		if d.options.Budget == nil && d.Steps-before > max(witnessAfter, 2*d.Rounds[0].Steps) {
			if isMet, err := d.findWitness(); isMet || err != nil {
				return err
			}
		}
		if err := d.round(next, worth); errors.Is(err, sets.ErrOverBudget) {
			d.planner.Overran(d.spare)
		} else if err != nil {
			return err
		}
	}
}

// round collects and solves. Noting every implication has a price, so the first round does that only if the solver
// asks for it, by being collected again. In a later one it is a split like any other.
func (d *driver) round(under *plan.Plan, budget sets.Steps) error {
	decided, err := d.solve(under, budget)
	if err != nil {
		return err
	}
	if d.verdict == nil && slices.ContainsFunc(opaque.Open(decided).Raised, verdict.Raised.NeedsChoices) {
		again, err := d.solve(under.WithChoices(), min(choicesCost*d.last.Steps+leastForChoices, sets.LaterRoundLimit))
		if err == nil {
			decided = again
		} else if !errors.Is(err, sets.ErrOverBudget) {
			return err
		}
	}
	d.verdict, d.Rounds = decided, append(d.Rounds, Round{d.last.Plan, d.last.Steps})
	d.planner.Finished(opaque.Open(decided))
	return nil
}

func (d *driver) solve(under *plan.Plan, budget sets.Steps) (*implications.Verdict, error) {
	if d.spare == nil {
		d.spare = &sets.Store{}
	}
	request := sets.Request{Plan: under, Budget: budget, Poll: d.poll, Reuse: d.spare}
	collected, err := collect.Collect(d.Automata, opaque.Seal[collect.Plan](request))
	if d.Steps += d.spare.Steps; err != nil {
		return nil, err
	}
	if d.last, d.spare = d.spare, d.last; d.verdict == nil {
		return implications.Build(collected).Solve(), nil
	}
	return d.verdict.Then(collected), nil
}

func (d *driver) poll(steps sets.Steps) error {
	if d.options.Progress != nil {
		d.options.Progress(len(d.Rounds)+1, d.Steps+steps)
	}
	return d.ctx.Err()
}
