package refine

import (
	"slices"

	"example.com/grips/internal/machine"
	"example.com/grips/internal/plan"
	"example.com/grips/internal/sets"
)

// byClass is for a proof that uses several values of one set.
func (p *proposer) byClass(used placeUse) {
	set, uses := p.store.Sets.At(used.set), used.uses
	role, lowest, surcharge := p.store.Site(set.Place).Role, plan.Coarse, Price(0)
	if role == machine.Global || role == machine.Field { // The rest of the program feels these.
		surcharge = 1
	}
	if role == machine.Subject || role == machine.Part {
		lowest = plan.Finer
		uses = slices.DeleteFunc(uses, func(u use) bool { return p.store.ValueOf(u.fact).Fields == 0 })
	} else if !goSeparateWays(uses) {
		lowest = plan.Finest + 1
	}
	if role != machine.Subject && role != machine.Part && role != machine.Field && !p.hasEnough() {
		p.byPart(used, cheap+surcharge)
	}
	prices := [...]Price{plan.Coarse: cheap, plan.Finer: dear, plan.Finest: speculative}
	for level := lowest; level <= plan.Finest; level++ {
		if p.differAt(uses, level) {
			p.propose(p.nameOf(set), p.scopeOf(set, level), level, prices[level]+surcharge)
			return
		}
	}
}

// hasEnough reports whether reading is dear by now, and the proof already asks for something that costs nothing.
func (p *proposer) hasEnough() bool {
	return p.Work > thoroughWork && (p.hasCopy || len(p.candidates) > 0 && p.candidates[0].price == free)
}

// nameOf returns the place to split so that the uses of a set agree. A parameter is split within its frame.
func (p *proposer) nameOf(set *sets.Set) machine.SiteID {
	if site := p.store.Site(set.Place); site.Role == machine.Param {
		return site.Whole
	}
	return set.Place
}

// scopeOf says in which copies to split a name. That its uses must agree on its head is a trait of the function itself.
func (p *proposer) scopeOf(set *sets.Set, level plan.Level) machine.SiteID {
	if level == plan.Coarse && !p.store.Program.Core.Sources.IsBuiltin(p.store.Site(set.Place).At) {
		return 0
	}
	return set.Use
}

func (p *proposer) classOf(fact sets.FactID, level plan.Level) sets.Class {
	return p.store.ClassOf(p.store.Fact(fact).Value, level)
}

func (p *proposer) differAt(uses []use, level plan.Level) bool {
	return slices.ContainsFunc(uses, func(u use) bool { return p.classOf(u.fact, level) != p.classOf(uses[0].fact, level) })
}

// goSeparateWays reports whether some value is not used in every way that another is.
func goSeparateWays(uses []use) bool {
	if !slices.ContainsFunc(uses, func(u use) bool { return u.fact != uses[0].fact }) {
		return false
	}
	facts, ways, pairs := map[sets.FactID]bool{}, map[way]bool{}, map[use]bool{}
	for _, u := range uses {
		facts[u.fact], ways[u.way], pairs[use{fact: u.fact, way: u.way}] = true, true, true
	}
	return len(pairs) < len(facts)*len(ways)
}
