package rur

import (
	"sync"
	"sync/atomic"

	"lur/core/internal/run"
)

// Lazy is a value computed on first use. Jobs may share it: if the one that
// computes it is stopped, the next starts over.
type Lazy[T any] struct {
	lock  sync.Mutex
	value atomic.Pointer[T]
}

// Get returns the value, and calls compute if there is none yet.
func (l *Lazy[T]) Get(job *run.Job, compute func() T) T {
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

// maxRemembered answers are kept for a part, which may be asked without end.
const maxRemembered = 256

// remembered computes an answer once for all roots of a part. Keys of one type go with answers of one type.
func remembered[T any](job *run.Job, part *Part, key any, compute func() T) T {
	cell, ok := part.splits.Load(key)
	if !ok {
		count := 0
		for range part.splits.Range {
			count++
		}
		if count >= maxRemembered {
			part.splits.Clear()
		}
		cell, _ = part.splits.LoadOrStore(key, new(Lazy[T]))
	}
	return cell.(*Lazy[T]).Get(job, compute)
}
