// Package diagnostic describes the errors and warnings of Grips and MPL programs as plain data.
// Its types marshal to the JSON of `grips check --format json`.
package diagnostic

import "fmt"

// A Severity says whether a diagnostic rejects the program.
type Severity string

// The severities. Only an error rejects the program.
const (
	Error   Severity = "error"
	Warning Severity = "warning"
)

// A Code is the permanent name of a kind of diagnostic, such as "no-match". `grips explain` describes each.
type Code string

// A Location is a stretch of source. Lines and columns count from 1, columns in code points, and the end is excluded.
type Location struct {
	File      string `json:"file"`
	Line      int    `json:"line"`
	Column    int    `json:"column"`
	EndLine   int    `json:"endLine"`
	EndColumn int    `json:"endColumn"`
}

// String returns FILE:LINE:COLUMN.
func (l Location) String() string { return fmt.Sprintf("%s:%d:%d", l.File, l.Line, l.Column) }

// A Step is a place with a remark on what happens there.
type Step struct {
	Location
	Note string `json:"note"`
}

// String returns the place and the note.
func (s Step) String() string { return fmt.Sprintf("%s: %s", s.Location, s.Note) }

// A Diagnostic is one problem at one place.
type Diagnostic struct {
	Severity Severity `json:"severity"`
	Code     Code     `json:"code"`
	Message  string   `json:"message"`
	Hint     string   `json:"hint"`
	Location
	// Path leads from where the offending value is built to where it fails.
	Path []Step `json:"path"`
	// Notes are other places that bear on the problem.
	Notes []Step `json:"notes,omitempty"`
	// Confirmed is set when a real run has met the error.
	Confirmed bool `json:"confirmed,omitempty"`
	// Unproven is set when the checker stopped before it could tell whether a run can meet the error.
	Unproven bool `json:"unproven,omitempty"`
	// Conditions are set when the error is possible: they are the choices on which it depends.
	Conditions []Step `json:"conditions,omitempty"`
	// Witness is a call that meets the error, which is in a definition that the entry does not reach.
	Witness string `json:"witness,omitempty"`
	// Evidence says in words what runs have shown of the error.
	Evidence string `json:"evidence,omitempty"`
}

// A Run says how the run that a check made has ended. It is empty if none was made.
type Run string

// The ends of a run.
const (
	RunFinished Run = "finished"
	RunFault    Run = "fault"
	RunLimit    Run = "limit"
)

// String returns the diagnostic on one line, without its path.
func (d Diagnostic) String() string {
	return fmt.Sprintf("%s: %s[%s]: %s", d.Location, d.Severity, d.Code, d.Message)
}
