package check

import (
	"context"

	"example.com/grips/grips"
	"example.com/grips/internal/support/opaque"
)

// Whole checks a program without cutting it into regions.
func Whole(ctx context.Context, options Options, program *grips.Program) (*Result, error) {
	d := newDriver(ctx, options, opaque.Open(program), nil)
	opaque.Open(d.automata).Cut = nil
	return sealed(d.check())
}

// OpenRegions returns how many regions the screening leaves, and false if it leaves the whole program.
func OpenRegions(ctx context.Context, program *grips.Program) (int, bool) {
	d := newDriver(ctx, Options{}, opaque.Open(program), nil)
	err := d.screen()
	return len(d.screening.open), err == nil && d.focus != nil
}
