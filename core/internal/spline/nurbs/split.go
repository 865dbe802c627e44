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

// open returns a copy of the points in homogeneous coordinates, and settle takes such points back.
func (n *Net) open(arena *Arena) []Point {
	points := arena.Points(len(n.Points))
	if !n.IsRational {
		copy(points, n.Points)
		return points
	}
	for i, p := range n.Points {
		points[i] = p.homogeneous()
	}
	return points
}

func (n *Net) settle(points []Point) {
	n.Points = points
	if !n.IsRational {
		for i := range points {
			points[i].W = 1
		}
		return
	}
	for i, p := range points {
		points[i] = p.euclidean()
	}
}

// Halve is Split at the middle.
func (n *Net) Halve(arena *Arena, axis int) (lower, upper Net) {
	return n.Split(arena, axis, n.Middle(axis))
}

// Split cuts the piece at a parameter within its range, by de Casteljau's algorithm.
func (n *Net) Split(arena *Arena, axis int, t float64) (lower, upper Net) {
	low, high := shares(n.Range[axis], t)
	right, left := n.open(arena), arena.Points(len(n.Points))
	count, step, stride := n.lines(axis)
	for line := range count {
		splitLine(left[line*step:], right[line*step:], n.Degree[axis], stride, low, high)
	}
	lower = *n
	lower.round(levelRoundings * n.Degree[axis])
	upper = lower
	lower.Range[axis].Hi, upper.Range[axis].Lo = t, t
	lower.settle(left)
	upper.settle(right)
	return lower, upper
}

// splitLine leaves the upper part in place of the line.
func splitLine(lower, line []Point, degree, stride int, low, high float64) {
	for level := range degree {
		previous := line[0]
		lower[level*stride] = previous
		for at, end := 0, (degree-level)*stride; at < end; at += stride {
			next := line[at+stride]
			line[at], previous = mix(low, previous, high, next), next
		}
	}
	lower[degree*stride] = line[0]
}

// trimLine drops the part of a line before a cut. With a negative stride it runs from the line's end.
func trimLine(points []Point, start, degree, stride int, near, far float64) {
	for end := start + degree*stride; end != start; end -= stride {
		previous := points[start]
		for at := start; at != end; at += stride {
			next := points[at+stride]
			points[at], previous = mix(near, previous, far, next), next
		}
	}
}

// trim moves the ends of an axis of homogeneous points to those of r. It returns the number of levels of
// means, and the factor by which they may have enlarged errors, which is 1 within the range.
func (n *Net) trim(points []Point, axis int, r outward.Interval) (levels int, growth float64) {
	count, step, stride := n.lines(axis)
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
		for line := range count {
			if isLow {
				trimLine(points, line*step, degree, stride, low, high)
			} else {
				trimLine(points, line*step+degree*stride, degree, -stride, high, low)
			}
		}
		if *end, levels = target, levels+degree; low < 0 || high < 0 {
			for range degree {
				growth *= math.Abs(low) + math.Abs(high)
			}
		}
	}
	return levels, growth
}

// Part returns the piece over a box of parameters within its range. A side of the box may be one number; the
// part can then not be cut along it, and has no slope there. A curve ignores v.
func (n *Net) Part(arena *Arena, u, v outward.Interval) Net {
	part, levels, _ := n.over(arena, u, v)
	part.round(levelRoundings * levels)
	return part
}

func (n *Net) over(arena *Arena, u, v outward.Interval) (part Net, levels int, growth float64) {
	part = *n
	points := n.open(arena)
	levels, growth = part.trim(points, 0, u)
	if !n.IsCurve() {
		more, further := part.trim(points, 1, v)
		levels, growth = levels+more, growth*further
	}
	part.settle(points)
	return part, levels, growth
}

// Extended is Part for a box that may leave the range. There it is the continuation of the piece's formula, and
// not the spline. It fails if a weight is not safely positive, or if the errors have grown large.
func (n *Net) Extended(arena *Arena, u, v outward.Interval) (Net, bool) {
	part, levels, growth := n.over(arena, u, v)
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
