package curves

import (
	"math"
	"slices"

	"lur/core/internal/arith/outward"
	"lur/core/internal/spline/hit"
	"lur/core/internal/spline/nurbs"
)

// place is a cluster of cells.
type place struct {
	cells []*cell
	hull  hit.Bounds
	turns [][2]float64 // of a curve with itself: where it doubles back, so that the place reaches the diagonal
}

// finish turns the cells into hits. A cluster that touches what was given up is only a part of its place, and is undecided with it.
func (s *search) finish(rest []hit.Hit) []hit.Hit {
	s.undecided = append(s.undecided, rest...)
	if len(s.cells) == 0 && len(s.undecided) == 0 {
		return s.hits
	}
	defer s.q.Job.Release(s.charged)
	space := hit.NewSpace(s.tolerance, s.curves[0], s.curves[1])
	if s.isSelf {
		s.mirrorAtSeam()
	}
	bounds := func(k int) *hit.Bounds {
		if k < len(s.cells) {
			return &s.cells[k].bounds
		}
		return &s.undecided[k-len(s.cells)].Bounds
	}
	for _, members := range space.Clusters(s.q, len(s.cells)+len(s.undecided), bounds) {
		p := place{hull: space.Hull(members, bounds)}
		if last := members[len(members)-1]; last >= len(s.cells) {
			s.hits = append(s.hits, hit.Hit{Kind: hit.Undecided, At: s.undecided[last-len(s.cells)].At, Bounds: p.hull})
			continue
		}
		p.cells = make([]*cell, len(members))
		for i, k := range members {
			p.cells[i] = &s.cells[k]
		}
		s.report(&space, &p)
	}
	return s.hits
}

// report adds the hit of a place, if it is one.
func (s *search) report(space *hit.Space, p *place) {
	s.wasRefused = false
	if !slices.ContainsFunc(p.cells, func(c *cell) bool { return c.isReported }) || s.isSelf && s.isDiagonal(p) {
		return
	}
	for _, turn := range p.turns {
		boxes := []hit.Bounds{p.hull, boundsOf(outward.Interval{Lo: turn[0], Hi: turn[1]}, outward.Interval{Lo: turn[0], Hi: turn[1]})}
		p.hull = space.Hull([]int{0, 1}, func(k int) *hit.Bounds { return &boxes[k] })
	}
	defer s.q.Release(s.q.Mark())
	h := s.classify(p)
	if s.isSelf {
		s.offDiagonal(&h)
	}
	if s.wasRefused || !(h.Gap <= promised*s.tolerance) {
		h = hit.Hit{Kind: hit.Undecided, At: hit.Parameters{p.cells[0].witness[0], p.cells[0].witness[1]}, Bounds: p.hull}
	}
	s.hits = append(s.hits, h)
}

// afford is Spend for a test of a place. One that the budget cut short has not failed, so it must not decide the kind.
func (s *search) afford(steps int) bool {
	s.wasRefused = !s.q.Spend(steps)
	return !s.wasRefused
}

// classify returns the hit of a place: a crossing or an overlap if it is proved one, and else a contact.
func (s *search) classify(p *place) hit.Hit {
	if p.turns == nil && !s.reachesFreeEnd(p) {
		if h, ok := s.crossing(p); ok {
			return h
		}
	}
	if h, ok := s.overlap(p); ok {
		return h
	}
	return s.contact(p)
}

func (s *search) isFreeEnd(side int, t float64) bool {
	domain := s.curves[side].Axes[0].Domain()
	return (t == domain.Lo || t == domain.Hi) && !s.curves[side].IsClosed(0, s.tolerance)
}

func (s *search) reachesFreeEnd(p *place) bool {
	for side, r := range p.hull[:2] {
		if s.isFreeEnd(side, r.Lo) || s.isFreeEnd(side, r.Hi) {
			return true
		}
	}
	return false
}

// partnerIn returns the pair of a cell that has a parameter on one side, and about the nearest point on the other.
func (s *search) partnerIn(c *cell, side int, t float64) (at [2]float64) {
	mark := s.q.Mark()
	other := 1 - side
	span, r, d := s.span(other, c.spans[other]), c.bounds[other], c.along[other]
	p, _ := s.point(side, t)
	first, _ := span.Value(&s.q.Arena, r.Lo, 0)
	last, _ := span.Value(&s.q.Arena, r.Hi, 0)
	at[side] = t
	at[other], _ = s.level(&span, r, [2]nurbs.Vec{first, last}, d, d.Dot(p))
	s.q.Release(mark)
	return at
}

// partner is partnerIn for the best cell of a place. The gap is infinite if no cell has the parameter.
func (s *search) partner(p *place, side int, t float64) (at [2]float64, gap float64) {
	at, gap = p.cells[0].witness, math.Inf(1)
	for _, c := range p.cells {
		if r := c.bounds[side]; r.Lo <= t && t <= r.Hi {
			pair := s.partnerIn(c, side, t)
			if distance := s.gap(pair); distance < gap {
				at, gap = pair, distance
			}
		}
	}
	return at, gap
}

// distance returns about that of two points of a side, whose parameters may have run past a seam.
func (s *search) distance(side int, t, u float64) float64 {
	p, _ := s.point(side, s.wrap(side, t))
	q, _ := s.point(side, s.wrap(side, u))
	return p.Sub(q).Norm()
}

// tangent returns about that of a side.
func (s *search) tangent(side int, t float64) nurbs.Vec {
	c := s.curves[side]
	_, tangent, _ := c.Spans[c.Find(t, 0)].Tangents(&s.q.Arena, t, 0)
	return tangent
}

// turn returns two neighbouring floats at about the point where an arc that goes out and back reverses.
func (s *search) turn(side int, from, to float64) [2]float64 {
	out := s.tangent(side, from)
	for range 64 {
		t := (from + to) / 2
		if t == from || t == to {
			break
		}
		if s.tangent(side, t).Dot(out) > 0 {
			from = t
		} else {
			to = t
		}
	}
	return [2]float64{from, to}
}
