package boxset

import (
	"math"

	"lur/core/internal/arith/ball"
	"lur/core/internal/arith/floats"
	"lur/core/internal/arith/words"
)

// Enclosure holds the numbers within Radius 2^Exp of (Hi + Lo) 2^Exp. Lo is at most
// half a unit in the last place of Hi.
type Enclosure struct {
	Hi, Lo, Radius float64
	Exp            int
}

// Enclosed is a Point that has its coordinates in machine numbers. Where those
// suffice, its box is made without arithmetic on long numbers.
type Enclosed interface {
	Point
	// Enclosures has an entry for the real part of each variable, and after it, unless
	// the point is real, one for the imaginary part. The slice must not be modified.
	Enclosures() []Enclosure
}

// Enclose returns an enclosure of a ball.
func Enclose(x ball.Real) Enclosure {
	var e Enclosure
	rest := x.Mid
	if rest.Sign() != 0 {
		e.Hi, e.Exp = rest.Frexp()
		rest = rest.Shift(-e.Exp).Sub(ball.FloatFromFloat64(e.Hi))
		e.Lo = rest.Float64()
	}
	// The terms cover the rounding of Lo, and underflow.
	fraction, exp := x.Rad.Frexp()
	e.Radius = (math.Ldexp(fraction, exp-e.Exp) + math.Abs(e.Lo)*0x1p-53 + 0x1p-1000) * (1 + slack)
	return e
}

// EncloseAll returns the enclosures of a point with these balls.
func EncloseAll(balls []ball.Complex, isReal bool) []Enclosure {
	enclosures := make([]Enclosure, 0, 2*len(balls))
	for _, z := range balls {
		if enclosures = append(enclosures, Enclose(z.Re)); !isReal {
			enclosures = append(enclosures, Enclose(z.Im))
		}
	}
	return enclosures
}

const (
	// maxQuickShift keeps scaled enclosures far from overflow.
	maxQuickShift = 400
	// slack outweighs the rounding errors and the underflow in nearest, in units of the result.
	slack = 0x1p-48
)

// nearest returns an integer near 2^shift times the enclosure, and a bound on its
// distance from all of that. The bound is infinite if the numbers are out of range.
// The integer is taken modulo 2^128.
func (x Enclosure) nearest(shift int) (centre words.Uint128, distance float64) {
	shift += x.Exp
	if shift < -maxQuickShift || shift > maxQuickShift || !(math.Abs(x.Hi) < 0x1p400) {
		return words.Uint128{}, math.Inf(1)
	}
	scale := floats.Pow2(shift)
	hi, lo := x.Hi*scale, x.Lo*scale
	whole := math.RoundToEven(hi)
	// Either hi is whole and this sum is exact, or the sum is at most 1.
	rest := (hi - whole) + lo
	carry := math.RoundToEven(rest)
	return words.FromFloat64(whole).Add(words.FromFloat64(carry)), (math.Abs(rest-carry) + x.Radius*scale + slack) * (1 + slack)
}

// missesSmallRationals proves that no rational with a denominator below
// 2^smallDenominatorBits lies in the enclosure. If p/q did, q times the midpoint would
// be within q radii of an integer. Up to the denominator of the next convergent, no
// multiple comes closer to one than the present remainder of Euclid's algorithm.
func (x Enclosure) missesSmallRationals() bool {
	const point = 127
	fraction, radius := x.nearest(point)
	limit := radius * (0x1p-64 * (1 << smallDenominatorBits)) // for the upper word of a remainder
	if !(limit < 1<<32) {
		return false
	}
	least := uint64(limit) + 2
	a, b := words.Uint128{Hi: 1 << (point - 64)}, words.Uint128{Hi: fraction.Hi &^ (1 << (point - 64)), Lo: fraction.Lo}
	for previous, denominator := uint64(0), uint64(1); denominator < 1<<smallDenominatorBits; {
		if b.Hi < least {
			return false
		}
		for !a.Less(b) {
			quotient := max(1, a.Hi/(b.Hi+1)) // never too large
			a, previous = a.Add(b.Mul(quotient).Neg()), previous+quotient*denominator
		}
		a, b, previous, denominator = b, a, denominator, previous
	}
	return true
}

// lower returns a lower bound on the modulus over 2^Exp, which is 0 if the enclosure may hold 0.
func (x Enclosure) lower() float64 {
	if lower := math.Abs(x.Hi)*(1-slack) - x.Radius; lower > 0x1p-900 {
		return lower
	}
	return 0
}

// lowerLog2 returns the least e such that a lower bound on the modulus of re + i im is below 2^e, if there is a positive one.
func lowerLog2(re, im Enclosure) (int, bool) {
	a, aExp := math.Frexp(re.lower())
	b, bExp := math.Frexp(im.lower())
	if aExp, bExp = aExp+re.Exp, bExp+im.Exp; a == 0 || b != 0 && aExp < bExp {
		a, aExp, b, bExp = b, bExp, a, aExp
	}
	if b = math.Ldexp(b, bExp-aExp); (a*a+b*b)*(1-slack) >= 1 {
		aExp++
	}
	return aExp, a > 0
}
