package tower

import (
	"lur/core/internal/point/boxset"
	"lur/core/internal/run"
)

// A walk overestimates by this factor with a chance of at most its inverse (Markov),
// so all walks do with one of at most 2^-64.
const (
	walks        = 8
	overestimate = 1 << 8
)

// SeemsToExceed reports that RootsNear would list more complex roots than the limit,
// and is all but never wrong in that. False says nothing.
//
// It walks up the tower by random roots. The product of the numbers of choices on the
// way, or 0 at a dead end, has the number of roots as its mean.
func (t *Tower) SeemsToExceed(job *run.Job, limit int, domain []boxset.Interval) bool {
	// No walk ends at this level or above.
	safe := len(t.levels)
	for safe > 0 && t.levels[safe-1].initial().isConstant() && (domain == nil || domain[t.order[safe-1]] == boxset.Interval{}) {
		safe--
	}
	enough := float64(limit) * overestimate
	random := job.Random("walks up a tower")
	for range walks {
		var base *node
		estimate := 1.0
		for level, p := range t.levels {
			if level >= safe && estimate > enough {
				break
			}
			roots := t.above(job, base, p, true, domain)
			if len(roots) == 0 {
				return false
			}
			base, estimate = roots[random.IntN(len(roots))].node, estimate*float64(len(roots))
		}
		if estimate <= enough {
			return false
		}
	}
	return true
}
