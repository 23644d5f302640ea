package check

import (
	"context"
	"slices"
	"sync"

	"example.com/grips/internal/checked"
	"example.com/grips/internal/core"
	"example.com/grips/internal/diag"
	"example.com/grips/internal/digest"
	"example.com/grips/internal/support/opaque"
)

const (
	// mostRecalls bounds the starts of one check. Each has read more than the one before.
	mostRecalls = 6
	// recallBudget is for the later rounds of a check that can only accept. If it fails, all is done again.
	recallBudget = 2_000_000
)

// digest returns what makes the digest of a program that is proved. That holds on to no sets.
func (d *driver) digest(warnings []diag.Diagnostic, hasFutures bool) func() *digest.Digest {
	proof := digest.Proof{Program: d.program, IsReached: opaque.Open(d.automata).IsReached, HasFutures: hasFutures, Recall: d.recall}
	if d.focus != nil {
		proof.Summaries = d.screening.Summaries
	}
	proof.Warnings = slices.DeleteFunc(slices.Clone(warnings), func(w diag.Diagnostic) bool {
		return w.Code == diag.UnusedDefinition || w.Code == diag.NeverBuilt // These come of outlines as well.
	})
	return sync.OnceValue(proof.Digest)
}

// recall tries to prove a program from digests, reading only what they do not cover. It returns nil unless it finds no
// diagnostic but those that need nothing that is left out. The path of an error and its run may need anything.
func recall(ctx context.Context, options Options, sources *digest.Sources, digests []*digest.Digest) (*checked.Program, error) {
	if len(digests) == 0 || options.Budget != 0 || options.Trace != nil {
		return nil, nil
	}
	options.Budget, options.RunSteps = recallBudget, NoRun
	r := digest.NewRecall(sources.Set, digests...)
	for range mostRecalls {
		parts := r.Parts()
		if parts == nil {
			break
		}
		program, loadErrors, err := sources.Load(parts, false)
		if err != nil || program == nil || slices.ContainsFunc(loadErrors, isAboutOthers) || !r.IsCutRight(program) {
			break
		}
		if r.Learn(program) {
			continue
		}
		d := newDriver(ctx, options, program, loadErrors)
		d.recall = r
		if result, isOver, err := d.checkPart(); isOver {
			return result, err
		}
	}
	return nil, nil
}

// isAboutOthers reports whether a diagnostic points at other definitions, or counts them.
func isAboutOthers(d diag.Diagnostic) bool {
	return d.Code == diag.Arity || d.Code == diag.DuplicateDefinition || d.Code == diag.NeverBuilt
}

// checkPart is not over if the recall has had to widen.
func (d *driver) checkPart() (result *checked.Program, isOver bool, err error) {
	warnings := d.startWarnings()
	defer warnings()
	if err := d.screen(); err != nil {
		return nil, true, err
	}
	var proved []core.Summary
	if d.focus != nil {
		proved = d.screening.Summaries
	}
	if !d.recall.Verify(d.program, proved, d.screening.refuted) {
		return nil, false, nil
	}
	if err = d.search(); err == nil && d.verdict.Safe() {
		result, err = d.conclude(warnings)
	}
	if !d.isProved || slices.ContainsFunc(warnings(), isAboutOthers) {
		return nil, true, d.ctx.Err()
	}
	return result, true, err
}
