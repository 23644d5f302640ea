package blame

import (
	"slices"

	"example.com/grips/internal/diag"
	"example.com/grips/internal/source"
)

// Confirm gives an error the words and the path of the run of a witness, whose own text is at start and after.
func (e *Error) Confirm(met Error, witness string, start source.Pos) {
	notes := e.Notes
	if e.Unproven {
		notes = nil
	}
	e.Diagnostic = met.Diagnostic
	e.Confirmed, e.Witness = true, witness
	e.Path = slices.DeleteFunc(e.Path, func(step diag.Step) bool { return step.At.Start >= start })
	e.Notes = slices.DeleteFunc(notes, func(step diag.Step) bool { return step.At == e.Path[0].At })
}
