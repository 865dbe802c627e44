package section

import (
	"lur/core/internal/arith/outward"
	"lur/core/internal/spline/hit"
)

// point has the parameters of the first surface A, then those of the second, B. It stands for the vector F = A - B.
type point [4]float64

// box is a box of points.
type box [4]outward.Interval

// towards returns the point at a share of the way to y.
func (x point) towards(y point, share float64) point {
	for j := range x {
		x[j] += share * (y[j] - x[j])
	}
	return x
}

func (x point) parameters() hit.Parameters { return hit.Parameters{x[0], x[1], x[2], x[3]} }

// around encloses the points whose coordinates are within radii of the segment from x to y.
func around(x, y, radii point) (b box) {
	for j := range b {
		lo, hi := x[j], y[j]
		if lo > hi {
			lo, hi = hi, lo
		}
		b[j] = outward.Interval{Lo: outward.Down(lo - radii[j]), Hi: outward.Up(hi + radii[j])}
	}
	return b
}

func (b *box) middle() (x point) {
	for j, r := range b {
		x[j] = (r.Lo + r.Hi) / 2
	}
	return x
}

func (b *box) holds(c *box) bool {
	for j, r := range b {
		if !(r.Lo <= c[j].Lo && c[j].Hi <= r.Hi) {
			return false
		}
	}
	return true
}

func (b *box) has(x point) bool {
	for j, r := range b {
		if !(r.Lo <= x[j] && x[j] <= r.Hi) {
			return false
		}
	}
	return true
}

func (b *box) meets(c *box) bool {
	for j, r := range b {
		if r.Lo > c[j].Hi || c[j].Lo > r.Hi {
			return false
		}
	}
	return true
}

func (b *box) join(c *box) {
	for j := range b {
		b[j] = b[j].Hull(c[j])
	}
}

func (b *box) cutTo(c *box) {
	for j := range b {
		b[j] = b[j].Intersection(c[j])
	}
}
