package nurbs

import (
	"math"

	"lur/core/internal/arith/floats"
	"lur/core/internal/arith/outward"
)

// A scaled polynomial has its Bernstein coefficients times their binomials, so that a product is a convolution.
// Those with scalar coefficients are never negative here, so products with them are means, up to a factor.
type scaled[T any] struct {
	degree [2]int
	c      []T
}

func count(degree [2]int) int { return (degree[0] + 1) * (degree[1] + 1) }

func plusDegree(a, b [2]int) [2]int { return [2]int{a[0] + b[0], a[1] + b[1]} }

// scalar returns the polynomial that has a coefficient for each index, at the cost of 2 roundings and those of the binomials.
func scalar(arena *Arena, degree [2]int, coefficient func(k int) float64) scaled[float64] {
	s := scaled[float64]{degree, arena.Floats(count(degree))}
	k := 0
	for _, along := range Binomials(degree[0]) {
		for _, across := range Binomials(degree[1]) {
			s.c[k] = along * across * coefficient(k)
			k++
		}
	}
	return s
}

func ones(int) float64 { return 1 }

func (n *Net) weight(k int) float64 { return n.Points[k].W }

func zeroPoints(arena *Arena, degree [2]int) scaled[Point] {
	s := scaled[Point]{degree, arena.Points(count(degree))}
	clear(s.c)
	return s
}

func multiply(arena *Arena, a, b scaled[float64]) scaled[float64] {
	degree := plusDegree(a.degree, b.degree)
	product := scaled[float64]{degree, arena.Floats(count(degree))}
	clear(product.c)
	eachRow(a.degree, b.degree, func(k, from, to int) {
		for j, y := range b.c[from:][:b.degree[1]+1] {
			product.c[to+j] += a.c[k] * y
		}
	})
	return product
}

func addProduct(sum scaled[Point], a scaled[float64], b scaled[Point]) {
	eachRow(a.degree, b.degree, func(k, from, to int) {
		for j, p := range b.c[from:][:b.degree[1]+1] {
			sum.c[to+j] = sum.c[to+j].plus(a.c[k], p)
		}
	})
}

// eachRow lists a convolution: coefficient k of the first factor, times the row of the second that
// starts at from, adds to the row of the product that starts at to.
func eachRow(a, b [2]int, visit func(k, from, to int)) {
	for i := 0; i <= a[0]; i++ {
		for j := 0; j <= a[1]; j++ {
			for row := 0; row <= b[0]; row++ {
				visit(i*(a[1]+1)+j, row*(b[1]+1), (i+row)*(a[1]+b[1]+1)+j)
			}
		}
	}
}

// adopt makes a net of homogeneous sums that had so many roundings. It fails if the weights have spread too far.
func (n *Net) adopt(sum scaled[Point], isRational bool, roundings int) bool {
	n.Degree, n.Points, n.IsRational = sum.degree, sum.c, true
	n.round(roundings + sum.degree[0] + sum.degree[1] + 2)
	k := 0
	for _, along := range Binomials(sum.degree[0]) {
		for _, across := range Binomials(sum.degree[1]) {
			n.Points[k] = n.Points[k].euclidean()
			n.Points[k].W /= along * across
			k++
		}
	}
	if !isRational {
		n.IsRational, n.WeightErr = false, 0
		n.settle(n.Points)
		return true
	}
	lightest, heaviest := n.Weights()
	if !(lightest > 0x1p-300 && heaviest < 0x1p100 && heaviest < lightest*0x1p200 && n.WeightErr < 0x1p-21) {
		return false
	}
	_, exponent := math.Frexp(heaviest)
	for k := range n.Points {
		n.Points[k].W *= floats.Pow2(-exponent)
	}
	return true
}

// times multiplies the numerator and the denominator by a positive polynomial, which leaves the piece as it is.
func (n *Net) times(arena *Arena, factor scaled[float64], isRational bool, factorErr float64) (Net, bool) {
	sum, own := zeroPoints(arena, plusDegree(n.Degree, factor.degree)), zeroPoints(arena, n.Degree)
	for k, w := range scalar(arena, n.Degree, n.weight).c {
		own.c[k] = n.Points[k].Vec().Weighted(w).homogeneous()
	}
	addProduct(sum, factor, own)
	product := *n
	ok := product.adopt(sum, isRational, min(len(own.c), len(factor.c))+sum.degree[0]+sum.degree[1]+8+int(factorErr/unit))
	return product, ok
}

// Raised returns the piece with degrees that are no lower, and at most MaxNetDegree. It fails as Difference does.
func (n *Net) Raised(arena *Arena, degree [2]int) (Net, bool) {
	if degree == n.Degree {
		return *n, true
	}
	return n.times(arena, scalar(arena, [2]int{degree[0] - n.Degree[0], degree[1] - n.Degree[1]}, ones), n.IsRational, 0)
}

// Difference returns the net of a - b, where the range of b is laid over that of a by an affine map.
// So Difference(a, b).Bounds().Magnitude() bounds how far they part. It fails if the degree or the weights get out of bounds.
func Difference(arena *Arena, a, b *Net) (Net, bool) {
	var left, right Net
	var hasLeft, hasRight bool
	if degree := plusDegree(a.Degree, b.Degree); !a.IsRational && !b.IsRational {
		degree = [2]int{max(a.Degree[0], b.Degree[0]), max(a.Degree[1], b.Degree[1])}
		left, hasLeft = a.Raised(arena, degree)
		right, hasRight = b.Raised(arena, degree)
	} else if max(degree[0], degree[1]) <= MaxNetDegree { // a common denominator
		left, hasLeft = a.times(arena, scalar(arena, b.Degree, b.weight), true, b.WeightErr)
		right, hasRight = b.times(arena, scalar(arena, a.Degree, a.weight), true, a.WeightErr)
	}
	if !hasLeft || !hasRight {
		return Net{}, false
	}
	difference := left
	difference.Points = arena.Points(len(left.Points))
	for k, p := range left.Points {
		difference.Points[k] = p.Vec().Sub(right.Points[k].Vec()).Weighted(p.W)
	}
	difference.SetErrors(left.Err+right.Err+unit*(left.Reach+right.Reach), left.WeightErr)
	return difference, true
}

// Compose returns the piece after a map of parameters, over the map's range. The map is a net of a curve or a
// surface, taken as exact, whose X is u and whose Y is v; a Moebius map is a rational one of degree 1. Where its
// control points leave the piece's range, the piece is Extended. It fails as that and Difference do.
func (n *Net) Compose(arena *Arena, m *Net) (Net, bool) {
	total := n.Degree[0] + n.Degree[1]
	degree := [2]int{total * m.Degree[0], total * m.Degree[1]}
	if max(degree[0], degree[1]) > MaxNetDegree {
		return Net{}, false
	}
	u, v := n.Range[0], n.Range[1]
	for _, p := range m.Points {
		if !(p.W > 0) {
			return Net{}, false
		}
		u, v = u.Hull(outward.Interval{Lo: p.X, Hi: p.X}), v.Hull(outward.Interval{Lo: p.Y, Hi: p.Y})
	}
	if !u.IsBounded() || !v.IsBounded() {
		return Net{}, false
	}
	piece, ok := n.Extended(arena, u, v)
	if !ok {
		return Net{}, false
	}
	along, across := piece.composedBasis(arena, 0, m), piece.composedBasis(arena, 1, m)
	sum, row := zeroPoints(arena, degree), zeroPoints(arena, across[0].degree)
	for i := range along {
		clear(row.c)
		for j := range across {
			p := piece.At(i, j).homogeneous()
			for k, share := range across[j].c {
				row.c[k] = row.c[k].plus(share, p)
			}
		}
		addProduct(sum, along[i], row)
	}
	// Each degree brings a factor with its own roundings and a convolution by it; then come the two sums above.
	roundings := total*(2*len(m.Points)+8) + len(across) + len(along)*min(len(row.c), len(along[0].c)) + 4
	piece.Range = m.Range
	return piece, piece.adopt(sum, n.IsRational || m.IsRational, roundings)
}

// composedBasis returns the Bernstein polynomials of an axis after a map, times a power of its denominator.
func (n *Net) composedBasis(arena *Arena, axis int, m *Net) []scaled[float64] {
	share := func(side int) scaled[float64] {
		return scalar(arena, m.Degree, func(k int) float64 {
			low, high := shares(n.Range[axis], m.Points[k].Vec().Array()[axis])
			return [2]float64{low, high}[side] * m.Points[k].W
		})
	}
	low, high := share(0), share(1)
	b := make([]scaled[float64], n.Degree[axis]+1)
	b[0] = scalar(arena, [2]int{}, ones)
	for degree := 1; degree < len(b); degree++ {
		b[degree] = multiply(arena, high, b[degree-1])
		for i := range degree {
			b[i] = multiply(arena, low, b[i])
		}
	}
	for i, binomial := range Binomials(len(b) - 1) {
		for k := range b[i].c {
			b[i].c[k] *= binomial
		}
	}
	return b
}
