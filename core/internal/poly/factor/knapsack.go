package factor

import (
	"cmp"
	"math"
	"math/big"
	"slices"

	"lur/core/internal/poly/upoly"
)

const (
	// Data enters a lattice by digits, until a column is maxFeedBits longer than what is sought.
	digitBits   = 4
	maxFeedBits = 16
)

// mergeLocals multiplies local factors that are proved to divide the same
// irreducible factor, if it finds enough of them. It reports false if machine
// numbers failed; otherwise a failure means that the modulus is too small.
//
// The map from h to f h'/h turns products into sums, and gives a true factor of
// f small coefficients. So the subsets sought solve a knapsack problem in each
// coefficient, and these enter one lattice a few bits at a time (van Hoeij and Novocin).
func (c *combiner) mergeLocals(feedBits int) bool {
	count := len(c.locals)
	defer c.job.Release(c.job.Charge(int64(count) * (c.polyBytes(c.exponent) + 64*int64(count+len(c.rest)))))
	derivatives := make([]upoly.Poly, count)
	c.job.Parallel(count, func(i int) {
		cofactor, _ := c.divisor(c.locals[i]).divide(c.rest)
		derivatives[i] = c.mul(cofactor, c.locals[i].Derivative())
	})
	l := newLattice(c.job, count)
	for _, column := range c.columns() {
		fractions := c.fractions(derivatives, column)
		if !slices.ContainsFunc(fractions, func(x *big.Int) bool { return x.Sign() != 0 }) {
			continue
		}
		l.addColumn()
		for position := column.bits - digitBits; position >= 0; position -= digitBits {
			largest := l.feed(digits(fractions, position))
			if position > 0 && largest < math.Ldexp(l.bound(), feedBits) {
				continue
			}
			if !l.reduce() {
				return false
			}
			l.DropLongRows(l.bound())
			if classes := l.classes(); len(classes) < count && len(classes) <= max(fewLocals, len(l.Rows)) {
				c.merge(classes)
				return true
			}
		}
	}
	return true
}

func (c *combiner) merge(classes [][]int) {
	merged := make([]upoly.Poly, len(classes))
	for k, class := range classes {
		var members []upoly.Poly
		for _, i := range class {
			members = append(members, c.locals[i])
		}
		merged[k] = c.product(members)
	}
	c.locals = merged
}

// column is a coefficient of f h'/h. For a true factor h it is at most 2^-bits of the modulus.
type column struct{ index, bits int }

// columns lists the coefficients, those that tell the most first. The top one tells only the degree.
func (c *combiner) columns() []column {
	var columns []column
	for index := range c.rest.Degree() - 1 {
		c.job.Poll()
		if bits := c.modulus.BitLen() - 1 - derivativeBits(c.rest, index); bits >= digitBits {
			columns = append(columns, column{index, bits / digitBits * digitBits})
		}
	}
	slices.SortStableFunc(columns, func(a, b column) int { return cmp.Compare(b.bits, a.bits) })
	return columns
}

// derivativeBits bounds log2 of coefficient j of f h'/h, which sums f/(t - z) over
// the roots z of h. Of each that coefficient is the sum of f_k z^(k-j-1) over k > j,
// and also minus the sum over k <= j. One serves inside a circle, and one outside.
func derivativeBits(f upoly.Poly, j int) int {
	const scale = 1 << 10 // of logarithms in fixed point
	best := math.MaxInt
	for lo, hi := -scale*f.Bits(), scale*f.Bits(); lo <= hi; {
		radiusLog2, inside, outside := (lo+hi)>>1, math.MinInt, math.MinInt
		for k, coefficient := range f {
			switch term := scale*coefficient.BitLen() + (k-j-1)*radiusLog2; {
			case coefficient.Sign() == 0:
			case k > j:
				inside = max(inside, term)
			default:
				outside = max(outside, term)
			}
		}
		if best = min(best, max(inside, outside)); inside > outside {
			hi = radiusLog2 - 1
		} else {
			lo = radiusLog2 + 1
		}
	}
	return best/scale + 1 + 2*big.NewInt(int64(len(f))).BitLen()
}

// fractions returns the leading bits of each coefficient over the modulus.
func (c *combiner) fractions(derivatives []upoly.Poly, at column) []*big.Int {
	fractions := make([]*big.Int, len(derivatives))
	for i, derivative := range derivatives {
		c.job.Poll()
		fractions[i] = new(big.Int)
		if at.index < len(derivative) {
			fractions[i].Quo(fractions[i].Lsh(derivative[at.index], uint(at.bits)), c.modulus)
		}
	}
	return fractions
}

func digits(numbers []*big.Int, position int) []float64 {
	digits := make([]float64, len(numbers))
	for i, x := range numbers {
		for bit := range digitBits {
			digits[i] += float64(x.Bit(position+bit) << bit)
		}
	}
	return digits
}
