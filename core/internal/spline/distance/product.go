package distance

import "lur/core/internal/spline/nurbs"

// doubled returns the degrees of a product of two polynomials of a net's.
func doubled(n *nurbs.Net) [2]int { return [2]int{2 * n.Degree[0], 2 * n.Degree[1]} }

// productRoundings bounds those of multiply, and of the few steps that make a form of its result. Each coefficient is a
// sum of at most as many terms as the net has points, and a binomial has at most one rounding for each unit of degree.
func productRoundings(n *nurbs.Net) float64 {
	return float64(len(n.Points) + 4*(n.Degree[0]+n.Degree[1]) + 32)
}

// weighted returns the net's polynomial in four coordinates for multiply: w (x, y, z, 1), times the binomials.
func weighted(arena *nurbs.Arena, n *nurbs.Net, point func(k int) nurbs.Vec) []nurbs.Point {
	scaled, k := arena.Points(len(n.Points)), 0
	columns := nurbs.Binomials(n.Degree[1])
	for _, along := range nurbs.Binomials(n.Degree[0]) {
		for _, across := range columns {
			w := along * across * n.Points[k].W
			scaled[k] = point(k).Scale(w).Weighted(w)
			k++
		}
	}
	return scaled
}

// multiply returns the Bernstein coefficients of the product of two results of weighted, coordinate by coordinate.
func multiply(arena *nurbs.Arena, degree [2]int, a, b []nurbs.Point) []nurbs.Point {
	m, n := degree[0], degree[1]
	product, at := arena.Points((2*m+1)*(2*n+1)), 0
	columns := nurbs.Binomials(2 * n)
	for i, along := range nurbs.Binomials(2 * m) {
		for j, across := range columns {
			var sum nurbs.Point
			first, last := max(0, j-n), min(j, n)
			for row := max(0, i-m); row <= min(i, m); row++ {
				mirror := (i-row)*(n+1) + j - first
				for k, p := range a[row*(n+1)+first : row*(n+1)+last+1] {
					q := &b[mirror-k]
					sum = nurbs.Point{X: sum.X + p.X*q.X, Y: sum.Y + p.Y*q.Y, Z: sum.Z + p.Z*q.Z, W: sum.W + p.W*q.W}
				}
			}
			inverse := 1 / (along * across)
			product[at] = sum.Vec().Scale(inverse).Weighted(sum.W * inverse)
			at++
		}
	}
	return product
}
