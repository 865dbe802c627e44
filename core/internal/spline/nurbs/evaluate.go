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

// basis fills b with the Bernstein polynomials of degree len(b) - 1, each within 5 roundings for each degree.
func basis(b []float64, low, high float64) {
	if len(b) == 1 {
		b[0] = 1
		return
	}
	power := 1.0
	for i, binomial := range Binomials(len(b) - 1) {
		b[i] = binomial * power
		power *= high
	}
	power = low
	for i := len(b) - 2; i >= 0; i-- {
		b[i] *= power
		power *= low
	}
}

// Value returns the point at parameters within the range, and a bound on the error of each coordinate. A curve ignores v.
func (n *Net) Value(arena *Arena, u, v float64) (point Vec, err float64) {
	mark := arena.Mark()
	along, across := arena.Floats(n.Degree[0]+1), arena.Floats(n.Degree[1]+1)
	low, high := shares(n.Range[0], u)
	basis(along, low, high)
	low, high = shares(n.Range[1], v)
	basis(across, low, high)
	var sum Point
	for i, share := range along {
		var row Point
		for j, p := range n.Points[i*len(across):][:len(across)] {
			row = row.plus(across[j]*p.W, p.Vec().Weighted(1))
		}
		sum = sum.plus(share, row)
	}
	arena.Release(mark)
	// Each degree has the roundings of the basis and one of a sum, and a seventh for the second order.
	err, _ = n.errorsAfter(7*(n.Degree[0]+n.Degree[1]) + 2)
	if n.IsRational {
		sum = sum.euclidean()
	}
	return sum.Vec(), err
}

// Gap bounds from above the distance of two points, whose coordinates have errors that add up to err.
func Gap(a, b Vec, err float64) float64 { return outward.Up(a.Sub(b).Norm() + 2*err) }

// Jet is a point with its derivatives by u and v. It is approximate.
type Jet struct{ P, U, V, UU, UV, VV Vec }

// Tangents returns about the point and its first derivatives, also outside the range. A curve ignores v.
func (n *Net) Tangents(arena *Arena, u, v float64) (point, du, dv Vec) {
	mark := arena.Mark()
	a0, a1, _ := n.derivatives(arena, 0, u, false)
	var s, su, sv Point
	if n.IsCurve() {
		for i, p := range n.Points {
			p = p.homogeneous()
			s, su = s.plus(a0[i], p), su.plus(a1[i], p)
		}
	} else {
		b0, b1, _ := n.derivatives(arena, 1, v, false)
		for i := range a0 {
			var r0, r1 Point
			for j, p := range n.Points[i*len(b0):][:len(b0)] {
				p = p.homogeneous()
				r0, r1 = r0.plus(b0[j], p), r1.plus(b1[j], p)
			}
			s, su, sv = s.plus(a0[i], r0), su.plus(a1[i], r0), sv.plus(a0[i], r1)
		}
	}
	arena.Release(mark)
	if !n.IsRational {
		return s.Vec(), su.Vec(), sv.Vec()
	}
	inverse := 1 / s.W
	point = s.Vec().Scale(inverse)
	return point, su.Vec().Sub(point.Scale(su.W)).Scale(inverse), sv.Vec().Sub(point.Scale(sv.W)).Scale(inverse)
}

// Jet is Tangents with the second derivatives.
func (n *Net) Jet(arena *Arena, u, v float64) (jet Jet) {
	mark := arena.Mark()
	a0, a1, a2 := n.derivatives(arena, 0, u, true)
	var s, su, sv, suu, suv, svv Point
	if n.IsCurve() {
		for i, p := range n.Points {
			p = p.homogeneous()
			s, su, suu = s.plus(a0[i], p), su.plus(a1[i], p), suu.plus(a2[i], p)
		}
	} else {
		b0, b1, b2 := n.derivatives(arena, 1, v, true)
		for i := range a0 {
			var r0, r1, r2 Point
			for j, p := range n.Points[i*len(b0):][:len(b0)] {
				p = p.homogeneous()
				r0, r1, r2 = r0.plus(b0[j], p), r1.plus(b1[j], p), r2.plus(b2[j], p)
			}
			s, su, suu = s.plus(a0[i], r0), su.plus(a1[i], r0), suu.plus(a2[i], r0)
			sv, suv, svv = sv.plus(a0[i], r1), suv.plus(a1[i], r1), svv.plus(a0[i], r2)
		}
	}
	arena.Release(mark)
	if !n.IsRational {
		return Jet{s.Vec(), su.Vec(), sv.Vec(), suu.Vec(), suv.Vec(), svv.Vec()}
	}
	inverse := 1 / s.W // Leibniz's rule on w S, solved for the highest derivative of S
	jet.P = s.Vec().Scale(inverse)
	jet.U = su.Vec().Sub(jet.P.Scale(su.W)).Scale(inverse)
	jet.V = sv.Vec().Sub(jet.P.Scale(sv.W)).Scale(inverse)
	jet.UU = suu.Vec().Sub(jet.P.Scale(suu.W)).Sub(jet.U.Scale(2 * su.W)).Scale(inverse)
	jet.VV = svv.Vec().Sub(jet.P.Scale(svv.W)).Sub(jet.V.Scale(2 * sv.W)).Scale(inverse)
	jet.UV = suv.Vec().Sub(jet.P.Scale(suv.W)).Sub(jet.U.Scale(sv.W)).Sub(jet.V.Scale(su.W)).Scale(inverse)
	return jet
}

// derivatives returns the Bernstein polynomials of an axis at t, their first derivatives, and if asked their second.
func (n *Net) derivatives(arena *Arena, axis int, t float64, hasSecond bool) (b0, b1, b2 []float64) {
	degree, inverse := n.Degree[axis], 1/n.Range[axis].Width()
	high := (t - n.Range[axis].Lo) * inverse
	low, size, scale := 1-high, degree+1, float64(degree)*inverse
	all := arena.Floats(3 * size)
	b0, b1, b2 = all[:size], all[size:2*size], all[2*size:]
	switch {
	case degree == 3: // most splines
		ll, lh, hh, twice := low*low, low*high, high*high, 2*scale*inverse
		b0[0], b0[1], b0[2], b0[3] = ll*low, 3*ll*high, 3*low*hh, hh*high
		b1[0], b1[1], b1[2], b1[3] = -scale*ll, scale*(ll-2*lh), scale*(2*lh-hh), scale*hh
		b2[0], b2[1], b2[2], b2[3] = twice*low, twice*(high-2*low), twice*(low-2*high), twice*high
		return b0, b1, b2
	case hasSecond && degree > 1:
		basis(b0[:degree-1], low, high)
		difference(b2, b0[:degree-1], float64(degree-1)*inverse)
		difference(b2, b2[:degree], scale)
		raise(b0[:degree], low, high)
	default:
		clear(b2)
		basis(b0[:degree], low, high)
	}
	difference(b1, b0[:degree], scale)
	raise(b0, low, high)
	return b0, b1, b2
}

// raise turns the Bernstein polynomials in all but the last place of b into those of the next degree.
func raise(b []float64, low, high float64) {
	previous := 0.0
	for i, x := range b[:len(b)-1] {
		b[i], previous = low*x+high*previous, x
	}
	b[len(b)-1] = high * previous
}

// difference sets to[i] = scale (b[i-1] - b[i]), for one place more than b has. The two may start at the same place.
func difference(to, b []float64, scale float64) {
	previous := 0.0
	for i, x := range b {
		to[i], previous = scale*(previous-x), x
	}
	to[len(b)] = scale * previous
}
