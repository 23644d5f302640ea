package round

import (
	"example.com/grips/internal/machine"
	"example.com/grips/internal/sets"
)

// The outside is whoever will call the globals that the entry does not reach. It uses all that it gets hold of: it
// sends unknowns to a function, looks into a constructor, and binds and reads a future.
type outside struct {
	probes  []func()                     // that wait until the globals have been evaluated
	escaped map[sets.ValueID]sets.FactID // the guard under which the outside has a value
	results map[sending]unknownResults
	// callsBesideFutures are the guards of the calls that recur if any future is made.
	callsBesideFutures []sets.FactID
	hasFutures         bool // one has been made in the unreached globals
}

// unknownResults are what an unknown receiver binds a future to, and what it goes on as.
type unknownResults struct{ answer, remainder sets.ValueID }

// An escape is how values get outside.
//
// The outside may call a function many times, but one call learns of another only through a future that was there
// before both. Without one, a fault is the work of a single call, whose message is one value.
type escape struct {
	by       []machine.Message // the sites of the outside's calls
	env      sets.EnvID
	seesNone bool // no future is there yet that a call could see
}

// probe hands globals to the outside, in a copy of their own.
func (c *collector) probe(n *machine.Probe, at point) {
	globals := c.newSet()
	var groupCopy sets.EnvID
	for _, global := range n.Globals {
		callee, ok := global.(*machine.Callee)
		if !ok {
			c.run(global, at.into(globals))
			continue
		}
		if group := callee.Function.Group; groupCopy == 0 {
			definer, _ := c.holder(at.env, group.Slot)
			groupCopy = c.newCopy(group, definer, *c.instanceOf(definer))
		}
		c.add(globals, c.member(callee.Function, groupCopy), sets.Reason{Site: callee.Function.Lambda.Site, Guard: at.guard})
	}
	c.probes = append(c.probes, func() {
		c.escapeAll(globals, at.guard, escape{by: n.Message[:], env: at.env, seesNone: !n.UsesValues || !c.hasFutures})
	})
}

// startProbes is called when nothing else is left to do, so that the futures of the globals themselves are known.
func (c *collector) startProbes() {
	probes := c.probes
	c.probes = nil
	for _, start := range probes {
		start()
	}
}

func (c *collector) escapeAll(set sets.SetID, guard sets.FactID, how escape) {
	c.each(set, func(fact sets.FactID) { c.escape(fact, guard, how) })
}

func (c *collector) escape(fact, outer sets.FactID, how escape) {
	id, value := c.Facts.At(fact).Value, c.ValueOf(fact)
	if value.Fields == 0 && value.Head != machine.Closure {
		return
	}
	if guard, ok := c.escaped[id]; ok {
		c.also(guard, sets.Reason{From: fact, Guard: outer})
		c.Recurring = append(c.Recurring, guard) // It may be the result of its own call.
		return
	}
	guard := c.both(fact, outer)
	if c.escaped == nil {
		c.escaped = map[sets.ValueID]sets.FactID{}
	}
	c.escaped[id] = guard
	switch value.Head {
	case machine.Closure:
		c.callFromOutside(id, guard, how)
	case machine.Future:
		c.bindFromOutside(value, anyUnknown, sets.Reason{Site: how.by[0].Result, Guard: guard}, how)
	default:
		for i := range sets.SetID(c.heads.Arity(value.Head)) {
			c.escapeAll(value.Fields+i, guard, how)
		}
	}
}

func (c *collector) callFromOutside(closure sets.ValueID, guard sets.FactID, how escape) {
	if !how.seesNone {
		c.callsBesideFutures = append(c.callsBesideFutures, guard)
	}
	results, site := c.newSet(), how.by[0].Pass
	message := c.single(c.newUnknown(site, guard), sets.Reason{Site: site, Guard: guard})
	c.callClosure(closure, c.oneMessage(how.by, message, point{env: how.env, guard: guard, out: results}), guard, 0)
	if _, awaitsMore := c.LambdaOf(c.Values.At(closure)).Body.(*machine.Lambda); !awaitsMore {
		how.seesNone = false
	}
	c.escapeAll(results, guard, how)
}

func (c *collector) bindFromOutside(future *sets.Value, to sets.ValueID, why sets.Reason, how escape) {
	c.add(future.Content, to, why)
	c.escapeAll(future.Content, why.Guard, how)
}

// sendToUnknown is the rule for an unknown receiver: it takes any message, may bind a future, and goes on as an
// unknown.
func (c *collector) sendToUnknown(s sending, guard sets.FactID) {
	message, messages := c.messageOf(s)
	call, to := c.calls.At(s.call), c.after(s)
	results, ok := c.results[s]
	if !ok {
		results = unknownResults{c.newUnknown(message.Pass, call.at.guard), c.newUnknown(message.Result, call.at.guard)}
		if c.results == nil {
			c.results = map[sending]unknownResults{}
		}
		c.results[s] = results
	}
	why, how := sets.Reason{Site: message.Result, Guard: guard}, escape{by: call.messages[s.index:][:1], env: to.env}
	c.add(to.out, results.remainder, why)
	if to.replies != 0 {
		pair := c.newPair(message.Result, to)
		c.add(pair, results.answer, why)
		c.add(pair+1, results.remainder, why)
	}
	c.each(messages, func(fact sets.FactID) {
		if value := c.ValueOf(fact); value.Head == machine.Future {
			c.bindFromOutside(value, results.answer, sets.Reason{Site: message.Result, Guard: c.both(fact, guard)}, how)
		} else {
			c.escape(fact, guard, how)
		}
	})
}

// finishOutside ends a round.
func (c *collector) finishOutside() {
	if c.hasFutures {
		c.Recurring = append(c.Recurring, c.callsBesideFutures...)
	}
}
