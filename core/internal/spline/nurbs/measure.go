package nurbs

import "math"

// The measures in this file are approximate. They steer searches, and prove nothing.

// Length is that of the longest control polygon along an axis.
func (n *Net) Length(axis int) (longest float64) {
	count, step, stride := n.lines(axis)
	for line := range count {
		sum := 0.0
		for i, at := 0, line*step; i < n.Degree[axis]; i, at = i+1, at+stride {
			sum += n.Points[at+stride].Vec().Sub(n.Points[at].Vec()).Norm()
		}
		longest = max(longest, sum)
	}
	return longest
}

// Bend is how far the piece is from an affine map along an axis.
func (n *Net) Bend(axis int) float64 {
	count, step, stride := n.lines(axis)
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

// Thickness is how far the control points are from a line along the longer side.
func (n *Net) Thickness() (most float64) {
	u, v := n.Sides()
	if v.Dot(v) > u.Dot(u) {
		u = v
	}
	along := u.Unit()
	for _, p := range n.Points {
		offset := p.Vec().Sub(n.Corner(0, 0))
		most = max(most, offset.Sub(along.Scale(offset.Dot(along))).Norm())
	}
	return most
}

// Stalls reports whether the piece is almost at rest along an axis, all over one of its edges.
func (n *Net) Stalls(axis int) bool {
	count, step, stride := n.lines(axis)
	var first, last float64
	for line := range count {
		row, end := n.Points[line*step:], n.Degree[axis]*stride
		first = max(first, row[stride].Vec().Sub(row[0].Vec()).Norm())
		last = max(last, row[end].Vec().Sub(row[end-stride].Vec()).Norm())
	}
	return min(first, last)*float64(n.Degree[axis]) < n.Length(axis)/16
}

// IsPinched reports whether an edge is far shorter than the opposite one, as it is at a pole.
func (n *Net) IsPinched() bool {
	isUneven := func(a, b Vec) bool { return 64*a.Dot(a) < b.Dot(b) || 64*b.Dot(b) < a.Dot(a) }
	p, q, r, t := n.Corner(0, 0), n.Corner(0, 1), n.Corner(1, 0), n.Corner(1, 1)
	return isUneven(q.Sub(p), t.Sub(r)) || isUneven(r.Sub(p), t.Sub(q))
}
