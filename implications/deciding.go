package implications

import (
	"iter"
	"slices"

	"example.com/grips/implications/internal/horn"
	"example.com/grips/internal/verdict"
)

// Deciding returns the clauses of [System.Clauses] in two parts. The first has a derivation of each alarm that stands,
// in the last round; or if none does, one of each alarm in the last round that raises it. Premises come before what
// follows from them. The second has all the others.
func (s *System) Deciding(function string) (deciding, others iter.Seq[Clause]) {
	ids, isTaken := s.all().deciding()
	return s.clausesAmong(function, slices.Values(ids)), s.clausesAmong(function, func(yield func(horn.ClauseID) bool) {
		for id, is := range isTaken {
			if !is && !yield(horn.ClauseID(id)) {
				return
			}
		}
	})
}

func (e *encoding) deciding() (ids []horn.ClauseID, isTaken []bool) {
	var goals []horn.ClauseID
	for id := range e.Len() {
		if _, conclusion := e.At(id); conclusion == horn.False {
			goals = append(goals, id)
		}
	}
	solver := horn.NewSolver(&e.Clauses)
	solver.Refutes(goals) // Without them it derives all that it can.
	stands := func(goal horn.ClauseID) bool { premises, _ := e.At(goal); return solver.Follows(premises[0]) }
	standing := slices.DeleteFunc(goals, func(goal horn.ClauseID) bool { return !stands(goal) })
	isTaken, pending := make([]bool, e.Len()), e.lastRaised(solver, standing)
	for slices.Reverse(pending); len(pending) > 0; {
		id, before := pending[len(pending)-1], len(pending)
		premises, conclusion := e.At(id)
		if m := e.meanings[conclusion]; m.alarm != nil && m.round == 0 {
			premises = premises[len(premises)-1:]
		}
		for _, premise := range premises {
			if !isTaken[solver.Because(premise)] {
				pending = append(pending, solver.Because(premise))
			}
		}
		if len(pending) == before {
			if pending = pending[:before-1]; !isTaken[id] {
				isTaken[id], ids = true, append(ids, id)
			}
		}
	}
	return ids, isTaken
}

// lastRaised returns the goals, or if there are none the clause by which each alarm of the first round last follows.
func (e *encoding) lastRaised(solver *horn.Solver, goals []horn.ClauseID) (last []horn.ClauseID) {
	if len(goals) > 0 {
		return goals
	}
	index, rounds := map[verdict.Alarm]int{}, []int32{}
	for atom, m := range e.meanings {
		if m.alarm == nil || m.round == 0 || !solver.Follows(horn.Atom(atom)) {
			continue
		}
		if i, ok := index[*m.alarm]; !ok && m.round == 1 {
			index[*m.alarm], last, rounds = len(last), append(last, solver.Because(horn.Atom(atom))), append(rounds, 1)
		} else if ok && m.round == rounds[i]+1 {
			last[i], rounds[i] = solver.Because(horn.Atom(atom)), m.round
		}
	}
	return last
}
