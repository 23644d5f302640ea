package analysis

import (
	"context"
	"errors"
	"sync"

	"example.com/grips/collect"
	"example.com/grips/implications"
	"example.com/grips/internal/flow/plan"
	"example.com/grips/internal/flow/reach"
	"example.com/grips/internal/flow/sets"
	"example.com/grips/internal/support/opaque"
)

// views are computed on demand, by collecting again with more kept: a check keeps only what its errors need.
type views struct {
	mutex sync.Mutex
	reach *reach.Index
}

// Plans returns the plans of the rounds, for collecting their sets with every implication.
func (r *Result) Plans() []*collect.Plan {
	plans := make([]*collect.Plan, len(r.Rounds))
	for i, round := range r.Rounds {
		plans[i] = opaque.Seal[collect.Plan](sets.Request{Plan: round.Plan, Budget: sets.FirstRoundLimit, KeepAlternatives: true})
	}
	return plans
}

// Implications returns all the clauses of all the rounds.
func (r *Result) Implications() (*implications.System, error) {
	rounds := make([]*collect.Sets, len(r.Rounds))
	for i, under := range r.Plans() {
		var err error
		if rounds[i], err = collect.Collect(r.Automata, under); err != nil {
			return nil, err
		}
	}
	return implications.Build(rounds[0], rounds[1:]...), nil
}

// Reach returns what reaches each expression and each name. It is computed once, unless the context ends that.
func (r *Result) Reach(ctx context.Context) (*reach.Index, error) {
	r.mutex.Lock()
	defer r.mutex.Unlock()
	if r.reach != nil {
		return r.reach, nil
	}
	// A plan forgets the splits of an alarm that is gone, so only all plans together show what the verdict knows.
	var all []plan.Split
	for _, round := range r.Rounds {
		all = append(all, round.Plan.Splits()...)
	}
	together := plan.New(all...)
	if r.Rounds[0].Plan.IsRough() {
		together = plan.Rough(all...)
	}
	request := sets.Request{Plan: together, Budget: min(8*r.Steps+100_000, sets.LaterRoundLimit), Observe: true, Poll: func(sets.Steps) error { return ctx.Err() }}
	collected, err := collect.Collect(r.Automata, opaque.Seal[collect.Plan](request))
	if errors.Is(err, sets.ErrOverBudget) {
		request.Plan, request.Budget = r.Rounds[len(r.Rounds)-1].Plan, sets.FirstRoundLimit
		collected, err = collect.Collect(r.Automata, opaque.Seal[collect.Plan](request))
	}
	if err != nil {
		return nil, err
	}
	r.reach = reach.New(opaque.Open(collected), r.words)
	return r.reach, nil
}
