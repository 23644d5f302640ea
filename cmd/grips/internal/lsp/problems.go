package lsp

import (
	"cmp"
	"fmt"
	"slices"

	"example.com/grips/internal/diag"
	"example.com/grips/internal/source"
)

const (
	problemSource = "grips"
	excerptWidth  = 32  // of quoted source, in code points
	mostRelated   = 200 // a longer path loses its middle
	mostInMessage = 12  // the same, for a client that takes no related information
)

// problemsByFile has an entry for each open document of a program, even an empty one.
type problemsByFile map[fileID]*fileProblems

type fileProblems struct {
	name     string
	problems []problem
}

func (all problemsByFile) add(id fileID, name string, problems ...problem) {
	if all[id] == nil {
		all[id] = &fileProblems{name: name}
	}
	all[id].problems = append(all[id].problems, problems...)
}

// problems words the outcome of a check. What has no place, as a refusal has not, stands at the top of each open document.
func (s *snapshot) problems(key programKey, checked diag.Report, refusal error, client problemCapabilities) problemsByFile {
	all := problemsByFile{}
	var unplaced []problem
	place := func(at source.Span, p problem) {
		if checked.Sources.IsBuiltin(at) {
			unplaced = append(unplaced, p)
		} else {
			name := checked.Sources.File(at.Start).Name
			all.add(s.get(name).id, name, p)
		}
	}
	if refusal != nil {
		unplaced = []problem{{Severity: errorSeverity, Source: problemSource, Message: source.Printable(refusal.Error())}}
	}
	for _, d := range checked.Diagnostics {
		place(d.At, s.problem(checked.Sources, d, client))
	}
	for _, d := range checked.Allowed {
		if d.Code == diag.UnusedDefinition && !checked.Sources.IsBuiltin(d.At) {
			faded := s.problem(checked.Sources, d, client)
			faded.Severity = hintSeverity
			place(d.At, faded)
		}
	}
	for _, d := range s.documents {
		if d.program == key {
			all.add(d.id, d.name, unplaced...)
		}
	}
	return all
}

func (s *snapshot) problem(sources *source.Set, d diag.Diagnostic, client problemCapabilities) problem {
	at, _ := s.locate(sources, d.At)
	p := problem{Range: at.Range, Severity: warningSeverity, Code: d.Code, Source: problemSource, Message: source.Printable(d.Message)}
	if d.IsError() {
		p.Severity = errorSeverity
	}
	isUnnecessary := d.Code == diag.DeadBranch || d.Code == diag.Unreachable || d.Code == diag.UnusedDefinition
	if isUnnecessary && slices.Contains(client.Tags.Values, unnecessaryTag) {
		p.Tags = []problemTag{unnecessaryTag}
	}
	if d.Label != "" {
		p.Message += "\n" + source.Printable(fmt.Sprintf("at `%s`: %s", sources.Excerpt(d.At, excerptWidth), d.Label))
	}
	for _, remark := range d.Remarks() {
		p.Message += "\n" + source.Printable(remark.String())
	}
	if hint := d.FullHint(); hint != "" {
		p.Message += "\nhint: " + source.Printable(hint)
	}
	relate := func(step diag.Step, message string) {
		there, _ := s.locate(sources, step.At)
		if there = cmp.Or(there, at); !client.Related {
			p.Message += "\n" + source.Printable(fmt.Sprintf("%s (%s)", message, placeName(sources, sources.File(d.At.Start), step.At)))
		} else if there.URI != "" {
			p.Related = append(p.Related, relatedInfo{there, source.Printable(message)})
		}
	}
	most := mostRelated
	if !client.Related {
		most = mostInMessage
	}
	for i, step := range d.Path {
		// Editors sort related information by place, so the numbers keep the order.
		if i < most/2 || i >= len(d.Path)-most/2 {
			relate(step, fmt.Sprintf("%d. `%s` %s", i+1, sources.Excerpt(step.At, excerptWidth), step.Note))
		}
	}
	for _, condition := range d.Conditions {
		relate(condition, "condition: "+condition.Note)
	}
	for _, note := range d.Notes {
		relate(note, "note: "+note.Note)
	}
	return p
}

// distinct puts errors first, each kind in source order, and drops those that a second program has found again.
func distinct(problems []problem) []problem {
	compare := func(a, b problem) int {
		return cmp.Or(
			cmp.Compare(a.Severity, b.Severity), cmp.Compare(a.Range.Start.Line, b.Range.Start.Line),
			cmp.Compare(a.Range.Start.Character, b.Range.Start.Character), cmp.Compare(a.Message, b.Message),
		)
	}
	slices.SortStableFunc(problems, compare)
	return slices.CompactFunc(problems, func(a, b problem) bool { return compare(a, b) == 0 })
}
