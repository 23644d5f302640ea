package collect

import (
	"fmt"

	"example.com/grips/diagnostic"
	"example.com/grips/internal/describe"
	"example.com/grips/internal/diag"
	"example.com/grips/internal/sets"
	"example.com/grips/internal/support/opaque"
)

// ErrNoSuchPlace is matched by the error of [Sets.At] for a position with no expression.
var ErrNoSuchPlace = describe.ErrNoSuchPlace

// A Member is a value that can be at a place.
type Member struct {
	Value  string              // such as "`Cons _ _`" or "an integer"
	Origin diagnostic.Location // where it is built, which may be in the prelude
}

// mostMembers is how many members At lists.
const mostMembers = 1000

// At returns what can be at the innermost expression or name at a place, over all its frames and in the source order of
// their origins, and whether there are more than it lists. Only the place's File, Line and Column are read.
//
// All that a run brings there is among them. Some of them no run may bring, since a round merges calls.
//
// A round keeps no set for most expressions, so the first call collects it again with one for each. Each call takes
// time linear in the round.
func (s *Sets) At(place diagnostic.Location) (members []Member, hasMore bool, err error) {
	store := opaque.Open(s)
	words := describe.New(store.Program)
	pos, err := words.Find(place)
	if err != nil {
		return nil, false, err
	}
	if store.Observing == nil {
		store.Observing, err = run(store.Program, sets.Request{Plan: store.Plan, Budget: sets.FirstRoundLimit, Observe: true})
		if err != nil {
			return nil, false, err
		}
	}
	places := describe.NewPlaces(store.Observing, words)
	at, ok := places.At(pos)
	if !ok {
		return nil, false, fmt.Errorf("%s: %w", place, ErrNoSuchPlace)
	}
	arrivals, hasMore := places.Arrivals(at, mostMembers)
	for _, arrival := range arrivals {
		members = append(members, Member{arrival.Value, diag.Locate(words.Sources, arrival.Origin)})
	}
	return members, hasMore, nil
}
