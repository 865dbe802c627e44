package interval

import (
	"math"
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

	roots    []root // distinct; some may lie just outside the domain
	open     []cell // a stack
	stalled  []cell // these wait for a zoom
	hopeless []cell // and these for algebra
	horizon
	hasTriedAlgebra, hasEliminated bool

	forecast problem.Forecast

	work, rootPrice        float64
	recentring, framePrice float64 // the work on new frames for loose cells, and the latest price of one
	degree                 int
	maxZooms               int
	steps                  int
}

const (
	// A multiple root leaves some dozens of stalled cells, and a curve no end of them.
	maxStalled = 128
	maxTasks   = 256 // in a round
)

func newSearch(job *run.Job, p *problem.Problem, request problem.Request) *search {
	n := len(p.Vars)
	s := &search{model: newModel(job, p, request), domain: request.Domain(n), forecast: p.ForecastByDegrees()}
	if s.domain == nil {
		s.domain = make([]boxset.Interval, n)
	}
	s.prover = &prover{problem: p, polys: s.polys}
	for _, f := range s.polys {
		s.degree = max(s.degree, f.Degree())
	}
	// Two roots are seldom closer than 2^-(degree bits / 2), and a zoom beside a double root gains 14 bits.
	s.rootPrice, s.maxZooms = cost.SimpleRoot(n, p.Terms()), min(2+max(s.degree, 2)*mpoly.MaxBits(s.polys)/28, 64)
	boxes := [][]boxset.Interval{s.domain}
	if p.Progress != nil {
		boxes = p.Progress.Cells
		for _, found := range p.Progress.Found {
			s.roots = append(s.roots, newRoot(job, found, nil))
		}
	}
	for _, sides := range boxes {
		if !slices.ContainsFunc(sides, boxset.Interval.IsEmpty) && !mpoly.HasConstant(s.polys) {
			c, price := s.framed(job, sides, false)
			s.push(c, price)
			s.framePrice = price + 1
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

func (s *search) isDone() bool { return len(s.open)+len(s.stalled)+len(s.hopeless)+len(s.far) == 0 }

// workAhead guesses it from the share of the tree that is done, as if both parts of a cell were always alike.
func (s *search) workAhead() float64 {
	if len(s.hopeless) > 0 {
		return math.Inf(1)
	}
	left := 0.0
	for _, c := range slices.Concat(s.open, s.far) {
		left += math.Ldexp(1, -c.depth)
	}
	return s.work * left / max(1-left, 0x1p-20)
}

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
		case len(s.open)+len(s.far) == 0 && len(s.hopeless) > 0 && !s.hasTriedAlgebra:
			s.hasTriedAlgebra = true
			s.decideByAlgebra(job)
		case len(s.open)+len(s.far) == 0 || len(s.hopeless) > maxStalled:
			return true
		case len(s.open) == 0:
			s.lookBeyond(job)
		default:
			s.round(job, min(s.work/4, budget-s.work))
		}
	}
	return s.isDone()
}

// outcome is what one task did with a cell.
type outcome struct {
	open, stalled, hopeless, far []cell
	loose                        bool    // the last two open cells are
	reach                        float64 // in the charts
	roots                        []root
	work                         float64
	steps                        int
}

// round gives each of the last cells a share of some work. No share depends on the threads, and so no result does.
func (s *search) round(job *run.Job, work float64) {
	const leastShare, largestShare = 5e4, 5e6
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

// sample returns the cell that is being worked on, or nil.
func (s *search) sample() []boxset.Interval {
	if last := len(s.open) - 1; last >= 0 && s.open[last].frame != s.charts {
		return s.open[last].sides()
	}
	return nil
}

func (s *search) found() []boxset.Found {
	found := make([]boxset.Found, len(s.roots))
	for k, r := range s.roots {
		found[k] = r.Found
	}
	return found
}

func (s *search) progress() problem.Progress {
	p := problem.Progress{Found: s.found()}
	for _, c := range slices.Concat(s.open, s.far, clusters(s.stalled), clusters(s.hopeless)) {
		if c.frame != s.charts {
			p.Cells = append(p.Cells, c.sides())
		}
	}
	return p
}
