//go:build unix

package main

import (
	"os"
	"runtime"
	"syscall"
)

func peakMemory(state *os.ProcessState) byteCount {
	usage, ok := state.SysUsage().(*syscall.Rusage)
	if !ok {
		return 0
	}
	if runtime.GOOS == "darwin" {
		return byteCount(usage.Maxrss)
	}
	return byteCount(usage.Maxrss) << 10
}

// raiseStackLimit is for OCaml, which recurses once for each definition of a file.
func raiseStackLimit() {
	var limit syscall.Rlimit
	if syscall.Getrlimit(syscall.RLIMIT_STACK, &limit) == nil {
		limit.Cur = max(limit.Cur, min(limit.Max, 1<<30))
		_ = syscall.Setrlimit(syscall.RLIMIT_STACK, &limit)
	}
}
