package check

import (
	"errors"
	"slices"

	"example.com/grips/collect"
	"example.com/grips/implications"
	"example.com/grips/internal/plan"
	"example.com/grips/internal/run"
	"example.com/grips/internal/sets"
	"example.com/grips/internal/support/opaque"
	"example.com/grips/internal/verdict"
)

// leastBudget is the default budget of a small program.
const leastBudget sets.Steps = 20_000_000

// defaultBudget allows 100 rounds like the first as far as that takes about a minute, and always 16.
func defaultBudget(first sets.Steps) sets.Steps {
	return max(leastBudget, min(100*first, 20*leastBudget), 16*first)
}

// runAfter is the least steps that later rounds take before a run is tried.
const runAfter sets.Steps = 600_000

// Unknowns that are kept apart multiply the members of sets. A round that they make dearer than this stays without.
const (
	choicesCost     = 8
	leastForChoices = 200_000
)

// firstRound gives up a round that takes far more steps than the program has sites, since its sets must be very
// large, and collects a rough one instead.
func (d *driver) firstRound() error {
	const least, eachSite = 200_000, 8
	sites := sets.Steps(opaque.Open(d.automata).Sites.Count())
	err := d.round(plan.New(), min(least+eachSite*sites, sets.LaterRoundLimit))
	if errors.Is(err, sets.ErrOverBudget) {
		return d.round(plan.Rough(), sets.FirstRoundLimit)
	}
	return err
}

// laterRounds end when no alarm asks for a split, when a run meets one, or at the budget.
func (d *driver) laterRounds() error {
	first := d.last.Steps
	if d.budget = defaultBudget(first); d.options.Budget != 0 {
		d.budget = sets.Steps(max(d.options.Budget, 0))
	}
	before := d.spent
	for d.planner.Begin(d.budget); ; {
		d.word(d.planner.Settle()...)
		// No split can undo a true alarm, or one that rests on what a comparison gives, yet its proof may wander through
		// a recursion that takes any budget to straighten. Runs save that work, and get about as much time as rounds.
		if spent := d.spent - before; spent > max(runAfter, 2*first) {
			if err := d.runBetweenRounds(run.Steps(2 * spent)); err != nil || isSafetyFault(d.runs.main.Code) {
				return err
			}
		}
		next, worth, ok := d.planner.Next()
		if !ok && d.options.Budget == 0 && d.planner.Prolong() {
			continue
		} else if !ok {
			return nil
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
	before := d.spent
	if len(d.plans) == 0 && d.focus != nil {
		before = 0 // The screening is a part of the first round.
	}
	decided, err := d.solve(under, budget)
	if errors.Is(err, sets.ErrOverBudget) {
		d.trace(d.spent-before, nil)
	}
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
	d.trace(d.spent-before, decided)
	d.verdict, d.plans = decided, append(d.plans, d.last.Plan)
	d.planner.Finished(opaque.Open(decided))
	return nil
}

func (d *driver) solve(under *plan.Plan, budget sets.Steps) (*implications.Verdict, error) {
	if d.spare == nil {
		d.spare = &sets.Store{}
	}
	request := sets.Request{Plan: under, Focus: d.focus, Budget: budget, Poll: d.poll, Reuse: d.spare, KeepCourse: opaque.Open(d.automata).PassesFutures}
	collected, err := collect.Collect(d.automata, opaque.Seal[collect.Plan](request))
	if d.spent += d.spare.Steps; err != nil {
		return nil, err
	}
	if d.last, d.spare = d.spare, d.last; d.verdict == nil {
		return implications.Build(collected).Solve(), nil
	}
	return d.verdict.Then(collected), nil
}

func (d *driver) poll(steps sets.Steps) error {
	if d.options.Progress != nil {
		d.options.Progress(len(d.plans)+1, Steps(d.spent+steps))
	}
	return d.ctx.Err()
}
