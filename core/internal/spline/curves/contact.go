package curves

import (
	"math"

	"lur/core/internal/arith/outward"
	"lur/core/internal/spline/hit"
	"lur/core/internal/spline/nurbs"
)

// contact picks the pair that a user would name, if it is within the tolerance: a turn, a free
// end, or the point of tangency. Failing those it is the nearest pair that it finds.
func (s *search) contact(p *place) hit.Hit {
	h := hit.Hit{Kind: hit.Contact, Bounds: p.hull, Gap: math.Inf(1)}
	offer := func(at [2]float64, gap float64) {
		if gap < h.Gap {
			h.At, h.Gap = hit.Parameters{at[0], at[1]}, gap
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
	if h.Gap > s.tolerance {
		offer(s.tangency(p))
	}
	if h.Gap <= s.tolerance {
		return h
	}
	for _, c := range p.cells {
		offer(c.witness, s.gap(c.witness))
		if c.isReported {
			at := s.rootIn(c, s.tangent(0, c.witness[0]).Cross(s.tangent(1, c.witness[1])).Unit())
			offer(at, s.gap(at))
		}
	}
	return h
}

// offDiagonal moves a contact of a curve with itself to two different parameters.
func (s *search) offDiagonal(h *hit.Hit) {
	if h.At[0] != h.At[1] {
		return
	}
	if t := h.At[1]; t < min(h.Bounds[1].Hi, s.curves[1].Axes[0].Domain().Hi) {
		h.At[1] = math.Nextafter(t, math.Inf(1))
	} else if t > max(h.Bounds[0].Lo, s.curves[0].Axes[0].Domain().Lo) {
		h.At[0] = math.Nextafter(t, math.Inf(-1))
	} else if t < min(h.Bounds[0].Hi, s.curves[0].Axes[0].Domain().Hi) { // the place was mirrored at the seam
		h.At[0] = math.Nextafter(t, math.Inf(1))
	}
	h.Gap = max(h.Gap, s.gap([2]float64{h.At[0], h.At[1]}))
}

// tangency looks for the pair of a place at which the tangents agree, by the rule of false position.
func (s *search) tangency(p *place) (at [2]float64, gap float64) {
	var toward nurbs.Vec
	slant := func(t float64) float64 {
		if at, gap = s.partner(p, 0, s.wrap(0, t)); math.IsInf(gap, 1) {
			return 0
		}
		aside := across(s.tangent(0, at[0]).Unit(), s.tangent(1, at[1]).Unit())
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
	// At a corner the tangents jump, and never agree.
	enough := min(first, -last) / 256
	for range 4 {
		t := nurbs.Along(r, first/(first-last))
		switch value := slant(t); {
		case math.Abs(value) <= enough:
			return at, gap
		case value > 0:
			r.Lo, first = t, value
		default:
			r.Hi, last = t, value
		}
	}
	return at, math.Inf(1)
}
