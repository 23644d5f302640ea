package follow

import (
	"slices"

	"example.com/grips/internal/machine"
	"example.com/grips/internal/sets"
)

// An effect is what has happened to the future, in depth-first order.
type effect uint16

const (
	boundOnce  effect = 1
	boundTwice effect = 2
	binds             = boundOnce | boundTwice

	settled effect = 1 << (iota - 1) // it is surely bound by now
	early                            // it has been waited for before that
	excused                          // the run fails on purpose, or the outside has the future
	cut                              // something has not finished
	stalled                          // something that holds it waits for a value that never comes
	dropped                          // by a branch, although another uses it
	inexact                          // it has been in a list or a stream, or been lost
	void                             // this way would be a safety fault, so no run takes it

	binding = boundOnce | settled
)

// then adds up the effects of two things that both happen.
func (a effect) then(b effect) effect {
	if (a|b)&void != 0 {
		return void
	}
	if a&settled != 0 {
		b &^= early
	}
	return (a|b)&^binds | min(a&binds+b&binds, boundTwice)
}

// An outcome is one way in which an evaluation can go. Its claim says how, and is that of the first way found.
type outcome struct {
	effect  effect
	holding holding
	claim   sets.ClaimID
}

// outcomes are few, and distinct but for their claims.
type outcomes []outcome

func (all outcomes) has(e effect, h holding) bool {
	return slices.ContainsFunc(all, func(o outcome) bool { return o.effect == e && o.holding == h })
}

func (all *outcomes) add(more ...outcome) {
	for _, o := range more {
		if !all.has(o.effect, o.holding) {
			*all = append(*all, o)
		}
	}
}

// only is the one outcome with no effect.
func only(h holding) outcomes { return outcomes{{holding: h}} }

// sequence adds to all what comes of first and then each of next.
func (f *follower) sequence(all *outcomes, first outcome, next outcomes) {
	f.spend(len(next) * (1 + len(*all)/16))
	for _, o := range next {
		if e := first.effect.then(o.effect); !all.has(e, o.holding) {
			*all = append(*all, outcome{e, o.holding, f.joined(first.claim, o.claim)})
		}
	}
}

func (f *follower) joined(before, after sets.ClaimID) sets.ClaimID {
	if before == 0 || after == 0 {
		return before + after
	}
	return f.Claims.Add(sets.Claim{Before: before, After: after})
}

// event returns an outcome that is one event.
func (f *follower) event(e effect, h holding, what sets.Event) outcome {
	return outcome{e, h, f.Claims.Add(sets.Claim{Event: what})}
}

// lost has every effect.
func (f *follower) lost(in sets.ActivationID, site machine.SiteID) outcomes {
	claim := f.event(0, 0, sets.Event{Kind: sets.Lost, Site: site, In: in}).claim
	return outcomes{{effect: boundTwice | early | inexact, claim: claim}, {effect: early | inexact, claim: claim}}
}
