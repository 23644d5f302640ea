package refine

import (
	"slices"

	"example.com/grips/internal/machine"
	"example.com/grips/internal/plan"
	"example.com/grips/internal/sets"
)

// byCall is for a proof that uses several calls of one frame.
func (w *wishing) byCall(used frameUse) {
	frame := w.store.Frames.At(used.frame)
	lambda, use := frame.Lambda, w.store.Sets.At(frame.Param).Use
	// Copies multiply, so only the one nearest to the fault.
	if function := lambda.Function; function != nil && w.store.Sharers[function.Group] > 0 && !w.hasCopy {
		w.hasCopy = w.wish(function.Group.Place, 0, plan.Coarse, free)
	}
	if w.messagesDiffer(used, plan.Coarse) && (w.byDispatch(used) || w.wish(lambda.Param, use, plan.Coarse, cheap)) {
		return
	}
	first := w.store.Links.At(used.links[0])
	isOtherSite := func(id sets.LinkID) bool { return w.store.Links.At(id).Result != first.Result }
	isOtherMessage := func(id sets.LinkID) bool { return !w.haveSameMembers(w.store.Links.At(id).Message, first.Message) }
	if !slices.ContainsFunc(used.links, isOtherMessage) && !w.makesFuture(used.frame) {
		return
	}
	if slices.ContainsFunc(used.links, isOtherSite) && w.wish(lambda.Site, use, plan.Coarse, cheap) || w.wish(lambda.Site, use, plan.Finer, dear) {
		return
	}
	if w.messagesDiffer(used, plan.Finer) && w.wish(lambda.Param, use, plan.Finer, veryDear) ||
		w.messagesDiffer(used, plan.Finest) && w.wish(lambda.Param, use, plan.Finest, speculative) {
		return
	}
	if !w.wish(lambda.Site, use, plan.Finest, speculative) {
		w.wish(lambda.Site, use, plan.Finest+1, speculative)
	}
}

// byDispatch splits all the functions that a call reaches at once, such as the states of a long protocol.
func (w *wishing) byDispatch(used frameUse) bool {
	before := len(w.wishes)
	for _, id := range used.links {
		if site := w.store.Links.At(id).Result; w.store.Dispatchers[site] {
			w.wish(site, 0, plan.Coarse, cheap)
		}
	}
	return len(w.wishes) > before
}

// mostEnclosing bounds the branches and calls that are climbed from a future. Past it, a split is merely not asked for.
const mostEnclosing = 64

// makesFuture reports whether a future of the proof is made in a frame or under it. Calls with like messages still get
// futures of their own.
func (w *wishing) makesFuture(frame sets.FrameID) bool {
	if w.futureFrames == nil {
		w.futureFrames = map[sets.FrameID]bool{}
		for _, id := range w.pending {
			fact := w.store.Fact(id)
			if fact.Set == 0 || fact.From != 0 || w.store.ValueOf(id).Head != machine.Future {
				continue
			}
			for guard, depth := fact.Guard, 0; guard != 0 && depth < mostEnclosing; guard, depth = w.store.Fact(guard).Guard, depth+1 {
				if entered := w.store.Fact(guard); entered.Set == 0 && entered.Link != 0 {
					w.futureFrames[w.store.Links.At(entered.Link).Frame] = true
				}
			}
		}
	}
	return w.futureFrames[frame]
}

// messagesDiffer reports whether the proof needs the parameter to be of two classes, or of one that a call never sends.
func (w *wishing) messagesDiffer(used frameUse, level plan.Level) bool {
	index, ok := w.placeIndex.Get(w.store.Frames.At(used.frame).Param)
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
			if w.Work++; w.store.Find(w.store.Sets.At(b), w.store.Fact(fact).Value) == 0 {
				return false
			}
		}
		return true
	}
	return a == b || within(a, b) && within(b, a)
}
