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

// finish turns the cells into hits.
func (s *search) finish(rest []hit.Hit) []hit.Hit {
	s.undecided = append(s.undecided, rest...)
	if len(s.cells) == 0 && len(s.undecided) == 0 {
		return s.hits
	}
	space := hit.NewSpace(s.tolerance, s.curves[0], s.curves[1])
	if s.isSelf {
		s.mirrorAtSeam()
	}
	bounds := func(k int) *hit.Bounds { return &s.cells[k].bounds }
	for _, members := range space.Clusters(s.q, len(s.cells), bounds) {
		p := place{cells: make([]*cell, len(members)), hull: space.Hull(members, bounds)}
		for i, k := range members {
			p.cells[i] = &s.cells[k]
		}
		if !slices.ContainsFunc(p.cells, func(c *cell) bool { return c.isReported }) || s.isSelf && s.isDiagonal(&p) {
			continue
		}
		mark := s.q.Mark()
		if h := s.name(&p); h.Gap <= promised*s.tolerance {
			s.hits = append(s.hits, h)
		} else {
			s.undecided = append(s.undecided, hit.UndecidedIn(p.hull))
		}
		s.q.Release(mark)
	}
	return append(s.hits, space.MergeUndecided(s.q, s.undecided)...)
}

// name finds the kind of a place.
func (s *search) name(p *place) hit.Hit {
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

// unwrap returns a parameter of a place as its hull counts it, and wrap goes back.
func (s *search) unwrap(p *place, side int, t float64) float64 {
	if t < p.hull[side].Lo {
		return t + s.curves[side].Axes[0].Domain().Width()
	}
	return t
}

func (s *search) wrap(side int, t float64) float64 {
	if domain := s.curves[side].Axes[0].Domain(); t > domain.Hi {
		return min(domain.Lo+(t-domain.Hi), domain.Hi)
	}
	return t
}

// arcs appends the parts of a side's spans that cover a range, which may wrap, each at least a share of its span wide.
func (s *search) arcs(list []nurbs.Net, side int, r outward.Interval, leastShare float64) []nurbs.Net {
	axis := &s.curves[side].Axes[0]
	domain := axis.Domain()
	for index := axis.Find(r.Lo); index < axis.Spans() && (axis.Breaks[index] < r.Hi || axis.Breaks[index] <= r.Lo); index++ {
		span := s.span(side, index)
		part, least := r.Intersection(span.Range[0]), leastShare*span.Range[0].Width()
		if part.Width() <= least {
			part = outward.Interval{Lo: outward.Down(part.Lo - least), Hi: outward.Up(part.Hi + least)}.Intersection(span.Range[0])
		}
		list = append(list, span.Part(&s.q.Arena, part, outward.Interval{}))
	}
	if r.Hi > domain.Hi {
		over := outward.Up(outward.Up(r.Hi-domain.Hi) + domain.Lo)
		return s.arcs(list, side, outward.Interval{Lo: domain.Lo, Hi: min(over, domain.Hi)}, leastShare)
	}
	return list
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
			if pair := s.partnerIn(c, side, t); s.gap(pair) < gap {
				at, gap = pair, s.gap(pair)
			}
		}
	}
	return at, gap
}

// contact picks the pair that a user would name, if it is about as near as any: a turn, a free end, or the point of tangency.
func (s *search) contact(p *place) hit.Hit {
	at, least := p.cells[0].witness, math.Inf(1)
	for _, c := range p.cells {
		if gap := s.gap(c.witness); gap < least {
			at, least = c.witness, gap
		}
	}
	h := hit.Hit{Kind: hit.Contact, Bounds: p.hull, At: hit.Parameters{at[0], at[1]}, Gap: least}
	best := min(max(least+s.tolerance/8, s.tolerance), promised*s.tolerance)
	isNamed := false
	offer := func(at [2]float64, gap float64) {
		if gap <= best {
			h.At, h.Gap, best, isNamed = hit.Parameters{at[0], at[1]}, gap, gap, true
		}
	}
	for _, turn := range p.turns {
		offer(turn, s.gap(turn))
	}
	for side, r := range p.hull[:2] {
		for _, t := range [2]float64{r.Lo, r.Hi} {
			if p.turns == nil && s.isFreeEnd(side, t) {
				offer(s.partner(p, side, t))
			}
		}
	}
	if !isNamed {
		offer(s.tangency(p))
	}
	return h
}

// tangency looks for the pair of a place at which the tangents agree, by the rule of false position.
func (s *search) tangency(p *place) (at [2]float64, gap float64) {
	var toward nurbs.Vec
	slant := func(t float64) float64 {
		if at, gap = s.partner(p, 0, s.wrap(0, t)); math.IsInf(gap, 1) {
			return 0
		}
		var tangents [2]nurbs.Vec
		for side, c := range s.curves {
			_, tangents[side], _ = c.Spans[c.Find(at[side], 0)].Tangents(&s.q.Arena, at[side], 0)
		}
		aside := across(tangents[0].Unit(), tangents[1].Unit())
		if toward == (nurbs.Vec{}) {
			toward = aside
		}
		return aside.Dot(toward)
	}
	r := outward.Interval{Lo: nurbs.Along(p.hull[0], 0.125), Hi: nurbs.Along(p.hull[0], 0.875)}
	if s.distance(0, r.Lo, r.Hi) < 8*s.tolerance {
		return at, math.Inf(1)
	}
	first, last := slant(r.Lo), slant(r.Hi)
	if !(first > 0 && last < 0) {
		return at, math.Inf(1)
	}
	for range 3 {
		t := nurbs.Along(r, first/(first-last))
		if value := slant(t); value > 0 {
			r.Lo, first = t, value
		} else {
			r.Hi, last = t, value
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
