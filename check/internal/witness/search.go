package witness

import (
	"cmp"
	"container/heap"
	"math"
	"slices"

	"example.com/grips/internal/core"
	"example.com/grips/internal/run"
	"example.com/grips/internal/source"
)

// holeName is a name that no program is likely to define. If one does, the search merely finds less.
const holeName = "hole''0"

// A Call is an expression that calls the function.
type Call struct {
	term *term
	// cost is that of all its fillings, and stale that of those since one led to a new branch.
	cost, stale cost
	number      int
}

func (c Call) spell(hole string) *speller {
	s := &speller{hole: hole}
	s.write(c.term, false)
	return s
}

// WithHoles returns the call with an undefined name for each hole.
func (c Call) WithHoles() string { return c.spell(holeName).String() }

// String returns the call with something in each hole.
func (c Call) String() string { return c.spell("0").String() }

// A Search is a queue of calls.
type Search struct {
	queue    calls
	queued   int
	taken    map[run.Branch]bool
	literals []run.Scalar
}

// New starts with the bare name of a global.
func New(global *core.Global, program *core.Program) *Search {
	return &Search{queue: calls{{term: atom(global.Name.Text)}}, taken: map[run.Branch]bool{}, literals: literalsOf(global, program)}
}

// Next returns the most promising call that has not been run.
func (s *Search) Next() (Call, bool) {
	if len(s.queue) == 0 {
		return Call{}, false
	}
	return heap.Pop(&s.queue).(Call), true
}

// otherFault is the cost of going on from a call that already goes wrong elsewhere, most likely by its own fault.
const otherFault = 6

// Ran takes the outcome of a call WithHoles, whose text is at start. It queues the ways to fill the first hole that
// something waits for, and to use the result.
func (s *Search) Ran(call Call, outcome run.Outcome, start source.Pos, isMet bool) {
	for _, branch := range outcome.Branches {
		if !s.taken[branch] && branch.Match < start {
			s.taken[branch], call.stale = true, 0
		}
	}
	if others := len(outcome.Faults); isMet {
		call.stale = max(call.stale-1, 0) + cost(others-1)*otherFault
	} else {
		call.stale += cost(others) * otherFault
	}
	for _, handle := range outcome.Handles {
		for _, use := range uses(call.term, handle) {
			s.push(call, use.term, use.cost+cost(min(len(outcome.Wants), 1)))
		}
	}
	if len(outcome.Wants) == 0 {
		return
	}
	holes := call.spell(holeName).holes
	hole := call.term.shallowest(func(i int) bool {
		return slices.ContainsFunc(outcome.Wants, func(w run.Want) bool { return w.Hole == start+source.Pos(holes[i]) })
	})
	wants := slices.DeleteFunc(outcome.Wants, func(w run.Want) bool { return w.Hole != start+source.Pos(holes[hole]) })
	for _, f := range s.fillings(wants) {
		index := hole
		s.push(call, call.term.filled(&index, f.term), f.cost)
	}
}

// shallowest returns the hole with the fewest constructors around it, of those that are wanted. Going by depth keeps a
// list from growing while its items are never looked at.
func (t *term) shallowest(isWanted func(hole int) bool) int {
	best, bestDepth, next := 0, math.MaxInt, 0
	var visit func(t *term, depth int)
	visit = func(t *term, depth int) {
		if t == nil {
			if depth < bestDepth && isWanted(next) {
				best, bestDepth = next, depth
			}
			next++
			return
		}
		for _, part := range t.parts {
			if t.asReceiver() == "#" {
				visit(part, depth)
			} else {
				visit(part, depth+1)
			}
		}
	}
	visit(t, 0)
	return best
}

func (s *Search) push(from Call, t *term, c cost) {
	s.queued++
	heap.Push(&s.queue, Call{term: t, cost: from.cost + c, stale: from.stale + c, number: s.queued})
}

// calls is a heap.
type calls []Call

func (q calls) Len() int      { return len(q) }
func (q calls) Swap(i, j int) { q[i], q[j] = q[j], q[i] }
func (q *calls) Push(c any)   { *q = append(*q, c.(Call)) }

func (q calls) Less(i, j int) bool {
	a, b := q[i], q[j]
	return cmp.Or(cmp.Compare(3*a.stale+a.cost, 3*b.stale+b.cost), cmp.Compare(a.number, b.number)) < 0
}

func (q *calls) Pop() any {
	last := (*q)[len(*q)-1]
	*q = (*q)[:len(*q)-1]
	return last
}
