package refine

import (
	"slices"

	"example.com/grips/internal/plan"
	"example.com/grips/internal/verdict"
)

// Once thoroughWork facts have been read in a round, only the first proof of each alarm is. That much reading costs
// a good part of the least that a round is allowed.
const thoroughWork = 80_000

// An examination is what the proofs of an alarm come to.
type examination struct {
	best         verdict.Proof // the first that asks for least
	isConsistent bool
	candidates   []Candidate
}

// examine asks for choices where only those can help. A split can keep the outcomes of a comparison apart too, and
// for less.
func (r *Reader) examine(raised verdict.Raised) examination {
	result := r.examineProofs(raised)
	if raised.Doubt == verdict.TestedUnknowns || raised.Doubt == verdict.BothOutcomes && result.isConsistent {
		result.candidates = append(result.candidates, Candidate{Split: plan.Choices})
	}
	result.isConsistent = result.isConsistent && raised.Doubt == verdict.NoDoubt
	return result
}

func (r *Reader) examineProofs(raised verdict.Raised) examination {
	var (
		result examination
		fewest int
	)
	for i, proof := range raised.Proofs {
		asked := r.candidatesOf(proof)
		if len(asked) == 0 {
			return examination{best: proof, isConsistent: true}
		}
		isConsistent := !slices.ContainsFunc(asked, Candidate.isRequired)
		if i == 0 || isConsistent && !result.isConsistent || isConsistent == result.isConsistent && len(asked) < fewest {
			result.best, result.isConsistent, fewest = proof, isConsistent, len(asked)
		}
		if result.candidates = append(result.candidates, asked...); r.Work > thoroughWork {
			return result
		}
	}
	for _, proof := range raised.Contradictory {
		result.candidates = append(result.candidates, r.candidatesOf(proof)...)
	}
	return result
}

func (r *Reader) candidatesOf(proof verdict.Proof) []Candidate {
	r.store.Reasons = proof.Reasons
	return r.Candidates(proof.Fact, r.store.Demands.At(proof.Demand).Guard)
}
