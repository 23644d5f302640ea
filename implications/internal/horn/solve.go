package horn

// A Solver propagates in clauses that no longer change. It can do so many times, each without some of them.
type Solver struct {
	*Clauses
	firstUse []int32    // by atom, into uses
	uses     []ClauseID // the clauses that have each atom as a premise
	missing  []int32    // by clause: its premises that do not hold yet
	because  []ClauseID // by atom
	derived  []Atom
}

// Underived is the reason of an atom that does not follow.
const Underived ClauseID = -1

// NewSolver indexes clauses by their premises.
func NewSolver(c *Clauses) *Solver {
	s := &Solver{
		Clauses: c, firstUse: make([]int32, c.Atoms+3), uses: make([]ClauseID, len(c.premises)),
		missing: make([]int32, c.Len()), because: make([]ClauseID, c.Atoms+1),
	}
	for _, premise := range c.premises {
		s.firstUse[premise+2]++
	}
	for atom := range c.Atoms + 2 {
		s.firstUse[atom+1] += s.firstUse[atom]
	}
	for id := range c.Len() {
		premises, _ := c.At(id)
		for _, premise := range premises {
			s.uses[s.firstUse[premise+1]] = id
			s.firstUse[premise+1]++
		}
	}
	return s
}

// Refutes reports whether False follows from all the clauses but those that are left out.
func (s *Solver) Refutes(leftOut []ClauseID) bool {
	for atom := range s.because {
		s.because[atom] = Underived
	}
	for id := range s.Len() {
		premises, _ := s.At(id)
		s.missing[id] = int32(len(premises))
	}
	for _, id := range leftOut {
		s.missing[id] = -1 // It only falls, so it never comes to nought.
	}
	s.derived = s.derived[:0]
	for id := range s.Len() {
		s.fire(id)
	}
	for next := 0; next < len(s.derived) && s.because[False] == Underived; next++ {
		atom := s.derived[next]
		for _, id := range s.uses[s.firstUse[atom]:s.firstUse[atom+1]] {
			s.missing[id]--
			s.fire(id)
		}
	}
	return s.because[False] != Underived
}

// Follows reports whether the last propagation has derived an atom.
func (s *Solver) Follows(atom Atom) bool { return s.because[atom] != Underived }

// Because returns the clause by which an atom has followed, or Underived.
func (s *Solver) Because(atom Atom) ClauseID { return s.because[atom] }

func (s *Solver) fire(id ClauseID) {
	if conclusion := s.conclusions[id]; s.missing[id] == 0 && s.because[conclusion] == Underived {
		s.because[conclusion], s.derived = id, append(s.derived, conclusion)
	}
}

// Refutation returns the clauses by which False has just followed, the nearest to it first.
func (s *Solver) Refutation() []ClauseID {
	used, isUsed := []ClauseID{s.because[False]}, make([]bool, s.Atoms+1)
	for next := 0; next < len(used); next++ {
		premises, _ := s.At(used[next])
		for _, premise := range premises {
			if !isUsed[premise] {
				isUsed[premise], used = true, append(used, s.because[premise])
			}
		}
	}
	return used
}
