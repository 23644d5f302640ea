package round

import (
	"example.com/grips/internal/machine"
	"example.com/grips/internal/plan"
	"example.com/grips/internal/sets"
)

type (
	callID    int32
	sendingID int32
)

// A call is one evaluation of an application.
type call struct {
	messages []machine.Message
	cells    cellID // for each message its set, and the set that receives it
	at       point
	closures int32 // that have received its messages
}

// manyCallees is too many for the plan to split one at a time.
const manyCallees = 12

// A sending is one message of a call.
type sending struct {
	call  callID
	index int32
}

// A frameKey names a frame other than a closure's shared one.
type frameKey struct {
	closure  sets.ClosureID
	class    sets.Class
	site     machine.SiteID
	caller   sending
	isAsking bool
}

const receivers = machine.IsClosure | machine.IsData

// call is CIP-APPLY, once for each message: in `f e`, each member of [f] receives [e].
func (c *collector) call(n *machine.Call, at point) {
	cells := c.newCells(2 * len(n.Messages))
	first := sending{call: c.calls.Add(call{messages: n.Messages, cells: cells, at: at})}
	callee, isNamed := n.Receiver.(*machine.Callee)
	if isNamed = isNamed && !c.options.Observe; !isNamed {
		c.sendTo(c.eval(n.Receiver, at), first)
	}
	for i, message := range n.Messages {
		set := c.eval(message.Value, at)
		c.cells[cells+cellID(2*i)] = int32(set)
	}
	if isNamed {
		c.callClosure(c.callee(callee, at.env), first, at.guard, 0)
	}
}

func (c *collector) oneMessage(message []machine.Message, set sets.SetID, at point) sending {
	cells := c.newCells(2)
	c.cells[cells] = int32(set)
	return sending{call: c.calls.Add(call{messages: message, cells: cells, at: at})}
}

// sendTo demands receivers, and lets each of them receive.
func (c *collector) sendTo(targets sets.SetID, s sending) {
	call := c.calls.At(s.call)
	c.demand(sets.AsReceiver, receivers, targets, call.messages[s.index].Result, call.at)
	c.noteCall(s, nil, targets)
	if c.isRough {
		targets = c.joinCrowd(targets, s)
	}
	c.subscribe(targets, subscriber{kind: receives, of: int32(c.sendings.Add(s))})
}

func (c *collector) messageOf(s sending) (*machine.Message, sets.SetID) {
	call := c.calls.At(s.call)
	return &call.messages[s.index], sets.SetID(c.cells[call.cells+cellID(2*s.index)])
}

func (c *collector) isLast(s sending) bool { return int(s.index) == len(c.calls.At(s.call).messages)-1 }

// after returns where the result of a sending goes: to the next sending, or out of the call.
func (c *collector) after(s sending) point {
	call := c.calls.At(s.call)
	if c.isLast(s) {
		return call.at
	}
	cell := call.cells + cellID(2*s.index+3)
	if c.cells[cell] == 0 {
		c.cells[cell] = int32(c.newSet())
		c.sendTo(sets.SetID(c.cells[cell]), sending{s.call, s.index + 1})
	}
	return call.at.into(sets.SetID(c.cells[cell]))
}

// receive picks the rule for a receiver. There is none for a future or the empty process: the demand has those.
func (c *collector) receive(s sending, receiver sets.FactID) {
	guard := c.both(receiver, c.calls.At(s.call).at.guard)
	switch kind := c.kindOf(receiver); {
	case kind == machine.IsClosure:
		call := c.calls.At(s.call)
		if call.closures++; call.closures >= manyCallees {
			c.Dispatchers[call.messages[s.index].Result] = true
		}
		c.callClosure(c.Facts.At(receiver).Value, s, guard, 0)
	case kind&machine.IsData != 0:
		c.answer(s, receiver, guard)
	case kind == machine.IsUnknown:
		c.sendToUnknown(s, guard)
	}
}

// callClosure is the rule for a function `\x -> b`: [e] ⊆ [x], and [b] is the result. All calls of one frame share
// these two sets, so each gets the results of all.
func (c *collector) callClosure(value sets.ValueID, s sending, guard sets.FactID, before sets.LinkID) {
	id := c.Values.At(value).Closure
	closure := c.Closures.At(id)
	message, set := c.messageOf(s)
	key := frameKey{closure: id, isAsking: c.isLast(s) && c.calls.At(s.call).at.replies != 0}
	instance := c.byCaller(&key, s)
	if level := max(c.level(closure.Lambda.Param, closure.Env), c.Plan.Level(message.Result, 0)); level != plan.Whole {
		c.callByClass(key, instance, level, s, guard, before)
		return
	}
	param, link := c.link(key, instance, s, guard, before)
	c.flowByLink(set, param, message.Pass, guard, link)
}

// callByClass enters a frame for each class of message. A message is one value, so a run enters one of them.
func (c *collector) callByClass(key frameKey, instance instanceID, level plan.Level, s sending, guard sets.FactID, before sets.LinkID) {
	message, set := c.messageOf(s)
	c.partition(set, c.atLevel(level), c.Closures.At(key.closure).Lambda.Param, guard, func(class sets.Class, guard sets.FactID) opened {
		if c.Plan.Level(message.Result, 0) != plan.Whole {
			c.Copies[message.Result]++
		}
		key.class = class
		param, link := c.link(key, instance, s, guard, before)
		return opened{set: param, site: message.Pass, link: link}
	})
}
