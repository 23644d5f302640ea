// Package round computes the sets of one round: the least solution of the flows in the automata, under a plan.
//
// The rules are in eval.go, call.go, copy.go, future.go, match.go, row.go, join.go and split.go. The worklist and the
// scopes that they run on are in flow.go and env.go.
package round

import (
	"example.com/grips/internal/arena"
	"example.com/grips/internal/machine"
	"example.com/grips/internal/sets"
)

const pollInterval = 1 << 16

type collector struct {
	*sets.Store
	heads   *machine.Heads
	options sets.Request
	worklist
	scopes

	calls    arena.Table[callID, call]
	frames   map[frameKey]sets.FrameID
	copies   map[copyKey]sets.EnvID
	matches  arena.Table[matchID, matchRun]
	subjects arena.Table[subjectID, subjectRun]
	visits   arena.Table[visitID, visit]
	joins    arena.Table[joinID, joinRun]
	crowds   map[crowdKey]*crowd
	guesses  []visitID
}

// Run always returns the store, so that its steps can be counted and its memory reused. Only without an error is it whole.
func Run(program *machine.Program, options sets.Request) (*sets.Store, error) {
	store := options.Reuse
	if store == nil {
		store = &sets.Store{}
	}
	store.Reset(program, options.Plan)
	if options.Observe {
		store.Observed = map[machine.SiteID][]sets.SetID{}
	}
	c := &collector{
		Store: store, heads: &program.Heads, options: options, scopes: newScopes(),
		frames: map[frameKey]sets.FrameID{}, copies: map[copyKey]sets.EnvID{}, crowds: map[crowdKey]*crowd{},
	}
	for _, top := range []*machine.Scope{program.Live, program.Unreached} {
		if top != nil {
			context := c.contexts.Add(context{isUnreached: top == program.Unreached})
			c.run(top.Body, point{env: c.newEnv(0, top.Base, top.End, context)})
		}
	}
	if err := c.drain(); err != nil {
		return store, err
	}
	c.settleGuesses()
	return store, nil
}

// drain works until nothing is left. What waits for the worklist to be idle goes one at a time, latest first.
func (c *collector) drain() error {
	var batch []delivery
	for nextPoll := sets.Steps(0); ; {
		batch, c.queue = c.queue, batch[:0]
		for _, d := range batch {
			if c.Steps >= nextPoll {
				if err := c.poll(); err != nil {
					return err
				}
				nextPoll = min(c.Steps+pollInterval, c.options.Budget)
			}
			c.deliver(d)
		}
		if len(batch) == 0 {
			if len(c.idle) == 0 {
				return c.poll()
			}
			last := c.idle[len(c.idle)-1]
			c.idle = c.idle[:len(c.idle)-1]
			last()
		}
	}
}

func (c *collector) poll() error {
	switch {
	case c.Steps > c.options.Budget:
		return sets.ErrOverBudget
	case c.options.Poll != nil:
		return c.options.Poll(c.Steps)
	default:
		return nil
	}
}
