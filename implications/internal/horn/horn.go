// Package horn holds Horn clauses and solves them by unit propagation, in linear time.
package horn

// An Atom is a proposition, numbered from 1.
type Atom int32

// False is the conclusion of a clause that forbids its premises.
const False Atom = 0

// A ClauseID is an index into Clauses.
type ClauseID int32

// Clauses are implications from a conjunction of atoms to an atom. The zero value has none.
type Clauses struct {
	Atoms       Atom // the highest
	conclusions []Atom
	ends        []int32
	premises    []Atom
}

// NewAtom returns an atom that no clause has yet.
func (c *Clauses) NewAtom() Atom {
	c.Atoms++
	return c.Atoms
}

// Add appends a clause. A premise that is 0 is left out.
func (c *Clauses) Add(conclusion Atom, premises ...Atom) {
	for _, premise := range premises {
		if premise != 0 {
			c.premises = append(c.premises, premise)
		}
	}
	c.conclusions, c.ends = append(c.conclusions, conclusion), append(c.ends, int32(len(c.premises)))
}

// Len returns the number of clauses.
func (c *Clauses) Len() ClauseID { return ClauseID(len(c.conclusions)) }

// At returns a clause.
func (c *Clauses) At(id ClauseID) (premises []Atom, conclusion Atom) {
	var start int32
	if id > 0 {
		start = c.ends[id-1]
	}
	return c.premises[start:c.ends[id]], c.conclusions[id]
}
