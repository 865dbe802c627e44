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
	lo := n.Points[0].Vec()
	hi := lo
	for _, p := range n.Points[1:] {
		lo.X, hi.X = widen(lo.X, hi.X, p.X)
		lo.Y, hi.Y = widen(lo.Y, hi.Y, p.Y)
		lo.Z, hi.Z = widen(lo.Z, hi.Z, p.Z)
	}
	slack := n.Slack(Vec{X: 1})
	margin := Vec{slack, slack, slack}
	return Box{lo.Sub(margin), hi.Add(margin)}
}

// widen is quicker than min and max, which care for NaN and signed zeros.
func widen(lo, hi, x float64) (float64, float64) {
	if x < lo {
		lo = x
	}
	if x > hi {
		hi = x
	}
	return lo, hi
}

// Extent encloses d.S over the piece S, for a finite d of any length.
func (n *Net) Extent(d Vec) outward.Interval {
	lo := d.Dot(n.Points[0].Vec())
	hi := lo
	for _, p := range n.Points[1:] {
		lo, hi = widen(lo, hi, d.Dot(p.Vec()))
	}
	slack := n.Slack(d)
	return outward.Interval{Lo: lo - slack, Hi: hi + slack}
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
	count, step, stride := n.lines(axis)
	lo, hi := math.Inf(1), math.Inf(-1)
	for line := range count {
		at := line * step
		previous := d.Dot(n.Points[at].Vec())
		for range n.Degree[axis] {
			at += stride
			next := d.Dot(n.Points[at].Vec())
			lo, hi = widen(lo, hi, next-previous)
			previous = next
		}
	}
	slack := 2 * n.Slack(d)
	return outward.Interval{Lo: lo - slack, Hi: hi + slack}
}

// rationalSteps is steps for f = sum(w_i s_i B_i) / w. With the Bernstein polynomials b_i of one degree less,
//
//	f' / degree = sum(b_i (w_(i+1) (s_(i+1) - f) - w_i (s_i - f))) / sum(b_i ((1-t) w_i + t w_(i+1))).
//
// A quotient of such sums lies between the quotients of their terms, and f lies within its extent.
func (n *Net) rationalSteps(axis int, d Vec) outward.Interval {
	count, step, stride := n.lines(axis)
	centre, radius := n.Extent(d).Ball()
	share := 3*n.WeightErr + 8*unit // the error of a ratio of weights, and the roundings below
	slack := n.Slack(d) + 2*share*radius
	lo, hi := math.Inf(1), math.Inf(-1)
	for line := range count {
		at := line * step
		previous, weight := d.Dot(n.Points[at].Vec())-centre, n.Points[at].W
		for range n.Degree[axis] {
			at += stride
			p := n.Points[at]
			next, ratio, inverse := d.Dot(p.Vec())-centre, p.W/weight, weight/p.W
			term, swing := ratio*next-previous, math.Abs(ratio-1)*radius+(ratio+1)*slack
			lo, hi = widen(lo, hi, term-swing)
			lo, hi = widen(lo, hi, term+swing)
			lo, hi = widen(lo, hi, (term-swing)*inverse)
			lo, hi = widen(lo, hi, (term+swing)*inverse)
			previous, weight = next, p.W
		}
	}
	return outward.Interval{Lo: lo - share*math.Abs(lo), Hi: hi + share*math.Abs(hi)}
}

// Slopes encloses the derivative by the parameter of an axis.
func (n *Net) Slopes(axis int) Box {
	x, y, z := n.Slope(axis, Vec{X: 1}), n.Slope(axis, Vec{Y: 1}), n.Slope(axis, Vec{Z: 1})
	return Box{Vec{x.Lo, y.Lo, z.Lo}, Vec{x.Hi, y.Hi, z.Hi}}
}
