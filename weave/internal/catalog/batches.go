package catalog

import (
	"runtime"
	"sync"
	"sync/atomic"
)

// InBatches covers the numbers below n with calls of work, on all processors.
func InBatches(n, size int, work func(from, to int)) {
	var next atomic.Int64
	take := func() {
		for from := int(next.Add(int64(size))) - size; from < n; from = int(next.Add(int64(size))) - size {
			work(from, min(from+size, n))
		}
	}
	var helpers sync.WaitGroup
	for range min(runtime.GOMAXPROCS(0), (n+size-1)/size) - 1 {
		helpers.Go(take)
	}
	take()
	helpers.Wait()
}
