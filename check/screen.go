package check

import (
	"slices"
	"sync/atomic"

	"example.com/grips/check/internal/futures"
	"example.com/grips/collect"
	"example.com/grips/implications"
	"example.com/grips/internal/machine"
	"example.com/grips/internal/plan"
	"example.com/grips/internal/sets"
	"example.com/grips/internal/support/opaque"
	"example.com/grips/internal/support/parallel"
	"example.com/grips/internal/verdict"
)

const (
	// nodesInBatch is as much as keeps a round's sets in the processor's cache.
	nodesInBatch = 20_000
	// mostCuts bounds the tries, each without the summaries that the one before has shown to be wrong.
	mostCuts = 3
)

// A screening is the first round of a large program, taken region by region on all cores.
type screening struct {
	*machine.Cut
	open       []machine.Region // those with an alarm
	hasFutures bool             // each of which is bound at once by whatever it is sent to
	isCalled   []bool           // by global: its stub has been entered, in the live program
	refuted    []machine.GlobalID
}

// findings are those of one batch of regions.
type findings struct {
	open            []machine.Region
	refuted, called []machine.GlobalID
	steps           sets.Steps
	hasFutures      bool
	needsWhole      bool
	err             error
}

// screen leaves d.screening without a Cut if the program has to be collected whole.
func (d *driver) screen() error {
	program := opaque.Open(d.automata)
	if program.Cut == nil {
		return nil
	}
	isClean := make([]bool, len(d.program.Globals))
	s := screening{isCalled: make([]bool, len(isClean))}
	defer func() { d.screening.refuted = s.refuted }()
	for range mostCuts {
		if s.Cut, s.open = program.Cut(s.refuted), nil; d.recall == nil && (program.PassesFutures || !isWorthCutting(s.Regions)) {
			return nil
		}
		regions := slices.DeleteFunc(slices.Clone(s.Regions), func(r machine.Region) bool {
			return !slices.ContainsFunc(r.Globals, func(global machine.GlobalID) bool { return !isClean[global] })
		})
		refutedBefore, needsWhole := len(s.refuted), false
		mark(isClean, true, regions...)
		for _, found := range d.screenAll(s.Cut, regions) {
			if d.spent += found.steps; found.err != nil {
				return found.err
			}
			s.open, s.refuted = append(s.open, found.open...), append(s.refuted, found.refuted...)
			s.hasFutures, needsWhole = s.hasFutures || found.hasFutures, needsWhole || found.needsWhole
			for _, global := range found.called {
				s.isCalled[global] = true
			}
		}
		if needsWhole || slices.ContainsFunc(s.refuted, func(global machine.GlobalID) bool { return d.program.Globals[global].Earlier.IsLeftOut }) {
			return nil
		}
		if len(s.refuted) == refutedBefore {
			if d.recall != nil || !s.hasUncalledAlarm(program) {
				d.screening, d.focus = s, s.Focus(s.open...)
			}
			return nil
		}
		mark(isClean, false, append(s.open, machine.Region{Globals: s.refuted})...)
	}
	return nil
}

func mark(marks []bool, as bool, regions ...machine.Region) {
	for _, region := range regions {
		for _, global := range region.Globals {
			marks[global] = as
		}
	}
}

// isWorthCutting reports whether the cores could share the work.
func isWorthCutting(regions []machine.Region) bool {
	all, largest := 0, 0
	for _, region := range regions {
		all, largest = all+region.Nodes, max(largest, region.Nodes)
	}
	return 3*largest < 2*all
}

// hasUncalledAlarm reports whether an alarm may be in a function that is named only in dead code. A region calls it
// all the same, and a round over the whole program would not.
func (s *screening) hasUncalledAlarm(program *machine.Program) bool {
	var uncalled []machine.GlobalID
	for global, summary := range s.Summaries {
		if summary.Parameters > 0 && program.IsReached[global] && !s.isCalled[global] {
			uncalled = append(uncalled, machine.GlobalID(global))
		}
	}
	if len(s.open) == 0 || len(uncalled) == 0 {
		return false
	}
	mayBeDead := s.Below(uncalled...)
	return slices.ContainsFunc(s.open, func(r machine.Region) bool {
		return slices.ContainsFunc(r.Globals, func(global machine.GlobalID) bool { return mayBeDead[global] })
	})
}

// screenAll makes the same batches on any number of cores.
func (d *driver) screenAll(cut *machine.Cut, regions []machine.Region) []findings {
	var batches [][]machine.Region
	for len(regions) > 0 {
		count := 0
		for nodes := 0; count < len(regions) && nodes < nodesInBatch; count++ {
			nodes += regions[count].Nodes
		}
		batches, regions = append(batches, regions[:count]), regions[count:]
	}
	all := make([]findings, len(batches))
	var isHopeless atomic.Bool
	parallel.InBatches(len(batches), 1, func() func(int) {
		store := &sets.Store{}
		return func(i int) {
			if !isHopeless.Load() {
				if d.screenBatch(cut, batches[i], store, &all[i]); all[i].needsWhole || all[i].err != nil {
					isHopeless.Store(true)
				}
			}
		}
	})
	if isHopeless.Load() { // What the others have found by then depends on the cores.
		return []findings{{needsWhole: true, err: d.ctx.Err()}}
	}
	return all
}

// screenBatch halves a batch that has an alarm, until it has found the regions with one.
func (d *driver) screenBatch(cut *machine.Cut, regions []machine.Region, store *sets.Store, found *findings) {
	const least, eachNode = 200_000, 16
	request := sets.Request{Plan: plan.New(), Focus: cut.Focus(regions...), Budget: least, Reuse: store, Poll: func(sets.Steps) error { return d.ctx.Err() }}
	for _, region := range regions {
		request.Budget += eachNode * sets.Steps(region.Nodes)
	}
	collected, err := collect.Collect(d.automata, opaque.Seal[collect.Plan](request))
	// Whether a future is bound depends on whether calls end, and of that a summary says nothing.
	if found.steps += store.Steps; err != nil || store.HasRecursiveValues || len(futures.Open(store)) > 0 {
		found.needsWhole = true
		return
	}
	raised := opaque.Open(implications.Build(collected).Solve()).Raised
	if len(raised) > 0 && len(regions) > 1 {
		d.screenBatch(cut, regions[:len(regions)/2], store, found)
		d.screenBatch(cut, regions[len(regions)/2:], store, found)
		return
	}
	owner := func(site machine.SiteID) machine.GlobalID {
		global, _ := d.program.GlobalAt(store.Site(site).At)
		return machine.GlobalID(global)
	}
	for _, alarm := range raised {
		if found.open = append(found.open, regions[0]); store.Site(alarm.Site).IsOfSummary() {
			found.refuted = append(found.refuted, owner(alarm.Site))
		}
	}
	found.open = slices.CompactFunc(found.open, func(a, b machine.Region) bool { return a.Globals[0] == b.Globals[0] })
	for id := sets.DemandID(1); id <= store.Demands.Last(); id++ {
		if demand := store.Demands.At(id); demand.Need == sets.AsOperand && !demand.IsUnreached && store.Site(demand.Site).Form == machine.Required {
			found.called = append(found.called, owner(demand.Site))
		}
	}
	found.hasFutures = found.hasFutures || len(store.Futures) > 0
}

// restsOnSummary reports whether a proof uses a value that a summary allows. The real calls may bring fewer.
func (d *driver) restsOnSummary(proof verdict.Proof) bool {
	derivation, seen := sets.Derivation{Store: d.last, Reasons: proof.Reasons}, map[sets.FactID]bool{0: true}
	for pending := []sets.FactID{proof.Fact, d.last.Demands.At(proof.Demand).Guard}; len(pending) > 0; {
		id := pending[len(pending)-1]
		if pending = pending[:len(pending)-1]; !seen[id] {
			fact := derivation.Fact(id)
			if d.last.Site(fact.Site).Form == machine.Promised {
				return true
			}
			seen[id], pending = true, append(pending, fact.From, fact.Guard)
		}
	}
	return false
}

// mayBlameSummary reports whether an alarm stands that rounds over the whole program may clear, or explain better.
func (d *driver) mayBlameSummary() bool {
	return slices.ContainsFunc(opaque.Open(d.verdict).Raised, func(raised verdict.Raised) bool { return slices.Contains(d.onSummary, raised.Alarm) })
}
