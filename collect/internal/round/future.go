package round

import (
	"example.com/grips/internal/machine"
	"example.com/grips/internal/sets"
)

// future returns a set of one future, which is bound into content and read from seen.
func (c *collector) future(x *machine.Exchange, content, seen sets.SetID, at point) sets.SetID {
	value := c.newValue(machine.Future, x.Future, seen, 0, at.env)
	c.Values.At(value).Content = content
	return c.single(value, sets.Reason{Site: x.Future, Guard: at.guard})
}

// sendFuture sends a new future to each of the receivers, and returns the set of it and that of what it is bound to.
func (c *collector) sendFuture(x *machine.Exchange, receivers sets.SetID, at point) (future, content sets.SetID) {
	content = c.newSet()
	future = c.future(x, content, content, at)
	c.hasFutures = c.hasFutures || c.instanceOf(at.env).isUnreached
	c.Futures = append(c.Futures, sets.Future{In: c.envs.At(at.env).activation, Exchange: x, Content: content, Receivers: receivers, IsUnreached: c.instanceOf(at.env).isUnreached})
	c.sendTo(receivers, c.oneMessage(x.Message[:], future, at))
	return future, content
}

// answer is what data does with a message: it binds that future to itself, and only then becomes the empty process.
func (c *collector) answer(s sending, receiver, guard sets.FactID) {
	message, futures := c.messageOf(s)
	to, value := c.after(s), c.Facts.At(receiver).Value
	c.demand(sets.AsQuestion, machine.IsFuture, futures, message.Result, point{env: to.env, guard: guard, out: to.out})
	c.noteBind(message.Result, futures, to.env)
	var hasAnswered sets.FactID
	c.each(futures, func(fact sets.FactID) {
		switch future := c.ValueOf(fact); future.Head {
		case machine.Future:
			c.add(future.Content, value, sets.Reason{From: receiver, Guard: c.both(fact, to.guard), Site: message.Result})
		case machine.Unknown:
			c.escape(receiver, c.both(fact, to.guard), escape{by: c.calls.At(s.call).messages[s.index:][:1], env: to.env})
		default:
			return
		}
		if hasAnswered != 0 {
			c.also(hasAnswered, sets.Reason{From: fact, Guard: guard})
			return
		}
		hasAnswered = c.both(fact, guard)
		left := sets.Reason{Site: message.Result, Guard: hasAnswered}
		c.add(to.out, atom(machine.Empty), left)
		if to.replies != 0 {
			pair := c.newPair(message.Result, to)
			c.add(pair, value, sets.Reason{From: receiver, Site: message.Result})
			c.add(pair+1, atom(machine.Empty), left)
		}
	})
}

// wait is CIP-WAIT: `!r` gives the content of each future in [r].
func (c *collector) wait(n *machine.Wait, at point) {
	futures := c.eval(n.Future, at)
	c.demand(sets.AsFuture, machine.IsFuture, futures, n.Site, at)
	c.each(futures, func(fact sets.FactID) {
		switch value := c.ValueOf(fact); value.Head {
		case machine.Future:
			c.flow(value.Fields, at.out, n.Site, c.both(fact, at.guard))
		case machine.Unknown:
			c.add(at.out, anyUnknown, sets.Reason{From: fact, Guard: at.guard, Site: n.Site})
		}
	})
}

// bind is CIP-BIND: in `bind r = e; t`, [e] is in the content of each future in [r]. The order of events is
// ignored, so t goes on at once, and every wait sees every bind. Both only add.
func (c *collector) bind(n *machine.Bind, at point) (machine.Node, point) {
	futures, value := c.eval(n.Future, at), c.eval(n.Value, at)
	c.demand(sets.AsFuture, machine.IsFuture, futures, n.Keyword, at)
	c.noteBind(n.Keyword, futures, at.env)
	if c.keepsFlows() { // A run goes on only when it has the future.
		at.guard = c.both(0, at.guard)
		c.noteWait(n.Keyword, futures, at, at.guard)
	}
	c.each(futures, func(fact sets.FactID) {
		switch future := c.ValueOf(fact); future.Head {
		case machine.Future:
			c.flow(value, future.Content, n.Keyword, c.both(fact, at.guard))
		case machine.Unknown:
			c.escapeAll(value, c.both(fact, at.guard), escape{by: []machine.Message{{Pass: n.Keyword, Result: n.Keyword}}, env: at.env})
		}
	})
	if at.replies == 0 || !n.IsReply {
		return n.Then, at
	}
	pair, remainder := c.newPair(n.Keyword, at), c.newSet()
	c.flow(value, pair, n.Keyword, at.guard)
	c.flow(remainder, pair+1, 0, 0)
	c.flow(remainder, at.out, 0, 0)
	return n.Then, at.into(remainder)
}

// send is CIP-FUTURE: in `r, rest <- e; t`, [r] has a new future, which each member of [e] receives, and the
// results are [rest].
func (c *collector) send(n *machine.Send, at point) (machine.Node, point) {
	receivers := c.eval(n.Receiver, at)
	proceed := func(future, remainder sets.SetID, at point) machine.Node {
		c.store(at.env, n.First, future)
		if n.Rest.IsUsed {
			rest := c.newPlace(n.Rest.Place, at.env)
			c.flow(remainder, rest, 0, 0)
			c.store(at.env, n.First+1, rest)
		}
		return c.scope(names{n.First, 2}, 1, n.Then, at)
	}
	if future, remainder, isOnce := c.sendOnce(&n.Exchange, receivers, at); isOnce {
		return proceed(future, remainder, at), at
	}
	c.sendAndSplit(&n.Exchange, receivers, at, func(future, remainder sets.SetID, at point) {
		at.env = c.fork(at.env, n.First, 0)
		c.run(proceed(future, remainder, at), at)
	})
	return nil, at
}
