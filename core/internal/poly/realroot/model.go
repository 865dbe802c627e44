package realroot

import (
	"math"
	"math/big"
	"math/bits"

	"lur/core/internal/arith/ball"
	"lur/core/internal/arith/bigint"
	"lur/core/internal/arith/extended"
	"lur/core/internal/poly/upoly"
	"lur/core/internal/run"
)

// interval holds the x = center + t 2^radiusLog2 with -1 < t <= 1. All are positive.
type interval struct {
	center     ball.Float
	radiusLog2 int
}

func (s interval) at(t float64) ball.Float {
	return s.center.Add(ball.FloatFromFloat64(t).Shift(s.radiusLog2))
}

// half returns the left half for side 0, and the right one for side 1.
func (s interval) half(side int) interval {
	return interval{s.at(float64(side) - 0.5), s.radiusLog2 - 1}
}

// samplePoints are the t at which the size of a polynomial is judged, in units of
// 2^-sampleBits. They avoid the short fractions where roots like to sit.
var samplePoints = [...]int64{-1013, 37, 1015}

const sampleBits = 10

// taylorModel says that on a span, p(x) / x^power = 2^unit (q(t) + E(t)), where q has
// these coefficients, and neither |E| nor |E'| exceeds err for real t in [-1, 1].
type taylorModel struct {
	coefs       []big.Int
	err         ball.Mag
	power, unit int
}

// valueLog2 estimates the logarithm of |q| at t = numerator / 2^shift.
func (m *taylorModel) valueLog2(job *run.Job, numerator *big.Int, shift int) int {
	var sum, product big.Int
	for k := len(m.coefs) - 1; k >= 0; k-- {
		job.Poll()
		sum.Add(product.Rsh(product.Mul(&sum, numerator), uint(shift)), &m.coefs[k])
	}
	return sum.BitLen()
}

// level estimates the logarithm of the least |q| away from its roots.
func (m *taylorModel) level(job *run.Job) int {
	var values, sizes [len(samplePoints)]float64
	scale := bigint.MaxBits(m.coefs)
	for k := len(m.coefs) - 1; k >= 0; k-- {
		c := extended.FromInt(&m.coefs[k]).In(scale)
		for i, numerator := range samplePoints {
			// The conversions keep out fused products, so that all processors agree.
			t := float64(numerator) / (1 << sampleBits)
			values[i], sizes[i] = float64(values[i]*t)+c, float64(sizes[i]*math.Abs(t))+math.Abs(c)
		}
	}
	level := math.MaxInt
	for i, t := range samplePoints {
		if math.Abs(values[i]) > max(sizes[i]*0x1p-40, 0x1p-900) { // little cancelled or underflowed
			level = min(level, max(math.Ilogb(values[i])+1+scale, 0))
		} else {
			level = min(level, m.valueLog2(job, big.NewInt(t), sampleBits))
		}
	}
	return level
}

// guardBits is the logarithm of a bound for the error, in value and slope, that
// a unit of error in each of count coefficients makes.
func guardBits(count int) int { return 2 * bits.Len(uint(count)) }

// trim drops the bits and the terms that lie well below 2^errLog2 or the present error.
func (m *taylorModel) trim(errLog2 int) {
	guard := guardBits(len(m.coefs))
	if drop := max(errLog2, m.err.Log2()-2) - guard; drop > 0 {
		m.coarsen(drop)
	}
	for k := len(m.coefs) - 1; k > 1 && m.coefs[k].BitLen() <= guard/2-3; k-- {
		m.err = m.err.Add(ball.NewMag(float64(k), m.coefs[k].BitLen()))
		m.coefs = m.coefs[:k]
	}
}

// coarsen multiplies the unit by 2^drop.
func (m *taylorModel) coarsen(drop int) {
	for i := range m.coefs {
		m.coefs[i].Rsh(&m.coefs[i], uint(drop))
	}
	m.unit += drop
	m.err = m.err.Shift(-drop).Add(ball.Pow2(guardBits(len(m.coefs))))
}

// half returns the model of that half of the span: q((t-1)/2) or q((t+1)/2).
func (m *taylorModel) half(job *run.Job, side int) *taylorModel {
	degree := len(m.coefs) - 1
	coefs := bigint.Zeros(len(m.coefs), bigint.MaxBits(m.coefs)+degree+bits.UintSize)
	for k := range coefs {
		coefs[k].Lsh(&m.coefs[k], uint(degree-k))
	}
	reflect := func() {
		for k := 1; side == 0 && k <= degree; k += 2 {
			coefs[k].Neg(&coefs[k])
		}
	}
	reflect()
	upoly.ShiftByOne(job, coefs, len(coefs))
	reflect()
	return &taylorModel{coefs: coefs, err: m.err.Shift(degree), power: m.power, unit: m.unit - degree}
}

// dominates reports whether lower, taken as term k, exceeds the sum of the bounds
// at the radius 2^e. The quotient is convex in e, so what holds for two holds between them.
func dominates(lower ball.Float, k int, bounds []ball.Mag, e int) bool {
	var sum ball.Mag
	for j, bound := range bounds {
		sum = sum.Add(bound.Shift((j - k) * e))
	}
	return sum.Over(lower).Cmp(ball.Pow2(0)) < 0
}
