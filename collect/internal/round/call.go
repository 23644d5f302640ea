package round

import (
	"slices"

	"example.com/grips/internal/flow/machine"
	"example.com/grips/internal/flow/plan"
	"example.com/grips/internal/flow/sets"
)

type callID int32

// A call is one evaluation of an application.
type call struct {
	messages []machine.Message
	cells    cellID // for each message its set, and the set that receives it
	at       point
	closures int32 // that have received its messages
}

// manyCallees is too many for the plan to split one at a time.
const manyCallees = 12

// A step is one message of a call.
type step struct {
	call  callID
	index int32
}

// A frameKey names a frame other than a closure's shared one.
type frameKey struct {
	closure  sets.ClosureID
	class    sets.Class
	site     machine.SiteID
	caller   step
	isAsking bool
}

const receivers = machine.IsClosure | machine.IsData

func (c *collector) call(n *machine.Call, at point) {
	cells := c.newCells(2 * len(n.Messages))
	first := step{call: c.calls.Add(call{messages: n.Messages, cells: cells, at: at})}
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

func (c *collector) oneMessage(message []machine.Message, set sets.SetID, at point) step {
	cells := c.newCells(2)
	c.cells[cells] = int32(set)
	return step{call: c.calls.Add(call{messages: message, cells: cells, at: at})}
}

func (c *collector) sendTo(targets sets.SetID, s step) {
	call := c.calls.At(s.call)
	c.demand(sets.AsReceiver, receivers, targets, call.messages[s.index].Result, call.at)
	c.watch(targets, rule{kind: receives, of: int32(s.call), target: sets.SetID(s.index)})
}

func (c *collector) messageOf(s step) (*machine.Message, sets.SetID) {
	call := c.calls.At(s.call)
	return &call.messages[s.index], sets.SetID(c.cells[call.cells+cellID(2*s.index)])
}

func (c *collector) isLast(s step) bool { return int(s.index) == len(c.calls.At(s.call).messages)-1 }

// after returns where the result of a step goes: to the next step, or out of the call.
func (c *collector) after(s step) point {
	call := c.calls.At(s.call)
	if c.isLast(s) {
		return call.at
	}
	cell := call.cells + cellID(2*s.index+3)
	if c.cells[cell] == 0 {
		c.cells[cell] = int32(c.newSet())
		c.sendTo(sets.SetID(c.cells[cell]), step{s.call, s.index + 1})
	}
	return call.at.into(sets.SetID(c.cells[cell]))
}

func (c *collector) receive(s step, receiver sets.FactID) {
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

// callClosure links a step to the frames of a closure that the plan gives it.
func (c *collector) callClosure(value sets.ValueID, s step, guard sets.FactID, before sets.LinkID) {
	id := c.Values.At(value).Closure
	closure := c.Closures.At(id)
	message, set := c.messageOf(s)
	key := frameKey{closure: id, isAsking: c.isLast(s) && c.calls.At(s.call).at.replies != 0}
	context := c.byCaller(&key, s)
	if closure.Lambda.BindsAtOnce {
		c.Binders = append(c.Binders, sets.Binder{Site: message.Result, Futures: set, Guard: c.calls.At(s.call).at.guard, Because: guard})
	}
	if level := max(c.level(closure.Lambda.Param, closure.Env), c.Plan.Level(message.Result, 0)); level != plan.Whole {
		c.callByClass(key, context, level, s, guard, before)
		return
	}
	param, link := c.link(key, context, s, guard, before)
	c.flowByLink(set, param, message.Pass, guard, link)
}

func (c *collector) callByClass(key frameKey, context contextID, level plan.Level, s step, guard sets.FactID, before sets.LinkID) {
	message, set := c.messageOf(s)
	c.partition(set, c.atLevel(level), c.Closures.At(key.closure).Lambda.Param, guard, func(class sets.Class, guard sets.FactID) opened {
		if c.Plan.Level(message.Result, 0) != plan.Whole {
			c.Copies[message.Result]++
		}
		key.class = class
		param, link := c.link(key, context, s, guard, before)
		return opened{set: param, site: message.Pass, link: link}
	})
}

// byCaller adds the caller to a key as far as the plan asks, and returns the context of that frame.
// A frame is split by its calling frame only until a site repeats, or at the higher levels repeats a few times, so there are finitely many.
func (c *collector) byCaller(key *frameKey, s step) contextID {
	closure := c.Closures.At(key.closure)
	id, level := c.envs.At(closure.Env).context, c.level(closure.Lambda.Site, closure.Env)
	if level == plan.Whole {
		return id
	}
	message, _ := c.messageOf(s)
	here, own, caller := callSite{call: message.Result, lambda: closure.Lambda.Site}, *c.contexts.At(id), c.contextOf(c.calls.At(s.call).at.env)
	for slices.Contains(own.via, here) || slices.Contains(caller.via, here) {
		here.repeats++
	}
	if level == plan.Coarse || here.repeats >= 1<<(level-plan.Finer) {
		key.site = here.call
		return id
	}
	key.caller, own.via = s, append(slices.Clip(union(own.via, caller.via)), here)
	c.Steps += sets.Steps(len(own.via) / 4)
	return c.contexts.Add(own)
}

// link joins a step to a frame, and returns the frame's parameter.
func (c *collector) link(key frameKey, context contextID, s step, guard sets.FactID, before sets.LinkID) (sets.SetID, sets.LinkID) {
	c.Steps++
	message, set := c.messageOf(s)
	link := c.Links.Add(sets.Link{Pass: message.Pass, Result: message.Result, Message: set, Before: before})
	id := c.frame(key, context, sets.Reason{Guard: guard, Link: link})
	c.Links.At(link).Frame = id
	frame := c.Frames.At(id)

	if frame.Inner != 0 && !c.isLast(s) {
		c.callClosure(frame.Inner, step{s.call, s.index + 1}, guard, link)
		return frame.Param, link
	}
	if frame.Result == 0 {
		frame.Result = c.single(frame.Inner, sets.Reason{Site: frame.Lambda.Body.Where()})
	}
	to := c.after(s)
	c.flowByLink(frame.Result, to.out, message.Result, guard, link)
	if key.isAsking {
		c.flowByLink(frame.Replies, to.replies, message.Result, guard, link)
	}
	return frame.Param, link
}

func (c *collector) frame(key frameKey, context contextID, entry sets.Reason) sets.FrameID {
	closure, isShared := c.Closures.At(key.closure), key == frameKey{closure: key.closure}
	id := closure.Frame
	if !isShared {
		id = c.frames[key]
	}
	entry.Site = closure.Lambda.Site
	if id != 0 {
		if entered := c.Frames.At(id).Entered; entered != 0 {
			c.also(entered, entry)
		}
		return id
	}

	lambda := closure.Lambda
	if isByCaller := key.site != 0 || key.caller.call != 0; isByCaller || key.class != 0 {
		own, lineage := *c.contexts.At(context), sets.Lineage{Class: key.class}
		if isByCaller {
			c.Copies[lambda.Site]++
			lineage.Site = c.Links.At(entry.Link).Result
		}
		lineage.Parent, lineage.Trail = own.lineage, c.TrailOf(own.lineage)
		own.lineage = c.Lineages.Add(lineage)
		context = c.contexts.Add(own)
	}
	frame := sets.Frame{Lambda: lambda, Env: c.newEnv(closure.Env, lambda.Base, lambda.End, context)}
	frame.Param = c.newPlace(lambda.Param, frame.Env)
	c.store(frame.Env, lambda.Base, frame.Param)
	if inner, ok := lambda.Body.(*machine.Lambda); ok && !key.isAsking {
		frame.Inner = c.closure(inner, frame.Env)
	} else {
		frame.Result, frame.Entered = c.newSet(), c.Facts.Add(sets.Fact{Reason: entry})
		if key.isAsking {
			frame.Replies = c.newSet()
		}
		c.unstarted = append(c.unstarted, c.Frames.Last()+1)
	}
	if id = c.Frames.Add(frame); isShared {
		closure.Frame = id
	} else {
		c.frames[key] = id
	}
	return id
}

func (c *collector) start(id sets.FrameID) {
	frame := c.Frames.At(id)
	at, body := point{env: frame.Env, guard: frame.Entered, out: frame.Result, replies: frame.Replies}, frame.Lambda.Body
	if _, isInner := body.(*machine.Lambda); !isInner && c.Plan.Len() > 0 {
		body, at = c.splitParams(frame.Lambda, at)
	}
	c.run(body, at)
}

// splitParams splits parameters as it would any name, within one frame. That is far cheaper than a frame for each
// class, which every call would have to be linked to.
func (c *collector) splitParams(last *machine.Lambda, at point) (machine.Node, point) {
	first, isSplit := last, false
	for lambda := last; lambda != nil; lambda = lambda.Before {
		first, isSplit = lambda, isSplit || c.level(c.Site(lambda.Param).Whole, at.env) != plan.Whole
	}
	if !isSplit {
		return last.Body, at
	}
	outer := at.env
	at.env = c.newEnv(outer, first.Base, last.End, c.envs.At(outer).context)
	for lambda := last; lambda != nil; lambda = lambda.Before {
		set := c.load(outer, lambda.Base)
		if place := c.Site(lambda.Param).Whole; c.level(place, outer) != plan.Whole {
			param := set
			set = c.newPlace(place, outer)
			c.flow(param, set, 0, 0)
		}
		c.store(at.env, lambda.Base, set)
	}
	return c.scope(names{first.Base, int(last.Base-first.Base) + 1}, 0, last.Body, at), at
}
