package round

import (
	"cmp"

	"example.com/grips/internal/machine"
	"example.com/grips/internal/sets"
)

// What is here only takes notes for package follow. None of it changes a set.

func (c *collector) spot(site machine.SiteID, env sets.EnvID) sets.Spot {
	return sets.Spot{In: c.envs.At(env).activation, Site: site}
}

// activate makes an env that of a frame, or with no lambda that of a global.
func (c *collector) activate(id sets.EnvID, lambda *machine.Lambda) {
	if c.Course != nil {
		env := c.envs.At(id)
		env.activation = c.Course.Activations.Add(sets.Activation{Lambda: lambda, Outer: env.activation, Root: c.Course.Activations.Last() + 1})
	}
}

// vary marks an env as one of several copies, of which one has all that a run does.
func (c *collector) vary(id sets.EnvID) sets.EnvID {
	if env := c.envs.At(id); c.Course != nil && env.activation != 0 {
		variant := *c.Course.Activations.At(env.activation)
		variant.Parent = env.activation
		env.activation = c.Course.Activations.Add(variant)
	}
	return id
}

func (c *collector) noteWait(site machine.SiteID, set sets.SetID, at point, gate sets.FactID) {
	if c.keepsFlows() {
		c.Course.Waits = append(c.Course.Waits, sets.Wait{Use: sets.Use{Spot: c.spot(site, at.env), Set: set}, Out: at.out, Guard: gate})
	}
}

func (c *collector) keepsFlows() bool {
	return c.Course != nil && c.options.Follow != nil && (c.options.KeepAlternatives || c.replay != nil)
}

func (c *collector) noteBind(site machine.SiteID, futures sets.SetID, env sets.EnvID) {
	if c.Course != nil {
		c.Course.Binds = append(c.Course.Binds, sets.Use{Spot: c.spot(site, env), Set: futures})
	}
}

func (c *collector) noteCall(s sending, frame *sets.Frame, receivers sets.SetID) {
	if c.Course == nil {
		return
	}
	message, _ := c.messageOf(s)
	at := c.calls.At(s.call).at
	call := sets.Call{Spot: c.spot(message.Result, at.env), Pass: message.Pass, Guard: at.guard, Receivers: receivers}
	if frame != nil {
		call.Callee, call.Entered = c.envs.At(frame.Env).activation, frame.Entered
	}
	c.Course.Calls = append(c.Course.Calls, call)
}

// noteMatch has a match wait for its subjects, as a run does even if no row tests them.
func (c *collector) noteMatch(run *matchRun) {
	if c.Course == nil {
		return
	}
	match := sets.Match{In: c.envs.At(run.at.env).activation, Node: run.node, Out: run.at.out}
	for i := 0; i < len(run.node.Subjects) && c.keepsFlows(); i++ {
		subject := c.subjects.At(run.subjects + subjectID(i))
		match.Answers = append(match.Answers, cmp.Or(run.answers, subject.answers))
		c.noteWait(run.node.Fault, subject.source, run.at, 0)
	}
	c.Course.Matches = append(c.Course.Matches, match)
}

// noteFlows reads them off the subscribers, when the round is over.
func (c *collector) noteFlows() {
	c.Course.Flows = append(c.Course.Flows, sets.Flow{})
	for id := sets.SetID(1); id <= c.Sets.Last(); id++ {
		last := c.Sets.At(id).LastSubscriber
		for next := last; next != 0; {
			r := c.subscribers.At(c.subscribers.At(next).next)
			if r.kind == flows {
				c.Course.Flows = append(c.Course.Flows, sets.Flow{From: id, To: r.target, Guard: r.guard, Site: r.site})
			}
			if next = c.subscribers.At(next).next; next == last {
				break
			}
		}
	}
}

// noteForwarding is for a set that takes from another by a callback.
func (c *collector) noteForwarding(from, to sets.SetID) {
	if c.keepsFlows() {
		c.Course.Flows = append(c.Course.Flows, sets.Flow{From: from, To: to})
	}
}

func (c *collector) noteFail(n *machine.Compute, at point) {
	if c.Course != nil {
		c.Course.Fails = append(c.Course.Fails, sets.Wait{Use: sets.Use{Spot: c.spot(n.Site, at.env)}, Out: at.out, Guard: at.guard})
	}
}
