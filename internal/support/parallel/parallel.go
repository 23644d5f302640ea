// Package parallel spreads independent jobs over the cores. All have ended when a call returns.
package parallel

import (
	"runtime"
	"sync"
	"sync/atomic"
)

// worthwhile is the least source, in bytes, for which waking a second core pays.
const worthwhile = 64 << 10

// For calls job with each index below count.
func For(count int, job func(index int)) {
	InBatches(count, 1, func() func(int) { return job })
}

// ForSource is For, for jobs that together cover size bytes of source. Little source stays on the caller's goroutine.
func ForSource(count, size int, job func(index int)) {
	batch := 1
	if size < worthwhile {
		batch = max(count, 1)
	}
	InBatches(count, batch, func() func(int) { return job })
}

// InBatches shares the indexes below count among workers, batch at a time, and starts no more workers than there are
// whole batches. Each calls newWorker once, so that it can keep state of its own.
func InBatches(count, batch int, newWorker func() func(index int)) {
	var taken atomic.Int64
	work := func() {
		job := newWorker()
		for end := int(taken.Add(int64(batch))); end-batch < count; end = int(taken.Add(int64(batch))) {
			for index := end - batch; index < min(end, count); index++ {
				job(index)
			}
		}
	}
	var helpers sync.WaitGroup
	for range min(runtime.GOMAXPROCS(0), count/batch) - 1 {
		helpers.Go(work)
	}
	work()
	helpers.Wait()
}
