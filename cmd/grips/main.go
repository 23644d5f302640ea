// Grips checks, runs and draws programs in Grips and MPL. See `grips --help`, or docs/commands.md.
package main

import (
	"context"
	"os"
	"os/signal"
	"syscall"
	"time"

	"example.com/grips/cmd/grips/internal/cli"
	"example.com/grips/cmd/grips/internal/heap"
)

func main() {
	heap.TuneCollector()
	ctx, stop := signal.NotifyContext(context.Background(), os.Interrupt, syscall.SIGTERM)
	status := cli.Main(ctx, os.Args[1:], cli.Streams{In: os.Stdin, Out: os.Stdout, Err: os.Stderr})
	if status == cli.Interrupted {
		stop()
		dieOfInterrupt()
	}
	os.Exit(int(status))
}

// dieOfInterrupt lets a calling shell see the signal, so that its loop stops too. It returns where that cannot be done.
func dieOfInterrupt() {
	if self, err := os.FindProcess(os.Getpid()); err == nil && self.Signal(os.Interrupt) == nil {
		time.Sleep(100 * time.Millisecond)
	}
}
