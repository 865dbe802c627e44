package run

import (
	"fmt"
	"math"
	"os"
	"runtime"
	"sync/atomic"
	"syscall"
	"time"
)

const (
	arenaBytes = 64 << 20 // Go reserves address space for its heap in these steps
	otherBytes = 16 << 20 // left for the runtime's tables, and for a host
	// Beside one thread for each processor, Go starts about this many.
	extraThreads = 6
)

// softLimit returns math.MaxInt64 for none.
func softLimit(resource int) int64 {
	var limit syscall.Rlimit
	if syscall.Getrlimit(resource, &limit) != nil {
		return math.MaxInt64
	}
	return int64(min(limit.Cur, math.MaxInt64))
}

// isConfined reports a limit at which the kernel refuses memory: ulimit -v or -d.
// A host can set one at any time. Asking takes a tenth of a small solve, so an answer is kept briefly.
func isConfined() bool {
	const lifetime = 200 * time.Microsecond
	if now := int64(time.Since(asked.origin)); now >= asked.expiry.Load() {
		asked.confined.Store(min(softLimit(syscall.RLIMIT_AS), softLimit(syscall.RLIMIT_DATA)) < math.MaxInt64)
		asked.expiry.Store(now + int64(lifetime))
	}
	return asked.confined.Load()
}

var asked = struct {
	origin   time.Time
	expiry   atomic.Int64
	confined atomic.Bool
}{origin: time.Now()}

// inspect measures the process, in which Go has so many threads.
func inspect(threads int64) process {
	var size, resident, files, text, unused, data int64
	if pages, err := os.ReadFile("/proc/self/statm"); err == nil {
		_, _ = fmt.Sscan(string(pages), &size, &resident, &files, &text, &unused, &data) // what is unknown counts as nothing
	}
	page := int64(os.Getpagesize())
	kept := otherBytes + threadStack()*max(1, int64(runtime.GOMAXPROCS(0))+extraThreads-threads)
	p := process{growth: math.MaxInt64, files: files * page}
	if limit := softLimit(syscall.RLIMIT_AS); limit < math.MaxInt64 {
		p.growth = max(0, limit-size*page-kept) / arenaBytes * arenaBytes
	}
	if limit := softLimit(syscall.RLIMIT_DATA); limit < math.MaxInt64 {
		p.growth = min(p.growth, max(0, limit-data*page-kept))
	}
	return p
}

// threadStack is what a new thread takes outside Go's heap. Only the C library's threads take any.
func threadStack() int64 {
	if runtime.NumCgoCall() == 0 {
		return 0
	}
	if limit := softLimit(syscall.RLIMIT_STACK); limit < math.MaxInt64 {
		return limit
	}
	return 8 << 20
}
