package follow

import (
	"slices"

	"example.com/grips/internal/machine"
	"example.com/grips/internal/sets"
	"example.com/grips/internal/support/cycles"
)

// A start is what a circle must pass through. If nothing is waited for early and no value is recursive, then depth first
// every wait finds its value there, so that schedule finishes. All schedules end alike, so every one does.
type start struct {
	set  sets.SetID
	site machine.SiteID
	in   sets.ActivationID
}

// findCircles states NoCircle.
func (f *follower) findCircles(awaiteds []awaited) {
	if f.NeedsFlows = len(f.Course.Flows) == 0; f.NeedsFlows {
		return
	}
	w := newWaits(f.index)
	var starts []start
	failing, stalling := w.newVertex(), w.newVertex()
	for _, fail := range f.Course.Fails { // What excuses a future must not wait for it.
		w.link(w.ofFact(fail.Guard), failing)
		w.link(w.ofSet(fail.Out), failing)
	}
	if len(f.stalls) > 0 {
		s, reasons := newStuck(w), map[sets.SetID]bool{}
		for _, future := range f.Futures {
			reasons[future.Content] = !f.Sets.At(future.Receivers).IsEmpty()
		}
		for _, fail := range f.Course.Fails {
			reasons[fail.Out] = true
		}
		for _, stall := range f.stalls {
			if hub := w.hub(sets.Spot{In: stall.In, Site: stall.Site}); w.behind[hub].Kind == 0 && s.mayHold(hub, reasons) {
				w.link(hub, stalling)
				w.behind[hub] = stall
			}
		}
	}
	for _, a := range awaiteds {
		starts = append(starts, start{a.Content, a.Exchange.Future, a.In})
		if a.instead&excused != 0 {
			w.link(failing, w.ofSet(a.Content))
		}
		if a.instead&stalled != 0 {
			w.link(stalling, w.ofSet(a.Content))
		}
	}
	for _, set := range f.Course.Recursive {
		starts = append(starts, start{set: set, site: f.Sets.At(set).Place})
	}
	// Whoever has waited early may go on to any part of what comes, and that may be as late as the future itself.
	direct := componentsOf(w.edges)
	f.budget = f.Steps + 8*sets.Steps(len(w.edges)) + 1_000_000
	for _, s := range starts {
		if f.isSpent() {
			f.Unfollowed = append(f.Unfollowed, s.site)
			continue
		}
		inside := w.inside(s.set)
		f.spend(len(inside))
		for _, inner := range inside {
			w.link(w.ofSet(inner), w.ofSet(s.set))
		}
	}
	whole, hasWait, isTold := componentsOf(w.edges), map[int32]bool{}, map[int32]sets.ClaimID{}
	for hub := w.firstHub(); int(hub) < len(w.edges); hub++ {
		hasWait[whole[hub]] = true
	}
	for edge := range w.reads {
		hasWait[whole[edge[0]]] = hasWait[whole[edge[0]]] || whole[edge[0]] == whole[edge[1]]
	}
	isBreached, hasValue := map[machine.SiteID]bool{}, map[machine.SiteID]bool{}
	for _, future := range f.Futures {
		hasValue[future.Exchange.Future] = hasValue[future.Exchange.Future] || !f.Sets.At(future.Content).IsEmpty()
	}
	for _, s := range starts {
		hasValue[s.site] = hasValue[s.site] || !f.Sets.At(s.set).IsEmpty()
	}
	for _, s := range starts {
		v, within := w.ofSet(s.set), direct
		if direct[v] == 0 {
			within = whole
		}
		if isBreached[s.site] || within[v] == 0 || direct[v] == 0 && !hasWait[whole[v]] {
			continue
		}
		if isTold[whole[v]] == 0 {
			isTold[whole[v]] = f.circle(w, s, within)
		}
		isBreached[s.site] = true
		f.Breaches = append(f.Breaches, sets.Breach{Duty: sets.NoCircle, Future: s.site, Claim: isTold[whole[v]], IsPlain: direct[v] != 0 && !hasValue[s.site]})
	}
}

// componentsOf numbers the strongly connected components that have a circle, from 1.
func componentsOf(g cycles.Graph) []int32 {
	numbers := make([]int32, len(g))
	for i, members := range cycles.Components(g) {
		if len(members) > 1 || slices.Contains(g[members[0]], members[0]) {
			for _, v := range members {
				numbers[v] = int32(i + 1)
			}
		}
	}
	return numbers
}

// circle claims, edge by edge, what may wait for a start, and returns the claim that the start itself may.
func (f *follower) circle(w *waits, s start, component []int32) sets.ClaimID {
	first := w.ofSet(s.set)
	claims := map[vertex]sets.ClaimID{first: f.event(0, 0, sets.Event{Kind: sets.Made, Site: s.site, In: s.in}).claim}
	for pending := []vertex{first}; ; pending = pending[1:] {
		from := pending[0]
		for _, to := range w.edges[from] {
			if component[to] != component[first] || claims[to] != 0 && to != first {
				continue
			}
			claim := claims[from]
			if event := w.eventOf(from, to); event.Kind != 0 {
				claim = f.Claims.Add(sets.Claim{Before: claim, Event: event})
			}
			if to == first {
				return claim
			}
			claims[to], pending = claim, append(pending, to)
		}
	}
}

// eventOf returns the wait that an edge is, if it is one.
func (w *waits) eventOf(from, to vertex) sets.Event {
	if site := w.reads[[2]vertex{from, to}]; site != 0 {
		return sets.Event{Kind: sets.Waited, Site: site}
	}
	if to < w.firstHub() {
		return sets.Event{}
	}
	spot := w.spots[to-w.firstHub()]
	if spot.Site == 0 {
		return w.behind[from]
	}
	return sets.Event{Kind: sets.Needed, Site: spot.Site, In: spot.In}
}
