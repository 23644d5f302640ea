package collect

import (
	"errors"

	"example.com/grips/automata"
	"example.com/grips/collect/internal/follow"
	"example.com/grips/collect/internal/round"
	"example.com/grips/internal/machine"
	"example.com/grips/internal/plan"
	"example.com/grips/internal/sets"
	"example.com/grips/internal/source"
	"example.com/grips/internal/support/opaque"
)

// A Plan says what a round keeps apart. Package check makes them, each for the automata that it has checked.
type Plan opaque.Box[sets.Request]

// Sets are what one round has found. A round merges what a finer plan would keep apart, so a value that a place does not
// take is here a reason for another round, and not yet for refusing the program.
//
// They are not safe for concurrent use.
type Sets opaque.Box[*sets.Store]

// Collect runs one round. A nil plan gives the first, which keeps only the uses of small functions apart.
// It fails if the round is past the limit of steps, with an error that matches grips.ErrLimit.
func Collect(set *automata.Set, under *Plan) (*Sets, error) {
	request := sets.Request{Plan: plan.New().WithChoices(), Budget: sets.FirstRoundLimit}
	if under != nil {
		request = opaque.Open(under)
	}
	store, err := run(opaque.Open(set), request)
	if err != nil {
		return nil, err
	}
	return opaque.Seal[Sets](store), nil
}

func run(program *machine.Program, request sets.Request) (*sets.Store, error) {
	store, err := request.Finished, error(nil)
	if store == nil {
		store, err = round.Run(program, request)
	}
	if err == nil && request.Follow != nil {
		followed := *store
		store = &followed
		store.Obligations, err = follow.Futures(store, *request.Follow, request.Poll)
	}
	switch {
	case errors.Is(err, sets.ErrOverBudget) && request.Budget == sets.FirstRoundLimit:
		return nil, source.Limitf("the program takes more than %d million steps to analyse, which is the limit", sets.FirstRoundLimit/1_000_000)
	case err != nil:
		return nil, err
	}
	return store, nil
}

// Steps returns the work that the round took. It is the same on every machine.
func (s *Sets) Steps() int64 { return int64(opaque.Open(s).Steps) }
