package main

import (
	"fmt"

	"example.com/grips/tools/slips"
)

func (b *bench) slips() error {
	heading("slips: one small slip in each working program of " + b.cases + ", many times over")
	working, err := slips.Working(b.cases)
	if err != nil {
		return err
	}
	const each, seed = 20, 2
	found, err := slips.Measure(b.ctx, working, each, seed)
	if err != nil {
		return err
	}
	fmt.Printf("  %d programs; %d slips make a run fail, and %d of the first errors are confirmed\n", len(working), found.Slips, found.Confirmed)
	b.atLeast("the path starts at the run's value", found.Started, found.Traced, 98)
	b.atLeast("the first error shows the changed line", found.Shown, found.Slips, 95)
	return nil
}

func (s *score) atLeast(what string, count, of int, percent float64) {
	share := 100 * ratio(int64(count), int64(of))
	fmt.Printf("  %-46s %7.1f%% of %d    at least %g%% %s\n", what, share, of, percent, s.mark(percent/share, 1))
}
