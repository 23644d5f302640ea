package main

import (
	"cmp"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strings"
)

func (b *bench) app() error {
	heading("app: a large program, beside its twin in OCaml")
	ours, err := b.check("app", b.lines)
	if err != nil {
		return err
	}
	figure(fmt.Sprintf("grips check, %d lines", b.lines), ours)
	path, err := b.save("app", b.lines, true)
	if err != nil {
		return err
	}
	broken, err := b.measure([]int{1}, b.grips, "check", path)
	if err != nil {
		return err
	}
	figure("grips check, with one fault", broken)
	self, err := os.Executable()
	if err != nil {
		return err
	}
	loading, err := b.measure([]int{0}, self, loadWord, path)
	if err != nil {
		return err
	}
	figure("only to parse it and resolve its names", loading)
	ocaml, err := b.yardstick(b.lines)
	if err != nil {
		return err
	}
	b.target("time / OCaml's", ratio(ours.time, ocaml.time), 0.05)
	b.target("time / OCaml's, the goal", ratio(ours.time, ocaml.time), 0.02)
	b.target("memory / OCaml's", ratio(ours.memory, ocaml.memory), 0.25)
	b.target("time with the fault / without", ratio(broken.time, ours.time), 2)
	return nil
}

func (b *bench) growth() error {
	heading("growth: every family of Grips programs")
	b.grow(gripsFamilies())
	return nil
}

func (b *bench) mpl() error {
	heading("mpl: type inference")
	largest := b.grow(mplFamilies())
	ocaml, err := b.yardstick(b.lines)
	for _, family := range mplFamilies() {
		b.target(family+": time / OCaml's", ratio(largest[family].time, ocaml.time), 0.1)
	}
	return err
}

func (b *bench) flow() error {
	heading("flow: MPL with --flow")
	b.grow(mplFamilies(), "--flow")
	return nil
}

// mostGrowth is what ten times the lines may cost, in time and in memory.
const mostGrowth = 15

// grow measures families at three sizes, judges the steeper of the two steps, and returns the costs at the largest.
func (b *bench) grow(families []string, flags ...string) map[string]cost {
	sizes, largest := []int{max(1, b.lines/100), max(1, b.lines/10), b.lines}, map[string]cost{}
	fmt.Printf("  %-16s %14d lines %14d lines %14d lines   time memory   (for 10 times the lines; at most %d)\n", "", sizes[0], sizes[1], sizes[2], mostGrowth)
nextFamily:
	for _, family := range families {
		costs := make([]cost, len(sizes))
		var slower, larger float64
		for i, lines := range sizes {
			var err error
			if costs[i], err = b.check(family, lines, flags...); b.ctx.Err() != nil {
				return largest
			} else if err != nil {
				b.fail(family, fmt.Errorf("at %d lines: %w", lines, err))
				continue nextFamily
			}
			if i > 0 {
				slower, larger = max(slower, ratio(costs[i].time, costs[i-1].time)), max(larger, ratio(costs[i].memory, costs[i-1].memory))
			}
		}
		largest[family] = costs[2]
		fmt.Printf("  %-16s %20s %20s %20s %6.1f %6.1f   %s\n", family, costs[0], costs[1], costs[2], slower, larger, b.mark(max(slower, larger), mostGrowth))
	}
	return largest
}

func (b *bench) smallPrograms() error {
	heading("cases: each program in " + b.cases)
	type timed struct {
		path string
		cost
	}
	var all []timed
	err := filepath.WalkDir(b.cases, func(path string, _ fs.DirEntry, err error) error {
		if err != nil || !strings.HasSuffix(path, ".grips") {
			return err
		}
		taken, err := b.measure([]int{0, 1}, b.grips, "check", path)
		if err != nil {
			return fmt.Errorf("%s: %w", path, err)
		}
		all = append(all, timed{path, taken})
		return nil
	})
	if err != nil {
		return err
	} else if len(all) == 0 {
		return fmt.Errorf("%s has no .grips files", b.cases)
	}
	slices.SortFunc(all, func(a, b timed) int { return cmp.Compare(b.time, a.time) })
	for _, slow := range all[:min(3, len(all))] {
		figure(filepath.Base(slow.path), slow.cost)
	}
	middle := all[len(all)/2]
	figure(fmt.Sprintf("the median of %d", len(all)), middle.cost)
	ocaml, err := b.yardstick(b.lines / 10)
	if over := slices.IndexFunc(all, func(t timed) bool { return t.time <= ocaml.time }); over > 0 {
		fmt.Printf("  %d of the %d take longer than that\n", over, len(all))
	}
	b.target("the slowest / OCaml's time", ratio(all[0].time, ocaml.time), 1)
	b.target("the median / OCaml's time", ratio(middle.time, ocaml.time), 0.05)
	return err
}
