package pierce

import (
	"lur/core/internal/arith/outward"
	"lur/core/internal/spline/nurbs"
)

// frame holds coordinates in which the difference F = C(t) - S(u, v) of two pieces is nearly diagonal:
// G[i] = rows[i].F grows with parameter i, and hardly depends on the others. Any rows would be sound.
type frame struct {
	columns [3]nurbs.Vec // about the directions of t, u and v
	rows    [3]nurbs.Vec
	norms   triple  // of the rows, each within 3 roundings
	volume  float64 // about |rows[i].columns[i]|

	values [3]outward.Interval    // of G, once separates has said no
	slopes [3][3]outward.Interval // of G[i] along parameter j, once isRegular has said yes; so are the two below
	spill  [3]triple              // bounds |slopes[i][j]| / slopes[i][i] off the diagonal
	gain   [3]triple              // about the inverse of 1 - spill
}

// set takes the directions of the curve and of the surface's axes.
func (f *frame) set(t, u, v nurbs.Vec) {
	normal := u.Cross(v)
	volume, sign := normal.Dot(t), 1.0
	if volume < 0 {
		sign = -1
	}
	// One by one, since literals of arrays would be copied through memory.
	f.columns[0], f.columns[1], f.columns[2], f.volume = t, u, v, sign*volume
	f.rows[0], f.rows[1], f.rows[2] = normal.Scale(sign), t.Cross(v).Scale(sign), u.Cross(t).Scale(sign)
	f.norms[0], f.norms[1], f.norms[2] = f.rows[0].Norm(), f.rows[1].Norm(), f.rows[2].Norm()
}

// sine is that of the angle between the curve and the surface, or NaN.
func (f *frame) sine() float64 { return f.volume / (f.norms[0] * f.columns[0].Norm()) }

// separates proves that the pieces are more than a distance apart along one of the rows.
func (f *frame) separates(c, s *nurbs.Net, distance float64) bool {
	for i := 2; i >= 0; i-- {
		a, b := c.Extent(f.rows[i]), s.Extent(f.rows[i])
		lo, hi, limit := a.Lo-b.Hi, a.Hi-b.Lo, distance*f.norms[i]*(1+outward.Slack)
		if lo > limit || hi < -limit {
			return true
		}
		f.values[i].Lo, f.values[i].Hi = lo, hi
	}
	return false
}

// isRegular bounds the slopes, and reports whether the diagonal seems to outweigh the rest. The proof is left to radii.
func (f *frame) isRegular(c, s *nurbs.Net) bool {
	for i, row := range f.rows {
		if i == 0 {
			f.slopes[0][0] = c.Slope(0, row)
		} else {
			f.slopes[i][i] = s.Slope(i-1, row).Neg()
		}
		if !(f.slopes[i][i].Lo > 0) {
			return false
		}
	}
	for i, row := range f.rows {
		for j := range 3 {
			switch j {
			case i:
				continue
			case 0:
				f.slopes[i][j] = c.Slope(0, row)
			default:
				f.slopes[i][j] = s.Slope(j-1, row).Neg()
			}
			f.spill[i][j] = f.slopes[i][j].Magnitude() / f.slopes[i][i].Lo
		}
	}
	return f.invert()
}

func (f *frame) invert() bool {
	b := &f.spill
	for i := range 3 {
		j, k := (i+1)%3, (i+2)%3
		f.gain[i][i] = 1 - b[j][k]*b[k][j]
		f.gain[i][j] = b[i][j] + b[i][k]*b[k][j]
		f.gain[i][k] = b[i][k] + b[i][j]*b[j][k]
	}
	determinant := f.gain[0][0] - b[0][1]*f.gain[1][0] - b[0][2]*f.gain[2][0]
	if !(f.gain[0][0] > 0 && determinant > 1.0/64) {
		return false
	}
	for i := range f.gain {
		for j := range 3 {
			f.gain[i][j] /= determinant
		}
	}
	return true
}

// radii takes a bound on |G[i]| at a point x of the pieces, with a distance included in it, and finds r > 0 such that
//
//	slopes[i][i] r[i] > bound[i] + the sum of |slopes[i][j]| r[j] over the other j.
//
// That proves three things. The matrices within the slopes are diagonally dominant after scaling, so by
// the mean value theorem F is one-to-one on the pieces. All pairs within the distance are within r of x.
// And if that box lies in the pieces, G[i] has opposite signs on its two faces across parameter i: by
// Miranda's theorem F takes each value up to the distance there. So it has a root, and the near pairs are connected.
func (f *frame) radii(bound triple) (r triple, ok bool) {
	var alone triple
	for i := range alone {
		alone[i] = bound[i] / f.slopes[i][i].Lo
	}
	for range 2 { // the second round has a larger right side, which leaves room for the roundings of the test
		for i, g := range &f.gain {
			r[i] = g[0]*alone[0] + g[1]*alone[1] + g[2]*alone[2]
		}
		for i := range alone {
			alone[i] += r[i] * 0x1p-20
		}
	}
	for i := range r {
		j, k := (i+1)%3, (i+2)%3
		if !(r[i] > 0 && r[i] > outward.Up(bound[i]/f.slopes[i][i].Lo+f.spill[i][j]*r[j]+f.spill[i][k]*r[k])) {
			return r, false
		}
	}
	return r, true
}

// residual encloses G at a pair whose points have errors that add up to err, widened by a distance.
func (f *frame) residual(a, b nurbs.Vec, err, distance float64) (g [3]outward.Interval) {
	difference := a.Sub(b)
	slack := 2*err + outward.Slack*difference.Taxicab() // 2 exceeds the root of 3
	for i, row := range f.rows {
		value, radius := row.Dot(difference), outward.Up(f.norms[i]*(distance+slack))
		g[i] = outward.Around(value, radius)
	}
	return g
}

// contract returns the part of a box that can hold near pairs, by the method of Gauss and Seidel, given the residual at x.
func (f *frame) contract(b box, x triple, g *[3]outward.Interval) (box, bool) {
	var step box
	for k := range step {
		step[k] = b[k].Add(outward.Exactly(-x[k]))
	}
	for turn := range 6 {
		i, j, k := turn%3, (turn+1)%3, (turn+2)%3
		rest, slope := g[i].Add(f.slopes[i][j].Mul(step[j])).Add(f.slopes[i][k].Mul(step[k])).Neg(), f.slopes[i][i]
		quotient := outward.Interval{
			Lo: outward.Down(min(rest.Lo/slope.Lo, rest.Lo/slope.Hi)), Hi: outward.Up(max(rest.Hi/slope.Lo, rest.Hi/slope.Hi)),
		}
		if step[i] = step[i].Intersection(quotient); step[i].IsEmpty() {
			return b, false
		}
	}
	for k := range b {
		if b[k] = b[k].Intersection(step[k].Add(outward.Exactly(x[k]))); b[k].IsEmpty() {
			return b, false
		}
	}
	return b, true
}
