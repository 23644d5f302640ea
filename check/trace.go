package check

import (
	"fmt"

	"example.com/grips/check/internal/refine"
	"example.com/grips/diagnostic"
	"example.com/grips/implications"
	"example.com/grips/internal/diag"
	"example.com/grips/internal/machine"
	"example.com/grips/internal/sets"
	"example.com/grips/internal/support/opaque"
)

// A Round is what [Options].Trace learns of one round, when it ends.
type Round struct {
	Number int   // from 1; one that overruns leaves its number to the next
	Steps  Steps // that it took
	// Splits are those that it is the first to try. Each note says what, and which alarm's proof asked.
	Splits []diagnostic.Step
	// Overran is set if it was given up. It has then found nothing.
	Overran bool
	// Alarms are those that stand after it, each with its code as the note. Cleared counts those that it is rid of.
	Alarms  []diagnostic.Step
	Cleared int
}

// trace tells of the round under way. Its verdict is nil if it has overrun.
func (d *driver) trace(steps sets.Steps, decided *implications.Verdict) {
	if d.options.Trace == nil {
		return
	}
	sites := &opaque.Open(d.automata).Sites
	step := func(site machine.SiteID, note string) diagnostic.Step {
		return diagnostic.Step{Location: diag.Locate(d.program.Sources, sites.At(site).At), Note: note}
	}
	round := Round{Number: len(d.plans) + 1, Steps: Steps(steps), Overran: decided == nil}
	for split, alarm := range d.planner.Trials() {
		what, why := refine.Explain(sites, split)
		asker := step(alarm.Site, "").Location
		round.Splits = append(round.Splits, step(split.Place, fmt.Sprintf("%s, since the proof of %s at %s uses %s", what, alarm.Code, asker, why)))
	}
	if decided != nil {
		for _, raised := range opaque.Open(decided).Raised {
			round.Alarms = append(round.Alarms, step(raised.Site, string(raised.Code)))
		}
		if d.verdict != nil {
			round.Cleared = len(opaque.Open(d.verdict).Raised) - len(round.Alarms)
		}
	}
	d.options.Trace(round)
}
