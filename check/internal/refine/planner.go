package refine

import (
	"slices"

	"example.com/grips/internal/machine"
	"example.com/grips/internal/plan"
	"example.com/grips/internal/sets"
	"example.com/grips/internal/verdict"
)

// A Planner follows the alarms from round to round. The zero Planner awaits the first round.
type Planner struct {
	alarms []*alarm // those that every round has raised
	reader *Reader  // of the last round that finished
	search
}

type alarm struct {
	verdict.Raised // in the last round that finished
	examination
	firstCandidates []Candidate  // for starting afresh
	splits          []plan.Split // that it has asked for, and that were affordable
	trial           []plan.Split // that it asks for in the round under way
	spent           sets.Steps   // on rounds that worked on it
	isRead          bool         // the examination is of the last round that finished
	isActive        bool         // the plan under way has its splits
	isSettled       bool
}

// A Finding is an alarm with the proof to report, in the last round that finished.
type Finding struct {
	verdict.Alarm
	Proof        verdict.Proof
	IsConsistent bool
	// MixUp is the place at which a proof that is not consistent first uses one thing in two ways. It may be none.
	MixUp machine.SiteID
	// Others are consistent proofs about other values.
	Others []verdict.Proof
	// JoinsCalls says that Proof uses several calls of one frame.
	JoinsCalls bool
}

func (p *Planner) finding(a *alarm) Finding {
	finding := Finding{Alarm: a.Alarm, Proof: a.best, IsConsistent: a.isConsistent}
	if i := slices.IndexFunc(a.candidates, Candidate.isRequired); i >= 0 {
		finding.MixUp = a.candidates[i].Place
	}
	if finding.JoinsCalls = true; a.isConsistent && p.reader.Work <= thoroughWork {
		p.reader.candidatesOf(a.best)
		finding.JoinsCalls = slices.ContainsFunc(p.reader.frames, func(used frameUse) bool { return len(used.links) > 1 })
	}
	for _, proof := range a.Proofs {
		if a.isConsistent && proof.Fact != a.best.Fact && p.reader.Work <= thoroughWork && len(p.reader.candidatesOf(proof)) == 0 {
			finding.Others = append(finding.Others, proof)
		}
	}
	return finding
}

// Drop stops the search for the alarms that a run has met, and returns those that were not settled yet.
func (p *Planner) Drop(isMet func(verdict.Raised) bool) (dropped []Finding) {
	for _, a := range p.alarms {
		if !a.isSettled && isMet(a.Raised) {
			a.isSettled, a.isActive = true, false
			dropped = append(dropped, Finding{Alarm: a.Alarm, Proof: a.Proofs[0]})
		}
	}
	return dropped
}

// Finished takes the verdict of a round.
func (p *Planner) Finished(v *verdict.Verdict) {
	isFirst := p.reader == nil
	if len(v.Raised) < len(p.alarms) {
		p.leftAtProgress = p.left
	}
	p.follow(v.Raised)
	p.reader = NewReader(v.Store)
	// An alarm that has no splits of its own yet is read again if the splits of this round are to stay. They do if it
	// has cost hardly more than the first.
	isFree := !isFirst && v.Store.Steps <= p.first+p.first/4
	if isFree {
		p.common = v.Store.Plan.Splits()
	}
	for _, a := range p.alarms {
		if a.isRead = false; isFirst || a.isActive || isFree && !a.isSettled && len(a.splits) == 0 {
			p.read(a)
		}
		if isFirst {
			a.firstCandidates = a.candidates
		}
	}
	if isFirst {
		p.first, p.isRough = v.Store.Steps, v.Store.Plan.IsRough()
	} else {
		p.accept(v.Store.Steps)
	}
}

// read leaves the alarm suspect, with nothing to ask for, once reading has taken what is left of the budget.
// Very many alarms may have very long proofs.
func (p *Planner) read(a *alarm) {
	const (
		leastWork        = 1_000_000 // some tens of milliseconds
		forEachCollected = 8         // so that a large program with a few alarms has them all read
	)
	if a.isRead = true; p.reader.Work > max(leastWork, forEachCollected*p.reader.store.Steps, p.left/readingCost) {
		a.examination = examination{best: a.Proofs[0]}
	} else {
		a.examination = p.reader.examine(a.Raised)
	}
}

// follow keeps what is known of the alarms that still stand.
func (p *Planner) follow(standing []verdict.Raised) {
	before := make(map[verdict.Alarm]*alarm, len(p.alarms))
	for _, a := range p.alarms {
		before[a.Alarm] = a
	}
	p.alarms = make([]*alarm, len(standing))
	for i, raised := range standing {
		if p.alarms[i] = before[raised.Alarm]; p.alarms[i] == nil {
			p.alarms[i] = &alarm{}
		}
		p.alarms[i].Raised = raised
	}
}

// Settle returns the alarms that have come to ask for nothing more. Later plans leave out their splits.
func (p *Planner) Settle() []Finding {
	var settled []Finding
	for _, a := range p.alarms {
		if !a.isSettled && a.isRead && a.isConsistent && len(a.candidates) == 0 {
			a.isSettled, a.isActive, settled = true, false, append(settled, p.finding(a))
		}
	}
	return settled
}

// Unsettled returns the alarms that still ask for something.
func (p *Planner) Unsettled() []Finding {
	var findings []Finding
	for _, a := range p.alarms {
		if a.isSettled {
			continue
		}
		if !a.isRead {
			p.read(a)
		}
		findings = append(findings, p.finding(a))
	}
	return findings
}
