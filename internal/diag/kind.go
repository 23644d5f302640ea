package diag

import (
	"cmp"
	"slices"

	"example.com/grips/internal/source"
)

// A Kind says how sure the flow analysis is of an error. Other diagnostics, such as those of syntax, have none.
type Kind string

// The kinds.
const (
	Confirmed Kind = "confirmed"
	Possible  Kind = "possible"
	Unproven  Kind = "unproven"
)

// Kind returns the kind of d, or "".
func (d Diagnostic) Kind() Kind {
	switch {
	case d.Confirmed:
		return Confirmed
	case d.Unproven:
		return Unproven
	case len(d.Conditions) > 0:
		return Possible
	}
	return ""
}

// IsDoubt reports whether d may be no fault of any run.
func (d Diagnostic) IsDoubt() bool { return d.Kind() == Possible || d.Kind() == Unproven }

// Confirm makes d an error that a run has met, and drops what it said of its doubts.
func (d *Diagnostic) Confirm(evidence string) {
	d.Confirmed, d.Unproven, d.Conditions, d.Evidence, d.Advice = true, false, nil, evidence, ""
}

// IsAt reports whether d has this code and starts at this place.
func (d Diagnostic) IsAt(code Code, at source.Pos) bool { return d.Code == code && d.At.Start == at }

// IndexOfFault returns the diagnostic that stands for a fault of a run, or -1. One error stands for all the places where
// its value fails, so if none is at the place of the fault, it is the one with a note there.
func IndexOfFault(all []Diagnostic, code Code, at source.Pos) int {
	if i := slices.IndexFunc(all, func(d Diagnostic) bool { return d.IsAt(code, at) }); i >= 0 {
		return i
	}
	isThere := func(note Step) bool { return note.At.Start == at }
	return slices.IndexFunc(all, func(d Diagnostic) bool { return d.Code == code && slices.ContainsFunc(d.Notes, isThere) })
}

// A Remark is one line on how sure an error is. Every view shows the same remarks.
type Remark struct {
	Label string
	Text  string
	At    source.Span // of a condition
}

// Remarks returns the lines on d's kind, and on what runs have shown.
func (d Diagnostic) Remarks() []Remark {
	var remarks []Remark
	switch d.Kind() {
	case Confirmed:
		if d.Witness != "" {
			return []Remark{{Label: string(Confirmed), Text: "`" + d.Witness + "` meets this error; `grips run -e` runs such a call"}}
		}
		return []Remark{{Label: string(Confirmed), Text: cmp.Or(d.Evidence, "a run of the program meets this error")}}
	case Unproven:
		remarks = []Remark{{Label: string(Unproven), Text: "this may be a false alarm: the checker stopped before it could tell"}}
	case Possible:
		for _, condition := range d.Conditions {
			remarks = append(remarks, Remark{Label: "and", Text: condition.Note, At: condition.At})
		}
		remarks[0].Label = string(Possible)
	}
	if d.Evidence != "" {
		remarks = append(remarks, Remark{Label: "run", Text: d.Evidence})
	}
	return remarks
}

// String returns the remark without its place.
func (r Remark) String() string { return r.Label + ": " + r.Text }

// FullHint returns the hint and then the advice, for the views that have one field for both.
func (d Diagnostic) FullHint() string {
	if d.Hint == "" || d.Advice == "" {
		return d.Hint + d.Advice
	}
	return d.Hint + "; " + d.Advice
}

// ConfirmedFirst returns the report in the order in which the command prints it.
func (r Report) ConfirmedFirst() Report {
	rank := func(d Diagnostic) int {
		if d.Confirmed {
			return 0
		}
		return 1
	}
	if slices.ContainsFunc(r.Diagnostics, func(d Diagnostic) bool { return d.Confirmed }) {
		r.Diagnostics = slices.SortedStableFunc(slices.Values(r.Diagnostics), func(a, b Diagnostic) int { return cmp.Compare(rank(a), rank(b)) })
	}
	return r
}
