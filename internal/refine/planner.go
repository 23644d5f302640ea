package refine

import (
	"example.com/grips/internal/plan"
	"example.com/grips/internal/sets"
	"example.com/grips/internal/verdict"
)

// A Planner follows the alarms from round to round. The zero Planner awaits the first round.
type Planner struct {
	alarms []*alarm // those that every round has raised
	rounds int
	cost   sets.Steps // of the last round that finished
	search
}

type alarm struct {
	verdict.Raised // in the last round that finished
	examination
	splits    []plan.Split // what it has asked for so far
	trial     []plan.Split // what it asks for in the round under way
	isSettled bool
	isWaiting bool
}

// A Finding is an alarm with the proofs to report, in the round that the planner has last been told of.
type Finding struct {
	verdict.Alarm
	Proofs       []verdict.Proof
	IsConsistent bool
}

// Finished takes the verdict of a round, and returns the alarms that now ask for nothing more.
func (p *Planner) Finished(v verdict.Verdict) []Finding {
	p.intersect(v.Raised)
	p.rounds, p.cost = p.rounds+1, v.Store.Steps
	p.accept()
	var settled []Finding
	reader := NewReader(v.Store)
	for _, a := range p.alarms {
		if a.isSettled || a.isWaiting {
			continue
		}
		if a.examination = reader.examine(a.Proofs); len(a.wishes) == 0 && len(a.consistent) > 0 {
			a.isSettled = true
			settled = append(settled, Finding{a.Alarm, a.consistent, true})
		}
	}
	return settled
}

func (p *Planner) intersect(raised []verdict.Raised) {
	before := map[verdict.Alarm]*alarm{}
	for _, a := range p.alarms {
		before[a.Alarm] = a
	}
	p.alarms = nil
	for _, r := range raised {
		a := before[r.Alarm]
		if p.rounds == 0 {
			a = &alarm{}
		}
		if a != nil {
			a.Raised, p.alarms = r, append(p.alarms, a)
		}
	}
}

// Standing returns the alarms that every round has raised, in source order.
func (p *Planner) Standing() []verdict.Alarm {
	standing := make([]verdict.Alarm, len(p.alarms))
	for i, a := range p.alarms {
		standing[i] = a.Alarm
	}
	return standing
}

// Unsettled returns the alarms that still ask for something.
func (p *Planner) Unsettled() []Finding {
	var findings []Finding
	for _, a := range p.alarms {
		switch {
		case a.isSettled:
		case len(a.consistent) > 0:
			findings = append(findings, Finding{a.Alarm, a.consistent, true})
		default:
			findings = append(findings, Finding{a.Alarm, a.Proofs[:1], false})
		}
	}
	return findings
}
