package round

import (
	"example.com/grips/internal/machine"
	"example.com/grips/internal/sets"
)

// In a rough round, a set that holds many functions and is called from many places would cost their product. The first
// few functions are called from each place. The rest are called once, with all the messages, and each place gets all the
// results. That is what calls of one frame share anyway.
const (
	fewCalls     = 8
	fewFunctions = 16
)

// A crowd is the calls of one set.
type crowd struct {
	calls             int
	few, many         sets.SetID
	messages, results sets.SetID
	isCalled          sets.FactID
}

// joinCrowd returns the receivers that a sending still has to call by itself.
func (c *collector) joinCrowd(targets sets.SetID, s sending) sets.SetID {
	call := c.calls.At(s.call)
	if call.at.replies != 0 || c.Course != nil || c.Sets.At(targets).Place == 0 { // Only a name is called from many places.
		return targets
	}
	if c.crowds[targets] == nil {
		c.crowds[targets] = &crowd{}
	}
	crowd := c.crowds[targets]
	if crowd.calls++; crowd.calls <= fewCalls {
		return targets
	}
	if crowd.few == 0 {
		c.gather(crowd, targets, s)
	} else {
		c.also(crowd.isCalled, sets.Reason{Guard: call.at.guard})
	}
	c.later(func() { // A call evaluates its messages after its receiver.
		_, message := c.messageOf(s)
		c.flow(message, crowd.messages, c.Program.Widening, call.at.guard)
	})
	c.flow(crowd.results, c.after(s).out, c.Program.Widening, call.at.guard)
	return crowd.few
}

func (c *collector) gather(crowd *crowd, targets sets.SetID, s sending) {
	call, functions := c.calls.At(s.call), 0
	crowd.few, crowd.many, crowd.messages, crowd.results = c.newSet(), c.newSet(), c.newSet(), c.newSet()
	crowd.isCalled = c.both(0, call.at.guard)
	c.Recurring = append(c.Recurring, crowd.isCalled)
	c.each(targets, func(fact sets.FactID) {
		to := crowd.few
		if c.kindOf(fact) == machine.IsClosure {
			if functions++; functions > fewFunctions {
				to = crowd.many
			}
		}
		c.forward(to, c.Facts.At(fact).Value, sets.Reason{From: fact})
	})
	all := c.oneMessage(call.messages[s.index:][:1], crowd.messages, point{env: call.at.env, guard: crowd.isCalled, out: crowd.results})
	c.subscribe(crowd.many, subscriber{kind: receives, of: int32(c.sendings.Add(all))})
}
