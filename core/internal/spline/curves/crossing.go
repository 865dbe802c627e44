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

// frame returns unit vectors at right angles to each other and to a unit normal, the first about along a direction.
func frame(along, normal nurbs.Vec) (u, v nurbs.Vec) {
	v = normal.Cross(along).Unit()
	return v.Cross(normal), v
}

// add fails unless the pieces cross in the same sense as the earlier ones. The frame is best taken along the first piece.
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
	return outward.Around(t, outward.Up(l.ratios[side]*distance))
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
	u, v := frame(a.along, normal)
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
