package blame

import (
	"cmp"
	"slices"
	"strings"

	"example.com/grips/internal/diag"
	"example.com/grips/internal/source"
)

// mostNotes bounds the further places that one error lists.
const mostNotes = 8

// Merge gives one error for each place, and then one for each cause. Its further places are notes, and so are the other
// values that fail at its place. Of several proofs for a place it keeps the surest and shortest, with ties in source order.
// An error that isApart is neither made a note of another place's, nor given any.
func Merge(errors []Error, isApart func(diag.Diagnostic) bool) []Error {
	slices.SortStableFunc(errors, func(a, b Error) int {
		if a.IsMet && b.IsMet {
			return compareBool(b.Confirmed, a.Confirmed)
		}
		return cmp.Or(compareBool(b.IsMet, a.IsMet), compareBool(a.Unproven, b.Unproven), cmp.Compare(len(a.Path), len(b.Path)), cmp.Compare(a.cause.at.Start, b.cause.at.Start))
	})
	type place struct {
		code diag.Code
		at   source.Pos
	}
	type told struct {
		place
		origin source.Pos
	}
	var all []Error
	ofPlace, ofCause, isTold, isNoted := map[place]int{}, map[cause]int{}, map[told]bool{}, map[place]bool{}
	note := func(on int, e Error, step diag.Step) {
		if notes := &all[on].Notes; len(*notes) < mostNotes && !e.Unproven {
			*notes = append(slices.Clip(*notes), step)
		}
	}
	for _, e := range errors {
		here := place{e.Code, e.At.Start}
		if isTold[told{here, e.cause.at.Start}] {
			continue
		}
		isTold[told{here, e.cause.at.Start}] = true
		if first, ok := ofPlace[here]; ok {
			// Equal values share a fact, so a proof that joins calls may start at one that never comes here.
			if !isNoted[here] && (e.IsMet || !e.JoinsCalls || e.cause.head != all[first].cause.head) {
				note(first, e, diag.Step{At: e.cause.at, Note: e.value + " from here can fail at the same place", Owner: e.Path[0].Owner})
			}
		} else if first, ok := ofCause[e.cause]; ok && !isApart(e.Diagnostic) {
			ofPlace[here], isNoted[here] = first, true
			text := strings.TrimSuffix("the same value fails here too: "+e.Message, ": "+all[first].Message)
			note(first, e, diag.Step{At: e.At, Note: text, Owner: e.Path[len(e.Path)-1].Owner})
		} else {
			if ofPlace[here] = len(all); !isApart(e.Diagnostic) {
				ofCause[e.cause] = len(all)
			}
			all = append(all, e)
		}
	}
	return all
}

func compareBool(a, b bool) int {
	switch {
	case a == b:
		return 0
	case a:
		return 1
	default:
		return -1
	}
}
