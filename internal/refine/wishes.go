package refine

import (
	"cmp"
	"slices"

	"example.com/grips/internal/machine"
	"example.com/grips/internal/plan"
	"example.com/grips/internal/sets"
)

// A Price ranks splits by how much they tend to cost.
type Price uint8

// A Wish is a split that could undo a proof.
type Wish struct {
	plan.Split
	Price Price
	// Rank is the number of the proof's mix-ups that are nearer to the fault.
	Rank     int
	isCopy   bool
	distance Distance
}

// whimPrice is the lowest price of a split that is tried only while rounds are cheap. It undoes mix-ups that the proof
// of a true fault in a recursion has too, so a proof that asks for nothing cheaper counts as consistent.
const whimPrice Price = 4

// IsPressing reports whether a proof that asks for the split is suspect.
func (w Wish) IsPressing() bool { return w.Price < whimPrice }

// Wishes returns the splits that could undo the derivation of some facts, and that the plan lacks.
// There are none if it is consistent. The nearest to the facts come first.
func (r *Reader) Wishes(facts ...sets.FactID) []Wish {
	r.read(facts)
	w := wishing{Reader: r}
	for _, used := range r.rowByRow {
		w.distance = used.distance
		if used.isRough {
			w.wish(used.send, 0, plan.Finer, 3)
		} else {
			w.wish(used.send, 0, plan.Coarse, 0)
		}
	}
	if r.absorbedAt != 0 && r.store.Plan.IsRough() {
		w.distance = r.absorbedAt
		w.wish(r.store.Program.Absorbed, 0, plan.Coarse, Price(Knob("UNROUGH", 3)))
	}
	w.byReply()
	for _, used := range r.frames {
		if len(used.links) > 1 {
			w.distance = used.distance
			w.byCall(used)
		}
	}
	for _, used := range r.places {
		if len(used.uses) > 1 {
			w.distance = used.distance
			w.byClass(used)
		}
	}
	slices.SortStableFunc(w.wishes, func(a, b Wish) int { return cmp.Compare(a.distance, b.distance) })
	seen := map[plan.Split]bool{}
	w.wishes = slices.DeleteFunc(w.wishes, func(wish Wish) bool {
		defer func() { seen[wish.Split] = true }()
		return seen[wish.Split]
	})
	for i := 1; i < len(w.wishes); i++ {
		if w.wishes[i].Rank = w.wishes[i-1].Rank; w.wishes[i].Place != w.wishes[i-1].Place {
			w.wishes[i].Rank++
		}
	}
	return w.wishes
}

type wishing struct {
	*Reader
	wishes       []Wish
	distance     Distance // of the mix-up at hand
	hasCopy      bool
	futureFrames map[sets.FrameID]bool
	claims       []claims // like pending
}

// wish reports whether the plan lacks the split.
func (w *wishing) wish(place, use machine.SiteID, level plan.Level, price Price) bool {
	if w.store.Plan.Level(place, use) >= level {
		return false
	}
	w.add(plan.Split{Where: plan.Where{Place: place, Use: use}, Level: level}, price)
	return true
}

func (w *wishing) add(split plan.Split, price Price) {
	w.wishes = append(w.wishes, Wish{Split: split, Price: price, distance: w.distance})
}

// byReply is for a proof that uses both the answer and the remainder of one send.
func (w *wishing) byReply() {
	first := map[machine.SiteID]half{}
	for _, used := range w.halves {
		if other, ok := first[used.send]; !ok {
			first[used.send] = used
		} else if other.role != used.role {
			w.distance = first[used.send].distance
			w.wish(used.send, 0, plan.Coarse, 0)
		}
	}
}

// byCall is for a proof that uses several calls of one frame.
func (w *wishing) byCall(used frameUse) {
	frame := w.store.Frames.At(used.frame)
	lambda, use := frame.Lambda, w.store.Sets.At(frame.Param).Use
	if function := lambda.Function; function != nil && w.store.Sharers[function.Group] > 0 {
		if !w.hasCopy { // Copies multiply, so only the one nearest to the fault.
			if w.hasCopy = w.wish(function.Group.Place, 0, plan.Coarse, 0); w.hasCopy {
				w.wishes[len(w.wishes)-1].isCopy = true
			}
		}
	}
	if w.messagesDiffer(used, plan.Coarse) && w.wish(lambda.Param, use, plan.Coarse, 1) {
		return
	}
	first := w.store.Links.At(used.links[0])
	isOtherSite := func(id sets.LinkID) bool { return w.store.Links.At(id).Result != first.Result }
	isOtherMessage := func(id sets.LinkID) bool { return !w.haveSameMembers(w.store.Links.At(id).Message, first.Message) }
	if !slices.ContainsFunc(used.links, isOtherMessage) && !w.makesFuture(used.frame) {
		return
	}
	if slices.ContainsFunc(used.links, isOtherSite) && w.wish(lambda.Site, use, plan.Coarse, 1) || w.wish(lambda.Site, use, plan.Finer, 2) {
		return
	}
	if Knob("OBJ", 1) == 1 && (w.messagesDiffer(used, plan.Finer) && w.wish(lambda.Param, use, plan.Finer, 3) ||
		w.messagesDiffer(used, plan.Finest) && w.wish(lambda.Param, use, plan.Finest, whimPrice)) {
		return
	}
	for level := plan.Finest; level <= plan.Level(Knob("DEEP", 4)) && !w.wish(lambda.Site, use, level, whimPrice); {
		level++
	}
}

// makesFuture reports whether a future of the proof is made in a frame or under it. Calls with like messages still get
// futures of their own.
func (w *wishing) makesFuture(frame sets.FrameID) bool {
	if w.futureFrames == nil {
		w.futureFrames = map[sets.FrameID]bool{}
		for _, id := range w.pending {
			fact := w.store.Facts.At(id)
			if fact.Set == 0 || fact.From != 0 || w.store.ValueOf(id).Head != machine.Future {
				continue
			}
			for guard, depth := fact.Guard, 0; guard != 0 && depth < 64; guard, depth = w.store.Facts.At(guard).Guard, depth+1 {
				if entered := w.store.Facts.At(guard); entered.Set == 0 && entered.Link != 0 {
					w.futureFrames[w.store.Links.At(entered.Link).Frame] = true
				}
			}
		}
	}
	return w.futureFrames[frame]
}

// messagesDiffer reports whether the proof needs the parameter to be of two classes, or of one that a call never sends.
func (w *wishing) messagesDiffer(used frameUse, level plan.Level) bool {
	index, ok := w.placeIndex[w.store.Frames.At(used.frame).Param]
	if !ok {
		return false
	}
	uses := w.places[index].uses
	if w.differAt(uses, level) {
		return true
	}
	class := w.classOf(uses[0].fact, level)
	return slices.ContainsFunc(used.links, func(id sets.LinkID) bool {
		for fact := range w.store.Members(w.store.Links.At(id).Message) {
			if w.Work++; w.classOf(fact, level) == class {
				return false
			}
		}
		return true
	})
}

func (w *wishing) haveSameMembers(a, b sets.SetID) bool {
	within := func(a, b sets.SetID) bool {
		for fact := range w.store.Members(a) {
			if w.Work++; w.store.Find(w.store.Sets.At(b), w.store.Facts.At(fact).Value) == 0 {
				return false
			}
		}
		return true
	}
	return a == b || within(a, b) && within(b, a)
}

// byClass is for a proof that uses several values of one set.
func (w *wishing) byClass(used placeUse) {
	set, uses := w.store.Sets.At(used.set), used.uses
	lowest, price := plan.Coarse, Price(0)
	switch w.store.Site(set.Place).Role {
	case machine.Subject, machine.Part:
		lowest = plan.Finer
		uses = slices.DeleteFunc(uses, func(u use) bool { return w.store.ValueOf(u.fact).Fields == 0 })
	case machine.Global:
		price = 1 // The rest of the program is its scope.
		fallthrough
	default:
		if w.store.Site(set.Place).Role == machine.Field {
			price = Price(Knob("FIELD", 1))
		} else if Knob("PATHS", 1) == 1 {
			w.byPart(used, price+1)
		}
		if !goSeparateWays(uses) {
			return
		}
	}
	for level := lowest; level <= plan.Level(Knob("TOP", 3)); level++ {
		if w.differAt(uses, level) {
			w.wish(w.nameOf(set), w.scopeOf(set, level), level, price+[...]Price{plan.Coarse: 1, plan.Finer: 2, plan.Finest: whimPrice}[level])
			return
		}
	}
}

// nameOf returns the place to split so that the uses of a set agree. A parameter is split within its frame.
func (w *wishing) nameOf(set *sets.Set) machine.SiteID {
	if site := w.store.Site(set.Place); site.Role == machine.Param && Knob("RECV", 1) == 1 {
		return site.Whole
	}
	return set.Place
}

// scopeOf says in which copies to split a name. That its uses must agree on its head is a trait of the function itself.
func (w *wishing) scopeOf(set *sets.Set, level plan.Level) machine.SiteID {
	if level == plan.Coarse && Knob("ALL", 1) == 1 && !w.store.Program.Core.Sources.IsBuiltin(w.store.Site(set.Place).At) {
		return 0
	}
	return set.Use
}

func (w *wishing) classOf(fact sets.FactID, level plan.Level) sets.Class {
	return w.store.ClassOf(w.store.Facts.At(fact).Value, level)
}

func (w *wishing) differAt(uses []use, level plan.Level) bool {
	return slices.ContainsFunc(uses, func(u use) bool { return w.classOf(u.fact, level) != w.classOf(uses[0].fact, level) })
}

// goSeparateWays reports whether some value is not used in every way that another is.
func goSeparateWays(uses []use) bool {
	facts, ways, pairs := map[sets.FactID]bool{}, map[way]bool{}, map[use]bool{}
	for _, u := range uses {
		facts[u.fact], ways[u.way], pairs[use{fact: u.fact, way: u.way}] = true, true, true
	}
	return len(pairs) < len(facts)*len(ways)
}
