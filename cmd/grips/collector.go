package main

import (
	"os"
	"runtime"
	"runtime/debug"
	"runtime/metrics"
)

// A check frees little until it ends, so collecting early is wasted work. The heap may grow by up to the headroom
// between collections. A fixed memory limit would instead make the collector thrash on a program that needs more.
const (
	headroom                  = 256 << 20
	leastPercent, mostPercent = 100, 800
)

func tuneCollector() {
	if os.Getenv("GOGC") == "" && os.Getenv("GOMEMLIMIT") == "" {
		pace(mostPercent)
	}
}

// pace sets the collector's pace until its next collection, and then anew.
func pace(percent int) {
	debug.SetGCPercent(percent)
	runtime.AddCleanup(new(*byte), func(struct{}) {
		live := []metrics.Sample{{Name: "/gc/heap/live:bytes"}}
		metrics.Read(live)
		pace(int(max(leastPercent, min(mostPercent, 100*headroom/(1+live[0].Value.Uint64())))))
	}, struct{}{})
}
