package check

import (
	"context"
	"errors"
	"slices"

	"example.com/grips/grips"
	"example.com/grips/internal/diag"
	"example.com/grips/internal/support/opaque"
)

// confirmSteps lets a run that never ends be given up within about a second.
const confirmSteps = 20_000_000

// confirm marks the error that a run meets, at its own place or at that of one of its notes.
func confirm(ctx context.Context, program *grips.Program, errs []diag.Diagnostic) error {
	outcome, err := program.Run(ctx, grips.RunOptions{MaxSteps: confirmSteps})
	if errors.Is(err, grips.ErrLimit) || errors.Is(err, grips.ErrNothingToRun) {
		return nil
	}
	if err != nil {
		return err
	}
	for _, fault := range opaque.Open(outcome).Report.Diagnostics {
		isThere := func(step diag.Step) bool { return step.At.Start == fault.At.Start }
		met := slices.IndexFunc(errs, func(d diag.Diagnostic) bool { return d.Code == fault.Code && d.At.Start == fault.At.Start })
		if met < 0 {
			met = slices.IndexFunc(errs, func(d diag.Diagnostic) bool { return slices.ContainsFunc(d.Notes, isThere) })
		}
		if met >= 0 {
			if errs[met].Confirmed = true; errs[met].Unproven {
				errs[met].Unproven, errs[met].Hint = false, ""
			}
		}
	}
	return nil
}
