package interval

import (
	"math"
	"slices"

	"lur/core/internal/point/boxset"
	"lur/core/internal/poly/mpoly"
	"lur/core/internal/problem"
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

// A multiple root leaves some dozens of stalled cells, and a curve no end of them.
const maxStalled = 128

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

// progress keeps to what can be handed over in a moment. The roots beyond that count as cells, and neighbours are joined.
func (s *search) progress() problem.Progress {
	const maxSides, fewest = 10_000, 8
	most := max(fewest, maxSides/len(s.domain))
	p := problem.Progress{Found: s.found()[:min(most, len(s.roots))]}
	open := slices.DeleteFunc(slices.Concat(s.open, s.far), func(c cell) bool { return c.frame == s.charts })
	users := &frame{axes: make([]axis, len(s.domain))}
	for _, r := range s.roots[len(p.Found):] {
		open = append(open, cell{frame: users, box: r.around})
	}
	for group := range slices.Chunk(open, 1+len(open)/most) {
		p.Cells = append(p.Cells, hullOf(group))
	}
	for _, c := range slices.Concat(clusters(s.stalled), clusters(s.hopeless)) {
		p.Cells = append(p.Cells, c.sides())
	}
	return p
}
