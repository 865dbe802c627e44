package curves

import (
	"math"
	"slices"

	"lur/core/internal/arith/outward"
	"lur/core/internal/spline/hit"
	"lur/core/internal/spline/nurbs"
)

// The cells of a place prove that the curves stay within 2T of each other all along it. What remains is to tell a shared
// stretch from the zone around a tangent, and to find its ends. Arcs that coincide part only at a stop: the end of a span,
// or a turn. Beyond the last stop they may stay near for a while, and that tail belongs to the bounds alone.

// shortest is the least length of an overlap, as a multiple of the tolerance.
const shortest = 4

func (s *search) overlap(p *place) (hit.Hit, bool) {
	h := hit.Hit{Kind: hit.Overlap, Bounds: p.hull, HasEnds: true}
	for _, c := range p.cells {
		h.Gap = max(h.Gap, c.gap)
	}
	if h.Gap > promised*s.tolerance || !s.isLong(p) {
		return h, false
	}
	guide := s.guide(p)
	var ends [2][2]float64
	if h.IsClosed = s.goesRound(p, guide); h.IsClosed {
		if s.goesRound(p, 0) {
			guide = 0
		}
		ends = [2][2]float64{s.closedEnd(p, guide, p.hull[guide].Lo), s.closedEnd(p, guide, p.hull[guide].Hi)}
	} else {
		for end := range ends {
			var ok bool
			if ends[end], ok = s.lastStop(p, guide, end); !ok {
				return h, false
			}
		}
	}
	shared := outward.Interval{Lo: s.unwrap(p, guide, ends[0][guide]), Hi: s.unwrap(p, guide, ends[1][guide])}
	if !h.IsClosed && !s.isShared(p, guide, shared) {
		return h, false
	}
	at, _ := s.partner(p, guide, s.wrap(guide, nurbs.Along(shared, 0.5)))
	if h.Gap = max(h.Gap, s.gap(at)); guide == 1 && s.unwrap(p, 0, ends[0][0]) > s.unwrap(p, 0, ends[1][0]) {
		ends[0], ends[1] = ends[1], ends[0]
	}
	h.At, h.Ends = hit.Parameters{at[0], at[1]}, [2]hit.Parameters{{ends[0][0], ends[0][1]}, {ends[1][0], ends[1][1]}}
	return h, h.Gap <= promised*s.tolerance
}

// closedEnd returns the pair at an end of the guide's domain. If the other curve's seam is there too, it takes the side on which the overlap lies.
func (s *search) closedEnd(p *place, guide int, t float64) [2]float64 {
	long := place{cells: slices.DeleteFunc(slices.Clone(p.cells), func(c *cell) bool { return c.length <= shortest*s.tolerance })}
	if len(long.cells) > 0 {
		if at, gap := s.partner(&long, guide, t); gap <= promised*s.tolerance {
			return at
		}
	}
	at, _ := s.partner(p, guide, t)
	return at
}

// isLong reports whether a place extends further than the shortest overlap. Curves that wind within a small spot do not make it long.
func (s *search) isLong(p *place) bool {
	least := shortest * s.tolerance
	return slices.ContainsFunc(p.cells, func(c *cell) bool { return c.length > least }) ||
		slices.ContainsFunc(p.cells, func(c *cell) bool { return s.distance(0, p.cells[0].witness[0], c.witness[0]) > least })
}

// goesRound reports whether a place covers all of a closed curve.
func (s *search) goesRound(p *place, side int) bool {
	return s.curves[side].IsClosed(0, s.tolerance) && p.hull[side] == s.curves[side].Axes[0].Domain()
}

// guide returns a side whose parameter runs through the place once. Where a curve
// doubles back, or goes round more than once, the other's parameters come again.
func (s *search) guide(p *place) int {
	var visits [2]float64
	for side := range visits {
		for _, c := range p.cells {
			if c.length > shortest*s.tolerance {
				visits[side] += c.bounds[side].Width() / p.hull[side].Width()
			}
		}
		if visits[side] = max(visits[side], 1); s.goesRound(p, side) {
			visits[side] += 0.25
		}
	}
	if visits[1] < visits[0]-0x1p-10 {
		return 1
	}
	return 0
}

// stop is a pair at which an overlap may end.
type stop struct {
	at       [2]float64
	position float64 // grows towards the end that is sought
	doubt    float64 // the least wins among stops at one point
}

// lastStop returns the outermost stop towards the low (0) or high (1) end of the guide's parameter.
func (s *search) lastStop(p *place, guide, end int) (at [2]float64, ok bool) {
	sense := float64(2*end - 1)
	reach := func(c *cell) (inner, outer float64) {
		lo := s.unwrap(p, guide, c.bounds[guide].Lo)
		x, y := sense*lo, sense*(lo+c.bounds[guide].Width())
		return min(x, y), max(x, y)
	}
	sure := math.Inf(-1) // some stop lies at least this far out
	for _, c := range p.cells {
		if inner, _ := reach(c); inner > sure && s.breaksOf(c) != [2][2]bool{} {
			sure = inner
		}
	}
	var stops []stop
	for _, turn := range p.turns {
		stops = append(stops, stop{turn, sense * s.unwrap(p, guide, turn[guide]), -s.tolerance})
	}
	if at, ok := s.turnAt(p, guide, [2]float64{p.hull[guide].Lo, p.hull[guide].Hi}[end]); ok {
		stops = append(stops, stop{at, sense * s.unwrap(p, guide, at[guide]), 0})
	}
	for _, c := range p.cells {
		if _, outer := reach(c); outer >= sure || s.distance(guide, sense*outer, sense*sure) <= shortest*s.tolerance {
			stops = s.appendStops(stops, p, c, guide, sense)
		}
	}
	if len(stops) == 0 {
		return at, false
	}
	last := stops[0]
	for _, x := range stops {
		if x.position > last.position {
			last = x
		}
	}
	// Knots of the two curves often fall together, and the overlap ends at the one that lies on both.
	best := last
	for _, x := range stops {
		middle := sense * (x.position + last.position) / 2
		isSamePoint := max(s.distance(guide, x.at[guide], last.at[guide]), s.distance(guide, middle, last.at[guide])) <= shortest*s.tolerance/2
		if isSamePoint && x.doubt < best.doubt {
			best = x
		}
	}
	return best.at, true
}

// turnAt finds the other side's turn, if that is why the guide's parameter goes no further than a limit.
func (s *search) turnAt(p *place, guide int, limit float64) (at [2]float64, ok bool) {
	other := 1 - guide
	reach := min(shortest*s.tolerance/s.tangent(guide, s.wrap(guide, limit)).Norm(), p.hull[guide].Width()/4)
	around, end := outward.Interval{Lo: math.Inf(1), Hi: math.Inf(-1)}, place{}
	for _, c := range p.cells {
		if lo := s.unwrap(p, guide, c.bounds[guide].Lo); lo <= limit+reach && limit-reach <= lo+c.bounds[guide].Width() {
			around, end.cells = around.Hull(c.bounds[other]), append(end.cells, c)
		}
	}
	if around.IsEmpty() || s.tangent(other, around.Lo).Dot(s.tangent(other, around.Hi)) >= 0 {
		return at, false
	}
	at, gap := s.partner(&end, other, s.turn(other, around.Lo, around.Hi)[0])
	return at, gap <= promised*s.tolerance && s.distance(guide, at[guide], limit) <= shortest*s.tolerance
}

// breaksOf tells for each side whether a cell reaches the low end of its span, and the high one.
func (s *search) breaksOf(c *cell) (reaches [2][2]bool) {
	for side := range reaches {
		breaks := s.curves[side].Axes[0].Breaks[c.spans[side]:]
		reaches[side] = [2]bool{c.bounds[side].Lo == breaks[0], c.bounds[side].Hi == breaks[1]}
	}
	return reaches
}

func (s *search) appendStops(stops []stop, p *place, c *cell, guide int, sense float64) []stop {
	for side, reaches := range s.breaksOf(c) {
		for end, t := range [2]float64{c.bounds[side].Lo, c.bounds[side].Hi} {
			if !reaches[end] {
				continue
			}
			at := s.partnerIn(c, side, t)
			x := stop{at, sense * s.unwrap(p, guide, at[guide]), s.gap(at)}
			for side, t := range at {
				if s.isFreeEnd(side, t) {
					x.doubt -= s.tolerance / 16
				}
			}
			if c.length > shortest*s.tolerance { // at a seam, this names the side on which the overlap lies
				x.doubt -= s.tolerance / 32
			}
			stops = append(stops, x)
		}
	}
	return stops
}

// isShared tells whether the stretch between the outermost stops is more than knots that happen to lie near a contact.
func (s *search) isShared(p *place, guide int, shared outward.Interval) bool {
	hull := p.hull[guide]
	length := s.arcLength(guide, shared)
	if shared.IsEmpty() || length <= shortest*s.tolerance {
		return false
	}
	tails := s.arcLength(guide, outward.Interval{Lo: hull.Lo, Hi: shared.Lo}) + s.arcLength(guide, outward.Interval{Lo: shared.Hi, Hi: hull.Hi})
	if tails <= shortest*s.tolerance {
		return true
	}
	return !s.driftsApart(p, guide) && (length >= tails || s.hasWholeSpan(p))
}

func (s *search) arcLength(side int, r outward.Interval) (length float64) {
	const chords = 5
	for k := 0.0; k < chords; k++ {
		length += s.distance(side, nurbs.Along(r, k/chords), nurbs.Along(r, (k+1)/chords))
	}
	return length
}

// hasWholeSpan reports whether a place covers a span of either curve that is not short.
func (s *search) hasWholeSpan(p *place) bool {
	for _, c := range p.cells {
		for side, index := range c.spans {
			r := s.curves[side].Spans[index].Range[0]
			lo := s.unwrap(p, side, r.Lo)
			if lo+r.Width() <= p.hull[side].Hi && s.arcLength(side, r) > shortest*s.tolerance {
				return true
			}
		}
	}
	return false
}

// driftsApart reports whether the offset between the curves changes along one line or
// parabola across the place, as it does at a shallow angle or a tangent.
func (s *search) driftsApart(p *place, guide int) bool {
	var offsets [5]nurbs.Vec
	for k := range offsets {
		at, _ := s.partner(p, guide, s.wrap(guide, nurbs.Along(p.hull[guide], 0.1+0.2*float64(k))))
		a, _ := s.point(0, at[0])
		b, _ := s.point(1, at[1])
		offsets[k] = a.Sub(b)
	}
	before, after := offsets[0].Sub(offsets[2]), offsets[4].Sub(offsets[2])
	change := max(before.Norm(), after.Norm())
	fits := func(inner, near, far nurbs.Vec) bool {
		return inner.Sub(offsets[2]).Sub(near.Scale(3.0/8)).Add(far.Scale(1.0/8)).Norm() < change/12
	}
	return change > s.tolerance/4 && fits(offsets[1], before, after) && fits(offsets[3], after, before)
}
