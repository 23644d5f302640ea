package driver

import (
	"context"
	"slices"
	"sync"

	"example.com/grips/check"
	"example.com/grips/grips"
	"example.com/grips/internal/diag"
	"example.com/grips/internal/mplinfo"
	"example.com/grips/internal/run"
	"example.com/grips/internal/support/opaque"
	"example.com/grips/mpl/internal/flow"
	"example.com/grips/mpl/internal/types"
)

// Flow returns the flow analysis, or nil if it was not asked for or the program has other errors. If the verdict has
// done without some definitions, the first call analyses them all, as far as that is within the limits.
func (p *Program) Flow() *check.Result {
	if p.flow == nil {
		return nil
	}
	return p.flow()
}

func (p *Program) follow(ctx context.Context, options check.Options, incomplete []diag.Diagnostic, wanted flow.Extent) (result *check.Result, got flow.Extent, err error) {
	p.mu.Lock()
	defer p.mu.Unlock()
	defer types.WhenTooLarge(func() { err = typesTooLarge(p.loaded, p.typing.Store) })
	program, got, err := flow.Translate(p.loaded, p.resolved, p.typing, incomplete, wanted)
	if err != nil {
		return nil, got, err
	}
	result, err = check.Program(ctx, options, opaque.Seal[grips.Program](program))
	return result, got, err
}

// analyseFlow settles each warning about a match: it is either proved safe, or broken by a value.
func (p *Program) analyseFlow(ctx context.Context, options check.Options) error {
	var incomplete, others []diag.Diagnostic
	for _, d := range p.report.Diagnostics {
		if flow.Settles(d) {
			incomplete = append(incomplete, d)
		} else {
			others = append(others, d)
		}
	}
	result, extent, err := p.follow(ctx, options, incomplete, flow.Verdict)
	if err != nil {
		return err
	}
	p.flow = sync.OnceValue(func() *check.Result {
		if extent == flow.Verdict {
			if whole, _, err := p.follow(context.Background(), check.Options{Budget: options.Budget}, incomplete, flow.Whole); err == nil {
				return whole
			}
		}
		return result
	})
	// The proof takes channels to be linear. Two parts that share one can mix up its steps, so the warnings stay.
	if slices.ContainsFunc(others, func(d diag.Diagnostic) bool { return d.Code == mplinfo.PlugOverused }) {
		others = p.report.Diagnostics
	}
	p.report.Diagnostics = slices.Concat(opaque.Open(result).Report.Diagnostics, others)
	for i := range opaque.Open(result).Report.Diagnostics {
		d := &p.report.Diagnostics[i]
		if j := slices.IndexFunc(incomplete, func(warning diag.Diagnostic) bool { return warning.At.Start == d.At.Start }); j >= 0 {
			d.Mends = incomplete[j].Mends
		}
	}
	return p.confirm(ctx, run.EvidenceSteps(run.Steps(options.RunSteps), options.Confirm))
}
