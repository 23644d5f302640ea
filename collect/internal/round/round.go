package round

import (
	"cmp"
	"errors"
	"slices"
	"sync"

	"example.com/grips/internal/machine"
	"example.com/grips/internal/plan"
	"example.com/grips/internal/sets"
	"example.com/grips/internal/support/arena"
)

// pollInterval is a few milliseconds of work.
const pollInterval = 1 << 16

type collector struct {
	*sets.Store
	heads   *machine.Heads
	options sets.Request
	worklist
	scopes

	calls        arena.Table[callID, call]
	frames       map[frameKey]sets.FrameID
	stubs        map[*machine.Function]*machine.Function
	copies       map[copyKey]sets.EnvID
	matches      arena.Table[matchID, matchRun]
	subjects     arena.Table[subjectID, subjectRun]
	visits       arena.Table[visitID, visit]
	joins        arena.Table[joinID, joinRun]
	buckets      map[bucketKey]*bucket
	lastBucket   *bucket
	bucketSize   uint8
	isRough      bool
	crowds       map[sets.SetID]*crowd
	way          way
	sendings     arena.Table[sendingID, sending] // those that subscribe to their receivers
	sharedFields map[fieldsKey]sets.SetID
	unknowns
	outside
	replay *replay    // nil in an ordinary round
	taught *teachings // nil if nothing is
	// opened has the first guard under which a row was taken, if alternatives are kept.
	opened map[cellID]sets.FactID
}

// idleCollectors keeps the memory of one round for the next, since fresh pages cost as much as the work done in them.
var idleCollectors = sync.Pool{New: func() any { return new(collector) }}

// retire forgets a round, and keeps its tables.
func (c *collector) retire() {
	clear(c.callbacks)
	clear(c.cells)
	*c = collector{
		worklist: worklist{subscribers: c.subscribers.Emptied(), callbacks: c.callbacks[:0]},
		scopes:   scopes{envs: c.envs.Emptied(), instances: c.instances.Emptied(), cells: c.cells[:0]},
		calls:    c.calls.Emptied(), sendings: c.sendings.Emptied(), matches: c.matches.Emptied(),
		subjects: c.subjects.Emptied(), visits: c.visits.Emptied(), joins: c.joins.Emptied(),
	}
	idleCollectors.Put(c)
}

// Run always returns the store, so that its steps can be counted and its memory reused. Only without an error is it whole.
func Run(program *machine.Program, options sets.Request) (*sets.Store, error) {
	store := options.Reuse
	if store == nil {
		store = &sets.Store{}
	}
	course := store.Course
	store.Reset(program, options.Plan)
	if options.Observe {
		store.Observed = map[machine.SiteID][]sets.SetID{}
	}
	c := idleCollectors.Get().(*collector)
	defer c.retire()
	options.KeepAlternatives = options.KeepAlternatives || options.Plan.HasChoices()
	c.Store, c.heads, c.options, c.cells = store, &program.Heads, options, append(c.cells, 0)
	c.frames, c.copies = map[frameKey]sets.FrameID{}, map[copyKey]sets.EnvID{}
	c.buckets, c.sparse = map[bucketKey]*bucket{}, map[sparseKey]cellID{}
	c.opened, c.sharedFields = map[cellID]sets.FactID{}, map[fieldsKey]sets.SetID{}
	if c.bucketSize = usualBucket; c.Plan.IsRough() && c.Plan.Level(program.Widening, 0) == plan.Whole {
		c.bucketSize, c.isRough, c.crowds = roughBucket, true, map[sets.SetID]*crowd{}
	}
	c.replay = newReplay(options.Replay)
	if c.envs.Start(); options.KeepCourse {
		store.Course = course.Emptied(program.Sites.Count())
	}
	c.learn()
	focus := cmp.Or(options.Focus, &machine.Focus{Live: program.Live, Unreached: program.Unreached})
	c.stubs = focus.Stubs
	for _, top := range []*machine.Scope{focus.Live, focus.Unreached} {
		if top != nil && (c.replay == nil || top == focus.Live) {
			instance := c.instances.Add(instance{isUnreached: top == focus.Unreached})
			c.run(top.Body, point{env: c.newEnv(0, top.Base, top.End, instance)})
		}
	}
	err := c.drain()
	if isOver := c.replay != nil && (errors.Is(err, errReplayed) || errors.Is(err, sets.ErrOverBudget)); err != nil && !isOver {
		return store, err
	}
	if c.finishOutside(); c.keepsFlows() {
		c.noteFlows()
	}
	return store, nil
}

// drain works until nothing is left.
func (c *collector) drain() error {
	var (
		batch     []delivery
		nextPoll  sets.Steps
		hasPolled bool
		ordered   int // the frames that are already in the order to start in
	)
	for {
		batch, c.queue = c.queue, batch[:0]
		for i := 0; i == 0 || i < len(batch); i++ {
			if c.Steps >= nextPoll {
				if err := c.poll(); err != nil {
					return err
				}
				nextPoll, hasPolled = min(c.Steps+pollInterval, c.options.Budget), c.Steps >= pollInterval
			}
			if i < len(batch) {
				c.deliver(batch[i])
			}
		}
		if c.replay != nil {
			c.nextFrame(hasPolled)
			ordered, hasPolled = min(ordered, len(c.unstarted)), false
		}
		switch {
		case len(batch) > 0:
		case len(c.unstarted) > 0:
			slices.Reverse(c.unstarted[ordered:])
			ordered = len(c.unstarted) - 1
			c.start(pop(&c.unstarted))
		case len(c.idle) > 0:
			pop(&c.idle)()
		case len(c.probes) > 0:
			c.startProbes()
		default:
			return c.poll()
		}
	}
}

func pop[T any](stack *[]T) T {
	last := len(*stack) - 1
	top := (*stack)[last]
	*stack = (*stack)[:last]
	return top
}

func (c *collector) poll() error {
	switch {
	case c.Steps > c.options.Budget:
		return sets.ErrOverBudget
	case c.replay != nil && c.Steps > c.replay.endsAt:
		return errReplayed
	case c.options.Poll != nil:
		return c.options.Poll(c.Steps)
	default:
		return nil
	}
}
