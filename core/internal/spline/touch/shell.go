package touch

import (
	"math"

	"lur/core/internal/arith/outward"
	"lur/core/internal/spline/nurbs"
)

// Two forms of one sphere may have any axes, and then no map of low degree takes the parameters of
// one to those of the other. But the distances from the centre show how far apart they are.

// shell bounds the distance of all pairs from below, and from above that of those on one ray from a centre.
// The bounds are 0 and +Inf unless both spans look like spheres around it.
func (s *spans) shell() outward.Interval {
	unknown := outward.Interval{Hi: math.Inf(1)}
	for _, n := range s.nets {
		if !n.IsRational || min(n.Degree[0], n.Degree[1]) < 2 || len(n.Points) > 64 {
			return unknown
		}
	}
	var points [2][5]nurbs.Vec
	for side, n := range s.nets {
		for k, at := range [5][2]float64{{0.5, 0.5}, {0.1, 0.2}, {0.9, 0.3}, {0.4, 0.9}, {0.8, 0.8}} {
			points[side][k], _, _ = n.Tangents(&s.q.Arena, nurbs.Along(n.Range[0], at[0]), nurbs.Along(n.Range[1], at[1]))
		}
	}
	centre := centreOf([4]nurbs.Vec(points[larger([2]float64{longest(&s.nets[0]), longest(&s.nets[1])})][:]))
	for _, own := range points {
		if !(math.Abs(own[4].Sub(centre).Norm()-own[1].Sub(centre).Norm()) < max(s.tolerance, 0x1p-30*s.size)) {
			return unknown
		}
	}
	s.q.Spend(len(s.nets[0].Points) + len(s.nets[1].Points))
	apart := radii(&s.q.Arena, &s.nets[0], centre).Add(radii(&s.q.Arena, &s.nets[1], centre).Neg())
	return outward.Interval{Lo: apart.Mignitude(), Hi: apart.Magnitude()}
}

// centreOf returns about the centre of the sphere through four points.
func centreOf(p [4]nurbs.Vec) nurbs.Vec {
	a, b, c := p[1].Sub(p[0]), p[2].Sub(p[0]), p[3].Sub(p[0])
	sum := b.Cross(c).Scale(a.Dot(a)).Add(c.Cross(a).Scale(b.Dot(b))).Add(a.Cross(b).Scale(c.Dot(c)))
	return p[0].Add(sum.Scale(0.5 / a.Dot(b.Cross(c))))
}

// radii encloses the distances of a piece from a centre. Their square is the mean of (P_i - centre).(P_j - centre) with
// the shares w_i w_j B_i B_j. The terms with the same i + j are one Bernstein polynomial, so their means enclose it.
func radii(arena *nurbs.Arena, n *nurbs.Net, centre nurbs.Vec) outward.Interval {
	columns, wide := n.Degree[1]+1, 2*n.Degree[1]+1
	sums := arena.Points((2*n.Degree[0] + 1) * wide)
	clear(sums)
	share := func(k int) float64 {
		return n.Points[k].W * nurbs.Binomials(n.Degree[0])[k/columns] * nurbs.Binomials(n.Degree[1])[k%columns]
	}
	reach := 0.0
	for i, p := range n.Points {
		spoke := p.Vec().Sub(centre)
		reach = max(reach, spoke.Norm())
		for j, q := range n.Points {
			sum, both := &sums[(i/columns+j/columns)*wide+i%columns+j%columns], share(i)*share(j)
			sum.X, sum.W = sum.X+both*spoke.Dot(q.Vec().Sub(centre)), sum.W+both
		}
	}
	lo, hi := math.Inf(1), math.Inf(-1)
	for _, sum := range sums {
		lo, hi = min(lo, sum.X/sum.W), max(hi, sum.X/sum.W)
	}
	// No term is above reach^2. Each share is off by two weights, and each mean by a few roundings for each term.
	err := reach * reach * (6*n.WeightErr + float64(len(n.Points)+4)*outward.Slack)
	return outward.Interval{Lo: outward.Down(math.Sqrt(max(0, lo-err)) - 2*n.Err), Hi: outward.Up(math.Sqrt(hi+err) + 2*n.Err)}
}
