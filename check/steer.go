package check

import (
	"slices"

	"example.com/grips/check/internal/blame"
	"example.com/grips/check/internal/steer"
	"example.com/grips/diagnostic"
	"example.com/grips/internal/diag"
	"example.com/grips/internal/run"
	"example.com/grips/internal/sets"
	"example.com/grips/internal/support/opaque"
	"example.com/grips/internal/verdict"
)

const (
	// The steps of all steered runs: while an alarm is unproven, and to find a real path for one that is not.
	mostSteered  run.Steps = 25_000_000
	leastSteered run.Steps = 2_000_000
	mostAimedAt            = 20 // proofs whose comparisons are read after a round
	// A steered run may take so many times the steps of the one that turns nothing, and a few more.
	steeredFactor, steeredMore = 4, 20_000
)

type steering struct {
	search *steer.Search
	spent  run.Steps
}

// runBetweenRounds ends the search for each alarm that a run meets.
func (d *driver) runBetweenRounds(limit run.Steps) error {
	if d.runSteps() <= 0 || d.program.Entry == nil || d.runs.spent >= min(limit, mostSteered) {
		return nil
	}
	unsettled := d.planner.Unsettled()
	if len(unsettled) == 0 {
		return nil
	}
	if err := d.runMain(); err != nil {
		return err
	}
	teller := blame.NewTeller(d.last, d.words)
	proofs := make([]blame.Error, min(len(unsettled), mostAimedAt))
	for i := range proofs {
		proofs[i].Choices = teller.Choices(unsettled[i].Proof)
	}
	err := d.steer(min(limit, mostSteered), proofs)
	d.word(d.planner.Drop(d.isMet)...)
	return err
}

// steer turns comparisons until runs have met all the alarms, or have taken so many steps in all.
func (d *driver) steer(limit run.Steps, unsettled []blame.Error) error {
	unmet := func() []verdict.Raised {
		return slices.DeleteFunc(slices.Clone(opaque.Open(d.verdict).Raised), d.isMet)
	}
	if d.runs.ended == "" || len(unmet()) == 0 {
		return nil
	}
	if d.runs.search == nil {
		d.runs.search, d.runs.spent = steer.New(d.runs.main.Tallies), 0
		if d.runs.ended == diagnostic.RunFault { // Other faults may lie behind the first.
			if err := d.steeredRun(nil); err != nil {
				return err
			}
		}
	}
	for _, e := range unsettled {
		d.runs.search.Aim(e.Assumed())
	}
	isOpen := func(raised verdict.Raised) bool { errs, ok := d.errors[raised.Alarm]; return !ok || errs[0].Unproven }
	for alarms := unmet(); len(alarms) > 0 && d.runs.spent < limit; alarms = unmet() {
		if d.runs.spent > leastSteered && (isSafetyFault(d.runs.main.Code) || !slices.ContainsFunc(alarms, isOpen)) {
			break
		}
		turns := d.runs.search.Next()
		if turns == nil {
			break
		}
		d.runs.spent += run.Steps(len(alarms))
		if err := d.steeredRun(turns); err != nil {
			return err
		}
	}
	return nil
}

func (d *driver) steeredRun(turns []run.Turn) error {
	steps := min(steeredFactor*d.runs.main.Steps+steeredMore, d.runSteps())
	outcome, _, err := d.observe(d.program, run.Options{MaxSteps: steps, GoesOn: true, Turns: turns})
	if d.runs.spent += outcome.Steps; err != nil {
		return err
	}
	d.runs.search.Ran(turns, outcome.Tallies)
	news := slices.DeleteFunc(outcome.Faults, func(fault run.Fault) bool {
		return !d.covers(fault.Code, fault.RawAt) ||
			slices.ContainsFunc(d.runs.met, func(e blame.Error) bool { return e.Code == fault.Code && e.At.Start == fault.ReportedAt.Start })
	})
	if len(news) == 0 {
		return nil
	}
	// The replay keeps the turns to what comparisons teach, so it meets only what no split could clear.
	met, teller, err := d.replay(d.automata, d.words, sets.Replay{Turns: turns, Seeks: news}, outcome)
	for _, e := range met {
		if e.Conditions = teller.Turned(outcome.Tallies); len(e.Conditions) == 0 {
			e.Conditions = []diag.Step{d.words.Step(d.runs.main.ReportedAt, "if the run is not stopped by the fault that it meets first")}
		}
		d.runs.met = append(d.runs.met, e)
	}
	return err
}
