package follow

import (
	"slices"

	"example.com/grips/internal/diag"
	"example.com/grips/internal/machine"
	"example.com/grips/internal/run"
	"example.com/grips/internal/sets"
)

// explain gives the one breach that the run of a replay commits. Each activation is one call there, and has one way to go.
func (f *follower) explain(fault run.Fault) {
	if fault.Code == diag.DoubleBind {
		f.explainDoubleBind(fault)
	} else {
		f.explainDeadlock(fault)
	}
}

// isAt reports whether a spot is where a run has placed its fault.
func (f *follower) isAt(spot sets.Spot, fault run.Fault) bool {
	return f.Site(spot.Site).At.Start == fault.RawAt.Start && f.Site(f.usersCall(spot)).At.Start == fault.ReportedAt.Start
}

func (f *follower) futuresByContent() map[sets.SetID]sets.Future {
	futures := map[sets.SetID]sets.Future{}
	for _, future := range f.Futures {
		futures[future.Content] = future
	}
	return futures
}

func (f *follower) explainDoubleBind(fault run.Fault) {
	binders := map[sets.SetID][]sets.Spot{}
	for _, b := range f.Course.Binds {
		for fact := range f.Members(b.Set) {
			binders[f.ValueOf(fact).Content] = append(binders[f.ValueOf(fact).Content], b.Spot)
		}
	}
	for _, future := range f.Futures {
		spots := binders[future.Content]
		if len(spots) < 2 || !slices.ContainsFunc(spots, func(spot sets.Spot) bool { return f.isAt(spot, fault) }) {
			continue
		}
		// The round knows the two binds even if the way to them cannot be followed.
		claim := f.event(0, 0, sets.Event{Kind: sets.Made, Site: future.Exchange.Future, In: future.In}).claim
		for _, spot := range spots[:2] {
			claim = f.joined(claim, f.event(0, 0, sets.Event{Kind: sets.Bound, Site: spot.Site, In: spot.In}).claim)
		}
		if o, ok := f.outcomeOf(future, func(e effect) bool { return e&binds == boundTwice }); ok && !f.isLost(o.claim) {
			claim = o.claim
		}
		f.Breaches = []sets.Breach{{Duty: sets.Once, Future: future.Exchange.Future, Claim: claim}}
		return
	}
}

const mostEvents = 1000

func (f *follower) isLost(claim sets.ClaimID) bool {
	return slices.ContainsFunc(f.Events(claim, mostEvents), func(e sets.Event) bool { return e.Kind == sets.Lost })
}

// outcomeOf prefers an outcome that has finished.
func (f *follower) outcomeOf(future sets.Future, isWanted func(effect) bool) (outcome, bool) {
	if fates, isFinished := f.fates(future); isFinished {
		for _, unwanted := range [...]effect{cut, 0} {
			if i := slices.IndexFunc(fates[0], func(o outcome) bool { return o.effect&unwanted == 0 && isWanted(o.effect) }); i >= 0 {
				return fates[0][i], true
			}
		}
	}
	return outcome{}, false
}

// explainDeadlock goes from a wait to what that waits for, until it comes to a future that is dropped, or comes round.
func (f *follower) explainDeadlock(fault run.Fault) {
	s, futures := newStuck(newWaits(f.index)), f.futuresByContent()
	var at vertex
	for _, wait := range f.Course.Waits {
		if hub := s.hub(wait.Spot); at == 0 && f.isAt(wait.Spot, fault) {
			if s.cause(hub) != 0 {
				at = hub
			} else if out := s.ofSet(wait.Out); out != 0 && s.isStuck(out) && f.Site(wait.Site).Role == machine.Waited {
				at = out
			}
		}
	}
	var claims []sets.ClaimID
	told := map[vertex]int{}
	for at != 0 {
		if first, isRound := told[at]; isRound {
			f.Breaches = []sets.Breach{{Duty: sets.NoCircle, Claim: f.inARow(claims[first:])}}
			return
		}
		told[at] = len(claims)
		cause := s.cause(at)
		if future, isContent := futures[sets.SetID(at)]; isContent && cause == 0 {
			o, ok := f.outcomeOf(future, func(e effect) bool { return e&binds == 0 && e&stalled != 0 })
			if !ok {
				o, ok = f.outcomeOf(future, func(e effect) bool { return e&binds == 0 && e != void })
			}
			events := f.Events(o.claim, mostEvents)
			i := slices.IndexFunc(events, func(e sets.Event) bool {
				return e.Kind == sets.Blocked && s.cause(s.hub(sets.Spot{In: e.In, Site: e.Site})) != 0 && e.At.IsValid()
			})
			if i < 0 && ok {
				f.Breaches = []sets.Breach{{Duty: sets.Answered, Future: future.Exchange.Future, Claim: o.claim}}
			}
			if i < 0 {
				return
			}
			claims = append(claims, f.event(0, 0, events[i]).claim)
			cause = s.hub(sets.Spot{In: events[i].In, Site: events[i].Site})
		} else if event := s.eventOf(cause, at); event.Kind != 0 {
			claims = append(claims, f.event(0, 0, event).claim)
		}
		at = cause
	}
}

func (f *follower) inARow(claims []sets.ClaimID) (all sets.ClaimID) {
	for _, claim := range claims {
		all = f.joined(all, claim)
	}
	return all
}
