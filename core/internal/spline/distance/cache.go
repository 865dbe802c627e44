package distance

import (
	"sync"
	"sync/atomic"

	"lur/core/internal/spline/nurbs"
)

// cache is what a spline keeps for later queries. Each part is made when it is first needed.
type cache struct {
	squares  []atomic.Pointer[squares] // one for each span
	hulls    []hull                    // one for each node, set at the inner ones
	hasHulls sync.Once
}

func cacheOf(spline *nurbs.Spline) *cache {
	if c, ok := spline.Cache.Load().(*cache); ok {
		return c
	}
	spline.Cache.CompareAndSwap(nil, &cache{squares: make([]atomic.Pointer[squares], len(spline.Spans))})
	return spline.Cache.Load().(*cache)
}

// squaresOf may make an entry in two goroutines at once, and both make the same.
func squaresOf(arena *nurbs.Arena, spline *nurbs.Spline, span int32) *squares {
	slot := &cacheOf(spline).squares[span]
	entry := slot.Load()
	if entry == nil {
		entry = newSquares(arena, &spline.Spans[span])
		slot.Store(entry)
	}
	return entry
}

// hulledOf caches nothing for a single span: it has no inner node, and may be a nurbs.Segment that the next query overwrites.
func hulledOf(spline *nurbs.Spline) hulled {
	if len(spline.Spans) == 1 {
		return hulled{Spline: spline}
	}
	c := cacheOf(spline)
	c.hasHulls.Do(func() { c.hulls = newHulls(spline) })
	return hulled{spline, c.hulls}
}
