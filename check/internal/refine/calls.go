package refine

import (
	"slices"

	"example.com/grips/internal/machine"
	"example.com/grips/internal/plan"
	"example.com/grips/internal/sets"
)

// byCall is for a proof that uses several calls of one frame.
func (p *proposer) byCall(used frameUse) {
	frame := p.store.Frames.At(used.frame)
	lambda, use := frame.Lambda, p.store.Sets.At(frame.Param).Use
	// Copies multiply, so only the one nearest to the fault.
	if function := lambda.Function; function != nil && p.store.Sharers[function.Group] > 0 && !p.hasCopy {
		p.hasCopy = p.propose(function.Group.Place, 0, plan.Coarse, free)
	}
	if p.messagesDiffer(used, plan.Coarse) && (p.byDispatch(used) || p.propose(lambda.Param, use, plan.Coarse, cheap)) {
		return
	}
	first := p.store.Links.At(used.links[0])
	isOtherSite := func(id sets.LinkID) bool { return p.store.Links.At(id).Result != first.Result }
	isOtherMessage := func(id sets.LinkID) bool { return !p.haveSameMembers(p.store.Links.At(id).Message, first.Message) }
	if !slices.ContainsFunc(used.links, isOtherMessage) && !p.makesFuture(used.frame) {
		return
	}
	if slices.ContainsFunc(used.links, isOtherSite) && p.propose(lambda.Site, use, plan.Coarse, cheap) || p.propose(lambda.Site, use, plan.Finer, dear) {
		return
	}
	if p.messagesDiffer(used, plan.Finer) && p.propose(lambda.Param, use, plan.Finer, veryDear) ||
		p.messagesDiffer(used, plan.Finest) && p.propose(lambda.Param, use, plan.Finest, speculative) {
		return
	}
	if !p.propose(lambda.Site, use, plan.Finest, speculative) {
		p.propose(lambda.Site, use, plan.Finest+1, speculative)
	}
}

// byDispatch splits all the functions that a call reaches at once, such as the states of a long protocol.
func (p *proposer) byDispatch(used frameUse) bool {
	before := len(p.candidates)
	for _, id := range used.links {
		if site := p.store.Links.At(id).Result; p.store.Dispatchers[site] {
			p.propose(site, 0, plan.Coarse, cheap)
		}
	}
	return len(p.candidates) > before
}

// mostEnclosing bounds the branches and calls that are climbed from a future. Past it, a split is merely not asked for.
const mostEnclosing = 64

// makesFuture reports whether a future of the proof is made in a frame or under it. Calls with like messages still get
// futures of their own.
func (p *proposer) makesFuture(frame sets.FrameID) bool {
	if p.futureFrames == nil {
		p.futureFrames = map[sets.FrameID]bool{}
		for _, id := range p.pending {
			fact := p.store.Fact(id)
			if fact.Set == 0 || fact.From != 0 || p.store.ValueOf(id).Head != machine.Future {
				continue
			}
			for guard, depth := fact.Guard, 0; guard != 0 && depth < mostEnclosing; guard, depth = p.store.Fact(guard).Guard, depth+1 {
				if entered := p.store.Fact(guard); entered.Set == 0 && entered.Link != 0 {
					p.futureFrames[p.store.Links.At(entered.Link).Frame] = true
				}
			}
		}
	}
	return p.futureFrames[frame]
}

// messagesDiffer reports whether the proof needs the parameter to be of two classes, or of one that a call never sends.
func (p *proposer) messagesDiffer(used frameUse, level plan.Level) bool {
	index, ok := p.placeIndex.Get(p.store.Frames.At(used.frame).Param)
	if !ok {
		return false
	}
	uses := p.places[index].uses
	if p.differAt(uses, level) {
		return true
	}
	class := p.classOf(uses[0].fact, level)
	return slices.ContainsFunc(used.links, func(id sets.LinkID) bool {
		for fact := range p.store.Members(p.store.Links.At(id).Message) {
			if p.Work++; p.classOf(fact, level) == class {
				return false
			}
		}
		return true
	})
}

func (p *proposer) haveSameMembers(a, b sets.SetID) bool {
	within := func(a, b sets.SetID) bool {
		for fact := range p.store.Members(a) {
			if p.Work++; p.store.Find(p.store.Sets.At(b), p.store.Fact(fact).Value) == 0 {
				return false
			}
		}
		return true
	}
	return a == b || within(a, b) && within(b, a)
}
