package driver

import (
	"context"
	"slices"

	"example.com/grips/check"
	"example.com/grips/grips"
	"example.com/grips/internal/diag"
	"example.com/grips/internal/mplinfo"
	"example.com/grips/internal/support/opaque"
	"example.com/grips/mpl/internal/flow"
	"example.com/grips/mpl/internal/types"
)

// Flow returns the flow analysis, or nil if it was not asked for or the program has other errors.
func (p *Program) Flow() *check.Result { return p.flow }

// analyseFlow settles each warning about a match: it is either proved safe, or broken by a value.
func (p *Program) analyseFlow(ctx context.Context, options check.Options) (err error) {
	defer types.WhenTooLarge(func() { err = typesTooLarge(p.loaded, p.typing.Store) })
	var incomplete, others []diag.Diagnostic
	for _, d := range p.report.Diagnostics {
		if flow.Settles(d) {
			incomplete = append(incomplete, d)
		} else {
			others = append(others, d)
		}
	}
	program, err := flow.Translate(p.loaded, p.resolved, p.typing, incomplete)
	if err != nil {
		return err
	}
	if p.flow, err = check.Program(ctx, options, opaque.Seal[grips.Program](program)); err != nil {
		return err
	}
	// The proof takes channels to be linear. Two parts that share one can mix up its steps, so the warnings stay.
	if slices.ContainsFunc(others, func(d diag.Diagnostic) bool { return d.Code == mplinfo.PlugOverused }) {
		others = p.report.Diagnostics
	}
	p.report.Diagnostics = slices.Concat(opaque.Open(p.flow).Report.Diagnostics, others)
	return nil
}
