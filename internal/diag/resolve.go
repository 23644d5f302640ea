package diag

import (
	"example.com/grips/diagnostic"
	"example.com/grips/internal/source"
)

// Resolve returns the diagnostics with lines and columns. Neither the result nor any path is nil.
func (r Report) Resolve() []diagnostic.Diagnostic {
	resolved := make([]diagnostic.Diagnostic, len(r.Diagnostics))
	for i, d := range r.Diagnostics {
		resolved[i] = diagnostic.Diagnostic{
			Severity: d.Severity, Code: d.Code, Message: d.Message, Hint: d.FullHint(), Location: Locate(r.Sources, d.At),
			Path: ResolveSteps(r.Sources, d.Path), Notes: ResolveSteps(r.Sources, d.Notes),
			Confirmed: d.Confirmed, Unproven: d.Unproven, Witness: d.Witness, Evidence: d.Evidence,
		}
		if d.Kind() == Possible {
			resolved[i].Conditions = ResolveSteps(r.Sources, d.Conditions)
		}
	}
	return resolved
}

// ResolveSteps returns the steps with lines and columns.
func ResolveSteps(sources *source.Set, steps []Step) []diagnostic.Step {
	resolved := make([]diagnostic.Step, len(steps))
	for i, step := range steps {
		resolved[i] = diagnostic.Step{Location: Locate(sources, step.At), Note: step.Note}
	}
	return resolved
}

// Locate returns the file, lines and columns of a span.
func Locate(sources *source.Set, span source.Span) diagnostic.Location {
	file := sources.File(span.Start)
	if file == nil {
		return diagnostic.Location{}
	}
	start, end := file.Position(span.Start), file.Position(max(span.Start, span.End))
	return diagnostic.Location{File: file.Name, Line: start.Line, Column: start.Column, EndLine: end.Line, EndColumn: end.Column}
}
