package main

import (
	"bytes"
	"context"
	"fmt"
	"os"
	"os/exec"
	"runtime/debug"
	"slices"
	"strings"
	"time"

	"example.com/grips/grips"
)

// A cost is what one process took.
type cost struct {
	time   time.Duration
	memory byteCount // at its peak, or 0 where that cannot be had
}

type byteCount int64

func (c cost) String() string {
	text := fmt.Sprintf("%8.1f ms", float64(c.time)/float64(time.Millisecond))
	if c.memory > 0 {
		text += fmt.Sprintf(" %5d MB", c.memory>>20)
	}
	return text
}

const (
	meterWord = "meter"
	patience  = 5 * time.Minute
	// A command that takes this long varies little, and is run once.
	longRun = 10 * time.Second
)

// meter runs a command, and prints its cost and exit status. It is a small process of its own because Linux counts a
// parent's peak memory towards its child's.
func meter(words []string) int {
	raiseStackLimit()
	ctx, cancel := context.WithTimeout(context.Background(), patience)
	defer cancel()
	command := exec.CommandContext(ctx, words[0], words[1:]...)
	command.Stderr = os.Stderr
	began := time.Now()
	err := command.Run()
	elapsed := time.Since(began)
	if command.ProcessState == nil || !command.ProcessState.Exited() {
		fmt.Fprintf(os.Stderr, "%v after %.0f s\n", err, elapsed.Seconds())
		return 1
	}
	fmt.Println(int64(elapsed), int64(peakMemory(command.ProcessState)), command.ProcessState.ExitCode())
	return 0
}

// measure returns the median cost of a command, which must exit with one of the given statuses.
func (b *bench) measure(statuses []int, words ...string) (cost, error) {
	self, err := os.Executable()
	if err != nil {
		return cost{}, err
	}
	var times []time.Duration
	var memories []byteCount
	for len(times) == 0 || len(times) < b.runs && times[0] < longRun {
		var complaints bytes.Buffer
		command := exec.CommandContext(b.ctx, self, append([]string{meterWord}, words...)...)
		command.Stderr = &complaints
		out, _ := command.Output()
		var c cost
		status := -1
		if _, err := fmt.Sscan(string(out), &c.time, &c.memory, &status); err != nil || !slices.Contains(statuses, status) {
			first, _, _ := strings.Cut(complaints.String(), "\n")
			return cost{}, fmt.Errorf("exit status %d, not %v %s", status, statuses, first)
		}
		times, memories = append(times, c.time), append(memories, c.memory)
	}
	return cost{median(times), median(memories)}, nil
}

func median[T ~int64](values []T) T { return slices.Sorted(slices.Values(values))[len(values)/2] }

// check measures `grips check` on a safe workload.
func (b *bench) check(family string, lines int, flags ...string) (cost, error) {
	path, err := b.save(family, lines, false)
	if err != nil {
		return cost{}, err
	}
	return b.measure([]int{0}, append([]string{b.grips, "check", path}, flags...)...)
}

// yardstick measures and prints what OCaml takes on app. Without OCaml that is zero.
func (b *bench) yardstick(lines int) (cost, error) {
	if b.ocaml == nil {
		return cost{}, nil
	}
	if _, ok := b.ocaml[lines]; !ok {
		path, err := b.save(ocamlFamily, lines, false)
		if err != nil {
			return cost{}, err
		}
		taken, err := b.measure([]int{0}, "ocamlc", "-stop-after", "typing", "-c", path)
		if err != nil {
			return cost{}, fmt.Errorf("ocamlc: %w", err)
		}
		b.ocaml[lines] = taken
	}
	figure(fmt.Sprintf("OCaml, %d lines of app", lines), b.ocaml[lines])
	return b.ocaml[lines], nil
}

const loadWord = "load"

// load parses a file and resolves its names, which no check can do without.
func load(path string) int {
	debug.SetGCPercent(-1)
	data, err := os.ReadFile(path)
	if err == nil {
		_, err = grips.Load(grips.File{Name: path, Data: data})
	}
	if err != nil {
		fmt.Fprintln(os.Stderr, err)
		return 1
	}
	return 0
}
