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

const (
	free Price = iota
	cheap
	dear
	veryDear
	// A speculative split is tried only while rounds are cheap. It undoes mix-ups that the proof of a true fault in a recursion has
	// too, so a proof that asks for nothing cheaper counts as consistent.
	speculative
)

// A Wish is a split that could undo a proof.
type Wish struct {
	plan.Split
	price    Price
	rank     int // the number of the proof's mix-ups that are nearer to the fault
	distance distance
}

func (w Wish) isPressing() bool { return w.price < speculative }

// Wishes returns the splits that could undo the derivation of some facts, and that the plan lacks.
// There are none if it is consistent. The nearest to the facts come first.
func (r *Reader) Wishes(facts ...sets.FactID) []Wish {
	r.read(facts)
	w := wishing{Reader: r}
	w.byShortcut()
	w.byReply()
	for _, used := range r.frames {
		if w.at = used.distance; len(used.links) > 1 {
			w.byCall(used)
		}
	}
	for _, used := range r.places {
		if w.at = used.distance; len(used.uses) > 1 {
			w.byClass(used)
		}
	}
	return ranked(w.wishes)
}

func ranked(wishes []Wish) []Wish {
	slices.SortStableFunc(wishes, func(a, b Wish) int { return cmp.Compare(a.distance, b.distance) })
	var distinct []Wish
	seen := map[plan.Split]bool{}
	for _, wish := range wishes {
		if seen[wish.Split] {
			continue
		}
		if last := len(distinct) - 1; last >= 0 {
			if wish.rank = distinct[last].rank; wish.Place != distinct[last].Place {
				wish.rank++
			}
		}
		seen[wish.Split], distinct = true, append(distinct, wish)
	}
	return distinct
}

type wishing struct {
	*Reader
	wishes       []Wish
	at           distance // of the mix-up at hand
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
	w.wishes = append(w.wishes, Wish{Split: split, price: price, distance: w.at})
}

// byShortcut is for a proof that goes by way of something that the collector has spared itself.
func (w *wishing) byShortcut() {
	for _, used := range w.rowByRow {
		w.at = used.distance
		w.wish(used.site, 0, plan.Coarse, free)
	}
	for _, used := range w.notRebuilt {
		w.at = used.distance
		w.wish(used.site, 0, plan.Finer, veryDear)
	}
	if len(w.widenings) > 0 && w.store.Plan.IsRough() {
		w.at = w.widenings[0].distance
		w.wish(w.widenings[0].site, 0, plan.Coarse, veryDear)
	}
}

// byReply is for a proof that uses both the answer and the remainder of one send.
func (w *wishing) byReply() {
	answered := map[machine.SiteID]distance{}
	for _, used := range slices.Backward(w.answers) {
		answered[used.site] = used.distance
	}
	for _, used := range w.remainders {
		if at, ok := answered[used.site]; ok {
			w.at = min(at, used.distance)
			w.wish(used.site, 0, plan.Coarse, free)
		}
	}
}
