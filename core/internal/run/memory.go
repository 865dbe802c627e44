package run

import (
	"errors"
	"math"
	"sync"

	"github.com/KimMachineGun/automemlimit/memlimit"
)

// ErrMemory is the cause of a stop when the memory budget is spent.
var ErrMemory = errors.New("the memory budget is spent")

// Charge books bytes against the budget, and stops the job if they do not fit.
// Running out of memory is fatal in Go, so call it before a large allocation:
//
//	defer job.Release(job.Charge(bytes))
func (j *Job) Charge(bytes int64) int64 {
	if bytes < 0 || bytes > j.config.MaxMemory || j.charged.Add(bytes) > j.config.MaxMemory || !fits(bytes) {
		j.Stop(ErrMemory)
	}
	return bytes
}

// Release gives charged bytes back.
func (j *Job) Release(bytes int64) { j.charged.Add(-bytes) }

// Available returns the bytes not yet charged.
func (j *Job) Available() int64 { return j.config.MaxMemory - j.charged.Load() }

// MachineMemory returns the default budget: half of what the process may use,
// since the collector lets the heap grow to twice what is live.
func MachineMemory() int64 {
	defer watchIfLimited()()
	return defaultBudget()
}

func defaultBudget() int64 {
	if isWatched() {
		return min(physicalMemory(), watcher.confinement.Load()) / 2
	}
	return physicalMemory() / 2
}

// physicalMemory is the machine's, or the least that the control group and those above it allow.
var physicalMemory = sync.OnceValue(func() int64 {
	least := uint64(math.MaxInt64)
	for _, source := range []memlimit.Provider{memlimit.FromSystem, memlimit.FromCgroup} {
		if limit, err := source(); err == nil {
			least = min(least, limit)
		}
	}
	return int64(least)
})
