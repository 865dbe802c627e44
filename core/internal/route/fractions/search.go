package fractions

import (
	"math/big"
	"slices"

	"lur/core/internal/problem"
)

// finding is what the tests say about one cell.
type finding struct {
	fate        problem.Fate
	guess       []float64 // set if the enlarged cell holds at most one root
	bounds      [][2]int  // rootBound from each end of each axis, at its best
	influential []bool

	parts      []*cell
	reductions int
}

// search takes the cells a generation at a time, so that trouble in one place
// does not starve the others, and a curve shows itself by the crowd along it.
func (s *solver) search(cells []*cell) {
	for len(cells) > 0 {
		bytes, work := int64(0), 0.0
		for _, c := range cells {
			s.job.Poll()
			bytes, work = bytes+c.bytes(), work+c.work()
		}
		if s.limits.isSpent(len(cells), work) || bytes > min(maxBytes, s.job.Available()/4) || s.isFutile(cells) {
			for _, c := range cells {
				s.giveUp(c)
			}
			return
		}
		cells = s.generation(cells, bytes)
		if len(s.undecided) > 0 {
			s.limits.windDown()
		}
	}
}

// isFutile asks the scout each time that the work has doubled.
func (s *solver) isFutile(cells []*cell) bool {
	if s.scout == nil || !s.limits.hasDoubled() {
		return false
	}
	isFar := func(c *cell) bool { return c.farAxes() != 0 }
	atInfinity := s.record.Counts.Steps > usualSteps<<len(s.domain) && slices.ContainsFunc(cells, isFar)
	futile := s.scout.IsFutile(s.limits.work, s.region(cells[len(cells)/2]), atInfinity)
	s.begin()
	return futile
}

func (s *solver) begin() {
	s.job.Begin("subdividing by continued fractions", "cells", 0)
	s.job.Advance(s.record.Counts.Steps)
}

func (s *solver) generation(cells []*cell, bytes int64) (next []*cell) {
	defer s.job.Release(s.job.Charge(3 * bytes))
	findings := make([]finding, len(cells))
	s.job.Parallel(len(cells), func(i int) {
		findings[i] = s.examine(cells[i])
		s.job.Advance(1)
	})
	for i, c := range cells {
		f := &findings[i]
		switch {
		case f.guess != nil && s.claim(c, f.guess):
			f.fate = problem.Isolated
		case f.fate == problem.Divided && !s.limits.allowsDividing(c):
			f.fate = problem.GivenUp
			s.giveUp(c)
			continue
		}
		s.note(c, f.fate)
	}
	s.job.Parallel(len(cells), func(i int) {
		if findings[i].fate == problem.Divided {
			s.divide(cells[i], &findings[i])
		}
	})
	counts := &s.record.Counts
	for _, f := range findings {
		next = append(next, f.parts...)
		counts.Steps++
		counts.Reductions += f.reductions
		if len(f.parts) == 2 {
			counts.Splits++
		}
		if f.fate == problem.Excluded {
			counts.Exclusions++
		}
	}
	return next
}

func (s *solver) examine(c *cell) finding {
	excluded := finding{fate: problem.Excluded}
	if slices.ContainsFunc(c.tensors, c.hasOneSign) || s.missesDomain(c) {
		return excluded
	}
	combined := c.preconditioned(s.job)
	if slices.ContainsFunc(combined, c.hasOneSign) {
		return excluded
	}
	f := finding{bounds: make([][2]int, len(c.sides))}
	for k := range c.sides {
		f.bounds[k] = [2]int{-1, -1}
		for from := range 2 {
			for _, t := range slices.Concat(c.tensors, combined) {
				s.job.Poll()
				f.bounds[k][from] = max(f.bounds[k][from], c.rootBound(t, k, from))
			}
		}
		if min(f.bounds[k][lower], f.bounds[k][upper]) >= 0 {
			return excluded // no root has z <= 1, and none has z >= 1
		}
	}
	weights := c.bernsteinWeights()
	f.influential = c.influential(weights)
	if combined != nil {
		f.guess = c.isolates(combined, weights)
	}
	if f.guess != nil && c.hasCornerRootAtInfinity() {
		return excluded // that is the cell's only root
	}
	return f
}

// divide cuts back the sides that allow a long jump, and splits the one whose turn
// it is unless that was cut back. Sides that hardly matter yet are passed over.
func (s *solver) divide(c *cell, f *finding) {
	n := len(c.sides)
	turn := c.next
	for !f.influential[turn] {
		turn = (turn + 1) % n
	}
	c.depth, c.next = c.depth+1, (turn+1)%n
	f.parts = []*cell{c}
	split := true
	for k, bounds := range f.bounds {
		from := lower
		if bounds[upper] > bounds[lower] {
			from = upper
		}
		// Unchecked, one side could double its bits at each step while another gains one.
		e := min(bounds[from], max(0, s.limits.jumpBits+c.depth-c.sides[k].bitLen()))
		if k == turn && e >= 0 || f.influential[k] && e >= 2 {
			c.cut(s.job, k, from, e)
			f.reductions++
			split = split && k != turn
		}
	}
	if split {
		twin := c.clone(2 * c.degrees[turn])
		c.cut(s.job, turn, upper, 0)
		twin.cut(s.job, turn, lower, 0)
		f.parts = append(f.parts, twin)
	}
}

// missesDomain matters where a cell may stick out: beyond the horizon, and beside a side of length 0.
func (s *solver) missesDomain(c *cell) bool {
	var hull Box
	for k, side := range s.domain {
		switch {
		case side.Lo == nil && side.Hi == nil:
		case side.Lo != nil && side.Hi != nil:
			lo := c.sides[k][lower]
			if new(big.Int).Mul(lo.num, side.Hi.Denom()).Cmp(new(big.Int).Mul(side.Hi.Num(), lo.den)) > 0 {
				return true
			}
		default:
			if hull == nil {
				hull = c.hull(c.box())
			}
			if hull[k].Intersection(side).IsEmpty() {
				return true
			}
		}
	}
	return false
}

// region returns the bounding box of the cell's part of the domain, or nil if it has none.
func (s *solver) region(c *cell) Box {
	s.job.Poll()
	box := c.hull(c.box())
	for k, side := range s.domain {
		if box[k] = box[k].Intersection(side); box[k].IsEmpty() {
			return nil
		}
	}
	return box
}

func (s *solver) note(c *cell, fate problem.Fate) {
	if !s.listsVisits {
		return
	}
	if box := s.region(c); box != nil {
		s.record.Visited = append(s.record.Visited, problem.Visit{Box: box, Depth: c.depth, Fate: fate})
	}
}

func (s *solver) giveUp(c *cell) {
	if box := s.region(c); box != nil {
		s.undecided = append(s.undecided, box)
		s.note(c, problem.GivenUp)
	}
}
