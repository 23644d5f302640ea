package refine

import (
	"cmp"
	"slices"

	"example.com/grips/internal/machine"
	"example.com/grips/internal/plan"
	"example.com/grips/internal/sets"
)

// A Price ranks splits by how much they tend to cost.
type Price uint8

const (
	free     Price = iota // takes back a shortcut of the collector's
	cheap                 // a copy for each head or call site, of which there are few
	dear                  // a copy for each place that builds a value, or for each calling frame
	veryDear              // the same, and every call must be linked to each copy
	// A speculative split is tried only while rounds are cheap. It undoes mix-ups that the proof of a true fault in a
	// recursion has too, so a proof that asks for nothing cheaper counts as consistent.
	speculative
)

// A Candidate is a split that could undo a proof.
type Candidate struct {
	plan.Split
	price    Price
	rank     int // the number of the proof's mix-ups that are nearer to the fault
	distance distance
	// isShortcut marks a lesson that splits of the name could learn as well. Those serve every other test of it too.
	isShortcut bool
	isLesson   bool
}

// isRequired reports whether a proof that asks for this split is still suspect.
func (c Candidate) isRequired() bool { return c.price < speculative }

// Candidates returns the splits that could undo the derivation of some facts, and that the plan lacks.
// There are none if it is consistent. The nearest to the facts come first.
func (r *Reader) Candidates(facts ...sets.FactID) []Candidate {
	const mostRereadings = 4
	r.read(facts)
	candidates := r.candidates()
	for i := 0; i < mostRereadings && len(candidates) == 0 && r.readOtherCalls(); i++ {
		candidates = r.candidates()
	}
	return candidates
}

func (r *Reader) candidates() []Candidate {
	p := proposer{Reader: r}
	p.byShortcut()
	p.byReply()
	for _, used := range r.frames {
		if p.at = used.distance; len(used.links) > 1 {
			p.byCall(used)
		}
	}
	for _, used := range r.places {
		if p.at = used.distance; len(used.uses) > 1 {
			p.byClass(used)
		}
	}
	p.byLesson()
	p.byAgreement()
	return ranked(p.candidates)
}

// ranked drops repeats, and gives the candidates of one place one rank.
func ranked(candidates []Candidate) []Candidate {
	slices.SortStableFunc(candidates, func(a, b Candidate) int { return cmp.Compare(a.distance, b.distance) })
	var distinct []Candidate
	seen := map[plan.Split]bool{}
	for _, candidate := range candidates {
		if seen[candidate.Split] {
			continue
		}
		if last := len(distinct) - 1; last >= 0 {
			if candidate.rank = distinct[last].rank; candidate.Place != distinct[last].Place && !candidate.isShortcut {
				candidate.rank++
			}
		}
		seen[candidate.Split], distinct = true, append(distinct, candidate)
	}
	return distinct
}

// A proposer turns the reading of one proof into candidates. Its methods named by… are the rules.
type proposer struct {
	*Reader
	candidates   []Candidate
	at           distance // of the mix-up at hand
	hasCopy      bool
	futureFrames map[sets.FrameID]bool
	claims       []claims // indexed like pending
}

// propose adds a candidate, and reports whether the plan lacks the split.
func (p *proposer) propose(place, use machine.SiteID, level plan.Level, price Price) bool {
	if p.store.Plan.Level(place, use) >= level {
		return false
	}
	p.add(plan.Split{Where: plan.Where{Place: place, Use: use}, Level: level}, price)
	return true
}

func (p *proposer) add(split plan.Split, price Price) {
	p.candidates = append(p.candidates, Candidate{Split: split, price: price, distance: p.at})
}

// byShortcut is for a proof that goes by way of something that the collector has spared itself.
func (p *proposer) byShortcut() {
	for _, used := range p.rowByRow {
		p.at = used.distance
		p.propose(used.site, 0, plan.Coarse, free)
	}
	for _, used := range p.notRebuilt {
		p.at = used.distance
		p.propose(used.site, 0, plan.Finer, veryDear)
	}
	if len(p.widenings) > 0 && p.store.Plan.IsRough() {
		p.at = p.widenings[0].distance
		p.propose(p.widenings[0].site, 0, plan.Coarse, veryDear)
	}
}

// byReply is for a proof that uses both the answer and the remainder of one send.
func (p *proposer) byReply() {
	answered := map[machine.SiteID]distance{}
	for _, used := range slices.Backward(p.answers) {
		answered[used.site] = used.distance
	}
	for _, used := range p.remainders {
		if at, ok := answered[used.site]; ok {
			p.at = min(at, used.distance)
			p.propose(used.site, 0, plan.Coarse, free)
		}
	}
}
