package solver

import (
	"iter"
	"slices"

	"example.com/grips/implications/internal/horn"
	"example.com/grips/internal/sets"
	"example.com/grips/internal/verdict"
)

// A Search is the tries that have decided an alarm. It stands exactly if it follows in one of them.
type Search struct {
	verdict.Alarm
	problem *problem
	// Tries are those that needed no further one.
	Tries []Try
}

// A Try does without some choices. It is the clauses that assume those.
type Try []horn.ClauseID

// search looks for a derivation in which no two choices exclude each other. It returns nil if it runs out of steps,
// and no proof if there is none.
func (r *round) search(fault Fault, steps sets.Steps) (*Search, []verdict.Proof) {
	floor := r.left - steps
	p := r.problemOf(fault, steps/2)
	if p == nil {
		return nil, nil
	}
	search, solver := &Search{Alarm: fault.Alarm, problem: p}, horn.NewSolver(&p.Clauses)
	for pending := []Try{nil}; len(pending) > 0; {
		try := pending[len(pending)-1]
		pending = pending[:len(pending)-1]
		if r.left -= sets.Steps(p.Len()); r.left < floor {
			return nil, nil
		}
		if !solver.Refutes(try) {
			search.Tries = append(search.Tries, try)
			continue
		}
		refutation := solver.Refutation()
		contested, ok := r.contested(p, refutation)
		if !ok {
			search.Tries = append(search.Tries, try)
			return search, []verdict.Proof{r.proofOf(p, refutation)}
		}
		// Any run either does not make that choice, or makes none that excludes it.
		isSame := func(c choice) bool { return c == contested }
		isRival := func(c choice) bool { return c.excludes(contested, &r.Program.Heads) }
		pending = append(pending, p.without(try, contested.subject, isSame), p.without(try, contested.subject, isRival))
	}
	return search, nil
}

// contested returns a choice of a refutation that another in it excludes, if there is one.
func (r *round) contested(p *problem, refutation []horn.ClauseID) (choice, bool) {
	made := chosen{}
	for _, id := range refutation {
		if c, ok := p.choices[id]; ok {
			if rival, ok := made.add(c, &r.Program.Heads); !ok {
				return rival, true
			}
		}
	}
	return choice{}, false
}

func (p *problem) without(try Try, about subject, isLeftOut func(choice) bool) Try {
	try = slices.Clip(try)
	for _, id := range p.bySubject[about] {
		if isLeftOut(p.choices[id]) {
			try = append(try, id)
		}
	}
	return try
}

// Proofs returns the premises of the alarm's fault clauses.
func (s *Search) Proofs() []verdict.Proof { return s.problem.proofs }

// Facts yields those that depend on what is chosen, some more than once. Any other holds in every try.
func (s *Search) Facts() iter.Seq[sets.FactID] {
	return func(yield func(sets.FactID) bool) {
		for _, implication := range s.problem.implications {
			if !yield(implication.Fact) {
				return
			}
		}
	}
}

// Implications returns those of the facts that a try keeps.
func (s *Search) Implications(try Try) []sets.Alternative {
	kept := slices.Clone(s.problem.implications)
	for _, id := range try {
		kept[int(id)-len(s.problem.proofs)].Fact = 0
	}
	return slices.DeleteFunc(kept, func(implication sets.Alternative) bool { return implication.Fact == 0 })
}
