package run

import (
	"sync"
	"sync/atomic"
)

// maxCached values are kept, as questions may come without end.
const maxCached = 256

// Cache holds Lazy values by key. It starts afresh when it is full, so it may only save work.
type Cache struct {
	cells sync.Map
	count atomic.Int32
}

// Cached computes a value once for all who ask. Keys of one type go with values of one type.
func Cached[T any](job *Job, cache *Cache, key any, compute func() T) T {
	cell, ok := cache.cells.Load(key)
	if !ok {
		if cache.count.Add(1) > maxCached {
			cache.count.Store(0)
			cache.cells.Clear()
		}
		cell, _ = cache.cells.LoadOrStore(key, new(Lazy[T]))
	}
	return cell.(*Lazy[T]).Get(job, compute)
}
