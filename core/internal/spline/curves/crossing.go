package curves

import (
	"math"

	"lur/core/internal/arith/outward"
	"lur/core/internal/spline/hit"
	"lur/core/internal/spline/nurbs"
)

// The proof of a crossing looks at F(s, t) = A(s) - B(t) in a plane, over a box of parameters.
//
// Let A' x B' keep one sign there, with a size of at least m, and let |B'| be at most M. Two pairs of parameters cut a
// chord out of each curve, and the product of the chords is the integral of A' x B'. So the part of A's chord at right
// angles to B's is at least |s1 - s2| m / M, and F differs by no less between the pairs. The same holds for t.
// Hence F is one-to-one, and the pairs with |F| <= T lie within (T + |F(s0, t0)|) M / m of any (s0, t0).
// If the box holds that neighbourhood for T = 0, then |F - F(s0, t0)| exceeds |F(s0, t0)| all along its border.
// A continuous one-to-one map of the plane is open, so F takes the value 0 inside. None of this needs smoothness.

// leverage gathers the ratios M / m for s and for t, over pairs of pieces.
type leverage struct {
	ratios      [2]float64
	orientation float64 // the sign of A' x B', or 0 before the first pair
}

// add fails unless the pieces cross in the same sense as the earlier ones. The
// unit vectors u and v are at right angles, and u is best taken along the first piece.
func (l *leverage) add(a, b *nurbs.Net, u, v nurbs.Vec) bool {
	au, av, bu, bv := a.Slope(0, u), a.Slope(0, v), b.Slope(0, u), b.Slope(0, v)
	product := au.Mul(bv).Add(av.Mul(bu).Neg())
	least, orientation := product.Lo, 1.0
	if product.Hi < 0 {
		least, orientation = -product.Hi, -1
	}
	if !(least > 0) || orientation == -l.orientation {
		return false
	}
	speed := func(x, y outward.Interval) float64 { return nurbs.Vec{X: x.Magnitude(), Y: y.Magnitude()}.Norm() }
	l.orientation = orientation
	l.ratios = [2]float64{max(l.ratios[0], speed(bu, bv)/least*lengthSlack), max(l.ratios[1], speed(au, av)/least*lengthSlack)}
	return true
}

// around encloses the parameters of a side at which F is within a distance of its value at t.
func (l *leverage) around(side int, t, distance float64) outward.Interval {
	radius := outward.Up(l.ratios[side] * distance)
	return outward.Interval{Lo: outward.Down(t - radius), Hi: outward.Up(t + radius)}
}

func isInside(inner, outer outward.Interval) bool { return outer.Lo < inner.Lo && inner.Hi < outer.Hi }

// root is where two nets are guessed to cross, as seen along a normal.
type root struct {
	at       [2]float64
	leverage float64 // the ratio for s at that point alone
}

// newton stays within the ranges, and fails if it is pushed well out of them twice.
func (s *search) newton(a, b *nurbs.Net, ranges *hit.Bounds, normal nurbs.Vec, at [2]float64) (root, bool) {
	outside := 0
	for range 10 {
		p, dp, _ := a.Tangents(&s.q.Arena, at[0], 0)
		r, dr, _ := b.Tangents(&s.q.Arena, at[1], 0)
		offset, besideA, besideB := r.Sub(p), normal.Cross(dp), normal.Cross(dr)
		inverse := 1 / dp.Dot(besideB)
		steps := [2]float64{offset.Dot(besideB) * inverse, offset.Dot(besideA) * inverse}
		if !(math.Abs(steps[0])+math.Abs(steps[1]) < math.Inf(1)) {
			break
		}
		overshoot := false
		for side, step := range steps {
			at[side] += step
			if r := ranges[side]; at[side] < r.Lo {
				at[side], overshoot = r.Lo, true
			} else if at[side] > r.Hi {
				at[side], overshoot = r.Hi, true
			}
		}
		// The next step would be about the square of this one, or else lost in rounding.
		share := math.Abs(steps[0])/a.Range[0].Width() + math.Abs(steps[1])/b.Range[0].Width()
		if share < 0x1p-27 || math.Abs(offset.Dot(besideB)) <= a.Err*besideB.Taxicab() && math.Abs(offset.Dot(besideA)) <= a.Err*besideA.Taxicab() {
			return root{at, dr.Norm() * math.Abs(inverse)}, true
		}
		if overshoot {
			if outside++; outside == 2 {
				break
			}
		}
	}
	return root{at: at}, false
}

// cross handles pieces whose tangents differ throughout. It proves their crossing if all near pairs are well inside them,
// and else narrows them to those pairs. Of curves in space it sees the shadows along the normal, which are no further apart.
func (s *search) cross(a, b *piece, normal nurbs.Vec) bool {
	ranges := boundsOf(a.Range[0], b.Range[0])
	offset, besideA, besideB := b.start().Sub(a.start()), normal.Cross(a.along), normal.Cross(b.along)
	sine := a.along.Dot(besideB)
	start := [2]float64{
		nurbs.Along(ranges[0], offset.Dot(besideB)/(sine*a.length)), nurbs.Along(ranges[1], offset.Dot(besideA)/(sine*b.length)),
	}
	s.q.Spend(3)
	r, ok := s.newton(&a.Net, &b.Net, &ranges, normal, start)
	v := besideA.Unit()
	u := v.Cross(normal).Unit()
	var l leverage
	if !ok || !l.add(&a.Net, &b.Net, u, v) {
		return false
	}
	p, errA := a.Value(&s.q.Arena, r.at[0], 0)
	q, errB := b.Value(&s.q.Arena, r.at[1], 0)
	gap := nurbs.Gap(p, q, errA+errB)
	shadow := gap
	if s.normal != normal {
		offset = p.Sub(q)
		shadow = nurbs.Gap(nurbs.Vec{X: offset.Dot(u), Y: offset.Dot(v)}, nurbs.Vec{}, errA+errB+outward.Slack*gap)
	}
	near := boundsOf(l.around(0, r.at[0], s.far+shadow), l.around(1, r.at[1], s.far+shadow))
	isTight := l.ratios[0] <= 4*r.leverage
	if s.normal == normal && isTight && gap <= s.tolerance && isInside(near[0], ranges[0]) && isInside(near[1], ranges[1]) {
		s.hits = append(s.hits, hit.Hit{Kind: hit.Crossing, At: hit.Parameters{r.at[0], r.at[1]}, Bounds: near, Gap: gap})
		return true
	}
	if !isTight && s.normal == normal { // leave room for a second proof, on smaller pieces
		near = boundsOf(l.around(0, r.at[0], 8*s.far+shadow), l.around(1, r.at[1], 8*s.far+shadow))
	}
	for side := range 2 {
		if near[side] = near[side].Intersection(ranges[side]); !(near[side].Width() < ranges[side].Width()/2 && near[side].Width() > 0x1p-200) {
			return false
		}
	}
	x, y := s.part(0, near[0]), s.part(1, near[1])
	s.pair(&x, &y)
	return true
}

// mostCrossingCells limits the work on a place that is too long to be a crossing.
const mostCrossingCells = 256

// crossing proves that a place holds exactly one root. It may lie on knots, corners and exact seams.
func (s *search) crossing(p *place) (hit.Hit, bool) {
	if s.normal == (nurbs.Vec{}) || len(p.cells) > mostCrossingCells {
		return hit.Hit{}, false
	}
	h := hit.Hit{Kind: hit.Crossing, Bounds: p.hull, Gap: math.Inf(1)}
	for side, c := range s.curves {
		if p.hull[side].Hi > c.Axes[0].Domain().Hi && c.Seam[0] != 0 {
			return h, false
		}
	}
	// Slopes are blurred by curvature on wide parts, and by rounding on narrow ones.
	l, ok := s.leverageOver(&p.hull, 0x1p-14)
	if !ok {
		if l, ok = s.leverageOver(&p.hull, 0x1p-26); !ok {
			return h, false
		}
	}
	for _, c := range p.cells {
		mark := s.q.Mark()
		a, b := s.span(0, c.spans[0]), s.span(1, c.spans[1])
		r, _ := s.newton(&a, &b, &c.bounds, s.normal, c.witness)
		if gap := s.gap(r.at); gap < h.Gap {
			h.At, h.Gap = hit.Parameters{r.at[0], r.at[1]}, gap
		}
		s.q.Release(mark)
	}
	for side := range 2 {
		if !s.holds(side, p.hull[side], l.around(side, h.At[side], h.Gap)) {
			return h, false
		}
	}
	return h, h.Gap <= promised*s.tolerance
}

// holds proves that a range, which may wrap, has a short one inside it, which may reach past either end of the domain.
func (s *search) holds(side int, outer, inner outward.Interval) bool {
	domain := s.curves[side].Axes[0].Domain()
	period := outward.Interval{Lo: outward.Down(domain.Width()), Hi: outward.Up(domain.Width())}
	return isInside(inner, outer) || outer.Hi > domain.Hi && isInside(inner.Add(period), outer)
}

func (s *search) leverageOver(box *hit.Bounds, leastShare float64) (l leverage, ok bool) {
	mark := s.q.Mark()
	defer s.q.Release(mark)
	var memory [2][4]nurbs.Net
	first, second := s.arcs(memory[0][:0], 0, box[0], leastShare), s.arcs(memory[1][:0], 1, box[1], leastShare)
	if !s.q.Spend(len(first) * len(second)) {
		return l, false
	}
	for i := range first {
		a := &first[i]
		v := s.normal.Cross(a.Corner(1, 0).Sub(a.Corner(0, 0))).Unit()
		for j := range second {
			if !l.add(a, &second[j], v.Cross(s.normal), v) {
				return l, false
			}
		}
	}
	return l, true
}
