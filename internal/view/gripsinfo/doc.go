// Package gripsinfo is what the command line, the language server and the report know of Grips source and of a run,
// as plain data.
//
// Tokens and names come from [Describe], which takes the sources of whatever grips.Load returned:
//
//	program, err := grips.Load(files...)
//	var refusal *grips.LoadError
//	switch {
//	case err == nil:
//		info = gripsinfo.Describe(opaque.Open(program).Sources)
//	case errors.As(err, &refusal):
//		report := opaque.Open(refusal) // the errors
//		info = gripsinfo.Describe(report.Sources)
//	}
//
// All spans are then in that one source.Set. Describe reads the text again, and only when a view is first asked for,
// so Load pays nothing. Each view costs a small multiple of Load.
//
// opaque.Open(outcome), on a *grips.Outcome, gives an [Outcome].
package gripsinfo
