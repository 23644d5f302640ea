package check

import (
	"context"
	"errors"
	"sync"

	"example.com/grips/automata"
	"example.com/grips/check/internal/reach"
	"example.com/grips/check/internal/signature"
	"example.com/grips/collect"
	"example.com/grips/internal/checked"
	"example.com/grips/internal/core"
	"example.com/grips/internal/describe"
	"example.com/grips/internal/plan"
	"example.com/grips/internal/sets"
	"example.com/grips/internal/source"
	"example.com/grips/internal/support/opaque"
)

// leastForViews is about a second.
const leastForViews = 8_000_000

// views collect again, with more kept than a check keeps.
type views struct {
	automata   *automata.Set
	words      *describe.Words
	plans      []*plan.Plan
	spent      sets.Steps
	signatures func() *signature.Signatures

	mutex sync.Mutex
	reach *reach.Index
}

func (d *driver) views() *views {
	program := opaque.Open(d.automata) // The views outlive the driver and its sets.
	signatures := sync.OnceValue(func() *signature.Signatures { return signature.Infer(program.Core, program.Servers()) })
	return &views{automata: d.automata, words: d.words, plans: d.plans, spent: d.spent, signatures: signatures}
}

func (v *views) Signature(global *core.Global) string { return v.signatures().Of(global) }

func (v *views) Reach(ctx context.Context) (checked.Reach, error) {
	v.mutex.Lock()
	defer v.mutex.Unlock()
	if v.reach != nil {
		return v.reach, nil
	}
	// A plan forgets the splits of an alarm that is gone, so only all plans together show what the verdict knows.
	var all []plan.Split
	for _, under := range v.plans {
		all = append(all, under.Splits()...)
	}
	together := plan.New(all...)
	if v.plans[0].IsRough() {
		together = plan.Rough(all...)
	}
	request := sets.Request{Plan: together, Budget: min(8*v.spent+100_000, sets.LaterRoundLimit), Observe: true, Poll: func(sets.Steps) error { return ctx.Err() }}
	collected, err := collect.Collect(v.automata, opaque.Seal[collect.Plan](request))
	if errors.Is(err, sets.ErrOverBudget) {
		request.Plan, request.Budget = v.plans[len(v.plans)-1], min(8*v.spent+leastForViews, sets.FirstRoundLimit)
		collected, err = collect.Collect(v.automata, opaque.Seal[collect.Plan](request))
	}
	if errors.Is(err, sets.ErrOverBudget) {
		return nil, source.Limitf("a set for every expression takes more than the limit of %d steps for this program", request.Budget)
	}
	if err != nil {
		return nil, err
	}
	v.reach = reach.New(opaque.Open(collected), v.words)
	return v.reach, nil
}
