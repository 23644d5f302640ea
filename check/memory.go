package check

import (
	"cmp"
	"context"
	"sync/atomic"

	"example.com/grips/diagnostic"
	"example.com/grips/grips"
	"example.com/grips/internal/checked"
	"example.com/grips/internal/digest"
	"example.com/grips/internal/level"
	"example.com/grips/internal/support/opaque"
)

// Findings are the diagnostics of a program, without the views of a [Result]. They are safe for concurrent use.
type Findings opaque.Box[*checked.Program]

// A Memory keeps what a check has proved, for the next version of the same program. The zero Memory is empty. It is safe
// for concurrent use.
type Memory struct {
	last atomic.Pointer[func() *digest.Digest]
}

// Check gives the diagnostics that [Files] would, and fails as that does. Where it can, it reads and proves only what is
// not covered by the last version that was accepted, or by the units among the files.
func (m *Memory) Check(ctx context.Context, options Options, files ...grips.File) (*Findings, error) {
	sources, err := grips.Read(files...)
	if err = cmp.Or(level.Validate(options.Levels), err); err != nil {
		return nil, err
	}
	digests := opaque.Open(sources).Digests
	if last := m.last.Load(); last != nil {
		digests = []*digest.Digest{(*last)()}
	}
	result, err := recall(ctx, options, opaque.Open(sources), digests)
	if result == nil && err == nil {
		result, err = checkSources(ctx, options, sources)
	}
	if err != nil {
		return nil, err
	}
	if made := result.Digest; made != nil && options.Budget == 0 {
		m.last.Store(&made)
	}
	return opaque.Seal[Findings](result), nil
}

// Prepare does now the part of the next check that does not depend on its files.
func (m *Memory) Prepare() {
	if last := m.last.Load(); last != nil {
		(*last)()
	}
}

// OK reports whether the program is accepted. It may still have warnings.
func (f *Findings) OK() bool { return opaque.Open(f).Report.OK() }

// Diagnostics returns the errors and then the warnings, each in source order.
func (f *Findings) Diagnostics() []diagnostic.Diagnostic { return opaque.Open(f).Report.Resolve() }
