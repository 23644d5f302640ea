package parallel

import (
	"runtime"
	"sync"
	"sync/atomic"
)

// worthwhile is the least source, in bytes, for which a second core pays.
const worthwhile = 64 << 10

// For calls job with each index below count. The jobs together cover size bytes of source.
func For(count, size int, job func(index int)) {
	var taken atomic.Int64
	work := func() {
		for index := int(taken.Add(1)) - 1; index < count; index = int(taken.Add(1)) - 1 {
			job(index)
		}
	}
	var helpers sync.WaitGroup
	if size >= worthwhile {
		for range min(count, runtime.GOMAXPROCS(0)) - 1 {
			helpers.Go(work)
		}
	}
	work()
	helpers.Wait()
}
