package pierce

import (
	"lur/core/internal/arith/outward"
	"lur/core/internal/spline/nurbs"
)

// The measures in this file are approximate. They steer the search, and prove nothing.

func chordOf(c *nurbs.Net) nurbs.Vec { return c.Corner(1, 0).Sub(c.Corner(0, 0)) }

func lengths(c, s *nurbs.Net) triple { return triple{c.Length(0), s.Length(0), s.Length(1)} }

// bends returns them along t, u and v. The surface's twist is counted with its longer side.
func bends(c, s *nurbs.Net) triple {
	b := triple{c.Bend(0), s.Bend(0), s.Bend(1)}
	twist := s.Corner(0, 0).Add(s.Corner(1, 1)).Sub(s.Corner(0, 1)).Sub(s.Corner(1, 0)).Norm() / 4
	if u, v := s.Sides(); u.Dot(u) > v.Dot(v) {
		b[1] += twist
	} else {
		b[2] += twist
	}
	return b
}

func (p triple) sum() float64 { return p[0] + p[1] + p[2] }

// largest returns its index.
func (p triple) largest() (k int) {
	if p[1] > p[0] {
		k = 1
	}
	if p[2] > p[k] {
		k = 2
	}
	return k
}

// cut is off the middle, where symmetric models have their hits.
func cut(n *nurbs.Net, axis int) float64 { return nurbs.Along(n.Range[axis], 0.4859) }

func canCut(n *nurbs.Net, axis int) bool {
	return n.CanHalve(axis) && isInside(cut(n, axis), n.Range[axis])
}

func isInside(x float64, r outward.Interval) bool { return r.Lo < x && x < r.Hi }

// padded returns a range with a margin, as far as a larger one allows. It has a positive width.
func padded(r outward.Interval, margin float64, whole outward.Interval) outward.Interval {
	if !(margin < whole.Width()) {
		return whole
	}
	return whole.Intersection(r.Add(symmetric(margin + 0x1p-100*whole.Width())))
}

// clearOfNoise is how many times its errors a piece must be long for its slopes to be sharp.
const clearOfNoise = 1024

// flanks returns the two edges that meet at the tip of a wedge.
func flanks(s *nurbs.Net) (first, second nurbs.Vec) {
	p, q, r, t := s.Corner(0, 0), s.Corner(0, 1), s.Corner(1, 0), s.Corner(1, 1)
	if min(r.Sub(p).Norm(), t.Sub(q).Norm()) > min(q.Sub(p).Norm(), t.Sub(r).Norm()) {
		return r.Sub(p), t.Sub(q)
	}
	return q.Sub(p), t.Sub(r)
}

// guess returns the parameters of a point as if the piece were a parallelogram.
func guess(s *nurbs.Net, p nurbs.Vec) [2]float64 {
	u, v := s.Sides()
	normal := u.Cross(v)
	area := normal.Dot(normal)
	if !(area > 0) {
		return [2]float64{s.Middle(0), s.Middle(1)}
	}
	offset := p.Sub(s.Corner(0, 0).Add(s.Corner(0, 1)).Add(s.Corner(1, 0)).Add(s.Corner(1, 1)).Scale(0.25))
	inner := outward.Interval{Lo: 1.0 / 16, Hi: 15.0 / 16} // on a pole, Newton's method would not know which way to turn
	return [2]float64{
		nurbs.Along(s.Range[0], inner.Clamp(0.5+offset.Cross(v).Dot(normal)/area)),
		nurbs.Along(s.Range[1], inner.Clamp(0.5+u.Cross(offset).Dot(normal)/area)),
	}
}
