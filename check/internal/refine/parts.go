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
	// isAskedFor says that some branch tests for just this head. The others merely do not pass for it.
	isAskedFor bool
}

// claims are what the proof goes on to do with the value of a fact.
type claims struct {
	parts      []*claim // shared between facts, so never appended to in place
	isAskedFor bool
}

func (c *claims) add(more []*claim) {
	if len(c.parts) == 0 {
		c.parts = more
		return
	}
	for _, part := range more {
		if len(c.parts) < mostClaims && !slices.ContainsFunc(c.parts, func(known *claim) bool { return *known == *part }) {
			c.parts = append(slices.Clip(c.parts), part)
		}
	}
}

func (w *wishing) claimsOf(fact sets.FactID) *claims {
	used, _ := w.inProof.Get(fact)
	return &w.claims[used.index]
}

// findClaims goes through the proof from each conclusion to its premises.
func (w *wishing) findClaims() {
	w.claims = make([]claims, len(w.pending))
	for _, id := range slices.Backward(slices.Sorted(slices.Values(w.pending))) {
		fact, own := w.store.Fact(id), w.claimsOf(id)
		if fact.From == 0 || !w.inProof.Has(fact.From) {
			continue
		}
		from := w.claimsOf(fact.From)
		if fact.Set == 0 {
			from.isAskedFor = from.isAskedFor || fact.Value != 0
			continue
		}
		from.isAskedFor = from.isAskedFor || own.isAskedFor || w.hasPassedItsTest(fact)
		from.add(own.parts)
		if w.store.Site(fact.Site).Role != machine.Part {
			continue
		}
		whole := w.store.ValueOf(fact.Guard)
		step := plan.Selector{Head: whole.Head, Field: int32(w.store.Fact(fact.From).Set - whole.Fields)}
		var deeper []*claim
		for _, part := range append([]*claim{{plan.Is(w.store.Program.Heads.General(w.store.ValueOf(id).Head)), own.isAskedFor}}, own.parts...) {
			if path, ok := part.path.Under(step); ok {
				deeper = append(deeper, &claim{path, part.isAskedFor})
			}
		}
		w.claimsOf(fact.Guard).add(deeper)
	}
}

func (w *wishing) hasPassedItsTest(fact *sets.Fact) bool {
	guard := w.store.Fact(fact.Guard)
	return guard.Set == 0 && guard.Value != 0 && guard.Site == w.store.Sets.At(fact.Set).Place
}

// A claimant is a claim that one use of a name makes.
type claimant struct {
	*claim
	part plan.Path
	head machine.Head
	way  way
}

// claimants returns the shallowest first: a recursion down a list makes claims at every depth.
func (w *wishing) claimants(used placeUse) []claimant {
	if w.claims == nil {
		w.findClaims()
	}
	var all []claimant
	for _, u := range used.uses {
		if u.next == 0 || len(all) > 3*mostClaims { // Each is compared with every other.
			continue
		}
		for _, c := range w.claimsOf(u.next).parts {
			part, head := c.path.Part()
			all = append(all, claimant{c, part, head, u.way})
		}
	}
	slices.SortStableFunc(all, func(a, b claimant) int { return a.path.Len() - b.path.Len() })
	return all
}

// byPart is for a proof that uses a name in two ways, and needs one part of its value to have a different head in each.
func (w *wishing) byPart(used placeUse, price Price) {
	if !slices.ContainsFunc(used.uses, func(u use) bool { return u.way != used.uses[0].way }) {
		return
	}
	all, set, before := w.claimants(used), w.store.Sets.At(used.set), len(w.wishes)
	for i, this := range all {
		for _, other := range all[:i] {
			if other.head == this.head || other.way == this.way || other.part != this.part {
				continue
			}
			for _, c := range [...]claimant{this, other} {
				if !this.isAskedFor && !other.isAskedFor {
					w.wishPath(set, c.path, price)
				}
				// A test that vouches for one part most likely vouches for those that it looks at before.
				for _, sibling := range all {
					if c.isAskedFor && sibling.isAskedFor && sibling.way == c.way && sibling.path.Len() <= c.path.Len() {
						w.wishPath(set, sibling.path, price)
					}
				}
			}
			if len(w.wishes) > before {
				return
			}
		}
	}
}

func (w *wishing) wishPath(set *sets.Set, path plan.Path, price Price) {
	if place := w.nameOf(set); !w.store.Plan.Paths(place, set.Use).Cover(path) {
		w.add(plan.Split{Where: plan.Where{Place: place, Use: w.scopeOf(set, plan.Coarse)}, Level: plan.Coarse, Path: path}, price)
	}
}
