// Package checked is a Grips program after a check, as the command line, the language server and the report see it.
//
// opaque.Open(result), on a *check.Result, gives a *[Program].
package checked

import (
	"example.com/grips/internal/diag"
	"example.com/grips/internal/flow/analysis"
	"example.com/grips/internal/types/signature"
)

// A Program is safe for concurrent use.
type Program struct {
	// Report has the errors and then the warnings, each in source order.
	Report diag.Report
	// Analysis and Signatures are nil if the program did not load.
	Analysis   *analysis.Result
	Signatures func() *signature.Signatures
}
