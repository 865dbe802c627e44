package curves

import (
	"math"

	"lur/core/internal/arith/outward"
	"lur/core/internal/spline/hit"
	"lur/core/internal/spline/nurbs"
)

// crossing proves that a place holds exactly one root. It may lie on knots, corners and exact seams.
func (s *search) crossing(p *place) (hit.Hit, bool) {
	h := hit.Hit{Kind: hit.Crossing, Bounds: p.hull, Gap: math.Inf(1)}
	if s.normal == (nurbs.Vec{}) {
		return h, false
	}
	var whole [2]stretch
	for side, c := range s.curves {
		if p.hull[side].Hi > c.Axes[0].Domain().Hi && c.Seam[0] != 0 || s.goesRound(p, side) {
			return h, false
		}
		whole[side] = s.stretchOf(side, p.hull[side])
	}
	// Most places that are no crossing fail here, at little cost.
	first, last := s.slantAt(p, whole[0].from), s.slantAt(p, whole[0].to)
	if !(first*last > 0) {
		return h, false
	}
	for _, c := range p.cells {
		if c.isReported {
			at := s.rootIn(c, s.normal)
			if gap := s.gap(at); gap < h.Gap {
				h.At, h.Gap = hit.Parameters{at[0], at[1]}, gap
			}
		}
	}
	return h, h.Gap <= promised*s.tolerance && s.hasOneRoot(p, whole, [2]float64{h.At[0], h.At[1]}, h.Gap)
}

// slantAt returns about the sine of the angle between the curves, at a parameter of the first.
func (s *search) slantAt(p *place, t float64) float64 {
	at, _ := s.partner(p, 0, t)
	return s.slant(at)
}

func (s *search) slant(at [2]float64) float64 {
	return s.tangent(0, at[0]).Unit().Cross(s.tangent(1, at[1]).Unit()).Dot(s.normal)
}

// rootIn returns the pair of a cell at which Newton's method ends.
func (s *search) rootIn(c *cell, normal nurbs.Vec) [2]float64 {
	mark := s.q.Mark()
	a, b := s.span(0, c.spans[0]), s.span(1, c.spans[1])
	r, _ := s.newton(&a, &b, &c.bounds, normal, c.witness)
	s.q.Release(mark)
	return r.at
}

// hasOneRoot takes a pair of the place that is about a root, and a bound on its distance.
func (s *search) hasOneRoot(p *place, whole [2]stretch, at [2]float64, gap float64) bool {
	box := whole
	l, ok := s.leverageOver(box)
	if !ok {
		// The curves turn by more than the angle between them. Existence then needs a smaller box.
		turning := s.tangent(0, whole[0].from).Unit().Sub(s.tangent(0, whole[0].to).Unit()).Norm()
		share := min(1, math.Abs(s.slant(at))/turning) / 16
		if !(4*share*mostSlices > 1) {
			return false
		}
		for side, t := range at {
			radius := share * p.hull[side].Width()
			box[side] = stretch{s.moved(side, t, -radius), s.moved(side, t, radius)}
		}
		if l, ok = s.leverageOver(box); !ok || !s.isMonotone(p, whole, at, l.orientation) {
			return false
		}
	}
	for side, t := range at {
		if root := l.around(side, t, gap); !s.holds(side, box[side], t, root) || !s.holds(side, whole[side], t, root) {
			return false
		}
	}
	return true
}

// holds proves that a stretch has inside it an interval around a parameter, which may reach past the ends of the domain.
func (s *search) holds(side int, outer stretch, t float64, inner outward.Interval) bool {
	domain := s.curves[side].Axes[0].Domain()
	switch period := outward.Down(domain.Width()); {
	case outer.from <= outer.to:
		return outer.from < inner.Lo && inner.Hi < outer.to
	case t > outer.from:
		return outer.from < inner.Lo && inner.Hi < outward.Down(outer.to+period)
	default:
		return outward.Up(outer.from-period) < inner.Lo && inner.Hi < outer.to
	}
}

// The least widths, as shares of a span, of the parts on which slopes are bounded. Rounding blurs a slope by about
// 2^-52 over the share, and curvature by about the share, so the narrow one balances the two. The wide one is for nets with larger errors.
const (
	narrowShare = 0x1p-26
	wideShare   = 0x1p-14
)

// leverageOver tries twice, since slopes are blurred by curvature on wide parts, and by rounding on narrow ones.
func (s *search) leverageOver(box [2]stretch) (leverage, bool) {
	if l, ok := s.leverageOfArcs(box, narrowShare); ok {
		return l, true
	}
	return s.leverageOfArcs(box, wideShare)
}

func (s *search) leverageOfArcs(box [2]stretch, leastShare float64) (l leverage, ok bool) {
	defer s.q.Release(s.q.Mark())
	var memory [2][3]nurbs.Net
	first, second := s.arcs(memory[0][:0], 0, box[0], leastShare), s.arcs(memory[1][:0], 1, box[1], leastShare)
	for i := range first {
		a := &first[i]
		u, v := frame(a.Corner(1, 0).Sub(a.Corner(0, 0)), s.normal)
		for j := range second {
			if !s.afford(2) || !l.add(a, &second[j], u, v) {
				return l, false
			}
		}
	}
	return l, true
}

// mostSlices limits the work on curves that cross at an angle far below their turning.
const mostSlices = 1 << 12

// isMonotone proves that a place has at most one root. If both curves advance along a direction, they are graphs over
// it. If their level points have tangents that cross in one sense, the difference of the graphs is monotone.
// So tangents need only be compared slice by slice.
func (s *search) isMonotone(p *place, whole [2]stretch, at [2]float64, orientation float64) bool {
	d := s.tangent(0, at[0]).Unit()
	g := graphs{p, [2]nurbs.Vec{d, d.Scale(math.Copysign(1, d.Dot(s.tangent(1, at[1]))))}, orientation}
	defer s.q.Release(s.q.Mark())
	for side, direction := range g.directions {
		for _, arc := range s.arcs(nil, side, whole[side], 0x1p-20) {
			if !(arc.Slope(0, direction).Lo > 0) {
				return false
			}
		}
	}
	return s.slice(&g, whole, mostSlices)
}

// graphs are the curves of a place, each of which advances along its direction. The two are equal or opposite.
type graphs struct {
	*place
	directions  [2]nurbs.Vec
	orientation float64
}

// slice proves the sense of the tangents at all level pairs of a box.
func (s *search) slice(g *graphs, box [2]stretch, slices int) bool {
	if l, ok := s.leverageOfArcs(box, narrowShare); ok {
		return l.orientation == g.orientation
	}
	if slices == 1 || !s.afford(4) {
		return false
	}
	// The first curve is cut at a point, and the second a little before and after the level of that point.
	at, _ := s.partner(g.place, 0, s.moved(0, box[0].from, s.width(0, box[0])/2))
	margin := s.width(1, box[1]) / 32
	before, after := s.moved(1, at[1], -margin), s.moved(1, at[1], margin)
	if !s.isAhead(g.directions[1], 0, at[0], 1, before) || !s.isAhead(g.directions[1], 1, after, 0, at[0]) ||
		!box[0].has(at[0]) || !box[1].has(before) || !box[1].has(after) {
		return false
	}
	early, late := stretch{box[1].from, after}, stretch{before, box[1].to}
	if g.directions[0] != g.directions[1] {
		early, late = late, early
	}
	return s.slice(g, [2]stretch{{box[0].from, at[0]}, early}, slices/2) && s.slice(g, [2]stretch{{at[0], box[0].to}, late}, slices/2)
}

// isAhead proves that a point of one side is further along a unit direction than one of the other.
func (s *search) isAhead(d nurbs.Vec, side int, t float64, other int, u float64) bool {
	p, errP := s.point(side, t)
	q, errQ := s.point(other, u)
	offset := p.Sub(q)
	return d.Dot(offset) > 2*(errP+errQ)+outward.Slack*offset.Taxicab()
}
