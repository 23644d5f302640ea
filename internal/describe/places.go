package describe

import (
	"cmp"
	"errors"
	"fmt"
	"slices"

	"example.com/grips/diagnostic"
	"example.com/grips/internal/core"
	"example.com/grips/internal/machine"
	"example.com/grips/internal/sets"
	"example.com/grips/internal/source"
)

// Places are the user's expressions and binders, with their sets in a round that has observed each expression.
// They are safe for concurrent use.
type Places struct {
	store *sets.Store
	words *Words
	sets  map[source.Span][]sets.SetID
	// definitions are the lambdas that stand for parameters, and are no expression; functions are the names of global ones.
	definitions map[source.Span]bool
	functions   map[source.Span]string
	// unused are the names in patterns that nothing mentions. The collector gives them no sets.
	unused map[source.Span]bool
	places []source.Span
}

// NewPlaces takes time linear in the round.
func NewPlaces(store *sets.Store, words *Words) *Places {
	x := &Places{
		store: store, words: words, sets: map[source.Span][]sets.SetID{},
		definitions: map[source.Span]bool{}, functions: map[source.Span]string{}, unused: map[source.Span]bool{},
	}
	add := func(site machine.SiteID, ids ...sets.SetID) {
		if at := store.Site(site).At; words.IsUsers(at) {
			x.sets[at] = append(x.sets[at], ids...)
		}
	}
	x.readSource()
	x.eachPlace(add)
	for at, ids := range x.sets {
		slices.Sort(ids)
		x.places = append(x.places, at)
	}
	slices.SortFunc(x.places, func(a, b source.Span) int { return cmp.Or(cmp.Compare(a.Start, b.Start), cmp.Compare(b.End, a.End)) })
	return x
}

// eachPlace also visits the expressions and names that nothing reaches, with no sets.
func (x *Places) eachPlace(visit func(machine.SiteID, ...sets.SetID)) {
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

// readSource finds the definitions, the functions and the unused names. It makes the name of each function a place.
func (x *Places) readSource() {
	for site := range x.store.Program.Sites.Limit() {
		if s := x.store.Site(site); s.Role == machine.PatternName {
			x.unused[s.At] = true
		}
	}
	for _, global := range x.words.Globals {
		if _, ok := global.Value.(*core.Lambda); ok && x.words.IsUsers(global.Name.At) {
			x.functions[global.Name.At], x.sets[global.Name.At] = global.Name.Text, nil
		}
		core.Walk(global.Value, func(e core.Expr) {
			switch e := e.(type) {
			case *core.Var:
				delete(x.unused, e.Name.At)
			case *core.Lambda:
				if e.IsParameter {
					x.definitions[e.At] = true
				}
			}
		})
	}
}

// All returns the user's expressions and binders by their start, an outer one before those inside it.
func (x *Places) All() []source.Span { return x.places }

// At returns the innermost place that holds a position.
func (x *Places) At(pos source.Pos) (source.Span, bool) {
	after, _ := slices.BinarySearchFunc(x.places, pos+1, func(s source.Span, pos source.Pos) int { return cmp.Compare(s.Start, pos) })
	for _, place := range slices.Backward(x.places[:after]) {
		if pos < place.End {
			return place, true
		}
	}
	return source.Span{}, false
}

// An Arrival is a value that can reach a place, by where it is built.
type Arrival struct {
	Value  string      // such as "`Cons _ _`" or "an integer"
	Origin source.Span // where it is built, which may be in the prelude
	Fact   sets.FactID // zero for a function at its own definition
	Place  source.Span
}

// mostLookedAt bounds the members that one answer looks at.
const mostLookedAt = 20_000

// Arrivals returns at most limit of the values that reach a place, in the source order of their origins,
// and whether there may be more.
func (x *Places) Arrivals(place source.Span, limit int) (arrivals []Arrival, hasMore bool) {
	if name, ok := x.functions[place]; ok {
		return []Arrival{{Value: "the function " + Code(name), Origin: place, Place: place}}, false
	}
	type key struct {
		value  string
		origin source.Span
	}
	seen, looked := map[key]bool{}, 0
search:
	for _, set := range x.sets[place] {
		for fact := range x.store.Members(set) {
			value, origin := x.words.Origin(x.store, fact)
			if looked++; !seen[key{value, origin}] {
				if hasMore = len(arrivals) == limit; hasMore {
					break search
				}
				seen[key{value, origin}], arrivals = true, append(arrivals, Arrival{Value: value, Origin: origin, Fact: fact, Place: place})
			}
			if hasMore = looked == mostLookedAt; hasMore {
				break search
			}
		}
	}
	slices.SortStableFunc(arrivals, func(a, b Arrival) int { return cmp.Compare(a.Origin.Start, b.Origin.Start) })
	return arrivals, hasMore || len(arrivals) == 0 && x.unused[place]
}

// ErrNoSuchPlace is matched by the error for a position with no expression.
var ErrNoSuchPlace = errors.New("no expression or name is there")

// Find returns the position of a file, line and column.
func (w *Words) Find(place diagnostic.Location) (source.Pos, error) {
	for _, file := range w.Sources.Files() {
		if file.Name != place.File || file.Builtin {
			continue
		}
		if pos, ok := file.Pos(source.Position{Line: place.Line, Column: place.Column}); ok {
			return pos, nil
		}
		if place.Line < 1 || place.Line > file.LineCount() {
			return 0, fmt.Errorf("%s: %w: the file has no line %d", place, ErrNoSuchPlace, place.Line)
		}
		return 0, fmt.Errorf("%s: %w: the line has no column %d", place, ErrNoSuchPlace, place.Column)
	}
	return 0, fmt.Errorf("%s: %w: the file is not part of the program", place, ErrNoSuchPlace)
}
