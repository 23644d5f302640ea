package main

import (
	"fmt"
	"os"
	"path/filepath"

	"example.com/grips/tools/workload"
)

func (b *bench) mplRuns() error {
	heading("runs: `grips run` on MPL, with some work, ten times that, and ten times again")
	const mostMemoryGrowth = 1.5
	path := filepath.Join(b.scratch, "run.mpl")
	for _, run := range workload.Runs {
		var costs [3]cost
		for i, work := range [...]int{run.Work, 10 * run.Work, 100 * run.Work} {
			err := os.WriteFile(path, []byte(run.Generate(work)), 0o600)
			if err == nil {
				costs[i], err = b.measure([]int{0}, b.grips, "run", "--max-steps", "10_000_000_000", path)
			}
			if err != nil {
				return fmt.Errorf("%s: %w", run.Name, err)
			}
		}
		slower := max(ratio(costs[1].time, costs[0].time), ratio(costs[2].time, costs[1].time))
		larger := max(ratio(costs[1].memory, costs[0].memory), ratio(costs[2].memory, costs[1].memory))
		mark := b.mark(max(slower/mostGrowth, larger/mostMemoryGrowth), 1)
		fmt.Printf("  %-38s %20s %20s %20s %6.1f %6.1f   %s\n", run.Name, costs[0], costs[1], costs[2], slower, larger, mark)
	}
	return nil
}
