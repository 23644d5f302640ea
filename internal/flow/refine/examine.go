package refine

import (
	"slices"

	"example.com/grips/internal/flow/verdict"
)

// mostProofs is how many proofs of one alarm are read.
const mostProofs = 3

// An examination is what the proofs of an alarm come to.
type examination struct {
	best         verdict.Proof // the first that asks for least
	isConsistent bool
	wishes       []Wish
}

func (r *Reader) examine(proofs []verdict.Proof) examination {
	var (
		result examination
		fewest int
	)
	for i, proof := range proofs[:min(len(proofs), mostProofs)] {
		asked := r.Wishes(proof.Fact, r.store.Demands.At(proof.Demand).Guard)
		if len(asked) == 0 {
			return examination{best: proof, isConsistent: true}
		}
		isConsistent := !slices.ContainsFunc(asked, Wish.isPressing)
		if i == 0 || isConsistent && !result.isConsistent || isConsistent == result.isConsistent && len(asked) < fewest {
			result.best, result.isConsistent, fewest = proof, isConsistent, len(asked)
		}
		result.wishes = append(result.wishes, asked...)
	}
	return result
}
