package touch

import (
	"math"

	"lur/core/internal/arith/outward"
	"lur/core/internal/spline/nurbs"
)

// A cone holds all the chords of a piece, which is then a graph over a plane. It needs no bound on the speed of the
// parameters, and so serves also at poles and repeated control points.
//
// A chord is a step along u and one along v. By de Casteljau's algorithm, a step forward along axis k is a sum of
// that axis's legs (see eachLeg), with shares that are not negative and add up to at most the degree. So, but for noise,
// it has a run r_k = rows[k].step >= 0, moves along the other row by at most skew[k] r_k, and rises by at most rise[k] r_k.
type cone struct {
	rows       [2]nurbs.Vec // in the plane, each across the other axis
	normal     nurbs.Vec
	skew, rise [2]float64
	noise      float64 // bounds the length of what a chord has besides
}

// eachLeg visits differences of control points along an axis. The control points of an iso-curve differ by their means.
//
// In a rational piece, Q_(i+1) - Q_i is the mean of P_(i+1,j) - P_(i,l) with the shares w_(i+1,j) w_(i,l) B_j B_l.
// The terms with the same j + l are one Bernstein polynomial, and their mean is one leg.
func eachLeg(n *nurbs.Net, axis int, visit func(leg nurbs.Vec)) {
	strides, last := [2]int{n.Degree[1] + 1, 1}, n.Degree[1-axis]
	stride, step, binomials := strides[axis], strides[1-axis], nurbs.Binomials(last)
	for i := range n.Degree[axis] {
		from, to := n.Points[i*stride:], n.Points[(i+1)*stride:]
		if !n.IsRational {
			for j := range last + 1 {
				visit(to[j*step].Vec().Sub(from[j*step].Vec()))
			}
			continue
		}
		for sum := range 2*last + 1 {
			leg, total := nurbs.Vec{}, 0.0
			for j := max(0, sum-last); j <= min(sum, last); j++ {
				p, q := to[j*step], from[(sum-j)*step]
				share := binomials[j] * binomials[sum-j] * p.W * q.W
				leg, total = leg.Add(p.Vec().Sub(q.Vec()).Scale(share)), total+share
			}
			visit(leg.Scale(1 / total))
		}
	}
}

// legError bounds the length by which a leg is off: by its two points, the shares of the mean, and rounding.
func legError(n *nurbs.Net) float64 {
	shares := 4*n.WeightErr + float64(n.Degree[0]+n.Degree[1]+2)*outward.Slack
	return 2 * (2*n.Err + shares*n.Bounds().Size().MaxNorm()) // 2 is above the root of 3
}

// coneOf fails if the piece turns too much. It counts legs as noise while they add up to less than negligible.
func coneOf(n *nurbs.Net, tangents [2]nurbs.Vec, negligible float64) (c cone, ok bool) {
	c.normal = tangents[0].Unit().Cross(tangents[1].Unit()).Unit()
	c.rows = [2]nurbs.Vec{tangents[1].Cross(c.normal).Unit(), c.normal.Cross(tangents[0]).Unit()}
	ok = c.normal != nurbs.Vec{}
	err := legError(n)
	for axis, degree := range n.Degree {
		dropped := 0.0
		eachLeg(n, axis, func(leg nurbs.Vec) {
			length := leg.Taxicab()
			if length*float64(degree) < negligible {
				dropped = max(dropped, length)
				return
			}
			slack := outward.Slack * length
			run := c.rows[axis].Dot(leg) - slack
			ok = ok && run > 0
			c.skew[axis] = max(c.skew[axis], (math.Abs(c.rows[1-axis].Dot(leg))+slack)/run)
			c.rise[axis] = max(c.rise[axis], (math.Abs(c.normal.Dot(leg))+slack)/run)
		})
		c.skew[axis], c.rise[axis] = outward.Up(c.skew[axis]), outward.Up(c.rise[axis])
		c.noise = outward.Up(c.noise + float64(degree)*(err+dropped))
	}
	return c, ok && c.skew[0]*c.skew[1] < 0.5
}

// runs bounds the two runs of a chord from the sizes of its products with the rows:
// r_0 <= y_0 + skew[1] r_1, and r_1 <= y_1 + skew[0] r_0.
func (c *cone) runs(y [2]float64) [2]float64 {
	rest := outward.Down(1 - c.skew[0]*c.skew[1])
	return [2]float64{outward.Up((y[0] + c.skew[1]*y[1]) / rest), outward.Up((y[1] + c.skew[0]*y[0]) / rest)}
}

// A face of a cone says that each chord z has outer.z <= slopes[0] |rows[0].z| + slopes[1] |rows[1].z|.
type face struct {
	outer  nurbs.Vec
	slopes [2]float64
}

// roof returns the face above (1) or below (-1).
func (c *cone) roof(sign float64) face {
	first, second := c.runs([2]float64{1, 0}), c.runs([2]float64{0, 1})
	return face{c.normal.Scale(sign), [2]float64{
		outward.Up(c.rise[0]*first[0] + c.rise[1]*first[1]), outward.Up(c.rise[0]*second[0] + c.rise[1]*second[1]),
	}}
}

// wall returns the face for the chords that start on the edge at the low (0) or high (1) end of an axis. Their
// step along it leads inward, so outer.z <= -r_k + skew[l] r_l <= skew[l] y_l for the other axis l.
func (c *cone) wall(axis, end int) face {
	f := face{outer: c.rows[axis].Scale(float64(2*end - 1))}
	f.slopes[1-axis] = c.skew[1-axis]
	return f
}

// sway returns the right side of a face's inequality.
func (c *cone) sway(f *face, z nurbs.Vec) float64 {
	return f.slopes[0]*math.Abs(c.rows[0].Dot(z)) + f.slopes[1]*math.Abs(c.rows[1].Dot(z))
}

// slack bounds what the errors of a control point, and rounding, can do to both sides of a face's inequality.
func (c *cone) slack(f *face, n *nurbs.Net) float64 {
	return 2 * (n.Slack(f.outer) + f.slopes[0]*n.Slack(c.rows[0]) + f.slopes[1]*n.Slack(c.rows[1]))
}

// limit bounds outer.d - sway(d) for each d that is within a distance of a chord. That function is the
// least of four linear ones, of which one is not positive on the chord.
func (c *cone) limit(f *face, distance float64) float64 {
	longest := 0.0
	for _, first := range [2]float64{-f.slopes[0], f.slopes[0]} {
		for _, second := range [2]float64{-f.slopes[1], f.slopes[1]} {
			longest = max(longest, f.outer.Add(c.rows[0].Scale(first)).Add(c.rows[1].Scale(second)).Norm())
		}
	}
	return outward.Up((distance + c.noise) * (longest + 2*outward.Slack*(1+f.slopes[0]+f.slopes[1])))
}

// clip encloses the parameters at which a net of differences is within a distance of a chord that obeys a
// face. Since outer.d - sway(d) is concave, it is no less than the mean of its values at the control points.
func (c *cone) clip(arena *nurbs.Arena, f *face, difference *nurbs.Net, distance float64) [2]outward.Interval {
	excess := *difference
	excess.Points = arena.Points(len(difference.Points))
	for k, p := range difference.Points {
		excess.Points[k] = nurbs.Point{X: f.outer.Dot(p.Vec()) - c.sway(f, p.Vec()), W: p.W}
	}
	excess.SetErrors(c.slack(f, difference), difference.WeightErr)
	allowed := outward.Interval{Lo: -2 * excess.Reach, Hi: c.limit(f, distance)}
	return [2]outward.Interval{excess.Clip(arena, 0, nurbs.Vec{X: 1}, allowed), excess.Clip(arena, 1, nurbs.Vec{X: 1}, allowed)}
}

// height bounds the distance between a point and one of the piece that lies under it along the normal, given the
// net of differences from other points of the piece. The chord between the two has the same products with the rows.
func (c *cone) height(difference *nurbs.Net) float64 {
	f, most := c.roof(1), 0.0
	for _, p := range difference.Points {
		most = max(most, math.Abs(f.outer.Dot(p.Vec()))+c.sway(&f, p.Vec()))
	}
	return outward.Up((most + c.slack(&f, difference) + c.limit(&f, 0)) * (1 + 0x1p-40))
}

// radii bounds the change of each parameter along a chord of the piece that is within a distance of a value of the net.
func (c *cone) radii(piece, difference *nurbs.Net, distance float64) (radius [2]float64) {
	var y [2]float64
	for k, row := range c.rows {
		y[k] = outward.Up(difference.Extent(row).Magnitude() + (distance+c.noise)*(1+outward.Slack))
	}
	for axis, run := range c.runs(y) {
		radius[axis] = math.Inf(1)
		if speed := piece.Slope(axis, c.rows[axis]).Lo; speed > 0 {
			radius[axis] = outward.Up((run + c.noise*(1+outward.Slack)) / speed)
		}
	}
	return radius
}
