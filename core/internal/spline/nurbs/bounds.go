package nurbs

import (
	"math"

	"lur/core/internal/arith/outward"
)

// Slack bounds how far d.P, computed from a stored control point, is from its true value.
// It has room for 5 more roundings of that size.
func (n *Net) Slack(d Vec) float64 { return d.Taxicab()*(n.Err+8*unit*n.Reach) + outward.Tiny }

// Bounds encloses the piece, which lies in the hull of its control points.
func (n *Net) Bounds() Box {
	lo, hi := hull(n.Points)
	slack := n.Slack(Vec{X: 1})
	margin := Vec{slack, slack, slack}
	return Box{lo.Sub(margin), hi.Add(margin)}
}

// Extent encloses d.S over the piece S, for a finite d of any length.
func (n *Net) Extent(d Vec) outward.Interval {
	lo, hi := extent(n.Points, d)
	slack := n.Slack(d)
	return outward.Interval{Lo: lo - slack, Hi: hi + slack}
}

// Magnitude bounds the distance of the piece's points from its origin.
func (n *Net) Magnitude() float64 {
	most := 0.0
	for _, p := range n.Points {
		most = max(most, p.Vec().Dot(p.Vec()))
	}
	return outward.Up(math.Sqrt(most) + 2*n.Err + outward.Tiny) // 2 exceeds the root of 3
}

// Slope encloses the derivative of d.S by the parameter of an axis, over the piece S.
func (n *Net) Slope(axis int, d Vec) outward.Interval {
	var steps outward.Interval
	if n.IsRational {
		steps = n.rationalSteps(axis, d)
	} else {
		steps = n.steps(axis, d)
	}
	scale := float64(n.Degree[axis]) / n.Range[axis].Width()
	return outward.Interval{Lo: outward.Down(steps.Lo * scale), Hi: outward.Up(steps.Hi * scale)}
}

// steps encloses the differences of neighbours, which are the derivative's coefficients but for a factor.
func (n *Net) steps(axis int, d Vec) outward.Interval {
	lo, hi := steps(n.Points, n.along(axis), d)
	slack := 2 * n.Slack(d)
	return outward.Interval{Lo: lo - slack, Hi: hi + slack}
}

// rationalSteps is steps for f = sum(w_i s_i B_i) / w. With the Bernstein polynomials b_i of one degree less,
//
//	f' / degree = sum(b_i (w_(i+1) (s_(i+1) - f) - w_i (s_i - f))) / sum(b_i ((1-t) w_i + t w_(i+1))).
//
// A quotient of such sums lies between the quotients of their terms, and f lies within its extent.
func (n *Net) rationalSteps(axis int, d Vec) outward.Interval {
	centre, radius := n.Extent(d).Ball()
	share := 3*n.WeightErr + 8*unit // the error of a ratio of weights, and the roundings below
	slack := n.Slack(d) + 2*share*radius
	lo, hi := rationalSteps(n.Points, n.along(axis), d, centre, radius, slack)
	return outward.Interval{Lo: lo - share*math.Abs(lo), Hi: hi + share*math.Abs(hi)}
}

// Slopes encloses the derivative by the parameter of an axis.
func (n *Net) Slopes(axis int) Box {
	x, y, z := n.Slope(axis, Vec{X: 1}), n.Slope(axis, Vec{Y: 1}), n.Slope(axis, Vec{Z: 1})
	return Box{Vec{x.Lo, y.Lo, z.Lo}, Vec{x.Hi, y.Hi, z.Hi}}
}
