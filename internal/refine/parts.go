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

func (w *wishing) claimsOf(fact sets.FactID) *claims { return &w.claims[w.index[fact]] }

// findClaims goes through the proof from each conclusion to its premises.
func (w *wishing) findClaims() {
	w.claims = make([]claims, len(w.pending))
	for _, id := range slices.Backward(slices.Sorted(slices.Values(w.pending))) {
		fact, own := w.store.Facts.At(id), w.claimsOf(id)
		if fact.From == 0 || w.seen[fact.From] < w.stamp {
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
		step := plan.Step{Head: whole.Head, Field: int32(w.store.Facts.At(fact.From).Set - whole.Fields)}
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
	guard := w.store.Facts.At(fact.Guard)
	return guard.Set == 0 && guard.Value != 0 && guard.Site == w.store.Sets.At(fact.Set).Place
}

// byPart is for a proof that uses a name in two ways, and needs one part of its value to have a different head in each.
func (w *wishing) byPart(used placeUse, price Price) {
	if !slices.ContainsFunc(used.uses, func(u use) bool { return u.way != used.uses[0].way }) {
		return
	}
	if w.claims == nil {
		w.findClaims()
	}
	type claimant struct {
		*claim
		part plan.Path
		head machine.Head
		way  way
	}
	var claimants []claimant
	for _, u := range used.uses {
		for i := 0; u.next != 0 && i < len(w.claimsOf(u.next).parts) && len(claimants) < 4*mostClaims; i++ {
			c := claimant{claim: w.claimsOf(u.next).parts[i], way: u.way}
			c.part, c.head = c.path.Part()
			claimants = append(claimants, c)
		}
	}
	// A recursion down a list makes claims at every depth, so only the shallowest clash counts.
	slices.SortStableFunc(claimants, func(a, b claimant) int { return a.path.Len() - b.path.Len() })
	set, before := w.store.Sets.At(used.set), len(w.wishes)
	for i, this := range claimants {
		for _, other := range claimants[:i] {
			if other.head == this.head || other.way == this.way || other.part != this.part {
				continue
			}
			for _, c := range [...]claimant{this, other} {
				if c.isAskedFor || !this.isAskedFor && !other.isAskedFor {
					w.wishPath(set, c.path, price)
				}
				for _, extra := range claimants {
					if c.isAskedFor && extra.isAskedFor && extra.way == c.way && extra.path.Len() <= c.path.Len()+Knob("EXTRA", 1)-1 && Knob("EXTRA", 1) > 0 {
						w.wishPath(set, extra.path, price)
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
