package rur

import (
	"lur/core/internal/run"
)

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
		cell, _ = part.splits.LoadOrStore(key, new(run.Lazy[T]))
	}
	return cell.(*run.Lazy[T]).Get(job, compute)
}
