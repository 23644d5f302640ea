package follow

import (
	"example.com/grips/internal/core"
	"example.com/grips/internal/machine"
	"example.com/grips/internal/sets"
	"example.com/grips/internal/support/cycles"
)

// A vertex is a set, which stands for its value being there; a guard, for its code being reached; or a hub, for a spot
// having all that it waits for. A hub is shared by all evaluations of its spot, since a run that is stuck there has not
// yet shown which of them is its own.
type vertex = cycles.Vertex

// waits is the graph with an edge to each vertex from all that it may wait for.
type waits struct {
	*index
	edges  cycles.Graph
	hubs   map[sets.Spot]vertex
	spots  []sets.Spot // of the hubs
	places map[sets.ActivationID][]sets.Use
	behind map[vertex]sets.Event // the binds that stand behind hubs
	// reads are the sites of the edges on which the content of a future is read.
	reads map[[2]vertex]machine.SiteID
}

func (w *waits) ofSet(set sets.SetID) vertex { return vertex(set) }

func (w *waits) ofFact(fact sets.FactID) vertex {
	if set := w.Facts.At(fact).Set; set != 0 || fact == 0 {
		return w.ofSet(set)
	}
	return vertex(w.Sets.Last()) + vertex(fact)
}

func (w *waits) firstHub() vertex { return vertex(w.Sets.Last()) + vertex(w.Facts.Last()) + 1 }

func (w *waits) hub(spot sets.Spot) vertex {
	spot.In = w.activation(spot.In).Root
	if w.hubs[spot] == 0 {
		w.hubs[spot], w.spots, w.edges = vertex(len(w.edges)), append(w.spots, spot), append(w.edges, nil)
	}
	return w.hubs[spot]
}

// newVertex returns one that only gathers others.
func (w *waits) newVertex() vertex {
	w.spots, w.edges = append(w.spots, sets.Spot{}), append(w.edges, nil)
	return vertex(len(w.edges) - 1)
}

func (w *waits) link(from, to vertex) {
	if from != 0 && to != 0 {
		w.edges[from] = append(w.edges[from], to)
	}
}

func newWaits(x *index) *waits {
	w := &waits{index: x, behind: map[vertex]sets.Event{}, hubs: map[sets.Spot]vertex{}, places: map[sets.ActivationID][]sets.Use{}, reads: map[[2]vertex]machine.SiteID{}}
	w.edges = make(cycles.Graph, w.firstHub())
	course := x.Course
	for _, flow := range course.Flows {
		w.link(w.ofSet(flow.From), w.ofSet(flow.To))
		w.link(w.ofFact(flow.Guard), w.ofSet(flow.To))
		if role := w.Site(flow.Site).Role; role == machine.Waited {
			w.reads[[2]vertex{w.ofSet(flow.From), w.ofSet(flow.To)}] = flow.Site
		}
	}
	for id := sets.FactID(1); id <= w.Facts.Last(); id++ {
		w.addReason(id, w.Facts.At(id).Reason)
	}
	for _, other := range w.Alternatives {
		if !other.IsStandIn {
			w.addReason(other.Fact, other.Reason)
		}
	}
	for _, wait := range course.Waits {
		hub := w.hub(wait.Spot)
		w.link(w.ofSet(wait.Set), hub)
		w.link(hub, w.ofSet(wait.Out))
		w.link(hub, w.ofFact(wait.Guard))
	}
	for _, call := range course.Calls {
		w.link(w.hub(call.Spot), w.ofFact(call.Entered))
		w.link(w.ofFact(call.Guard), w.ofFact(call.Entered))
	}
	for _, b := range course.Binds {
		for fact := range w.Members(b.Set) {
			w.link(w.hub(b.Spot), w.ofSet(w.ValueOf(fact).Content))
		}
	}
	for _, m := range course.Matches {
		w.addMatch(m)
	}
	for _, row := range course.Rows {
		w.link(w.hub(row.Spot), w.ofFact(row.Guard))
	}
	for _, place := range course.Places {
		root := w.activation(place.In).Root
		w.places[root] = append(w.places[root], place)
	}
	return w
}

// addReason leaves out the value by which a split has opened a copy, since no run waits for that.
func (w *waits) addReason(id sets.FactID, why sets.Reason) {
	w.link(w.ofFact(why.Guard), w.ofFact(id))
	if w.Facts.At(id).Set != 0 || why.Site == 0 || w.Site(why.Site).Role == machine.Joined {
		w.link(w.ofFact(why.From), w.ofFact(id))
	}
}

// addMatch has a match wait for every part that any of its patterns tests. A run tries the rows in turn, and so may look
// at a part that the decision tree can do without.
func (w *waits) addMatch(m sets.Match) {
	hub := w.hub(sets.Spot{In: m.In, Site: m.Node.Fault})
	w.link(hub, w.ofSet(m.Out))
	var look func(pattern *core.Pattern, at []sets.SetID)
	look = func(pattern *core.Pattern, at []sets.SetID) {
		for i := range pattern.Fields {
			if pattern.Fields[i].Kind == core.Anything {
				continue
			}
			var fields []sets.SetID
			for _, set := range at {
				for fact := range w.Members(set) {
					if value := w.ValueOf(fact); value.Head == machine.HeadOf(pattern.Constructor.ID) {
						fields = append(fields, value.Fields+sets.SetID(i))
					}
				}
			}
			fields = distinct(fields)
			for _, field := range fields {
				w.link(w.ofSet(field), hub)
			}
			look(&pattern.Fields[i], fields)
		}
	}
	for i, answers := range m.Answers {
		w.link(w.ofSet(answers), hub)
		for _, row := range m.Node.Core.Rows {
			look(&row.Patterns[i], []sets.SetID{answers})
		}
	}
}

// inside returns the sets that the values of a set hold, at any depth: fields, contents, and the names that a function sees.
func (w *waits) inside(set sets.SetID) (all []sets.SetID) {
	isSeen, isVisited := map[sets.SetID]bool{set: true, 0: true}, map[*sets.Value]bool{}
	see := func(inner sets.SetID) {
		if !isSeen[inner] {
			isSeen[inner], all = true, append(all, inner)
		}
	}
	for i := -1; i < len(all); i++ {
		if i >= 0 {
			set = all[i]
		}
		for fact := range w.Members(set) {
			switch value := w.ValueOf(fact); {
			case isVisited[value]:
			case value.Head == machine.Closure:
				isVisited[value] = true
				w.seenBy(w.Closures.At(value.Closure), see)
			case value.Head == machine.Future:
				see(value.Content)
			default:
				for field := int32(0); value.Fields != 0 && field < w.Program.Heads.Arity(value.Head); field++ {
					see(value.Fields + sets.SetID(field))
				}
			}
		}
	}
	return all
}

// seenBy visits all the names of the activations around a closure, which is more than it uses.
func (w *waits) seenBy(closure *sets.Closure, see func(sets.SetID)) {
	for in := closure.In; in != 0; in = w.activation(in).Outer {
		for _, place := range w.places[w.activation(in).Root] {
			if role := w.Site(place.Site).Role; role != machine.Field && role != machine.Subject && role != machine.Part {
				see(place.Set)
			}
		}
	}
}
