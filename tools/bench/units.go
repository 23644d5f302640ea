package main

import (
	"cmp"
	"fmt"
	"os"
	"path/filepath"
	"strings"

	"example.com/grips/tools/workload"
)

func (b *bench) units() error {
	heading("units: a small client of a large library")
	lines := b.lines / 2
	library, main, _ := strings.Cut(workload.App(lines, workload.Seed(b.seed)), "\nmain = ")
	sources, unit, client := filepath.Join(b.scratch, "lib.grips"), filepath.Join(b.scratch, "lib.gripsu"), filepath.Join(b.scratch, "client.grips")
	if err := os.WriteFile(sources, []byte(library), 0o600); err != nil {
		return err
	}
	linking, err := b.measure([]int{0}, b.grips, "link", "-o", unit, sources)
	if err != nil {
		return err
	}
	figure(fmt.Sprintf("grips link, %d lines of app", lines), linking)
	for _, c := range []struct {
		name, text string
		status     int
	}{
		{"reaches all of it", "main = " + main, 0},
		{"uses a few functions", "main = sum (map (\\n -> score1 (grade1 (Ok n))) [1, 2]) + entry1 3", 0},
		{"has a fault", "main = score1 (grade1 None)", 1},
	} {
		if err := os.WriteFile(client, []byte(c.text), 0o600); err != nil {
			return err
		}
		whole, wholeErr := b.measure([]int{c.status}, b.grips, "check", sources, client)
		linked, linkedErr := b.measure([]int{c.status}, b.grips, "check", unit, client)
		if err := cmp.Or(wholeErr, linkedErr); err != nil {
			return err
		}
		figure("a client that "+c.name+", with the sources", whole)
		figure("  with the unit", linked)
		b.target("  unit / sources", ratio(linked.time, whole.time), 0.33)
	}
	return nil
}
