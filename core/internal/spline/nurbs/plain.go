package nurbs

import "math"

// The loops over control points, in plain Go. Each has a twin in assembly.

// lines is a set of parallel rows of control points: their number, the step from the start
// of one to that of the next, and the step within one, which is negative if they run backward.
type lines struct{ count, step, stride, degree int }

func (l lines) start() int { return max(0, -l.stride*l.degree) }

func (l lines) backward() lines { return lines{l.count, l.step, -l.stride, l.degree} }

func homogeneousPlain(to, from []Point) {
	for i, p := range from {
		to[i] = p.homogeneous()
	}
}

func euclideanPlain(points []Point) {
	for i, p := range points {
		points[i] = p.euclidean()
	}
}

// casteljauPlain cuts each line, with the shares of its start and of its end. The upper parts may replace
// the lines. The weights of a net that is not rational stay 1.
func casteljauPlain(lower, upper, from []Point, l lines, near, far float64, isRational bool) {
	for line := range l.count {
		start, source := l.start()+line*l.step, from
		end := start + l.degree*l.stride
		upper[end] = from[end]
		for out := start; ; out, end, source = out+l.stride, end-l.stride, upper {
			previous := source[start]
			if lower[out] = previous; end == start {
				break
			}
			for at := start; at != end; at += l.stride {
				next := source[at+l.stride]
				mean := mix(near, previous, far, next)
				if !isRational {
					mean.W = 1
				}
				upper[at], previous = mean, next
			}
		}
	}
}

func hullPlain(points []Point) (lo, hi Vec) {
	lo, hi = points[0].Vec(), points[0].Vec()
	for _, p := range points[1:] {
		lo, hi = Vec{min(lo.X, p.X), min(lo.Y, p.Y), min(lo.Z, p.Z)}, Vec{max(hi.X, p.X), max(hi.Y, p.Y), max(hi.Z, p.Z)}
	}
	return lo, hi
}

func extentPlain(points []Point, d Vec) (lo, hi float64) {
	lo, hi = math.Inf(1), math.Inf(-1)
	for _, p := range points {
		height := d.Dot(p.Vec())
		lo, hi = min(lo, height), max(hi, height)
	}
	return lo, hi
}

func stepsPlain(points []Point, l lines, d Vec) (lo, hi float64) {
	lo, hi = math.Inf(1), math.Inf(-1)
	for line := range l.count {
		at := line * l.step
		previous := d.Dot(points[at].Vec())
		for range l.degree {
			at += l.stride
			next := d.Dot(points[at].Vec())
			lo, hi, previous = min(lo, next-previous), max(hi, next-previous), next
		}
	}
	return lo, hi
}

// rationalStepsPlain is the loop of Net.rationalSteps.
func rationalStepsPlain(points []Point, l lines, d Vec, centre, radius, slack float64) (lo, hi float64) {
	lo, hi = math.Inf(1), math.Inf(-1)
	for line := range l.count {
		at := line * l.step
		previous, weight := d.Dot(points[at].Vec())-centre, points[at].W
		for range l.degree {
			at += l.stride
			p := points[at]
			next, ratio, inverse := d.Dot(p.Vec())-centre, p.W/weight, weight/p.W
			term, swing := ratio*next-previous, math.Abs(ratio-1)*radius+(ratio+1)*slack
			lo, hi = min(lo, term-swing, (term-swing)*inverse), max(hi, term+swing, (term+swing)*inverse)
			previous, weight = next, p.W
		}
	}
	return lo, hi
}

// contractPlain sums a grid of points in homogeneous form against two bases, which list each polynomial's value and
// its first two derivatives. The sums have the orders 00, 10, 01, 20, 11 and 02, the outer basis coming first.
func contractPlain(sums *[6]Point, points []Point, outer, inner []float64) {
	*sums = [6]Point{}
	for ; len(outer) > 2; outer = outer[3:] {
		var r0, r1, r2 Point
		for b := inner; len(b) > 2; b, points = b[3:], points[1:] {
			p := points[0].homogeneous()
			r0, r1, r2 = r0.plus(b[0], p), r1.plus(b[1], p), r2.plus(b[2], p)
		}
		sums[0], sums[1], sums[2] = sums[0].plus(outer[0], r0), sums[1].plus(outer[1], r0), sums[2].plus(outer[0], r1)
		sums[3], sums[4], sums[5] = sums[3].plus(outer[2], r0), sums[4].plus(outer[1], r1), sums[5].plus(outer[0], r2)
	}
}
