package lsp

import (
	"context"
	"errors"
	"os"
	"syscall"
	"time"
)

// A ProcessID is the operating system's.
type ProcessID int

// whenEnded waits for a process to end. One that cannot be seen at first, as from within a container, never does.
func whenEnded(ctx context.Context, id ProcessID, then func()) {
	if id <= 0 {
		return
	}
	process, err := os.FindProcess(int(id))
	if err != nil {
		return
	}
	if thisSystem == windows { // It can wait for any process, and has no signals.
		if _, err := process.Wait(); err == nil {
			then()
		}
		return
	}
	defer func() { _ = process.Release() }() // It frees only a handle.
	hasEnded := func() bool { return errors.Is(process.Signal(syscall.Signal(0)), os.ErrProcessDone) }
	if hasEnded() {
		return
	}
	for ticks := time.Tick(time.Second); !hasEnded(); {
		select {
		case <-ticks:
		case <-ctx.Done():
			return
		}
	}
	then()
}
