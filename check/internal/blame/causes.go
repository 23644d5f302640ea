package blame

import (
	"cmp"
	"slices"

	"example.com/grips/internal/diag"
	"example.com/grips/internal/source"
)

// mostNotes bounds the further places that one error lists.
const mostNotes = 8

// Diagnostics gives one error for each place, and then one for each cause, with its further places as notes.
// Of several proofs for a place it shows the shortest, with ties in source order.
func Diagnostics(errors []Error) []diag.Diagnostic {
	slices.SortStableFunc(errors, func(a, b Error) int {
		return cmp.Or(compareBool(b.IsMet, a.IsMet), compareBool(a.Unproven, b.Unproven), cmp.Compare(len(a.Path), len(b.Path)), cmp.Compare(a.cause.at.Start, b.cause.at.Start))
	})
	type place struct {
		code diag.Code
		at   source.Pos
	}
	var all []diag.Diagnostic
	seen, ofCause := map[place]bool{}, map[cause]int{}
	for _, e := range errors {
		if seen[place{e.Code, e.At.Start}] {
			continue
		}
		seen[place{e.Code, e.At.Start}] = true
		e.Unproven = e.Unproven && !e.IsMet
		first, ok := ofCause[e.cause]
		if !ok {
			ofCause[e.cause], all = len(all), append(all, e.Diagnostic)
		} else if notes := &all[first].Notes; len(*notes) < mostNotes && !e.Unproven {
			*notes = append(*notes, diag.Step{At: e.At, Note: "the same value fails here too: " + e.Message, Owner: e.Path[len(e.Path)-1].Owner})
		}
	}
	return all
}

// ShareACause reports whether one value fails at two places.
func ShareACause(errors []Error) bool {
	places := map[cause]source.Span{}
	for _, e := range errors {
		if at, ok := places[e.cause]; ok && at != e.At {
			return true
		}
		places[e.cause] = e.At
	}
	return false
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
