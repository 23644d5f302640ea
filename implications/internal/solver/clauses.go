package solver

import (
	"example.com/grips/implications/internal/horn"
	"example.com/grips/internal/sets"
	"example.com/grips/internal/verdict"
)

// alternatives chains the further reasons of each fact, by their places in the store, counted from 1.
type alternatives struct{ first, next []int32 }

func (r *round) indexAlternatives() {
	r.alternatives = alternatives{make([]int32, r.Facts.Last()+1), make([]int32, len(r.Alternatives)+1)}
	for at := int32(len(r.Alternatives)); at > 0; at-- {
		first := &r.alternatives.first[r.Alternatives[at-1].Fact]
		r.alternatives.next[at], *first = *first, at
	}
}

// A problem is the clauses that one alarm depends on, with the alarm as False. The fault clauses come first.
// A fact that holds whatever is chosen is left out of the premises.
type problem struct {
	horn.Clauses
	proofs       []verdict.Proof
	implications []sets.Alternative
	choices      map[horn.ClauseID]choice
	bySubject    map[subject][]horn.ClauseID
}

// problemOf returns nil if the clauses are more than some limit.
func (r *round) problemOf(fault Fault, limit sets.Steps) *problem {
	if r.alternatives.first == nil {
		r.indexAlternatives()
	}
	p := &problem{choices: map[horn.ClauseID]choice{}, bySubject: map[subject][]horn.ClauseID{}}
	r.seen.Clear(r.Facts.Last())
	facts := []sets.FactID{0} // by atom
	atomOf := func(fact sets.FactID) horn.Atom {
		atom, ok := r.seen.Get(fact)
		if !ok && r.traits[fact]&restsOnChoice != 0 {
			atom, facts = p.NewAtom(), append(facts, fact)
			r.seen.Put(fact, atom)
		}
		return atom
	}
	imply := func(implication sets.Alternative) {
		if c, ok := r.choiceOf(implication.Fact, implication.Reason); ok {
			p.choices[p.Len()], p.bySubject[c.subject] = c, append(p.bySubject[c.subject], p.Len())
		}
		p.implications = append(p.implications, implication)
		p.Add(atomOf(implication.Fact), atomOf(implication.Guard), atomOf(implication.From))
	}
	defer func() { r.left -= sets.Steps(p.Len()) }()

	for proof := range fault.Proofs(r.Store) {
		if sets.Steps(p.Len()) > limit {
			return nil
		}
		p.proofs = append(p.proofs, proof)
		p.Add(horn.False, atomOf(r.Demands.At(proof.Demand).Guard), atomOf(proof.Fact))
	}
	for atom := 1; atom < len(facts); atom++ {
		if sets.Steps(p.Len()) > limit {
			return nil
		}
		fact := facts[atom]
		imply(sets.Alternative{Fact: fact, Reason: r.Facts.At(fact).Reason})
		for at := r.alternatives.first[fact]; at != 0; at = r.alternatives.next[at] {
			imply(r.Alternatives[at-1])
		}
	}
	return p
}

// proofOf returns the derivation that a refutation stands for. A stand-in tells of no way, so its fact keeps its first.
func (r *round) proofOf(p *problem, refutation []horn.ClauseID) verdict.Proof {
	proof := p.proofs[refutation[0]]
	proof.Reasons = sets.Reasons{}
	for _, id := range refutation[1:] {
		implication := p.implications[int(id)-len(p.proofs)]
		if fact := *r.Facts.At(implication.Fact); !implication.IsStandIn && implication.Reason != fact.Reason {
			fact.Reason = implication.Reason
			proof.Reasons[implication.Fact] = &fact
		}
	}
	return proof
}
