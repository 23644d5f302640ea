package protocol

import (
	"cmp"
	"fmt"
	"math"
	"slices"

	"example.com/grips/internal/core"
	"example.com/grips/internal/source"
	"example.com/grips/internal/support/cycles"
)

// Servers are the states of a program. Once they are found, they are safe for concurrent use.
type Servers struct {
	program    *core.Program
	parameters map[*core.Lambda]parameter
	entries    map[*core.Global]entry
	users      map[*core.Global][]*core.Global
	surveys    []surveyed

	states  map[stateKey]*State
	all     []*State
	made    map[madeKey]*core.Global
	isStart map[stateKey]bool
	starts  map[*core.Global]*State
	pending []visit
	isDrawn map[drawn]bool
	message *value // of the state at hand

	// Roots are the start of each server, in source order. None is a state of another.
	Roots    []*State
	byLambda map[source.Span]*State
}

// Find explores every global of the user's.
func Find(program *core.Program) *Servers {
	s := &Servers{
		program: program, parameters: map[*core.Lambda]parameter{}, entries: map[*core.Global]entry{}, users: map[*core.Global][]*core.Global{},
		surveys: make([]surveyed, len(program.Globals)), states: map[stateKey]*State{}, isStart: map[stateKey]bool{},
		starts: map[*core.Global]*State{}, isDrawn: map[drawn]bool{}, made: map[madeKey]*core.Global{}, byLambda: map[source.Span]*State{},
	}
	if !program.Language.IsCore {
		return s
	}
	s.surveyAll()
	for _, global := range program.Globals {
		if !global.IsBuiltin {
			if s.starts[global] = s.start(global); s.starts[global] != nil && s.starts[global].Global == global {
				s.starts[global].isNamed = true
			}
		}
	}
	for i := 0; i < len(s.pending); i++ {
		s.explore(s.pending[i])
	}
	for _, state := range s.all {
		state.dropGuesses()
	}
	s.findRoots()
	s.tellNamesApart()
	return s
}

// findRoots takes for a server each start from which a message leads to a state that is entered by its name, if that
// start tests its message or can come back.
func (s *Servers) findRoots() {
	graph := make(cycles.Graph, len(s.all))
	for i, state := range s.all {
		for _, edge := range state.Edges {
			if edge.To != nil {
				graph[i] = append(graph[i], edge.To.index)
			}
		}
	}
	components, isStart := cycles.Components(graph), map[*core.Global]bool{}
	for _, component := range components {
		isCycle := len(component) > 1 || slices.Contains(graph[component[0]], component[0])
		for _, index := range component {
			if state := s.all[index]; s.starts[state.Global] == state && (isCycle || state.goesOn()) {
				isStart[state.Global] = true
			}
		}
	}
	isServed := make([]bool, len(s.all))
	for _, component := range slices.Backward(components) { // Those that lead to others come first.
		if root := s.rootAmong(component, isStart); root != nil && !isServed[root.index] {
			s.Roots = append(s.Roots, root)
			for _, state := range reach(root, isServed) {
				s.byLambda[state.lambda.At] = cmp.Or(s.byLambda[state.lambda.At], state)
			}
		}
	}
	slices.SortStableFunc(s.Roots, func(a, b *State) int { return cmp.Compare(a.Global.At.Start, b.Global.At.Start) })
}

func (s *State) goesOn() bool {
	return slices.ContainsFunc(s.Edges, func(e Edge) bool {
		return e.To != nil && e.To.isNamed && e.Label != "_" && e.To.lambda != s.lambda.Body
	})
}

// rootAmong prefers a state that something outside the component names, and then the first in the source.
func (s *Servers) rootAmong(component []cycles.Vertex, isStart map[*core.Global]bool) (root *State) {
	isWithin := map[*core.Global]bool{}
	for _, index := range component {
		isWithin[s.all[index].Global] = true
	}
	rank := func(state *State) source.Pos {
		if slices.ContainsFunc(s.users[state.Global], func(user *core.Global) bool { return !isWithin[user] && !s.isHelperOf(user, isWithin) }) {
			return state.Global.At.Start - math.MaxInt32
		}
		return state.Global.At.Start
	}
	for _, index := range component {
		state := s.all[index]
		// One that a state calls in full only helps to choose the next.
		_, isPartial := s.entries[state.Global]
		isHelper := !isPartial && isLambda(state.Global.Value) && s.parameters[state.lambda].name != nil && s.isHelperOf(state.Global, isStart)
		if s.starts[state.Global] == state && isStart[state.Global] && !isHelper && (root == nil || rank(state) < rank(root)) {
			root = state
		}
	}
	return root
}

func (s *Servers) isHelperOf(global *core.Global, isWithin map[*core.Global]bool) bool {
	return slices.ContainsFunc(s.users[global], func(user *core.Global) bool { return isWithin[user] })
}

// reach returns the states that are not yet marked, breadth first from one, and marks them.
func reach(from *State, isMarked []bool) []*State {
	isMarked[from.index] = true
	all := []*State{from}
	for i := 0; i < len(all); i++ {
		for _, edge := range all[i].Edges {
			if edge.To != nil && !isMarked[edge.To.index] {
				isMarked[edge.To.index], all = true, append(all, edge.To)
			}
		}
	}
	return all
}

// tellNamesApart adds to the name of each further state of a global the message that first leads to it.
func (s *Servers) tellNamesApart() {
	isTaken, isDone := map[string]bool{}, map[*State]bool{}
	for _, start := range s.starts {
		if start != nil {
			isTaken[start.Name], isDone[start] = true, true
		}
	}
	for _, from := range s.all {
		for _, edge := range from.Edges {
			if to := edge.To; to != nil && !isDone[to] {
				base := to.Name
				if isTaken[base] {
					base += " after " + edge.Label
				}
				for n := 2; isTaken[base] && n < 100; n++ {
					base = fmt.Sprintf("%s after %s (%d)", to.Name, edge.Label, n)
				}
				to.Name, isTaken[base], isDone[to] = base, true, true
			}
		}
	}
}

// Start returns the state in which a global awaits its first message, or nil if it awaits none.
func (s *Servers) Start(global *core.Global) *State { return s.starts[global] }

// StateAt returns the state of a server that the lambda at a place is, with its global.
func (s *Servers) StateAt(lambda source.Span) (string, *core.Global) {
	if state := s.byLambda[lambda]; state != nil {
		return state.Name, state.Global
	}
	return "", nil
}
