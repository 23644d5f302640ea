package refine

import (
	"slices"

	"example.com/grips/internal/flow/verdict"
)

// mostProofs is how many proofs of one alarm are read, until ampleWork facts have been read in a round. Then it is one.
const (
	mostProofs = 3
	ampleWork  = 80_000
)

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
		if result.wishes = append(result.wishes, asked...); r.Work > ampleWork {
			break
		}
	}
	return result
}
