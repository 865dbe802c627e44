package distance

import "lur/core/internal/spline/nurbs"

// quadratic is a function on space: the constant, plus the sum of linear x + square x^2 over the coordinates x.
type quadratic struct {
	constant       float64
	linear, square nurbs.Vec
}

// squaredLength is the sum of the squares of the coordinates.
var squaredLength = quadratic{square: nurbs.Vec{X: 1, Y: 1, Z: 1}}

func times(a, b nurbs.Vec) nurbs.Vec { return nurbs.Vec{X: a.X * b.X, Y: a.Y * b.Y, Z: a.Z * b.Z} }

func (f *quadratic) at(x nurbs.Vec) float64 {
	return f.constant + x.Dot(f.linear.Add(times(f.square, x)))
}

// doubled returns the degrees of a product of two polynomials of a net's.
func doubled(n *nurbs.Net) [2]int { return [2]int{2 * n.Degree[0], 2 * n.Degree[1]} }

// productRoundings bounds those of along, and of the few steps that make a form of its result. Each coefficient is a
// sum of at most as many terms as the net has points, and a binomial has at most one rounding for each unit of degree.
func productRoundings(n *nurbs.Net) float64 {
	return float64(len(n.Points) + 4*(n.Degree[0]+n.Degree[1]) + 32)
}

// along returns the Bernstein coefficients of w^2 f(S), where S = N / w is the piece of a net that is taken as exact.
// That is a symmetric product of (N, w) with itself, so each pair of control points is visited once.
func (f *quadratic) along(arena *nurbs.Arena, n *nurbs.Net) []float64 {
	rows, columns, width := n.Degree[0]+1, n.Degree[1]+1, 2*n.Degree[1]+1
	coefs := arena.Floats((2*rows - 1) * width)
	clear(coefs)
	defer arena.Release(arena.Mark())
	scaled, half, across := arena.Points(len(n.Points)), f.linear.Scale(0.5), nurbs.Binomials(columns-1)
	k := 0
	for i, binomial := range nurbs.Binomials(rows - 1) {
		for j := range across {
			w := binomial * across[j] * n.Points[k].W // with the binomials, a product is a convolution
			own := n.Points[k].Vec().Scale(w)
			image, last := times(f.square, own).Add(half.Scale(w)), half.Dot(own)+f.constant*w
			coefs[2*(i*width+j)] += image.Dot(own) + last*w
			x, y, z, last := 2*image.X, 2*image.Y, 2*image.Z, 2*last
			to, rowEnd := i*width+j, columns
			for l := range scaled[:k] {
				if l == rowEnd {
					to, rowEnd = to+width-columns, rowEnd+columns
				}
				p := &scaled[l]
				coefs[to+l] += (x*p.X + y*p.Y) + (z*p.Z + last*p.W)
			}
			scaled[k] = own.Weighted(w)
			k++
		}
	}
	across = nurbs.Binomials(width - 1)
	for i, binomial := range nurbs.Binomials(2*rows - 2) {
		row := coefs[i*width:][:len(across)]
		for j := range row {
			row[j] /= binomial * across[j]
		}
	}
	return coefs
}

// squaredWeights returns the Bernstein coefficients of w^2.
func squaredWeights(arena *nurbs.Arena, n *nurbs.Net) []float64 {
	if n.IsRational {
		return (&quadratic{constant: 1}).along(arena, n)
	}
	ones := arena.Floats((2*n.Degree[0] + 1) * (2*n.Degree[1] + 1))
	for k := range ones {
		ones[k] = 1
	}
	return ones
}
