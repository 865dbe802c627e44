package interval

import (
	"cmp"
	"math"
	"slices"

	"lur/core/internal/route/interval/contract"
	"lur/core/internal/run"
)

// The terms of a polynomial cancel less and less as its frame gets closer to a cell. But a frame costs
// as much as hundreds of steps, so only loose cells get one, and only out of a share of the work.

const (
	looseEvery      = 3 // splits
	recentringShare = 0.125
	usefulDiscount  = 1.0 / 32 // a frame that does cancel terms counts for that much less
)

// isLoose looks at some of the cells that a worker has just split. A shift cancels no terms of a quadratic.
func (s *search) isLoose(c cell, w *contract.Worker) bool {
	return s.degree > 2 && c.depth%looseEvery == looseEvery-1 && s.affordableFrames() > 0 && c.frame != s.charts && c.isBounded() && w.LooksLoose()
}

func (s *search) affordableFrames() int {
	return max(0, 2+int(math.Floor((recentringShare*s.work-s.recentring)/s.framePrice)))
}

// recentre gives frames to the largest of some open cells.
func (s *search) recentre(job *run.Job, loose []int) {
	slices.SortStableFunc(loose, func(a, b int) int { return cmp.Compare(s.open[a].depth, s.open[b].depth) })
	loose = loose[:min(len(loose), s.affordableFrames())]
	framed, prices := make([]cell, len(loose)), make([]float64, len(loose))
	job.Parallel(len(loose), func(k int) { framed[k], prices[k] = s.framed(job, s.open[loose[k]].sides(), true) })
	for k, c := range framed {
		old := &s.open[loose[k]]
		s.work, s.framePrice = s.work+prices[k], prices[k]+1
		if c.zooms, c.depth = old.zooms, old.depth; c.system != nil && c.isExpanded {
			*old, prices[k] = c, usefulDiscount*prices[k]
		}
		s.recentring += prices[k]
	}
}
