package run

import (
	"cmp"
	"math"
	"runtime"
	"runtime/debug"
	"runtime/metrics"
	"sync"
	"sync/atomic"
	"time"
)

// A budget counts large structures, by estimates. Garbage, small values and other
// jobs take memory too. So where the process has a hard ceiling, a watcher measures
// what Go really uses. Near the ceiling all workers wait for a collection, and a
// job stops if that frees too little.

const (
	smallCharge   = 256 << 10 // bytes that are not worth a measurement
	leastCapacity = 12 << 20  // for small jobs, which Go's first arena serves even if there can be no second
	greatestRate  = 2 << 20   // bytes that a processor fills in a millisecond
)

// shortage is 1 while memory is near the ceiling. Every Poll reads it.
var shortage uint32

var watcher struct {
	users       atomic.Int64
	running     atomic.Bool
	confined    atomic.Bool  // whether the latest measurement met a limit of the kernel's
	confinement atomic.Int64 // the bytes that such limits leave for Go
	unchecked   atomic.Int64 // the largest charge that surely fits

	sync.Mutex         // guards the rest, and holds up workers during a collection
	resident    int64  // the limit of [LimitProcess], or 0
	exhausted   func() // its callback
	ours, prior int64  // the collector's soft limit as we set it, or 0, and as it was
}

// process is what the system says of the process.
type process struct {
	growth int64 // the bytes that Go can still map; math.MaxInt64 if there is no limit
	files  int64 // the resident bytes of the program itself
}

// LimitProcess holds the whole process to so many resident bytes, or for 0 to what the
// machine has, until release is called. Work outside jobs learns from exhausted that
// it must end. It is for a program that owns its process.
func LimitProcess(bytes int64, exhausted func()) (release func()) {
	set := func(bytes int64, exhausted func()) {
		watcher.Lock()
		defer watcher.Unlock()
		watcher.resident, watcher.exhausted = bytes, exhausted
		if isWatched() {
			measure(0)
		}
	}
	set(min(cmp.Or(bytes, math.MaxInt64), physicalMemory()), exhausted)
	leave := watch(false)
	return func() {
		set(0, nil)
		leave()
	}
}

func isWatched() bool { return watcher.running.Load() }

// fits reports whether the process has room for so many more bytes.
func fits(bytes int64) bool {
	return bytes <= smallCharge || !isWatched() || bytes <= watcher.unchecked.Load() || makeRoom(bytes)
}

func watchIfLimited() (leave func()) {
	if confined := isConfined(); confined || isWatched() {
		return watch(confined)
	}
	return func() {}
}

// watch keeps the watcher running until leave is called. The caller says whether it saw a limit of the kernel's.
func watch(confined bool) (leave func()) {
	watcher.users.Add(1)
	if !isWatched() || confined != watcher.confined.Load() {
		watcher.Lock()
		defer watcher.Unlock()
		if measure(0); !watcher.running.Swap(true) {
			go keepWatching()
		}
	}
	return func() { watcher.users.Add(-1) }
}

// keepWatching measures again before the workers can have filled the spare memory.
func keepWatching() {
	for {
		pause := time.Duration(watcher.unchecked.Load()/greatestRate) * time.Millisecond
		time.Sleep(min(max(pause, time.Millisecond), 50*time.Millisecond))
		if endIfUnused() {
			return
		}
		makeRoom(0)
	}
}

// endIfUnused ends the watch if nobody needs it.
func endIfUnused() bool {
	watcher.Lock()
	defer watcher.Unlock()
	if watcher.users.Load() > 0 {
		return false
	}
	// A user that comes just now either sees this, or is seen below.
	if watcher.running.Store(false); watcher.users.Load() > 0 {
		watcher.running.Store(true)
		return false
	}
	atomic.StoreUint32(&shortage, 0)
	limitCollector(math.MaxInt64)
	watcher.ours = 0
	return true
}

// makeRoom reports whether so many more bytes fit, if need be after a collection.
func makeRoom(bytes int64) bool {
	watcher.Lock()
	defer watcher.Unlock()
	if !isWatched() || measure(bytes) {
		return true
	}
	atomic.StoreUint32(&shortage, 1)
	debug.FreeOSMemory()
	if measure(bytes) {
		return true
	}
	if atomic.LoadUint32(&shortage) != 0 && watcher.exhausted != nil {
		watcher.exhausted()
	}
	return false
}

// measure reports whether so many more bytes fit. The caller holds the lock.
func measure(bytes int64) bool {
	samples := []metrics.Sample{
		{Name: "/memory/classes/total:bytes"},
		{Name: "/memory/classes/heap/released:bytes"},
		{Name: "/memory/classes/heap/free:bytes"},
		{Name: "/sched/threads/total:threads"},
	}
	metrics.Read(samples)
	value := func(i int) int64 { return int64(samples[i].Value.Uint64()) }
	mapped, used, p := value(0), value(0)-value(1)-value(2), inspect(value(3))

	capacity := int64(math.MaxInt64)
	if p.growth < math.MaxInt64 {
		capacity = mapped + p.growth
	}
	// What Go maps beyond that comes out of the margin, and must not raise the ceiling.
	if before := watcher.confinement.Load(); p.growth == 0 && before > 0 {
		capacity = min(capacity, before)
	}
	capacity = max(capacity, leastCapacity)
	watcher.confined.Store(p.growth < math.MaxInt64)
	watcher.confinement.Store(capacity)
	if watcher.resident > 0 {
		// A limit that the program's own pages would fill still allows small jobs.
		capacity = min(capacity, max(watcher.resident-p.files, leastCapacity))
	}

	// One margin is for what workers take before they notice, and one lets the collector act first.
	margin := min(capacity/8, 256<<20)
	limitCollector(capacity - 2*margin)
	spare := capacity - margin - used
	watcher.unchecked.Store(spare / int64(2*runtime.GOMAXPROCS(0)))
	if spare >= 0 {
		atomic.StoreUint32(&shortage, 0)
	} else {
		atomic.StoreUint32(&shortage, 1)
	}
	return bytes <= spare
}

// limitCollector lowers the collector's soft limit, but never raises it above what the program chose.
func limitCollector(limit int64) {
	// Each change stops the world, so small ones are left out.
	if w := &watcher; w.ours == 0 || max(limit-w.ours, w.ours-limit) > w.ours/32 {
		now := debug.SetMemoryLimit(-1)
		if w.ours == 0 || now != min(w.ours, w.prior) {
			w.prior = now
		}
		w.ours = max(1, limit)
		debug.SetMemoryLimit(min(w.ours, w.prior))
	}
}
