// Package reach answers what can reach an expression or a name, and by which path.
//
// Input: a round that has observed each expression. Output: arrivals, and collected types.
//
// Cost: the index is linear in the round. An answer is linear in the sets of its place and in its paths.
package reach

import (
	"cmp"
	"slices"
	"sync"

	"example.com/grips/check/internal/blame"
	"example.com/grips/internal/checked"
	"example.com/grips/internal/core"
	"example.com/grips/internal/describe"
	"example.com/grips/internal/diag"
	"example.com/grips/internal/machine"
	"example.com/grips/internal/sets"
	"example.com/grips/internal/source"
)

// An Index is the places of a program with their sets. It is safe for concurrent use.
type Index struct {
	store   *sets.Store
	words   *describe.Words
	sets    map[source.Span][]sets.SetID
	tracing sync.Mutex // a search of a set may build its index
	// definitions are the lambdas that stand for parameters, and are no expression; functions are the names of global ones.
	definitions map[source.Span]bool
	functions   map[source.Span]string
	places      []source.Span
	frames      func() map[*machine.Lambda][]sets.FrameID
	ofGlobal    func() map[machine.SiteID][]sets.SetID
}

// New indexes a round.
func New(store *sets.Store, words *describe.Words) *Index {
	x := &Index{store: store, words: words, sets: map[source.Span][]sets.SetID{}, definitions: map[source.Span]bool{}, functions: map[source.Span]string{}}
	x.frames, x.ofGlobal = sync.OnceValue(x.framesByLambda), sync.OnceValue(x.setsByGlobal)
	add := func(site machine.SiteID, ids ...sets.SetID) {
		if at := store.Site(site).At; words.IsUsers(at) {
			x.sets[at] = append(x.sets[at], ids...)
		}
	}
	x.findDefinitions()
	x.eachPlace(add)
	for at, ids := range x.sets {
		slices.Sort(ids)
		x.places = append(x.places, at)
	}
	slices.SortFunc(x.places, func(a, b source.Span) int { return cmp.Or(cmp.Compare(a.Start, b.Start), cmp.Compare(b.End, a.End)) })
	return x
}

// eachPlace also visits the expressions and names that nothing reaches, with no sets.
func (x *Index) eachPlace(visit func(machine.SiteID, ...sets.SetID)) {
	outermost := map[source.Span]machine.SiteID{} // The cells of a list, and the lambdas of a definition, share a span.
	for site := range x.store.Program.Sites.Limit() {
		switch s := x.store.Site(site); s.Role {
		case machine.Built, machine.Computed, machine.Use, machine.Waited, machine.Remarked, machine.Result:
			if s.Role == machine.Result && x.store.Site(s.Whole).Role == machine.Sent {
				continue
			}
			if !x.definitions[s.At] {
				visit(site)
			}
			if observed := x.store.Observed[site]; len(observed) > 0 {
				if other, ok := outermost[s.At]; !ok || observed[0] < x.store.Observed[other][0] {
					outermost[s.At] = site
				}
			}
		case machine.Local, machine.Global, machine.Param, machine.PatternName:
			visit(site)
		}
	}
	for at, site := range outermost {
		if !x.definitions[at] {
			visit(site, x.store.Observed[site]...)
		}
	}
	for id := sets.SetID(1); id <= x.store.Sets.Last(); id++ {
		switch place := x.store.Sets.At(id).Place; x.store.Site(place).Role {
		case machine.Local, machine.Global, machine.Param, machine.PatternName:
			visit(place, id)
		}
	}
}

// findDefinitions also makes the name of each global function a place.
func (x *Index) findDefinitions() {
	for _, global := range x.words.Globals {
		if _, ok := global.Value.(*core.Lambda); ok && x.words.IsUsers(global.Name.At) {
			x.functions[global.Name.At], x.sets[global.Name.At] = global.Name.Text, nil
		}
		core.Walk(global.Value, func(e core.Expr) {
			if lambda, ok := e.(*core.Lambda); ok && lambda.IsParameter {
				x.definitions[lambda.At] = true
			}
		})
	}
}

// Places returns the user's expressions and binders by their start, an outer one before those inside it.
func (x *Index) Places() []source.Span { return x.places }

// At returns the innermost place that holds a position.
func (x *Index) At(pos source.Pos) (source.Span, bool) {
	after, _ := slices.BinarySearchFunc(x.places, pos+1, func(s source.Span, pos source.Pos) int { return cmp.Compare(s.Start, pos) })
	for _, place := range slices.Backward(x.places[:after]) {
		if pos < place.End {
			return place, true
		}
	}
	return source.Span{}, false
}

// mostLookedAt bounds the members that one answer looks at.
const mostLookedAt = 20_000

// Arrivals returns at most limit of the values that reach a place, in the source order of their origins,
// and whether there may be more.
func (x *Index) Arrivals(place source.Span, limit int) (arrivals []checked.Arrival, hasMore bool) {
	if name, ok := x.functions[place]; ok {
		return []checked.Arrival{{Value: "the function " + describe.Code(name), Origin: place, Place: place}}, false
	}
	type key struct {
		value  string
		origin source.Span
	}
	seen, looked, teller := map[key]bool{}, 0, blame.NewTeller(x.store, x.words)
search:
	for _, set := range x.sets[place] {
		for fact := range x.store.Members(set) {
			value, origin := teller.Origin(fact)
			if looked++; !seen[key{value, origin}] {
				if hasMore = len(arrivals) == limit; hasMore {
					break search
				}
				seen[key{value, origin}], arrivals = true, append(arrivals, checked.Arrival{Value: value, Origin: origin, Fact: fact, Place: place})
			}
			if hasMore = looked == mostLookedAt; hasMore {
				break search
			}
		}
	}
	slices.SortStableFunc(arrivals, func(a, b checked.Arrival) int { return cmp.Compare(a.Origin.Start, b.Origin.Start) })
	return arrivals, hasMore
}

// Path returns the steps from where the value of an arrival is built to its place.
func (x *Index) Path(arrival checked.Arrival) []diag.Step {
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
