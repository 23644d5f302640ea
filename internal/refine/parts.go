package refine

import (
	"slices"

	"example.com/grips/internal/machine"
	"example.com/grips/internal/plan"
	"example.com/grips/internal/sets"
)

// mostClaims bounds what is kept for one fact.
const mostClaims = 12

// A claim is that a part of a value has a head.
type claim struct {
	path plan.Path
	head machine.Head
}

// findClaims works out, for each fact of the proof, what the proof goes on to take out of its value.
func (w *wishing) findClaims() {
	w.claims = map[sets.FactID][]claim{}
	add := func(fact sets.FactID, c claim) {
		if known := w.claims[fact]; len(known) < mostClaims && !slices.Contains(known, c) {
			w.claims[fact] = append(known, c)
		}
	}
	facts := slices.Clone(w.pending)
	slices.Sort(facts)
	for _, id := range slices.Backward(facts) {
		fact := w.store.Facts.At(id)
		if fact.Set == 0 || fact.From == 0 {
			continue
		}
		for _, c := range w.claims[id] {
			add(fact.From, c)
		}
		if w.store.Site(fact.Site).Role != machine.Part {
			continue
		}
		whole := w.store.ValueOf(fact.Guard)
		step := plan.Step{Head: whole.Head, Field: int32(w.store.Facts.At(fact.From).Set - whole.Fields)}
		add(fact.Guard, claim{plan.Path{step}, w.store.Program.Heads.General(w.store.ValueOf(fact.From).Head)})
		for _, c := range w.claims[id] {
			if path, ok := c.path.Under(step); ok {
				add(fact.Guard, claim{path, c.head})
			}
		}
	}
}

// byPart is for a proof that uses a name in two ways, and needs one part of its value to have a different head in each.
func (w *wishing) byPart(used placeUse, price Price) {
	if w.claims == nil {
		w.findClaims()
	}
	type claimant struct {
		head machine.Head
		way  way
	}
	set, claimants := w.store.Sets.At(used.set), map[plan.Path][]claimant{}
	for _, u := range used.uses {
		for _, c := range w.claims[u.next] {
			others := claimants[c.path]
			isAtOdds := slices.ContainsFunc(others, func(other claimant) bool { return other.head != c.head && other.way != u.way })
			if isAtOdds && !w.store.Plan.Paths(set.Place, set.Use).Cover(c.path) {
				w.wishes = append(w.wishes, Wish{Split: plan.Split{Where: plan.Where{Place: set.Place, Use: w.scopeOf(set, plan.Coarse)}, Level: plan.Coarse, Path: c.path}, Price: price, distance: w.distance})
			}
			if len(others) < mostClaims {
				claimants[c.path] = append(others, claimant{c.head, u.way})
			}
		}
	}
}
