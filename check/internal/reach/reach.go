// Package reach answers what can reach an expression or a name, and by which path.
//
// Input: a round that has observed each expression. Output: arrivals, and collected types.
//
// Cost: the index is linear in the round. An answer is linear in the sets of its place and in its paths.
package reach

import (
	"sync"

	"example.com/grips/check/internal/blame"
	"example.com/grips/internal/describe"
	"example.com/grips/internal/diag"
	"example.com/grips/internal/machine"
	"example.com/grips/internal/sets"
)

// An Index is the places of a program with their sets. It is safe for concurrent use.
type Index struct {
	*describe.Places
	store    *sets.Store
	words    *describe.Words
	tracing  sync.Mutex // a search of a set may build its index
	frames   func() map[*machine.Lambda][]sets.FrameID
	ofGlobal func() map[machine.SiteID][]sets.SetID
}

// New indexes a round.
func New(store *sets.Store, words *describe.Words) *Index {
	x := &Index{Places: describe.NewPlaces(store, words), store: store, words: words}
	x.frames, x.ofGlobal = sync.OnceValue(x.framesByLambda), sync.OnceValue(x.setsByGlobal)
	return x
}

// Path returns the steps from where the value of an arrival is built to its place.
func (x *Index) Path(arrival describe.Arrival) []diag.Step {
	if arrival.Fact == 0 {
		return []diag.Step{x.words.Step(arrival.Place, "is defined here")}
	}
	x.tracing.Lock()
	defer x.tracing.Unlock()
	path := blame.NewTeller(x.store, x.words).Path(arrival.Fact)
	if len(path) == 0 || path[len(path)-1].At != arrival.Place {
		path = append(path, x.words.Step(arrival.Place, "can be that value"))
	}
	return path
}
