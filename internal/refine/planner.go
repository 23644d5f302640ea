package refine

import (
	"example.com/grips/internal/plan"
	"example.com/grips/internal/verdict"
)

// A Planner follows the alarms from round to round. The zero Planner awaits the first round.
type Planner struct {
	alarms []*alarm // those that every round has raised
	rounds int
	search
}

type alarm struct {
	verdict.Raised // in the last round that finished
	examination
	splits      []plan.Split // that it has asked for, and that were affordable
	trial       []plan.Split // that it asks for in the round under way
	firstWishes []Wish       // for starting afresh
	isSettled   bool
}

// A Finding is an alarm with the proofs to report, in the last round that finished.
type Finding struct {
	verdict.Alarm
	// Proofs are consistent, or else all that were read, the least suspect first.
	Proofs       []verdict.Proof
	IsConsistent bool
}

// Finished takes the verdict of a round.
func (p *Planner) Finished(v verdict.Verdict) {
	p.intersect(v.Raised)
	p.rounds++
	p.accept(v.Store.Steps)
	reader := NewReader(v.Store)
	for _, a := range p.alarms {
		if !a.isSettled {
			a.examination = reader.examine(a.Proofs)
		}
		if p.rounds == 1 {
			a.firstWishes = a.wishes
		}
	}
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

// Settle returns the alarms that have come to ask for nothing more. Later plans leave out their splits.
func (p *Planner) Settle() []Finding {
	var settled []Finding
	for _, a := range p.alarms {
		if !a.isSettled && len(a.suspect) == 0 && len(p.affordable(a)) == 0 {
			a.isSettled, settled = true, append(settled, Finding{a.Alarm, a.consistent, true})
		}
	}
	return settled
}

// Standing returns the alarms that every round has raised, in source order.
func (p *Planner) Standing() []verdict.Raised {
	standing := make([]verdict.Raised, len(p.alarms))
	for i, a := range p.alarms {
		standing[i] = a.Raised
	}
	return standing
}

// Unsettled returns the alarms that still ask for something. One may come twice: for its consistent proofs, and for
// the copies of its function that have none.
func (p *Planner) Unsettled() []Finding {
	var findings []Finding
	for _, a := range p.alarms {
		if !a.isSettled && len(a.consistent) > 0 {
			findings = append(findings, Finding{a.Alarm, a.consistent, true})
		}
		if !a.isSettled && len(a.suspect) > 0 {
			findings = append(findings, Finding{a.Alarm, a.suspect, false})
		}
	}
	return findings
}
