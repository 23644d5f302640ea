package follow

import (
	"slices"
	"sync"

	"example.com/grips/internal/machine"
	"example.com/grips/internal/plan"
	"example.com/grips/internal/sets"
)

type follower struct {
	*index
	*sets.Obligations
	outlines
	holdings
	table
	isNamed func() []bool
	stalls  []sets.Event

	mostAdded int            // entries, for one site
	maker     machine.SiteID // of the futures in hand
	budget    sets.Steps     // at which these are given up
	poll      func(sets.Steps) error
	polled    sets.Steps
	err       error
}

// Futures returns the obligations of a round. It fails only if poll does.
func Futures(store *sets.Store, asked sets.Following, poll func(sets.Steps) error) (*sets.Obligations, error) {
	f := &follower{
		index: newIndex(store), Obligations: &sets.Obligations{}, poll: poll, budget: asked.Budget,
		outlines: outlines{
			program: store.Program, isOutlined: make([]bool, len(store.Program.Automata)),
			spots: make([]*node, store.Program.Sites.Limit()), globals: map[*node]int{},
		},
		holdings: holdings{ofShape: map[shape]holding{}, ofPart: map[part]parts{}, nesting: []nesting{{}}},
		table:    table{entries: map[question]*entry{}},
		isNamed:  sync.OnceValue(func() []bool { return namedGlobals(store.Program.Core) }),
	}
	f.lists.Start()
	f.Claims.Start()
	f.intern(shape{}, nesting{}) // itself
	if asked.Explains != nil {
		f.explain(*asked.Explains)
	} else {
		f.prove(asked)
	}
	f.findCalls()
	return f.Obligations, f.err
}

func (f *follower) spend(steps int) {
	const pollInterval = 1 << 16
	if f.Steps += sets.Steps(steps); f.Steps > f.polled+pollInterval && f.poll != nil && f.err == nil {
		f.polled, f.err = f.Steps, f.poll(f.Steps)
	}
}

func (f *follower) isSpent() bool {
	return f.Steps > f.budget || f.err != nil || f.isTooLarge
}

// An awaited is a future that is waited for before it is surely bound.
type awaited struct {
	sets.Future
	// instead has what stands in place of a bind on some such way: a `fail`, or a wait that never ends.
	instead effect
}

func (f *follower) prove(asked sets.Following) {
	var sites []machine.SiteID
	bySite := map[machine.SiteID][]sets.Future{}
	for _, future := range f.Futures {
		if site := future.Exchange.Future; asked.Sites == nil || asked.Sites[site] {
			if bySite[site] == nil {
				sites = append(sites, site)
			}
			bySite[site] = append(bySite[site], future)
		}
	}
	var all []awaited
	for _, site := range sites {
		// One future that is dear must leave the others their chance.
		f.budget = f.Steps + (asked.Budget-f.Steps)/2
		before := len(f.Breaches)
		fates, isFinished := f.fates(bySite[site]...)
		if !isFinished {
			f.Unfollowed = append(f.Unfollowed, site)
			continue
		}
		isEverBound := slices.ContainsFunc(slices.Concat(fates...), func(o outcome) bool { return o.effect&(binds|stalled) != 0 })
		for i, future := range bySite[site] {
			if isEarly, instead := f.judge(future, fates[i], before, isEverBound); isEarly && !future.IsUnreached {
				all = append(all, awaited{future, instead})
			}
		}
	}
	if len(all) > 0 || len(f.Course.Recursive) > 0 {
		f.findCircles(all)
	}
	if len(f.Breaches) > 0 {
		f.proposeSplits()
	}
}

// fates follows the futures of one site. If the budget ends that, the table is forgotten, since it is not whole.
func (f *follower) fates(futures ...sets.Future) (fates []outcomes, isFinished bool) {
	// A table that no longer fits the cache costs more than it saves, unless futures share much of it.
	const largeTable = 4096
	if len(f.entries) > max(largeTable, 8*f.mostAdded) {
		clear(f.entries)
	}
	before := len(f.entries)
	defer func() { f.mostAdded = max(f.mostAdded, len(f.entries)-before) }()
	f.maker = futures[0].Exchange.Future
	entries := make([]*entry, len(futures))
	for i, future := range futures {
		entries[i] = f.entry(question{about: made, in: future.In, node: f.spot(makerOf(future).Site)})
	}
	if f.settle(); f.isSpent() {
		f.table = table{entries: map[question]*entry{}}
		return nil, false
	}
	for _, e := range entries {
		fates = append(fates, e.answers)
	}
	return fates, true
}

// judge states Once and Answered for one future. Its site keeps one breach of each, a plain one if there is any.
func (f *follower) judge(future sets.Future, fate outcomes, ofSite int, isEverBound bool) (isEarly bool, instead effect) {
	breach := func(duty sets.Duty, o outcome) {
		b := sets.Breach{Duty: duty, Future: future.Exchange.Future, Claim: o.claim, IsUnreached: future.IsUnreached}
		b.IsPlain = o.effect&inexact == 0 && (duty == sets.Once || o.effect&dropped != 0 || !isEverBound)
		i := slices.IndexFunc(f.Breaches[ofSite:], func(other sets.Breach) bool { return other.Duty == duty && other.IsUnreached == b.IsUnreached })
		if i < 0 {
			f.Breaches = append(f.Breaches, b)
		} else if b.IsPlain && !f.Breaches[ofSite+i].IsPlain {
			f.Breaches[ofSite+i] = b
		}
	}
	for _, o := range fate {
		if o.effect&binds == boundTwice {
			breach(sets.Once, o)
		}
		if o.effect&(early|cut) != early {
			continue
		}
		if isEarly = true; o.effect&(binds|excused|stalled) == 0 {
			breach(sets.Answered, o)
		} else if o.effect&binds == 0 {
			instead |= o.effect & (excused | stalled)
		}
	}
	return isEarly, instead
}

// proposeSplits asks that the tests of one name, or of the same operands, agree within the functions that have been visited.
func (f *follower) proposeSplits() {
	teacher, tests := f.Program.NewTeacher(), map[machine.SiteID]int{}
	for _, m := range f.Course.Matches {
		if index, ok := f.Program.Core.GlobalAt(f.Site(m.Node.Fault).At); !ok || !f.isOutlined[index] || tests[m.Node.Fault] > 0 {
			continue
		}
		tests[m.Node.Fault]++
		if agreement := teacher.Agreement(m.Node.Subjects[0].Value.Where()); agreement != nil {
			f.Splits = append(f.Splits, plan.Split{Where: plan.Where{Place: agreement.Site}, Teaches: true})
		}
	}
	for _, x := range f.tested {
		place := x.place
		if site := f.Site(place); site.Role == machine.Param {
			place = site.Whole
		}
		if tests[place]++; tests[place] == 2 && f.Site(place).Role != machine.Sent {
			f.Splits = append(f.Splits, plan.Split{Where: plan.Where{Place: place}, Level: plan.Coarse})
		}
	}
}

// findCalls places the events of the breaches that are in the prelude.
func (f *follower) findCalls() {
	isDone := map[sets.ClaimID]bool{0: true}
	for _, breach := range f.Breaches {
		for pending := []sets.ClaimID{breach.Claim}; len(pending) > 0; pending = pending[1:] {
			if claim := f.Claims.At(pending[0]); !isDone[pending[0]] {
				isDone[pending[0]], pending = true, append(pending, claim.Before, claim.After)
				if claim.Kind != 0 {
					claim.Call = f.usersCall(sets.Spot{In: claim.In, Site: claim.Site})
				}
			}
		}
	}
}
