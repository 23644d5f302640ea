package follow

import (
	"cmp"
	"iter"
	"slices"

	"example.com/grips/internal/machine"
	"example.com/grips/internal/sets"
	"example.com/grips/internal/support/arena"
)

// An index has what a round has found at each spot. An activation also has all that its variants have.
type index struct {
	*sets.Store
	// latest starts a short list for each activation. The spots of one that has many are in crowded.
	latest   []*found
	crowded  map[sets.Spot]*found
	callers  [][]sets.Spot // by root
	variants [][]sets.ActivationID
	makers   map[sets.SetID]sets.Spot // by content
	spare    arena.Slab[found]
}

// fewSpots are found faster in a list than in a map.
const fewSpots = 12

type found struct {
	site     machine.SiteID
	before   *found
	count    int32 // of the list from here on
	callees  []sets.ActivationID
	pass     machine.SiteID
	takes    machine.Kinds // of the receivers
	rows     []int32
	bindable []sets.SetID
}

var nothingFound found

func newIndex(store *sets.Store) *index {
	count := store.Course.Activations.Last() + 1
	x := &index{
		Store: store, latest: make([]*found, count), crowded: map[sets.Spot]*found{}, callers: make([][]sets.Spot, count),
		variants: make([][]sets.ActivationID, count), makers: make(map[sets.SetID]sets.Spot, len(store.Futures)),
	}
	course := store.Course
	for id := sets.ActivationID(1); id <= course.Activations.Last(); id++ {
		if parent := x.activation(id).Parent; parent != 0 {
			x.variants[parent] = append(x.variants[parent], id)
		}
	}
	for _, call := range course.Calls {
		for f := range x.around(call.Spot) {
			if f.pass, f.takes = call.Pass, f.takes|store.Sets.At(call.Receivers).Kinds; call.Callee != 0 {
				f.callees = append(f.callees, call.Callee)
			}
		}
		if call.Callee != 0 {
			x.callers[call.Callee] = append(x.callers[call.Callee], call.Spot)
		}
	}
	for _, m := range course.Matches {
		for range x.around(sets.Spot{In: m.In, Site: m.Node.Fault}) {
		}
	}
	for _, row := range course.Rows {
		for f := range x.around(row.Spot) {
			f.rows = append(f.rows, row.Row)
		}
	}
	for _, b := range course.Binds {
		for f := range x.around(b.Spot) {
			f.bindable = append(f.bindable, b.Set)
		}
	}
	for _, f := range x.latest {
		for ; f != nil; f = f.before {
			f.callees, f.rows = distinct(f.callees), distinct(f.rows)
		}
	}
	for _, f := range x.crowded {
		f.callees, f.rows = distinct(f.callees), distinct(f.rows)
	}
	for _, future := range store.Futures {
		x.makers[future.Content] = makerOf(future)
	}
	return x
}

func makerOf(future sets.Future) sets.Spot {
	return sets.Spot{In: future.In, Site: future.Exchange.Message[0].Result}
}

func distinct[T cmp.Ordered](all []T) []T {
	slices.Sort(all)
	return slices.Compact(all)
}

func (x *index) activation(id sets.ActivationID) *sets.Activation { return x.Course.Activations.At(id) }

// around yields the entries of a spot in its activation, and in those that this is a variant of.
func (x *index) around(spot sets.Spot) iter.Seq[*found] {
	return func(yield func(*found) bool) {
		for ; spot.In != 0; spot.In = x.activation(spot.In).Parent {
			if !yield(x.entryOf(spot)) {
				return
			}
		}
	}
}

func (x *index) entryOf(spot sets.Spot) *found {
	if f := x.lookUp(spot); f != nil {
		return f
	}
	f, before := x.spare.New(found{site: spot.Site}), x.latest[spot.In]
	switch {
	case before == nil:
		x.latest[spot.In] = f
	case before.count < fewSpots:
		f.before, f.count, x.latest[spot.In] = before, before.count+1, f
	default:
		x.crowded[spot] = f
	}
	return f
}

func (x *index) lookUp(spot sets.Spot) *found {
	for f := x.latest[spot.In]; f != nil; f = f.before {
		if f.site == spot.Site {
			return f
		}
	}
	if f := x.latest[spot.In]; f == nil || f.count < fewSpots {
		return nil
	}
	return x.crowded[spot]
}

// find looks further out for what a variant has not evaluated itself, which may lie outside the scope that is split.
func (x *index) find(in sets.ActivationID, site machine.SiteID) *found {
	for ; in != 0; in = x.activation(in).Parent {
		if f := x.lookUp(sets.Spot{In: in, Site: site}); f != nil {
			return f
		}
	}
	return &nothingFound
}

// leaves returns the finest variants. Each activation of a run does only what one of them does.
func (x *index) leaves(id sets.ActivationID) []sets.ActivationID {
	if len(x.variants[id]) == 0 {
		return []sets.ActivationID{id}
	}
	var all []sets.ActivationID
	for _, variant := range x.variants[id] {
		all = append(all, x.leaves(variant)...)
	}
	return all
}

// bindable returns the makers of the futures that a spot may bind, and whether it may bind one from outside.
func (x *index) bindable(in sets.ActivationID, site machine.SiteID) (makers []sets.Spot, isOpen bool) {
	isListed := map[sets.Spot]bool{}
	for _, set := range x.find(in, site).bindable {
		for fact := range x.Members(set) {
			value := x.ValueOf(fact)
			if maker := x.makers[value.Content]; value.Head == machine.Future && !isListed[maker] {
				isListed[maker], makers = true, append(makers, maker)
			}
			isOpen = isOpen || value.Head == machine.Unknown
		}
	}
	return makers, isOpen
}

// usersCall climbs from a spot in the prelude to a call that the user has written.
func (x *index) usersCall(spot sets.Spot) machine.SiteID {
	const patience = 100_000
	for range patience {
		if !x.Program.Core.Sources.IsBuiltin(x.Site(spot.Site).At) {
			return spot.Site
		}
		callers := x.callers[x.activation(spot.In).Root]
		if len(callers) == 0 {
			break
		}
		spot = callers[0]
	}
	return 0
}
