package check

import (
	"context"
	"errors"
	"fmt"
	"iter"

	"example.com/grips/automata"
	"example.com/grips/collect"
	"example.com/grips/diagnostic"
	"example.com/grips/implications"
	"example.com/grips/internal/checked"
	"example.com/grips/internal/core"
	"example.com/grips/internal/sets"
	"example.com/grips/internal/support/opaque"
)

// ErrNotLoaded is the error of every view of a program with errors of syntax, scope or arity.
var ErrNotLoaded = errors.New("the program has errors that keep it from being analysed")

// ErrNoSuchGlobal is matched by the error for a name that the program does not define.
var ErrNoSuchGlobal = errors.New("no such global")

// A Type is a global with its type, such as "(a -> b) -> [a] -> [b]".
type Type struct {
	Name string `json:"name"`
	Type string `json:"type"`
}

func (r *Result) flow() (*checked.Flow, error) {
	if flow := opaque.Open(r).Flow; flow != nil {
		return flow, nil
	}
	return nil, ErrNotLoaded
}

// Automata returns the automata that were checked.
func (r *Result) Automata() (*automata.Set, error) {
	flow, err := r.flow()
	if err != nil {
		return nil, err
	}
	return opaque.Seal[automata.Set](flow.Automata), nil
}

// Plans returns the plan of each round, for collect.Collect on the result's Automata.
func (r *Result) Plans() (plans []*collect.Plan) {
	if flow := opaque.Open(r).Flow; flow != nil {
		for _, under := range flow.Plans {
			plans = append(plans, opaque.Seal[collect.Plan](sets.Request{Plan: under, Budget: sets.FirstRoundLimit, KeepAlternatives: true}))
		}
	}
	return plans
}

// Implications returns all the clauses of all the rounds.
func (r *Result) Implications() (*implications.System, error) {
	set, err := r.Automata()
	if err != nil {
		return nil, err
	}
	var rounds []*collect.Sets
	for _, under := range r.Plans() {
		round, err := collect.Collect(set, under)
		if err != nil {
			return nil, err
		}
		rounds = append(rounds, round)
	}
	if under := opaque.Open(r).Flow.Followed; under != nil && opaque.Open(r).Report.Futures.AreChecked {
		following := &sets.Following{Budget: 16*opaque.Open(rounds[0]).Steps + leastForFutures}
		request := sets.Request{Plan: under, Budget: sets.FirstRoundLimit, KeepAlternatives: true, KeepCourse: true, Follow: following}
		followed, err := collect.Collect(set, opaque.Seal[collect.Plan](request))
		if err != nil {
			return nil, err
		}
		rounds = append(rounds, followed)
	}
	return implications.Build(rounds[0], rounds[1:]...), nil
}

// Signatures gives globals types of their own, which do not depend on their callers. With an empty name it lists the
// program's globals in source order; otherwise the one of that name, which may be in the prelude.
func (r *Result) Signatures(name string) ([]Type, error) {
	flow, err := r.flow()
	if err != nil {
		return nil, err
	}
	return types(flow.Automata.Core, name, func(global int) string { return flow.Signature(flow.Automata.Core.Globals[global]) })
}

// CollectedTypes is like Signatures, but gives the sets that really arrive in this program.
func (r *Result) CollectedTypes(ctx context.Context, name string) ([]Type, error) {
	flow, err := r.flow()
	if err != nil {
		return nil, err
	}
	index, err := flow.Reach(ctx)
	if err != nil {
		return nil, err
	}
	return types(flow.Automata.Core, name, index.Collected)
}

func types(program *core.Program, name string, typeOf func(global int) string) ([]Type, error) {
	all := []Type{}
	for global := range selected(program, name) {
		all = append(all, Type{program.Globals[global].Name.Text, typeOf(global)})
	}
	if name != "" && len(all) == 0 {
		return nil, fmt.Errorf("%w: `%s`", ErrNoSuchGlobal, name)
	}
	return all, nil
}

// selected looks for a name from the end, since the program's own globals shadow the prelude's.
func selected(program *core.Program, name string) iter.Seq[int] {
	return func(yield func(int) bool) {
		for i := len(program.Globals) - 1; name != "" && i >= 0; i-- {
			if program.Globals[i].Name.Text == name {
				yield(i)
				return
			}
		}
		for i, global := range program.Globals {
			if name == "" && !global.IsBuiltin && global.Name.Text != "" && !yield(i) {
				return
			}
		}
	}
}

// Why returns what can reach the innermost expression or name at a place, in a program with or without flow errors.
// Only the place's File, Line and Column are read.
func (r *Result) Why(ctx context.Context, place diagnostic.Location) (diagnostic.Reaching, error) {
	flow, err := r.flow()
	if err != nil {
		return diagnostic.Reaching{}, err
	}
	reaching, err := flow.Why(ctx, place)
	return reaching.Resolve(flow.Automata.Core.Sources), err
}
