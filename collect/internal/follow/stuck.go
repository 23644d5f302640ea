package follow

import (
	"slices"

	"example.com/grips/internal/sets"
)

// A stuck is the graph of waits backwards, among the sets that never get a value.
type stuck struct {
	*waits
	causes map[vertex][]vertex
	isLive map[vertex]bool
}

func newStuck(w *waits) stuck {
	s := stuck{w, map[vertex][]vertex{}, map[vertex]bool{}}
	for from, successors := range s.edges {
		for i := 0; i < len(successors) && s.isStuck(vertex(from)); i++ {
			if to := successors[i]; s.isStuck(to) {
				s.causes[to] = append(s.causes[to], vertex(from))
			}
		}
	}
	return s
}

func (s stuck) isStuck(v vertex) bool {
	return v >= s.firstHub() || v <= vertex(s.Sets.Last()) && s.Sets.At(sets.SetID(v)).IsEmpty()
}

// cause returns a set that a vertex waits for in vain, or a hub that waits for one.
func (s stuck) cause(v vertex) vertex {
	for _, cause := range s.causes[v] {
		if cause < s.firstHub() || s.cause(cause) != 0 {
			return cause
		}
	}
	return 0
}

// mayHold reports whether a run can be stuck at a hub. The set that it waits for there is empty for a reason, which
// other empty sets lead back to: a future that is never bound, a `fail`, or a circle. One that is empty only because a
// split has left nothing for its copy leads to none of these.
func (s stuck) mayHold(hub vertex, reasons map[sets.SetID]bool) bool {
	var leadsOn func(v vertex) bool
	leadsOn = func(v vertex) bool {
		if isLive, isSeen := s.isLive[v]; isSeen {
			return isLive
		}
		s.isLive[v] = true // To come back here is a circle.
		s.isLive[v] = v < s.firstHub() && reasons[sets.SetID(v)] || slices.ContainsFunc(s.causes[v], leadsOn)
		return s.isLive[v]
	}
	return s.cause(hub) == 0 || leadsOn(hub)
}
