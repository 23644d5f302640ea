package round

import (
	"cmp"

	"example.com/grips/internal/machine"
	"example.com/grips/internal/sets"
)

// A worldKey is an agreement in one evaluation of its scope.
type worldKey struct {
	env       sets.EnvID
	agreement *machine.Agreement
}

// inEachWorld evaluates the body of a scope once for each world of its agreements. The operands have one value each
// in an activation, so one of those evaluations has all that the activation does.
func (c *collector) inEachWorld(scope *machine.Scope, agreements []*machine.Agreement, at point, evaluate func(point)) {
	if len(agreements) == 0 {
		evaluate(at)
		return
	}
	for world := machine.Worlds(1); world != 0 && world <= agreements[0].All; world <<= 1 {
		inner := at
		inner.env = c.vary(c.fork(at.env, scope.Base, min(1, int(scope.End-scope.Base))))
		c.taught.worlds[worldKey{inner.env, agreements[0]}] = world
		c.Copies[agreements[0].Site]++
		c.later(func() { c.inEachWorld(scope, agreements[1:], inner, evaluate) })
	}
}

// mayGive reports whether the world at hand lets a test give an answer.
func (c *collector) mayGive(test machine.SiteID, answer bool, env sets.EnvID) bool {
	if c.taught == nil || c.taught.memberOf[test] == nil {
		return true
	}
	for agreement := c.taught.memberOf[test]; env != 0; env = c.envs.At(env).outer {
		if world, ok := c.taught.worlds[worldKey{env, agreement}]; ok {
			return agreement.Where(test, answer)&world != 0
		}
	}
	return true
}

// stillAgrees is mayGive for a replay, which learns its world from the answers so far.
func (c *collector) stillAgrees(test machine.SiteID, answer bool, env sets.EnvID) bool {
	agreement := c.taught.teacher.Agreement(test)
	if agreement == nil {
		return true
	}
	for c.envs.At(env).outer != 0 && (c.envs.At(env).base > agreement.Scope.Base || c.taught.overrides[env]) {
		env = c.envs.At(env).outer
	}
	key := worldKey{env, agreement}
	left := cmp.Or(c.taught.worlds[key], agreement.All) & agreement.Where(test, answer)
	if left != 0 {
		c.taught.worlds[key] = left
	}
	return left != 0
}

// agreeing returns the point of a call that is a test, from which only the answers of the world at hand go on.
func (c *collector) agreeing(call *machine.Call, at point) point {
	isMember := c.taught.memberOf[call.Site] != nil || c.isSteered() && c.taught.teacher.Agreement(call.Site) != nil
	if !isMember || at.replies != 0 {
		return at
	}
	results := c.newSet()
	c.noteForwarding(results, at.out)
	c.each(results, func(fact sets.FactID) {
		head := c.ValueOf(fact).Head
		if a := c.taught.memberOf[call.Site]; head == machine.Unknown && a != nil && a.Conditions[call.Site] {
			// All that an `if` does with an unknown is to take it for one of these.
			for _, answer := range [...]bool{true, false} {
				if c.mayGive(call.Site, answer, at.env) {
					c.add(at.out, atom(machine.Truth(answer)), sets.Reason{From: fact})
				}
			}
			return
		}
		isTruth := head == machine.True || head == machine.False
		if !isTruth || c.mayGive(call.Site, head == machine.True, at.env) && (c.replay == nil || c.stillAgrees(call.Site, head == machine.True, at.env)) {
			c.add(at.out, c.Facts.At(fact).Value, sets.Reason{From: fact})
		}
	})
	return at.into(results)
}
