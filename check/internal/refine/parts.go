package refine

import (
	"slices"

	"example.com/grips/internal/machine"
	"example.com/grips/internal/plan"
	"example.com/grips/internal/sets"
)

// mostClaims bounds what is kept for one fact, since a walk down a list makes a claim for each cell. It is enough
// for a pattern of two nested records. Past it, a split is merely not asked for.
const mostClaims = 12

// A claim is that a part of a value has a head.
type claim struct {
	path plan.Path
	// isTestedFor says that some branch tests for just this head. The others merely do not pass for it.
	isTestedFor bool
}

// claims are what the proof goes on to do with the value of a fact.
type claims struct {
	parts       []*claim // shared between facts, so never appended to in place
	isTestedFor bool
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

func (p *proposer) claimsOf(fact sets.FactID) *claims {
	used, _ := p.inProof.Get(fact)
	return &p.claims[used.index]
}

// findClaims goes through the proof from each conclusion to its premises.
func (p *proposer) findClaims() {
	p.claims = make([]claims, len(p.pending))
	for _, id := range slices.Backward(slices.Sorted(slices.Values(p.pending))) {
		fact, own := p.store.Fact(id), p.claimsOf(id)
		if fact.From == 0 || !p.inProof.Has(fact.From) {
			continue
		}
		from := p.claimsOf(fact.From)
		if fact.Set == 0 {
			from.isTestedFor = from.isTestedFor || fact.Value != 0
			continue
		}
		from.isTestedFor = from.isTestedFor || own.isTestedFor || p.hasPassedItsTest(fact)
		from.add(own.parts)
		if p.store.Site(fact.Site).Role != machine.Part {
			continue
		}
		whole := p.store.ValueOf(fact.Guard)
		step := plan.Selector{Head: whole.Head, Field: int32(p.store.Fact(fact.From).Set - whole.Fields)}
		var deeper []*claim
		for _, part := range append([]*claim{{plan.Is(p.store.Program.Heads.General(p.store.ValueOf(id).Head)), own.isTestedFor}}, own.parts...) {
			if path, ok := part.path.Under(step); ok {
				deeper = append(deeper, &claim{path, part.isTestedFor})
			}
		}
		p.claimsOf(fact.Guard).add(deeper)
	}
}

func (p *proposer) hasPassedItsTest(fact *sets.Fact) bool {
	guard := p.store.Fact(fact.Guard)
	return guard.Set == 0 && guard.Value != 0 && guard.Site == p.store.Sets.At(fact.Set).Place
}

// A usedClaim is a claim that one use of a name makes.
type usedClaim struct {
	*claim
	part plan.Path
	head machine.Head
	way  way
}

// claimsByUse returns the shallowest first: a recursion down a list makes claims at every depth.
func (p *proposer) claimsByUse(used placeUse) []usedClaim {
	if p.claims == nil {
		p.findClaims()
	}
	var all []usedClaim
	for _, u := range used.uses {
		if u.next == 0 || len(all) > 3*mostClaims { // Each is compared with every other.
			continue
		}
		for _, c := range p.claimsOf(u.next).parts {
			part, head := c.path.Part()
			all = append(all, usedClaim{c, part, head, u.way})
		}
	}
	slices.SortStableFunc(all, func(a, b usedClaim) int { return a.path.Len() - b.path.Len() })
	return all
}

// byPart is for a proof that uses a name in two ways, and needs one part of its value to have a different head in each.
func (p *proposer) byPart(used placeUse, price Price) {
	if !slices.ContainsFunc(used.uses, func(u use) bool { return u.way != used.uses[0].way }) {
		return
	}
	all, set, before := p.claimsByUse(used), p.store.Sets.At(used.set), len(p.candidates)
	for i, this := range all {
		for _, other := range all[:i] {
			if other.head == this.head || other.way == this.way || other.part != this.part {
				continue
			}
			for _, c := range [...]usedClaim{this, other} {
				if !this.isTestedFor && !other.isTestedFor {
					p.proposePath(set, c.path, price)
				}
				// A test that vouches for one part most likely vouches for those that it looks at before.
				for _, sibling := range all {
					if c.isTestedFor && sibling.isTestedFor && sibling.way == c.way && sibling.path.Len() <= c.path.Len() {
						p.proposePath(set, sibling.path, price)
					}
				}
			}
			if len(p.candidates) > before {
				return
			}
		}
	}
}

func (p *proposer) proposePath(set *sets.Set, path plan.Path, price Price) {
	if place := p.nameOf(set); !p.store.Plan.Paths(place, set.Use).Cover(path) {
		p.add(plan.Split{Where: plan.Where{Place: place, Use: p.scopeOf(set, plan.Coarse)}, Level: plan.Coarse, Path: path}, price)
	}
}
