package refine

import (
	"slices"

	"example.com/grips/internal/plan"
	"example.com/grips/internal/verdict"
)

// Once ampleWork facts have been read in a round, only the first proof of each alarm is.
const ampleWork = 80_000

// An examination is what the proofs of an alarm come to.
type examination struct {
	best         verdict.Proof // the first that asks for least
	isConsistent bool
	wishes       []Wish
}

// examine asks for choices where only those can help. A split can keep the outcomes of a comparison apart too, and
// for less.
func (r *Reader) examine(raised verdict.Raised) examination {
	result := r.examineProofs(raised)
	if raised.Doubt == verdict.TestedUnknowns || raised.Doubt == verdict.BothOutcomes && result.isConsistent {
		result.wishes = append(result.wishes, Wish{Split: plan.Choices})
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
		asked := r.wishesOf(proof)
		if len(asked) == 0 {
			return examination{best: proof, isConsistent: true}
		}
		isConsistent := !slices.ContainsFunc(asked, Wish.isPressing)
		if i == 0 || isConsistent && !result.isConsistent || isConsistent == result.isConsistent && len(asked) < fewest {
			result.best, result.isConsistent, fewest = proof, isConsistent, len(asked)
		}
		if result.wishes = append(result.wishes, asked...); r.Work > ampleWork {
			return result
		}
	}
	for _, proof := range raised.Contradictory {
		result.wishes = append(result.wishes, r.wishesOf(proof)...)
	}
	return result
}

func (r *Reader) wishesOf(proof verdict.Proof) []Wish {
	r.store.Reasons = proof.Reasons
	return r.Wishes(proof.Fact, r.store.Demands.At(proof.Demand).Guard)
}
