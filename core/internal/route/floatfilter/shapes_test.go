package floatfilter

import (
	"math"
	"math/big"
	"math/rand/v2"

	"lur/core/internal/poly/bernstein"
	"lur/core/internal/poly/mpoly"
	"lur/core/internal/run"
)

// shape is a point in space whose coordinates are polynomials, over a common denominator of 2^shapeBits.
type shape [3]mpoly.Poly

// shapeBits is the precision of control points.
const shapeBits = 40

// randomPatch returns a Bezier curve or patch in those of n variables that have a positive degree. Its control points lie
// within the given roughness of a line or a plane through (offset, offset, offset), along random directions.
func randomPatch(random *rand.Rand, degrees []int, roughness, offset float64) (patch shape) {
	n := len(degrees)
	for c := range patch {
		slopes, size := make([]float64, n), 1
		for k := range slopes {
			slopes[k], size = random.NormFloat64(), size*(degrees[k]+1)
		}
		for at := range size {
			x, weight := offset+roughness*(2*random.Float64()-1), mpoly.Constant(big.NewInt(1), n)
			for k, rest := 0, at; k < n; k, rest = k+1, rest/(degrees[k]+1) {
				if degree, j := degrees[k], rest%(degrees[k]+1); degree > 0 {
					x += slopes[k] * (float64(j)/float64(degree) - 0.5)
					weight = mpoly.Mul(run.Background(), weight, basis(k, n, degree, j))
				}
			}
			control, _ := big.NewFloat(math.Ldexp(x, shapeBits)).Int(nil)
			patch[c] = mpoly.Add(patch[c], weight.Scale(control))
		}
	}
	return patch
}

func basis(k, n, degree, j int) mpoly.Poly {
	control, degrees, lo, hi := make([]float64, degree+1), make([]int, n), make([]*big.Rat, n), make([]*big.Rat, n)
	for i := range n {
		lo[i], hi[i] = new(big.Rat), big.NewRat(1, 1)
	}
	control[j], degrees[k] = 1, degree
	primitive, _ := bernstein.ToPoly(run.Background(), control, degrees, lo, hi)
	return primitive.Scale(new(big.Int).Binomial(int64(degree), int64(j)))
}

// minus returns a - b.
func (a shape) minus(b shape) shape {
	return shape{mpoly.Sub(a[0], b[0]), mpoly.Sub(a[1], b[1]), mpoly.Sub(a[2], b[2])}
}

// tangent returns the derivative by variable k.
func (a shape) tangent(k int) shape {
	return shape{a[0].Derivative(k), a[1].Derivative(k), a[2].Derivative(k)}
}

// dot returns the scalar product.
func (a shape) dot(b shape) (sum mpoly.Poly) {
	for c := range a {
		sum = mpoly.AddProduct(run.Background(), sum, a[c], b[c])
	}
	return sum
}

// cross returns the vector product.
func (a shape) cross(b shape) (product shape) {
	for c := range a {
		next, last := (c+1)%3, (c+2)%3
		product[c] = mpoly.Sub(mpoly.Mul(run.Background(), a[next], b[last]), mpoly.Mul(run.Background(), a[last], b[next]))
	}
	return product
}
