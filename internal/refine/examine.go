package refine

import (
	"example.com/grips/internal/machine"
	"example.com/grips/internal/verdict"
)

// How many proofs of one alarm are read.
const (
	mostCopies     = 64
	proofsEachCopy = 4
)

// An examination is what the proofs of an alarm come to.
type examination struct {
	consistent []verdict.Proof
	wishes     []Wish
}

// examine treats each copy of a function by itself, since `head` may be misused by one caller and wrongly blamed for another.
func (r *Reader) examine(proofs []verdict.Proof) examination {
	var (
		result examination
		uses   []machine.SiteID
		ofUse  = map[machine.SiteID][]verdict.Proof{}
	)
	for _, proof := range proofs {
		use := r.store.Demands.At(proof.Demand).Use
		if len(ofUse[use]) == 0 && len(uses) < mostCopies {
			uses = append(uses, use)
		}
		if len(ofUse[use]) < proofsEachCopy {
			ofUse[use] = append(ofUse[use], proof)
		}
	}
	for _, use := range uses {
		var wishes []Wish
		found := len(result.consistent)
		for _, proof := range ofUse[use] {
			asked := r.Wishes(proof.Fact, r.store.Demands.At(proof.Demand).Guard)
			if wishes = append(wishes, asked...); len(asked) == 0 {
				result.consistent = append(result.consistent, proof)
			}
		}
		if len(result.consistent) == found {
			result.wishes = append(result.wishes, wishes...)
		}
	}
	return result
}
