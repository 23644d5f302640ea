package round

import (
	"slices"

	"example.com/grips/internal/machine"
	"example.com/grips/internal/plan"
	"example.com/grips/internal/sets"
)

// byCaller adds the caller to a key as far as the plan asks, and returns the instance of that frame. A frame is
// split by its calling frame only until a site repeats, or at the higher levels repeats a few times, so there are
// finitely many.
func (c *collector) byCaller(key *frameKey, s sending) instanceID {
	closure := c.Closures.At(key.closure)
	id, level := c.envs.At(closure.Env).instance, max(c.level(closure.Lambda.Site, closure.Env), c.Plan.EveryCall())
	if c.replay != nil {
		return c.ownFrame(key, s, id)
	}
	if level == plan.Whole {
		return id
	}
	message, _ := c.messageOf(s)
	here, own, caller := callSite{call: message.Result, lambda: closure.Lambda.Site}, *c.instances.At(id), c.instanceOf(c.calls.At(s.call).at.env)
	for slices.Contains(own.via, here) || slices.Contains(caller.via, here) {
		here.repeats++
	}
	if level == plan.Coarse || here.repeats >= 1<<(level-plan.Finer) {
		key.site = here.call
		return id
	}
	key.caller, own.via = s, append(slices.Clip(union(own.via, caller.via)), here)
	c.Steps += sets.Steps(len(own.via) / 4) // for the searches of it
	return c.instances.Add(own)
}

// link joins a sending to a frame, and returns the frame's parameter.
func (c *collector) link(key frameKey, instance instanceID, s sending, guard sets.FactID, before sets.LinkID) (sets.SetID, sets.LinkID) {
	c.Steps++
	message, set := c.messageOf(s)
	link := c.Links.Add(sets.Link{Pass: message.Pass, Result: message.Result, Message: set, Before: before})
	id := c.frame(key, instance, sets.Reason{Guard: guard, Link: link})
	c.Links.At(link).Frame = id
	c.noteCall(s, c.Frames.At(id), 0)
	frame := c.Frames.At(id)

	if frame.Inner != 0 && !c.isLast(s) {
		c.callClosure(frame.Inner, sending{s.call, s.index + 1}, guard, link)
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

// frame returns the frame for a key, and enters it. A lambda whose body is a lambda has nothing to run.
func (c *collector) frame(key frameKey, instance instanceID, entry sets.Reason) sets.FrameID {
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
		own, context := *c.instances.At(instance), sets.Context{Class: key.class}
		if isByCaller {
			c.Copies[lambda.Site]++
			context.Site = c.Links.At(entry.Link).Result
		}
		context.Parent, context.CallString = own.context, c.CallStringOf(own.context)
		own.context = c.Contexts.Add(context)
		instance = c.instances.Add(own)
	}
	frame := sets.Frame{Lambda: lambda, Env: c.newEnv(closure.Env, lambda.Base, lambda.End, instance)}
	c.activate(frame.Env, lambda)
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

// start evaluates the body of a frame that has been entered.
func (c *collector) start(id sets.FrameID) {
	frame := c.Frames.At(id)
	lambda, at := frame.Lambda, point{env: frame.Env, guard: frame.Entered, out: frame.Result, replies: frame.Replies}
	if c.taught != nil {
		c.inEachWorld(&lambda.Scope, c.taught.agreements[&lambda.Scope], at, func(at point) { c.runBody(lambda, at) })
	} else {
		c.runBody(lambda, at)
	}
}

func (c *collector) runBody(lambda *machine.Lambda, at point) {
	body := lambda.Body
	if _, isInner := body.(*machine.Lambda); !isInner && c.Plan.Len() > 0 {
		body, at = c.splitParams(lambda, at)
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
	at.env = c.newEnv(outer, first.Base, last.End, c.envs.At(outer).instance)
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
