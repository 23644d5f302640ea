package refine

import (
	"cmp"
	"slices"

	"example.com/grips/internal/machine"
	"example.com/grips/internal/sets"
	"example.com/grips/internal/verdict"
)

// How many proofs of one alarm are read.
const (
	mostCopies     = 64
	proofsEachCopy = 4
)

// leastWork is what reading may always take in a round. It may also take some multiple of the round's own steps.
const leastWork sets.Steps = 2_000_000

// An examination is what the proofs of an alarm come to.
type examination struct {
	consistent []verdict.Proof
	suspect    []verdict.Proof // of the copies that have no consistent one, those that ask for least first
	wishes     []Wish
}

// examine treats each copy of a function by itself, since `head` may be misused by one caller and wrongly blamed for another.
func (r *Reader) examine(proofs []verdict.Proof) examination {
	var result examination
	if r.Work > max(leastWork, 2*r.store.Steps) {
		result.suspect = proofs[:1]
		return result
	}
	asks := map[verdict.Proof]int{}
	for _, ofCopy := range r.byCopy(proofs) {
		var (
			wishes, whims []Wish
			consistent    []verdict.Proof
			isPlain       bool
		)
		for _, proof := range ofCopy {
			asked := r.Wishes(proof.Fact, r.store.Demands.At(proof.Demand).Guard)
			if asks[proof] = len(asked); slices.ContainsFunc(asked, Wish.IsPressing) {
				wishes = append(wishes, asked...)
			} else if len(asked) == 0 {
				consistent, isPlain = slices.Insert(consistent, 0, proof), true
			} else {
				consistent, whims = append(consistent, proof), append(whims, asked...)
			}
		}
		if len(consistent) == 0 {
			result.suspect = append(result.suspect, ofCopy...)
		}
		if !isPlain {
			result.wishes = append(append(result.wishes, wishes...), whims...)
		} else {
			consistent = slices.DeleteFunc(consistent, func(proof verdict.Proof) bool { return asks[proof] > 0 })
		}
		result.consistent = append(result.consistent, consistent...)
	}
	slices.SortStableFunc(result.suspect, func(a, b verdict.Proof) int { return cmp.Compare(asks[a], asks[b]) })
	return result
}

func (r *Reader) byCopy(proofs []verdict.Proof) [][]verdict.Proof {
	var copies [][]verdict.Proof
	index := map[machine.SiteID]int{}
	for _, proof := range proofs {
		use := r.store.Demands.At(proof.Demand).Use
		if _, ok := index[use]; !ok && len(copies) < mostCopies {
			index[use], copies = len(copies), append(copies, nil)
		}
		if i, ok := index[use]; ok && len(copies[i]) < proofsEachCopy {
			copies[i] = append(copies[i], proof)
		}
	}
	return copies
}
