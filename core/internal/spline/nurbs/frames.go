package nurbs

import (
	"math"

	"lur/core/internal/arith/outward"
)

// SlopesIn is Slope for both axes of a surface and three directions at once, which are the coordinates of the boxes.
// Its arguments and errors are those of Slope, against which it is tested.
func (n *Net) SlopesIn(arena *Arena, rows *[3]Vec) (slopes [2]Box) {
	mark := arena.Mark()
	points := arena.Points(len(n.Points))
	images(points, n.Points, rows)
	slack := Vec{n.Slack(rows[0]), n.Slack(rows[1]), n.Slack(rows[2])}
	share := outward.Slack // the roundings of the scale
	var ball [3]Point      // the centre and the radius of the extents, and the slack
	if n.IsRational {
		lo, hi := hull(points)
		centre := lo.Add(hi).Scale(0.5)
		radius := hi.Sub(lo).Scale(0.5 + outward.Slack).Add(slack.Scale(1.5))
		weightShare := 3*n.WeightErr + 8*unit
		ball = [3]Point{centre.Weighted(0), radius.Weighted(0), slack.Add(radius.Scale(2 * weightShare)).Weighted(0)}
		share += weightShare
	}
	for axis := range slopes {
		var lo, hi Vec
		if n.IsRational {
			lo, hi = rationalStepBox(points, n.along(axis), &ball)
		} else {
			lo, hi = stepBox(points, n.along(axis))
			lo, hi = lo.Sub(slack.Scale(2)), hi.Add(slack.Scale(2))
		}
		// The slack holds Tiny, which outweighs underflow after any scale.
		scale := float64(n.Degree[axis]) / n.Range[axis].Width()
		slopes[axis] = Box{lo.Sub(lo.sizes().Scale(share)).Scale(scale), hi.Add(hi.sizes().Scale(share)).Scale(scale)}
	}
	arena.Release(mark)
	return slopes
}

func (a Vec) sizes() Vec { return Vec{math.Abs(a.X), math.Abs(a.Y), math.Abs(a.Z)} }

// Bow says how far the image S(t) of a diagonal of a surface's range leaves the line L(t) through its ends:
// S(t) - L(t) is t (1-t) times a point in the hull of the result. The diagonal rises if both parameters grow together.
//
// With the corners P and Q at its ends, the weight times S - L is the sum of B_i B_j w_ij ((1-t) (P_ij - P) + t (P_ij - Q)).
// The terms that are not multiples of t (1-t) vanish, and the others are gathered by i + j.
func (n *Net) Bow(arena *Arena, isRising bool) Net {
	degree := n.Degree[0] + n.Degree[1]
	along, across, sums := Binomials(n.Degree[0]), Binomials(n.Degree[1]), arena.Points(degree+1)
	clear(sums)
	first, stride := 0, 1
	if !isRising {
		first, stride = n.Degree[1], -1
	}
	start, end := n.Points[first].Vec(), n.Points[len(n.Points)-1-first].Vec()
	for i, a := range along {
		at := i*len(across) + first
		for j, b := range across {
			p, sum := &n.Points[at+j*stride], &sums[i+j]
			share := a * b * p.W
			*sum = sum.plus(share, p.Vec().Sub(start).Weighted(1))
		}
	}
	lightest, heaviest := 1.0, 1.0
	if n.IsRational {
		lightest, heaviest = n.Weights()
	}
	scale, way, size := (1/lightest+1/heaviest)/2, end.Sub(start), 0.0
	bow := Net{Degree: [2]int{degree - 1}, Points: sums[:degree]}
	for k, binomial := range Binomials(degree - 1) {
		h := sums[k+1].Vec().Add(sums[k].Vec().Sub(way.Scale(sums[k].W))).Scale(scale / binomial)
		if sums[k] = h.Weighted(1); h.Taxicab() > size {
			size = h.Taxicab()
		}
	}
	// The shares of the differences in one point add up to at most degree + 1 times the ratio of the weights. Each
	// difference has two errors, and its share that of a weight. The true weight of S is anywhere among the weights.
	ratio := heaviest / lightest
	each := 2*n.Err + 4*(n.WeightErr+float64(4*degree+16)*unit)*n.Reach
	bow.Reach = size + leastReach
	bow.Err = (float64(degree+1)*ratio*each + size*((ratio-1)/2+2*ratio*n.WeightErr)) * (1 + 0x1p-16)
	return bow
}

func imagesPlain(to, from []Point, rows *[3]Vec) {
	for i, p := range from {
		to[i] = Point{rows[0].Dot(p.Vec()), rows[1].Dot(p.Vec()), rows[2].Dot(p.Vec()), p.W}
	}
}

// eachCoordinate makes a box from three ranges.
func eachCoordinate(extremes func(d Vec) (lo, hi float64)) (lo, hi Vec) {
	lo.X, hi.X = extremes(Vec{X: 1})
	lo.Y, hi.Y = extremes(Vec{Y: 1})
	lo.Z, hi.Z = extremes(Vec{Z: 1})
	return lo, hi
}

func stepBoxPlain(points []Point, l lines) (lo, hi Vec) {
	return eachCoordinate(func(d Vec) (lo, hi float64) { return stepsPlain(points, l, d) })
}

func rationalStepBoxPlain(points []Point, l lines, ball *[3]Point) (lo, hi Vec) {
	return eachCoordinate(func(d Vec) (lo, hi float64) {
		return rationalStepsPlain(points, l, d, d.Dot(ball[0].Vec()), d.Dot(ball[1].Vec()), d.Dot(ball[2].Vec()))
	})
}
