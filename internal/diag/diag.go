// Package diag is the one form in which every phase reports a problem, and from which every view reads it.
// Places are spans here; Resolve turns them into the lines and columns of the public package diagnostic.
package diag

import (
	"cmp"
	"fmt"
	"slices"

	"example.com/grips/diagnostic"
	"example.com/grips/internal/source"
)

// A Code names a kind of diagnostic.
type Code = diagnostic.Code

// The codes of Grips. MPL shares Syntax and NoMatch, and declares its others itself.
const (
	Syntax              Code = "syntax"
	UnboundName         Code = "unbound-name"
	DuplicateDefinition Code = "duplicate-definition"
	Arity               Code = "arity"

	NoMatch    Code = "no-match"
	BadMessage Code = "bad-message"
	NotAFuture Code = "not-a-future"
	BadOperand Code = "bad-operand"
	DoubleBind Code = "double-bind"
	Deadlock   Code = "deadlock"
	Fail       Code = "fail"

	DeadBranch  Code = "dead-branch"
	Unreachable Code = "unreachable"
	Diverges    Code = "diverges"

	NeverBuilt       Code = "never-built"
	UnusedDefinition Code = "unused-definition"
	UnprovedFuture   Code = "unproved-future"
	UnusedAllow      Code = "unused-allow"
)

// A Step is a place on a path, or a note. Its Note reads on from the source at that place: "is passed to `f`".
type Step struct {
	At    source.Span
	Note  string
	Owner string // the definition it is in, by which pictures group steps; may be empty
}

// A Visit is a state of a server, with the message that it gets.
type Visit struct {
	State   string // empty once the server has ended
	Message string
	At      source.Span // of the message
}

// A Diagnostic is one problem, independent of how it is shown. Its texts put source in `backquotes`.
type Diagnostic struct {
	Severity diagnostic.Severity
	Code     Code
	At       source.Span
	Message  string
	Label    string // a few words that stand under the source at At
	Hint     string
	Path     []Step // from the origin to At
	Notes    []Step
	Mends    []Mend
	// Visits are the states of a server that its client has gone through. The last does not take its message.
	Visits   []Visit
	IsCircle bool // the last step of the path is its first again
	IsRaised bool // it is a warning that a rule has made an error

	// An error that the flow analysis finds is of one of three kinds. Others, such as those of syntax, are of none.
	Confirmed  bool   // a real run has met it
	Conditions []Step // it is possible, if these hold; each note stands alone: "if `n < 0` is True"
	Unproven   bool   // a bound ran out before a consistent proof was found

	Witness  string // a call that meets it, where the entry does not reach it
	Evidence string // what runs have shown: "a run of `main` finishes without meeting this"
	Advice   string // how to go on, if the error may be no fault of the program
}

// Errorf starts an error.
func Errorf(code Code, at source.Span, format string, args ...any) Diagnostic {
	return Diagnostic{Severity: diagnostic.Error, Code: code, At: at, Message: fmt.Sprintf(format, args...)}
}

// Warningf starts a warning.
func Warningf(code Code, at source.Span, format string, args ...any) Diagnostic {
	return Diagnostic{Severity: diagnostic.Warning, Code: code, At: at, Message: fmt.Sprintf(format, args...)}
}

// WithHint returns d with a hint.
func (d Diagnostic) WithHint(hint string) Diagnostic {
	d.Hint = hint
	return d
}

// IsError reports whether d rejects the program.
func (d Diagnostic) IsError() bool { return d.Severity == diagnostic.Error }

// A Report is a program's diagnostics, with the text that they point into.
type Report struct {
	Sources     *source.Set
	Diagnostics []Diagnostic
	Allowed     []Diagnostic // by a rule or a comment, or by default
	Run         diagnostic.Run
	Futures     Futures
	HeldBack    int // alarms that are left undecided until a confirmed error is mended
}

// Futures say what a check has shown about deadlock and double bind.
type Futures struct {
	AreChecked bool // the program makes some, or has recursive values, and they have been followed
	Unproved   int  // places that make them
}

// OK reports whether there is no error.
func (r Report) OK() bool { return !slices.ContainsFunc(r.Diagnostics, Diagnostic.IsError) }

// Sort puts errors before warnings, each in source order.
func Sort(all []Diagnostic) {
	slices.SortStableFunc(all, func(a, b Diagnostic) int {
		return cmp.Or(cmp.Compare(a.Severity, b.Severity), cmp.Compare(a.At.Start, b.At.Start))
	})
}
