package pierce

import (
	"math"

	"lur/core/internal/arith/outward"
	"lur/core/internal/spline/nurbs"
)

// The measures in this file are approximate. They steer the search, and prove nothing.

func chordOf(c *nurbs.Net) nurbs.Vec { return c.Corner(1, 0).Sub(c.Corner(0, 0)) }

// rows describes the lines of control points along an axis: their number, the step between their starts, and that within one.
func rows(n *nurbs.Net, axis int) (count, step, stride int) {
	if axis == 0 {
		return n.Degree[1] + 1, 1, n.Degree[1] + 1
	}
	return n.Degree[0] + 1, n.Degree[1] + 1, 1
}

// length is that of the longest control polygon along an axis.
func length(n *nurbs.Net, axis int) (longest float64) {
	count, step, stride := rows(n, axis)
	for line := range count {
		sum := 0.0
		for i, at := 0, line*step; i < n.Degree[axis]; i, at = i+1, at+stride {
			sum += n.Points[at+stride].Vec().Sub(n.Points[at].Vec()).Norm()
		}
		longest = max(longest, sum)
	}
	return longest
}

func lengths(c, s *nurbs.Net) triple { return triple{length(c, 0), length(s, 0), length(s, 1)} }

// bend is how far the piece is from an affine map along an axis.
func bend(n *nurbs.Net, axis int) float64 {
	count, step, stride := rows(n, axis)
	degree, most := n.Degree[axis], 0.0
	for line := range count {
		row := n.Points[line*step:]
		first, last := row[0], row[degree*stride]
		even, at := last.Vec().Sub(first.Vec()).Scale(1/float64(degree)), first.Vec()
		for i := 1; i < degree; i++ {
			at = at.Add(even)
			off := row[i*stride].Vec().Sub(at)
			most = max(most, off.Dot(off))
		}
		if n.IsRational {
			uneven := (row[stride].W - first.W) / (row[stride].W + first.W) * float64(degree*degree) / 4
			most = max(most, uneven*uneven*even.Dot(even))
		}
	}
	return math.Sqrt(most)
}

// bends returns them along t, u and v. The surface's twist is counted with its longer side.
func bends(c, s *nurbs.Net) triple {
	b := triple{bend(c, 0), bend(s, 0), bend(s, 1)}
	twist := s.Corner(0, 0).Add(s.Corner(1, 1)).Sub(s.Corner(0, 1)).Sub(s.Corner(1, 0)).Norm() / 4
	if u, v := s.Sides(); u.Dot(u) > v.Dot(v) {
		b[1] += twist
	} else {
		b[2] += twist
	}
	return b
}

// stalls reports whether the piece is almost at rest along an axis, all over one of its edges.
func stalls(s *nurbs.Net, axis int) bool {
	count, step, stride := rows(s, axis)
	var first, last float64
	for line := range count {
		row, end := s.Points[line*step:], s.Degree[axis]*stride
		first = max(first, row[stride].Vec().Sub(row[0].Vec()).Norm())
		last = max(last, row[end].Vec().Sub(row[end-stride].Vec()).Norm())
	}
	return min(first, last)*float64(s.Degree[axis]) < length(s, axis)/16
}

// thickness is how far the control points are from a line along the longer side.
func thickness(s *nurbs.Net) (most float64) {
	u, v := s.Sides()
	if v.Dot(v) > u.Dot(u) {
		u = v
	}
	along := u.Unit()
	for _, p := range s.Points {
		offset := p.Vec().Sub(s.Corner(0, 0))
		most = max(most, offset.Sub(along.Scale(offset.Dot(along))).Norm())
	}
	return most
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

// isPinched reports whether an edge is far shorter than the opposite one, as it is at a pole.
func isPinched(s *nurbs.Net) bool {
	isUneven := func(a, b nurbs.Vec) bool { return 64*a.Dot(a) < b.Dot(b) || 64*b.Dot(b) < a.Dot(a) }
	p, q, r, t := s.Corner(0, 0), s.Corner(0, 1), s.Corner(1, 0), s.Corner(1, 1)
	return isUneven(q.Sub(p), t.Sub(r)) || isUneven(r.Sub(p), t.Sub(q))
}

// cut is off the middle, where symmetric models have their hits.
func cut(n *nurbs.Net, axis int) float64 { return nurbs.Along(n.Range[axis], 0.4859) }

func canCut(n *nurbs.Net, axis int) bool {
	return n.CanHalve(axis) && isInside(cut(n, axis), n.Range[axis])
}

func isInside(x float64, r outward.Interval) bool { return r.Lo < x && x < r.Hi }

func clamp(x float64, r outward.Interval) float64 {
	if !(x > r.Lo) {
		return r.Lo
	}
	if x > r.Hi {
		return r.Hi
	}
	return x
}

// padded returns a range with a margin, as far as a larger one allows. It has a positive width.
func padded(r outward.Interval, margin float64, whole outward.Interval) outward.Interval {
	if !(margin < whole.Width()) {
		return whole
	}
	return whole.Intersection(r.Add(symmetric(margin + 0x1p-100*whole.Width())))
}

// clearOfNoise is how many times its errors a piece must be long for its slopes to be sharp.
const clearOfNoise = 1024
