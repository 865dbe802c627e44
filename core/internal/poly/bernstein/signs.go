package bernstein

import (
	"lur/core/internal/arith/ball"
	"lur/core/internal/poly/upoly"
)

// Variations returns the most sign changes that numbers within the balls can have. The first
// and the last do not hold zero. By Descartes' rule, that bounds the number of roots in the
// interval; given the coefficients of the powers, it bounds the number of positive roots.
func Variations(coefs []ball.Real) int {
	changes, open, last := 0, 0, coefs[0].Mid.Sign()
	for _, c := range coefs[1:] {
		switch s := c.Mid.Sign(); {
		case !c.ContainsZero():
			// Across the open signs all may change, if that has the right parity.
			if changes += open; (s != last) == (open%2 == 0) {
				changes++
			}
			open, last = 0, s
		case !c.IsZero():
			open++
		}
	}
	return changes
}

// HasOneSign proves that a polynomial has no zero on the closed box, if its coefficients are off by at most err.
func HasOneSign(tensor []float64, err float64) bool {
	if tensor[0] > 0 {
		for i := len(tensor) - 1; i >= 0; i-- {
			if tensor[i] <= err {
				return false
			}
		}
		return true
	}
	for i := len(tensor) - 1; i >= 0; i-- {
		if tensor[i] >= -err {
			return false
		}
	}
	return true
}

// Range returns the least and the largest coefficient, between which the values lie.
func Range(tensor []float64) (lo, hi float64) {
	lo, hi = tensor[0], -tensor[0]                // negated, as minima are faster than maxima
	for ; len(tensor) >= 4; tensor = tensor[4:] { // without branches, and with short chains
		a, b, c, d := tensor[0], tensor[1], tensor[2], tensor[3]
		lo, hi = min(lo, min(min(a, b), min(c, d))), min(hi, min(min(-a, -b), min(-c, -d)))
	}
	for _, x := range tensor {
		lo, hi = min(lo, x), min(hi, -x)
	}
	return lo, -hi
}

// Differences returns the range of the differences of neighbours along an axis of positive
// degree. Times the degree, they are the coefficients of the derivative in u.
func Differences(tensor []float64, a upoly.Axis) (lo, hi float64) {
	first := tensor[a.Stride] - tensor[0]
	lo, hi = first, first
	for step := (a.Degree + 1) * a.Stride; len(tensor) > 0; tensor = tensor[step:] {
		next := tensor[a.Stride:step]
		for i, x := range tensor[:len(next)] {
			d := next[i] - x
			if d < lo {
				lo = d
			}
			if d > hi {
				hi = d
			}
		}
	}
	return lo, hi
}

// SlopeRatios is one row of a test for a dominant diagonal. It proves that the differences along axis i keep
// one sign, and for every other axis k sets ratios[k] to a bound of the differences along k over those along i.
//
// Each difference is off by at most err. The bounds hold wherever the sizes of the Bernstein polynomials
// sum to less than 1 + growth: there a sum lies at most growth times its largest coefficient outside their range.
func SlopeRatios(ratios, tensor []float64, axis func(k int) upoly.Axis, i int, err, growth float64) bool {
	const up = 1 + 0x1p-40 // outweighs the roundings here
	lo, hi := Differences(tensor, axis(i))
	if hi < 0 {
		lo, hi = -hi, -lo
	}
	least := lo - (err+growth*(hi+err))*up
	if least <= 0 {
		return false
	}
	for k := range ratios {
		if k != i {
			lo, hi = Differences(tensor, axis(k))
			ratios[k] = (max(-lo, hi) + err) * (1 + growth) * up / least
		}
	}
	return true
}
