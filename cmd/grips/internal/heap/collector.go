// Package heap suits the runtime's memory to a check, which takes much and frees little.
package heap

import (
	"os"
	"runtime"
	"runtime/debug"
	"runtime/metrics"
	"sync/atomic"
)

// A check frees little until it ends, so collecting early is wasted work. The heap may grow by up to the headroom
// between collections. A fixed memory limit would instead make the collector thrash on a program that needs more.
const (
	headroom                  = 256 << 20
	leastPercent, mostPercent = 100, 800
	leastHeap                 = 4 << 20 // that the runtime reckons with
)

// TuneCollector leaves the settings of the environment alone, if there are any.
func TuneCollector() {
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
		if goal := nextGoal.Swap(0); goal > 0 {
			pace(int(max(mostPercent, 100*goal/max(live[0].Value.Uint64(), leastHeap))))
		} else {
			pace(int(max(leastPercent, min(mostPercent, 100*headroom/(1+live[0].Value.Uint64())))))
		}
	}, struct{}{})
}

// nextGoal, unless it is zero, is the heap at which to collect after the next collection.
var nextGoal atomic.Uint64

// Expect prepares for a check that is likely to take so many bytes. A check of a large program touches each page of its
// memory about once, and the kernel takes a fifth of its time to hand out small ones. All that it frees are the syntax
// trees, so one collection after those is the only one that pays.
func Expect(size int) {
	const least, most = 16 << 20, 1 << 30
	if size = min(size, most); size >= least {
		// The advice stays with the addresses, which the runtime uses again once the block is collected.
		adviseHugePages(size)
		nextGoal.Store(uint64(size) * 3 / 4)
		runtime.GC()
	}
}
