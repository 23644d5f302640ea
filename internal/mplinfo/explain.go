package mplinfo

import "example.com/grips/internal/diag"

// An Explanation is the entry of one code for `grips explain`.
type Explanation struct {
	Code    diag.Code
	Title   string // one line, without a full stop
	Text    string // a short paragraph, not wrapped
	Failing string // a program, main.mpl, that gets the code as an error or a warning
	Mended  string // the nearest program that gets no diagnostic
	IsFlow  bool   // the two are checked with --flow
	IsRun   bool   // the two are run, on the Input, and the first ends in the code
	Input   string
	Files   map[string]string // the files that the two include, by name
}
