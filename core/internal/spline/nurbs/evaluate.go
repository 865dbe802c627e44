package nurbs

import (
	"sync"

	"lur/core/internal/arith/outward"
)

// MaxNetDegree is the highest degree of a product or a composition. Its binomial coefficients are below 2^256.
const MaxNetDegree = 256

var pascal = sync.OnceValue(func() (rows *[MaxNetDegree + 1][]float64) {
	rows = new([MaxNetDegree + 1][]float64)
	for n := range rows {
		rows[n] = make([]float64, n+1)
		rows[n][0], rows[n][n] = 1, 1
		for i := 1; i < n; i++ {
			rows[n][i] = rows[n-1][i-1] + rows[n-1][i]
		}
	}
	return rows
})

// Binomials returns a row of Pascal's triangle, which must not be changed. It is exact up to n = 56, and then within n roundings.
func Binomials(n int) []float64 { return pascal()[n] }

// basis lists the Bernstein polynomials of an axis at t, each followed by its first two derivatives.
// Within the range, a polynomial's value has at most 5 roundings for each degree.
func (n *Net) basis(arena *Arena, axis int, t float64) []float64 {
	degree := n.Degree[axis]
	low, high := shares(n.Range[axis], t)
	inverse := 1 / n.Range[axis].Width()
	b, slope := arena.Floats(3*(degree+1)), float64(degree)*inverse
	bend := slope * float64(degree-1) * inverse
	switch degree {
	case 0:
		copy(b, constant)
	case 1:
		b = b[:6]
		b[0], b[1], b[2], b[3], b[4], b[5] = low, -slope, 0, high, slope, 0
	case 3: // most splines
		ll, lh, hh := low*low, low*high, high*high
		b = b[:12]
		b[0], b[3], b[6], b[9] = ll*low, 3*ll*high, 3*low*hh, hh*high
		b[1], b[4], b[7], b[10] = -slope*ll, slope*(ll-2*lh), slope*(2*lh-hh), slope*hh
		b[2], b[5], b[8], b[11] = bend*low, bend*(high-2*low), bend*(low-2*high), bend*high
	default: // from those of two degrees less, c, by way of those of one less, e
		power := 1.0
		for i := degree - 2; i >= 0; i-- {
			b[3*i], power = power, power*low
		}
		binomials := Binomials(degree - 2)
		var c1, c2, e1 float64
		power = 1
		for i, rest := 0, b; len(rest) > 2; i, rest = i+1, rest[3:] {
			var c float64
			if i < len(binomials) {
				c, power = binomials[i]*power*rest[0], power*high
			}
			e := low*c + high*c1
			rest[0], rest[1], rest[2] = low*e+high*e1, slope*(e1-e), bend*(c-2*c1+c2)
			c1, c2, e1 = c, c1, e
		}
	}
	return b
}

var constant = []float64{1, 0, 0} // the basis of degree 0

// sums sets the homogeneous point and its derivatives, in the order of a Jet.
func (n *Net) sums(arena *Arena, s *[6]Point, u, v float64) {
	mark := arena.Mark()
	if n.IsCurve() {
		contract(s, n.Points, constant, n.basis(arena, 0, u))
		s[1], s[2], s[3], s[5] = s[2], Point{}, s[5], Point{}
	} else {
		contract(s, n.Points, n.basis(arena, 0, u), n.basis(arena, 1, v))
	}
	arena.Release(mark)
}

// Value returns the point at parameters within the range, and a bound on the error of each coordinate. A curve ignores v.
func (n *Net) Value(arena *Arena, u, v float64) (point Vec, err float64) {
	var s [6]Point
	n.sums(arena, &s, u, v)
	// Each degree has the roundings of the basis and one of a sum, and a seventh for the second order.
	err, _ = n.errorsAfter(7*(n.Degree[0]+n.Degree[1]) + 2)
	if n.IsRational {
		return s[0].euclidean().Vec(), err
	}
	return s[0].Vec(), err
}

// Gap bounds from above the distance of two points, whose coordinates have errors that add up to err.
func Gap(a, b Vec, err float64) float64 { return outward.Up(a.Sub(b).Norm() + 2*err) }

// Jet is a point with its derivatives by u and v. It is approximate.
type Jet struct{ P, U, V, UU, UV, VV Vec }

// Tangents returns about the point and its first derivatives, also outside the range. A curve ignores v.
func (n *Net) Tangents(arena *Arena, u, v float64) (point, du, dv Vec) {
	var s [6]Point
	n.sums(arena, &s, u, v)
	if !n.IsRational {
		return s[0].Vec(), s[1].Vec(), s[2].Vec()
	}
	inverse := 1 / s[0].W
	point = s[0].Vec().Scale(inverse)
	return point, s[1].less(point).Scale(inverse), s[2].less(point).Scale(inverse)
}

// less returns the coordinates of a homogeneous derivative, less the part that comes from the weight's.
func (p Point) less(point Vec) Vec { return p.Vec().Sub(point.Scale(p.W)) }

// Jet is Tangents with the second derivatives.
func (n *Net) Jet(arena *Arena, u, v float64) Jet {
	var s [6]Point
	n.sums(arena, &s, u, v)
	if !n.IsRational {
		return Jet{s[0].Vec(), s[1].Vec(), s[2].Vec(), s[3].Vec(), s[4].Vec(), s[5].Vec()}
	}
	inverse := 1 / s[0].W // Leibniz's rule on w S, solved for the highest derivative of S
	p := s[0].Vec().Scale(inverse)
	du, dv := s[1].less(p).Scale(inverse), s[2].less(p).Scale(inverse)
	return Jet{
		p, du, dv, s[3].less(p).Sub(du.Scale(2 * s[1].W)).Scale(inverse),
		s[4].less(p).Sub(du.Scale(s[2].W)).Sub(dv.Scale(s[1].W)).Scale(inverse), s[5].less(p).Sub(dv.Scale(2 * s[2].W)).Scale(inverse),
	}
}
