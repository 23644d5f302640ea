package assist

import (
	"fmt"
	"path/filepath"
	"slices"

	"example.com/grips/cmd/grips/internal/inspect"
	"example.com/grips/internal/diag"
	"example.com/grips/internal/source"
)

// keepsMeaning tries a rename out. The program means the same if it parses into the same forms, if each name still
// leads to the same definition, and if it has the same diagnostics.
func keepsMeaning(before inspect.Draft, rename edits, name string) error {
	after, err := rename.tryOn(before)
	if err != nil {
		return Refusal(err.Error())
	}
	move := rename.mover()
	if !slices.EqualFunc(before.Forms(), after.Forms(), func(old, moved source.Span) bool { return move(old.Start) == moved.Start || old.Start == old.End }) {
		return refusef("with a name as long as `%s`, the layout would mean something else", name)
	}
	old, renamed := before.Names().Occurrences, after.Names().Occurrences
	for i, occurrence := range renamed {
		if i >= len(old) || occurrence.At.Start != move(old[i].At.Start) || occurrence.Symbol.At.Start != move(old[i].Symbol.At.Start) {
			return refusef("`%s` would clash with another name, at %s", name, placeName(after.Sources, occurrence.At))
		}
	}
	if len(old) > len(renamed) || !slices.Equal(codesOf(before), codesOf(after)) {
		return refusef("`%s` would clash with another name", name)
	}
	return nil
}

func codesOf(d inspect.Draft) (codes []diag.Code) {
	for _, problem := range d.Diagnostics {
		codes = append(codes, problem.Code)
	}
	slices.Sort(codes)
	return codes
}

func placeName(sources *source.Set, at source.Span) string {
	file := sources.File(at.Start)
	return fmt.Sprintf("%s:%d", filepath.Base(file.Name), file.Position(at.Start).Line)
}
