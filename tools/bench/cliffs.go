package main

import (
	"fmt"
	"os"
	"path/filepath"

	"example.com/grips/tools/workload"
)

func (b *bench) cliffs() error {
	heading("cliffs: small programs that hurt one loop within another, at two sizes")
	const mostBytes = 400 << 20
	for _, cliff := range workload.Cliffs {
		path, command := filepath.Join(b.scratch, "cliff.grips"), []string{b.grips, "check"}
		if cliff.IsMPL {
			path, command = filepath.Join(b.scratch, "cliff.mpl"), []string{b.grips, "check", "--flow"}
		}
		var costs [2]cost
		for i, size := range [...]int{cliff.Size / 10, cliff.Size} {
			err := os.WriteFile(path, []byte(cliff.Generate(size)), 0o600)
			if err == nil {
				costs[i], err = b.measure([]int{0}, append(command, path)...)
			}
			if err != nil {
				return fmt.Errorf("%s: %w", cliff.Name, err)
			}
		}
		slower := ratio(costs[1].time, costs[0].time)
		mark := b.mark(max(slower/mostGrowth, ratio(costs[1].memory, mostBytes)), 1)
		fmt.Printf("  %-22s %20s %20s %6.1f times   %s\n", cliff.Name, costs[0], costs[1], slower, mark)
	}
	return nil
}
