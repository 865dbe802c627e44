package interval

import (
	"slices"

	"lur/core/internal/point/boxset"
	"lur/core/internal/poly/mpoly"
	"lur/core/internal/problem"
	"lur/core/internal/route/interval/contract"
	"lur/core/internal/run"
	"lur/core/internal/run/cost"
)

// search is a branch and prune that can pause. Between two rounds, each real root in the
// domain that meets the inequalities is among the roots, or in one of the cells.
type search struct {
	model
	prover *prover
	domain []boxset.Interval
	report func([]boxset.Found)

	roots    []root // distinct; some may lie just outside the domain
	open     []cell // a stack
	stalled  []cell // these wait for a zoom
	hopeless []cell // and these for algebra

	work, rootPrice float64
	maxZooms        int
	steps           int
}

const (
	// A multiple root leaves some dozens of stalled cells, and a curve no end of them.
	maxStalled = 128
	maxTasks   = 256 // in a round
)

func newSearch(job *run.Job, p *problem.Problem, request problem.Request) *search {
	n := len(p.Vars)
	s := &search{model: newModel(job, p, request), domain: request.Domain(n), report: request.Proved}
	if s.domain == nil {
		s.domain = make([]boxset.Interval, n)
	}
	s.prover = &prover{problem: p, polys: s.polys}
	terms, degree := 0, 2
	for _, f := range s.polys {
		terms, degree = terms+len(f), max(degree, f.Degree())
	}
	// Two roots are seldom closer than 2^-(degree bits / 2), and a zoom beside a double root gains 14 bits.
	s.rootPrice, s.maxZooms = cost.SimpleRoot(n, terms), min(2+degree*mpoly.MaxBits(s.polys)/28, 64)
	boxes := [][]boxset.Interval{s.domain}
	if p.Progress != nil {
		boxes = p.Progress.Cells
		for _, found := range p.Progress.Found {
			s.add(newRoot(job, found, nil))
		}
	}
	for _, sides := range boxes {
		if !slices.ContainsFunc(sides, boxset.Interval.IsEmpty) && !mpoly.HasConstant(s.polys) {
			s.push(s.framed(job, sides))
		}
	}
	return s
}

func (s *search) push(c cell, price float64) {
	if s.work += price; c.system == nil {
		s.hopeless = append(s.hopeless, c)
	} else {
		s.open = append(s.open, c)
	}
}

func (s *search) add(r root) {
	if s.roots = append(s.roots, r); s.report != nil {
		s.report([]boxset.Found{r.Found})
	}
}

func (s *search) isDone() bool { return len(s.open)+len(s.stalled)+len(s.hopeless) == 0 }

// run goes on until its work in all is above the budget, or until nothing more can be done, which it reports.
func (s *search) run(job *run.Job, budget float64) (isOver bool) {
	job.Begin("searching the domain", "cells", 0)
	job.Advance(s.steps)
	for s.work <= budget {
		switch {
		case len(s.stalled) > maxStalled || len(s.open) == 0 && len(s.stalled) > 0:
			if !s.zoom(job) {
				return true
			}
		case len(s.open) == 0 || len(s.hopeless) > maxStalled:
			return true
		default:
			s.round(job, min(s.work/4, budget-s.work))
		}
	}
	return s.isDone()
}

// outcome is what one task did with a cell.
type outcome struct {
	open, stalled, hopeless []cell
	roots                   []root
	work                    float64
	steps                   int
}

// round gives each of the last cells a share of some work. No share depends on the threads, and so no result does.
func (s *search) round(job *run.Job, work float64) {
	const leastShare, largestShare = 5e4, 5e6
	count := min(len(s.open), maxTasks, 2+int(work/leastShare))
	share, first := min(max(work/float64(count), leastShare), largestShare), len(s.open)-count
	outcomes := make([]outcome, count)
	defer job.Release(job.Charge(16 * int64(len(s.open)*len(s.domain))))
	job.Parallel(count, func(k int) { outcomes[k] = s.explore(job, s.open[first+k], share) })
	// A stop must find every root either reported or in a cell.
	for _, o := range outcomes {
		for _, r := range o.roots {
			if !slices.ContainsFunc(s.roots, func(other root) bool { return r.is(job, other) }) {
				s.add(r)
			}
		}
	}
	s.open = s.open[:first]
	steps := 0
	for _, o := range outcomes {
		s.open, s.stalled, s.hopeless = append(s.open, o.open...), append(s.stalled, o.stalled...), append(s.hopeless, o.hopeless...)
		s.work, steps = s.work+o.work, steps+o.steps
	}
	s.steps += steps
	job.Advance(steps)
}

// explore searches a cell depth first, for a share of work.
func (s *search) explore(job *run.Job, first cell, share float64) (o outcome) {
	w := first.system.Worker(job)
	o.open = []cell{{first.frame, slices.Clone(first.box)}}
	for ; len(o.open) > 0 && w.Work < share && len(o.stalled) < 4; o.steps++ {
		c := o.open[len(o.open)-1]
		fate, upper := w.Step(c.box)
		if fate == contract.Split {
			o.open = append(o.open, cell{c.frame, upper})
			continue
		}
		if o.open = o.open[:len(o.open)-1]; fate == contract.Empty {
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

// zoom gives each cluster of stalled cells more precision. It fails if they look like a curve.
func (s *search) zoom(job *run.Job) bool {
	joined := clusters(s.stalled)
	if len(s.stalled) > maxStalled && len(s.hopeless) > 0 {
		return false
	}
	zoomed, prices := make([]cell, len(joined)), make([]float64, len(joined))
	job.Parallel(len(joined), func(k int) {
		if c := joined[k]; s.mayZoom(c) {
			zoomed[k], prices[k] = s.zoomed(job, c)
		}
	})
	for k, c := range joined {
		if zoomed[k].frame == nil {
			s.hopeless = append(s.hopeless, c)
		} else {
			s.push(zoomed[k], prices[k])
		}
	}
	s.stalled = nil
	return true
}

// mayZoom asks that the last zoom has made the cell smaller.
func (s *search) mayZoom(c cell) bool {
	for _, u := range c.box {
		if !u.IsBounded() || c.zooms > 0 && u.Width() > 1.0/16 {
			return false
		}
	}
	return c.zooms < s.maxZooms
}

// left returns the cells that may hold further roots, cut to the domain.
func (s *search) left() (boxes [][]boxset.Side) {
	for _, c := range slices.Concat(s.open, clusters(s.stalled), clusters(s.hopeless)) {
		box := boxset.Everywhere(len(s.domain), false)
		for j, side := range c.sides() {
			box[j].Re = side.Intersection(s.domain[j])
		}
		if !slices.ContainsFunc(box, func(side boxset.Side) bool { return side.Re.IsEmpty() }) {
			boxes = append(boxes, box)
		}
	}
	return boxes
}
