package nurbs

import (
	"math"

	"lur/core/internal/arith/outward"
)

// Clip encloses the parameters of an axis at which d.S can lie within a bounded interval. The result is
// within the range, and may be empty. This is Bezier clipping (Sederberg and Nishita, 1990).
//
// Where d.S >= lo, the polynomial with the coefficients w (d.P - lo) is not negative. The largest coefficient of
// each row across the axis gives a polynomial in one parameter above it, whose graph is in the hull of its coefficients.
func (n *Net) Clip(arena *Arena, axis int, d Vec, allowed outward.Interval) outward.Interval {
	mark := arena.Mark()
	count, step, stride := n.lines(axis)
	above, below := arena.Floats(n.Degree[axis]+1), arena.Floats(n.Degree[axis]+1)
	slack, share := n.Slack(d), 2*n.WeightErr+8*unit
	lo, hi := outward.Down(allowed.Lo-slack), outward.Up(allowed.Hi+slack)
	for i := range above {
		over, under := math.Inf(-1), math.Inf(-1)
		for line := range count {
			p := n.Points[line*step+i*stride]
			height := d.Dot(p.Vec())
			over, under = max(over, p.W*(height-lo)), max(under, p.W*(hi-height))
		}
		above[i], below[i] = over+share*math.Abs(over)+0x1p-1000, under+share*math.Abs(under)+0x1p-1000
	}
	part := notNegative(above).Intersection(notNegative(below))
	arena.Release(mark)
	if part.IsEmpty() {
		return part
	}
	r := n.Range[axis]
	// The shares have room for the roundings of their products, so one step outward covers that of the sum.
	from := math.Nextafter(r.Lo+(part.Lo-outward.Slack)*r.Width(), math.Inf(-1))
	to := math.Nextafter(r.Lo+(part.Hi+outward.Slack)*r.Width(), math.Inf(1))
	return r.Intersection(outward.Interval{Lo: from, Hi: to})
}

// notNegative encloses the part of [0, 1] over which the hull of the points (i/degree, c[i]) reaches up to 0.
func notNegative(c []float64) outward.Interval {
	first, last := 0, len(c)-1
	for first <= last && c[first] < 0 {
		first++
	}
	if first > last {
		return outward.Interval{Lo: 1}
	}
	for c[last] < 0 {
		last--
	}
	lo, hi := float64(first), float64(last)
	for j := first; j <= last; j++ {
		if c[j] < 0 {
			continue
		}
		for i, x := range c[:first] {
			lo = min(lo, float64(i)+float64(j-i)*(x/(x-c[j])))
		}
		for k, x := range c[last+1:] {
			i := last + 1 + k
			hi = max(hi, float64(i)-float64(i-j)*(x/(x-c[j])))
		}
	}
	degree := float64(len(c) - 1)
	return outward.Interval{Lo: lo/degree - outward.Slack, Hi: hi/degree + outward.Slack}
}
