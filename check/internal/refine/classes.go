package refine

import (
	"slices"

	"example.com/grips/internal/machine"
	"example.com/grips/internal/plan"
	"example.com/grips/internal/sets"
)

// byClass is for a proof that uses several values of one set.
func (w *wishing) byClass(used placeUse) {
	set, uses := w.store.Sets.At(used.set), used.uses
	role, lowest, surcharge := w.store.Site(set.Place).Role, plan.Coarse, Price(0)
	if role == machine.Global || role == machine.Field { // The rest of the program feels these.
		surcharge = 1
	}
	if role == machine.Subject || role == machine.Part {
		lowest = plan.Finer
		uses = slices.DeleteFunc(uses, func(u use) bool { return w.store.ValueOf(u.fact).Fields == 0 })
	} else if !goSeparateWays(uses) {
		lowest = plan.Finest + 1
	}
	if role != machine.Subject && role != machine.Part && role != machine.Field && !w.isCrowded() {
		w.byPart(used, cheap+surcharge)
	}
	prices := [...]Price{plan.Coarse: cheap, plan.Finer: dear, plan.Finest: speculative}
	for level := lowest; level <= plan.Finest; level++ {
		if w.differAt(uses, level) {
			w.wish(w.nameOf(set), w.scopeOf(set, level), level, prices[level]+surcharge)
			return
		}
	}
}

// isCrowded reports whether reading is dear by now, and the proof already asks for something that costs nothing.
func (w *wishing) isCrowded() bool {
	return w.Work > ampleWork && (w.hasCopy || len(w.wishes) > 0 && w.wishes[0].price == free)
}

// nameOf returns the place to split so that the uses of a set agree. A parameter is split within its frame.
func (w *wishing) nameOf(set *sets.Set) machine.SiteID {
	if site := w.store.Site(set.Place); site.Role == machine.Param {
		return site.Whole
	}
	return set.Place
}

// scopeOf says in which copies to split a name. That its uses must agree on its head is a trait of the function itself.
func (w *wishing) scopeOf(set *sets.Set, level plan.Level) machine.SiteID {
	if level == plan.Coarse && !w.store.Program.Core.Sources.IsBuiltin(w.store.Site(set.Place).At) {
		return 0
	}
	return set.Use
}

func (w *wishing) classOf(fact sets.FactID, level plan.Level) sets.Class {
	return w.store.ClassOf(w.store.Fact(fact).Value, level)
}

func (w *wishing) differAt(uses []use, level plan.Level) bool {
	return slices.ContainsFunc(uses, func(u use) bool { return w.classOf(u.fact, level) != w.classOf(uses[0].fact, level) })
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
