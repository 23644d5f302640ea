package diagnostic

// A Level says what a diagnostic does to the verdict.
type Level string

// The levels.
const (
	Allow Level = "allow" // it is counted, and not shown
	Warn  Level = "warn"  // it is shown
	Deny  Level = "deny"  // it rejects the program
)

// A Subject is a [Code], or one of the two groups.
type Subject string

// The groups.
const (
	// Warnings are those that would be shown.
	Warnings Subject = "warnings"
	// Possible are the errors that no run has met: the possible ones, and the unproven.
	Possible Subject = "possible"
)

// A Rule gives diagnostics a level, as `--allow`, `--warn` and `--deny` do. Of several rules the last wins.
// None lowers a confirmed error, or one of syntax, scope or type.
type Rule struct {
	Level   Level
	Subject Subject
}
