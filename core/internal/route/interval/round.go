package interval

import (
	"math"
	"slices"

	"lur/core/internal/route/interval/contract"
	"lur/core/internal/run"
)

// outcome is what one task did with a cell.
type outcome struct {
	open, stalled, hopeless, far []cell
	loose                        bool    // the last two open cells could do with frames of their own
	reach                        float64 // in the charts
	roots                        []root
	work                         float64
	steps                        int
}

// round gives each of the last cells a share of some work. No share depends on the threads, and so no result does.
func (s *search) round(job *run.Job, work float64) {
	const maxTasks, leastShare, largestShare = 256, 5e4, 5e6
	count := min(len(s.open), maxTasks, 2+int(work/leastShare))
	share, first := min(max(work/float64(count), leastShare), largestShare), len(s.open)-count
	outcomes := make([]outcome, count)
	defer job.Release(job.Charge(16 * int64(len(s.open)*len(s.domain))))
	job.Parallel(count, func(k int) { outcomes[k] = s.explore(job, s.open[first+k], share) })
	// A stop must find every root either in the list or in a cell.
	for _, o := range outcomes {
		for _, r := range o.roots {
			if !slices.ContainsFunc(s.roots, func(other root) bool { return r.is(job, other) }) {
				s.roots = append(s.roots, r)
			}
		}
	}
	s.open = s.open[:first]
	steps := 0
	var loose []int
	for _, o := range outcomes {
		s.open, s.stalled, s.hopeless = append(s.open, o.open...), append(s.stalled, o.stalled...), append(s.hopeless, o.hopeless...)
		if o.loose {
			loose = append(loose, len(s.open)-2, len(s.open)-1)
		}
		s.far, s.reach = append(s.far, o.far...), max(s.reach, o.reach)
		s.work, steps = s.work+o.work, steps+o.steps
	}
	s.recentre(job, loose)
	if math.IsInf(s.reach, 1) && !s.isKnown {
		s.closeHorizon(s.reach)
	}
	s.steps += steps
	job.Advance(steps)
}

// explore searches a cell depth first, for a share of work.
func (s *search) explore(job *run.Job, first cell, share float64) (o outcome) {
	w := first.system.Worker(job)
	first.box = slices.Clone(first.box)
	for o.open = []cell{first}; len(o.open) > 0 && w.Work < share && len(o.stalled) < 4 && !math.IsInf(o.reach, 1) && !o.loose; o.steps++ {
		c := o.open[len(o.open)-1]
		if o.open = o.open[:len(o.open)-1]; s.setsAside(c, &o) {
			continue
		}
		fate, upper := w.Step(c.box)
		switch {
		case fate == contract.Empty:
			continue
		case fate == contract.Split:
			o.loose = s.isLoose(c, w)
			o.open = append(o.open, cell{c.frame, c.box, c.depth + 1}, cell{c.frame, upper, c.depth + 1})
			continue
		case c.frame == s.charts:
			if !s.setsAside(c, &o) {
				o.reach = math.Inf(1)
			}
			continue
		}
		v := unknown
		if rows, ok := w.LooksRegular(); ok && c.isBounded() {
			var roots []root
			roots, v = s.prover.settle(job, c, rows)
			o.roots, w.Work = append(o.roots, roots...), w.Work+s.rootPrice
		}
		switch v {
		case unknown:
			o.stalled = append(o.stalled, c)
		case algebraOnly:
			o.hopeless = append(o.hopeless, c)
		case decided:
		}
	}
	o.work = w.Work
	w.Release()
	return o
}

// setsAside takes a cell that waits for a bound on the roots, or one that gives such a bound.
func (s *search) setsAside(c cell, o *outcome) bool {
	if c.frame == s.charts {
		reach, ok := reachIn(c)
		if ok {
			o.reach = max(o.reach, reach)
		}
		return ok
	}
	isFar := !s.isKnown && c.isFar()
	if isFar {
		o.far = append(o.far, c)
	}
	return isFar
}
