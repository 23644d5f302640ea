package round

import (
	"example.com/grips/internal/machine"
	"example.com/grips/internal/plan"
	"example.com/grips/internal/sets"
)

// A sequel is what follows a send, given the new future and what the receiver goes on as.
type sequel func(future, remainder sets.SetID, at point)

// canReply reports whether a node passes on the duty to yield pairs of answer and remainder.
func canReply(node machine.Node) bool {
	switch n := node.(type) {
	case *machine.Define, *machine.Send, *machine.Bind, *machine.Join, *machine.Match:
		return true
	case *machine.Jump:
		return !n.IsUnderLambda
	case *machine.Call:
		return n.PassesFuture
	default:
		return false
	}
}

// newPair yields a reply, and returns the set of its answer. The next set is that of its remainder.
func (c *collector) newPair(site machine.SiteID, at point) sets.SetID {
	answer, _ := c.newSet(), c.newSet()
	c.add(at.replies, c.newValue(machine.Reply, site, answer, 0, at.env), sets.Reason{Guard: at.guard})
	return answer
}

// replyLater yields a remainder that goes with any answer, and returns the point that gives it.
func (c *collector) replyLater(at point) point {
	remainder, field := c.newSet(), c.newSet()
	c.flow(remainder, at.out, 0, 0)
	c.flow(remainder, field, 0, 0)
	c.add(at.replies, c.newValue(machine.AnyReply, 0, field, 0, at.env), sets.Reason{Guard: at.guard})
	return at.into(remainder)
}

// sendOnce sends a new future, unless the plan splits what follows.
func (c *collector) sendOnce(x *machine.Exchange, receivers sets.SetID, at point) (future, remainder sets.SetID, isOnce bool) {
	if c.level(x.Future, at.env) != plan.Whole || c.level(x.Answer, at.env) != plan.Whole {
		return 0, 0, false
	}
	result, remainder, seen := c.newSet(), c.newSet(), c.newPlace(x.Answer, at.env)
	_, content := c.sendFuture(x, receivers, at.into(result))
	c.flow(content, seen, x.Answer, 0)
	c.flow(result, remainder, x.Remainder, 0)
	return c.future(x, content, seen, at), remainder, true
}

// sendAndSplit sends a new future, and evaluates what follows once for each kind of reply or of answer.
func (c *collector) sendAndSplit(x *machine.Exchange, receivers sets.SetID, at point, then sequel) {
	asking := at.into(c.newSet())
	if c.level(x.Future, at.env) != plan.Whole {
		asking.replies = c.newSet()
	}
	_, content := c.sendFuture(x, receivers, asking)

	// A future is bound once, so what follows may be evaluated for each class of answer.
	proceed := func(answers, results sets.SetID, guard sets.FactID) {
		seen, remainder := c.newPlace(x.Answer, at.env), c.newSet()
		c.flow(answers, seen, x.Answer, 0)
		c.flow(results, remainder, x.Remainder, 0)
		onward := func(seen sets.SetID, guard sets.FactID, _ sets.Class) {
			inner := at
			inner.guard = guard
			then(c.future(x, content, seen, inner), remainder, inner)
		}
		if c.isSplit(seen) {
			c.split(seen, guard, onward)
		} else {
			c.later(func() { onward(seen, guard, 0) })
		}
	}
	if asking.replies == 0 {
		proceed(content, asking.out, at.guard)
		return
	}
	proceed(content, c.newSet(), c.both(0, at.guard)) // The future may be bound although the remainder never finishes.
	c.sortReplies(x, asking, content, proceed)
}

// sortReplies calls proceed once for each head of answer, with just the remainders that go with it. A run's answer and
// remainder come from one activation, which has yielded them as a pair, or else its remainder with any answer.
func (c *collector) sortReplies(x *machine.Exchange, asking point, content sets.SetID, proceed func(answers, results sets.SetID, guard sets.FactID)) {
	type part struct {
		answers, results sets.SetID
		guard            sets.FactID
	}
	var parts byClass[part]
	partOf := func(class sets.Class, guard sets.FactID) part {
		p, ok := parts.get(class)
		if ok {
			c.also(p.guard, sets.Reason{From: guard, Guard: asking.guard, Site: x.Future})
		} else {
			p = part{c.newSet(), c.newSet(), c.assume(x.Future, guard, asking.guard)}
			if class == sets.Class(machine.AnyReply) {
				p.answers = content
			}
			parts.put(class, p)
			proceed(p.answers, p.results, p.guard)
		}
		return p
	}
	c.each(asking.replies, func(fact sets.FactID) {
		reply := c.ValueOf(fact)
		if reply.Head == machine.AnyReply {
			c.flow(reply.Fields, partOf(sets.Class(machine.AnyReply), fact).results, 0, fact)
			return
		}
		c.partition(reply.Fields, c.atLevel(plan.Coarse), x.Future, fact, func(class sets.Class, guard sets.FactID) opened {
			p := partOf(class, guard)
			c.flow(reply.Fields+1, p.results, 0, guard)
			return opened{set: p.answers}
		})
	})
}
