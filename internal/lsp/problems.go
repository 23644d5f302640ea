package lsp

import (
	"cmp"
	"fmt"
	"slices"

	"example.com/grips/internal/diag"
	"example.com/grips/internal/inspect"
	"example.com/grips/internal/source"
)

const (
	problemSource = "grips"
	excerptWidth  = 32  // of quoted source, in code points
	mostRelated   = 200 // a longer path loses its middle
)

// problemsByFile has an entry for each open document of a program, even an empty one.
type problemsByFile map[documentURI][]problem

// problems words the outcome of a check. A refusal has no place, so it stands at the top of each open document.
func (s *snapshot) problems(key programKey, checked *inspect.Program, refusal error) problemsByFile {
	var refusals []problem
	if refusal != nil {
		refusals = []problem{{Severity: errorSeverity, Source: problemSource, Message: source.Printable(refusal.Error())}}
	}
	all := problemsByFile{}
	for uri, d := range s.documents {
		if d.program == key {
			all[uri] = refusals
		}
	}
	if refusal == nil {
		for _, d := range checked.Diagnostics {
			if at, ok := s.locate(checked.Sources, d.At); ok {
				all[at.URI] = append(all[at.URI], s.problem(checked.Sources, d, at))
			}
		}
	}
	return all
}

func (s *snapshot) problem(sources *source.Set, d diag.Diagnostic, at location) problem {
	p := problem{Range: at.Range, Severity: warningSeverity, Code: d.Code, Source: problemSource, Message: source.Printable(d.Message)}
	if d.IsError() {
		p.Severity = errorSeverity
	}
	if d.Code == diag.DeadBranch || d.Code == diag.Unreachable {
		p.Tags = []problemTag{unnecessaryTag}
	}
	if d.Label != "" {
		p.Message += "\n" + source.Printable(fmt.Sprintf("at `%s`: %s", sources.Excerpt(d.At, excerptWidth), d.Label))
	}
	if d.Hint != "" {
		p.Message += "\nhint: " + source.Printable(d.Hint)
	}
	relate := func(step diag.Step, message string) {
		there, ok := s.locate(sources, step.At)
		if !ok {
			there = at
		}
		p.Related = append(p.Related, relatedInfo{there, source.Printable(message)})
	}
	for i, step := range d.Path {
		// Editors sort related information by place, so the numbers keep the order.
		if i < mostRelated/2 || i >= len(d.Path)-mostRelated/2 {
			relate(step, fmt.Sprintf("%d. `%s` %s", i+1, sources.Excerpt(step.At, excerptWidth), step.Note))
		}
	}
	for _, note := range d.Notes {
		relate(note, "note: "+note.Note)
	}
	return p
}

// distinct sorts problems, and drops those that a second program has found again.
func distinct(problems []problem) []problem {
	compare := func(a, b problem) int {
		return cmp.Or(cmp.Compare(a.Range.Start.Line, b.Range.Start.Line), cmp.Compare(a.Range.Start.Character, b.Range.Start.Character), cmp.Compare(a.Message, b.Message))
	}
	slices.SortStableFunc(problems, compare)
	return slices.CompactFunc(problems, func(a, b problem) bool { return compare(a, b) == 0 })
}
