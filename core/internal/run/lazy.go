package run

import (
	"sync"
	"sync/atomic"
)

// Lazy is a value computed on first use. Jobs may share it: if the one that
// computes it is stopped, the next starts over.
type Lazy[T any] struct {
	lock  sync.Mutex
	value atomic.Pointer[T]
}

// Get returns the value, and calls compute if there is none yet.
func (l *Lazy[T]) Get(job *Job, compute func() T) T {
	if !l.IsKnown() {
		job.Lock(&l.lock)
		defer l.lock.Unlock()
		if !l.IsKnown() {
			value := compute()
			l.value.Store(&value)
		}
	}
	return *l.value.Load()
}

// IsKnown reports whether Get would return at once.
func (l *Lazy[T]) IsKnown() bool { return l.value.Load() != nil }
