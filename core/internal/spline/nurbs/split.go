package nurbs

import (
	"math"

	"lur/core/internal/arith/outward"
)

// shares returns the weights of the two ends of r in t, each within 3 roundings.
func shares(r outward.Interval, t float64) (low, high float64) {
	width := r.Hi - r.Lo
	return (r.Hi - t) / width, (t - r.Lo) / width
}

// settle takes the points of a net back from homogeneous coordinates.
func (n *Net) settle(points []Point) {
	if n.Points = points; n.IsRational {
		euclidean(points)
		return
	}
	for i := range points {
		points[i].W = 1
	}
}

// Halve is Split at the middle.
func (n *Net) Halve(arena *Arena, axis int) (lower, upper Net) {
	return n.Split(arena, axis, n.Middle(axis))
}

// Split cuts the piece at a parameter within its range, by de Casteljau's algorithm.
func (n *Net) Split(arena *Arena, axis int, t float64) (lower, upper Net) {
	low, high := shares(n.Range[axis], t)
	size := len(n.Points)
	both, from := arena.Points(2*size), n.Points
	left, right := both[:size:size], both[size:]
	if n.IsRational {
		homogeneous(right, from)
		from = right
	}
	casteljau(left, right, from, n.along(axis), low, high, n.IsRational)
	if n.IsRational {
		euclidean(both)
	}
	lower, upper = *n, *n
	lower.Err, lower.WeightErr = n.errorsAfter(levelRoundings * n.Degree[axis])
	upper.Err, upper.WeightErr = n.errorsAfter(levelRoundings * n.Degree[axis])
	lower.Range[axis].Hi, upper.Range[axis].Lo, lower.Points, upper.Points = t, t, left, right
	return lower, upper
}

// trim moves the ends of an axis to those of r, and the homogeneous points into to. It returns the number
// of levels of means, and the factor by which they may have enlarged errors, which is 1 within the range.
func (n *Net) trim(to, scratch []Point, axis int, r outward.Interval) (levels int, growth float64) {
	degree, now := n.Degree[axis], &n.Range[axis]
	growth = 1
	// The end that leaves the longer piece moves first, so that no piece on the way is empty.
	isLowFirst := now.Hi-r.Lo >= r.Hi-now.Lo
	for _, isLow := range [2]bool{isLowFirst, !isLowFirst} {
		end, target := &now.Hi, r.Hi
		if isLow {
			end, target = &now.Lo, r.Lo
		}
		if *end == target {
			continue
		}
		low, high := shares(*now, target)
		if isLow {
			casteljau(scratch, to, n.Points, n.along(axis), low, high, n.IsRational)
		} else {
			casteljau(scratch, to, n.Points, n.along(axis).backward(), high, low, n.IsRational)
		}
		if n.Points, *end, levels = to, target, levels+degree; low < 0 || high < 0 {
			for range degree {
				growth *= math.Abs(low) + math.Abs(high)
			}
		}
	}
	return levels, growth
}

// Part returns the piece over a box of parameters within its range. A side of the box may be one number; the
// part can then not be cut along it, and has no slope there. A curve ignores v.
func (n *Net) Part(arena *Arena, u, v outward.Interval) (part Net) {
	part = *n
	levels, _ := part.moveEnds(arena, u, v)
	part.round(levelRoundings * levels)
	return part
}

// moveEnds leaves the errors to its caller.
func (n *Net) moveEnds(arena *Arena, u, v outward.Interval) (levels int, growth float64) {
	points := arena.Points(len(n.Points))
	mark, scratch := arena.Mark(), arena.Points(len(points))
	if n.IsRational {
		homogeneous(points, n.Points)
		n.Points = points
	}
	levels, growth = n.trim(points, scratch, 0, u)
	if !n.IsCurve() {
		more, further := n.trim(points, scratch, 1, v)
		levels, growth = levels+more, growth*further
	}
	if n.IsRational {
		euclidean(points)
	}
	arena.Release(mark)
	return levels, growth
}

// Extended is Part for a box that may leave the range. There it is the continuation of the piece's formula, and
// not the spline. It fails if a weight is not safely positive, or if the errors have grown large.
func (n *Net) Extended(arena *Arena, u, v outward.Interval) (Net, bool) {
	part := *n
	levels, growth := part.moveEnds(arena, u, v)
	err, weightErr := n.errorsAfter(levelRoundings * levels)
	if growth == 1 {
		part.Err, part.WeightErr = err, weightErr
		return part, true
	}
	if n.IsRational {
		// The errors were relative to each weight. Now they are relative to the heaviest old one.
		_, heaviest := n.Weights()
		lightest, _ := part.Weights()
		growth *= heaviest / lightest
	}
	if !(growth > 0 && growth*(weightErr+unit) < 0x1p-21) {
		return part, false
	}
	part.SetErrors(0, 0)
	part.SetErrors(growth*(err+weightErr*part.Reach)*(1+0x1p-16), growth*weightErr*(1+0x1p-16))
	return part, part.Reach < math.Inf(1)
}

// Weights returns the least and the largest stored weight.
func (n *Net) Weights() (lightest, heaviest float64) {
	lightest, heaviest = n.Points[0].W, n.Points[0].W
	for _, p := range n.Points[1:] {
		lightest, heaviest = min(lightest, p.W), max(heaviest, p.W)
	}
	return lightest, heaviest
}

// IsoCurve returns the curve of a surface on which an axis has a value within its range.
func (n *Net) IsoCurve(arena *Arena, axis int, t float64) Net {
	lower, _ := n.Split(arena, axis, t)
	return lower.Edge(arena, axis, 1)
}
