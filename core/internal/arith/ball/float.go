// Package ball is arithmetic on midpoints with radii. A result always contains
// the true value, whichever points of the operands are the true ones.
//
// Values are immutable, and the zero value of each type is 0. The parameter
// prec is the number of bits that one operation keeps of a midpoint.
package ball

import (
	"cmp"
	"math"
	"math/big"
	"math/bits"

	"lur/core/internal/arith/bigint"
)

// MinLog2 and MaxLog2 stand for the logarithms of zero and infinity. They leave
// room to add them, or multiply them by a degree, without overflow.
const (
	MinLog2 = -1 << 40
	MaxLog2 = 1 << 40
)

// Float is an exact dyadic number.
type Float struct {
	man *big.Int // odd, or nil for zero
	exp int
}

// NewFloat returns man * 2^exp. It does not keep man.
func NewFloat(man *big.Int, exp int) Float {
	if man.Sign() == 0 {
		return Float{}
	}
	x, _ := adoptRounded(newMantissa(len(man.Bits())).Set(man), exp, exact)
	return x
}

// FloatFromInt64 returns n.
func FloatFromInt64(n int64) Float { return shortFloat(n, 0) }

// FloatPow2 returns 2^e.
func FloatPow2(e int) Float { return shortFloat(1, e) }

// FloatFromFloat64 returns x, which must be finite.
func FloatFromFloat64(x float64) Float {
	if math.IsNaN(x) || math.IsInf(x, 0) {
		panic("ball: a Float must be finite")
	}
	frac, exp := math.Frexp(x)
	return shortFloat(int64(frac*0x1p53), exp-53)
}

func shortFloat(man int64, exp int) Float {
	if man == 0 {
		return Float{}
	}
	zeros := bits.TrailingZeros64(uint64(man))
	return Float{newMantissa(1).SetInt64(man >> zeros), exp + zeros}
}

// Parts returns man and exp with x = man * 2^exp. The mantissa is odd or zero,
// and must not be modified.
func (x Float) Parts() (man *big.Int, exp int) {
	if x.man == nil {
		return new(big.Int), 0
	}
	return x.man, x.exp
}

// Floor sets z to x / 2^unit, rounded down, and returns it.
func (x Float) Floor(z *big.Int, unit int) *big.Int {
	if x.man == nil {
		return z.SetUint64(0)
	}
	return bigint.Shift(z, x.man, x.exp-unit)
}

// Sign returns -1, 0 or 1.
func (x Float) Sign() int {
	if x.man == nil {
		return 0
	}
	return x.man.Sign()
}

// Log2 returns the least e with |x| < 2^e, or MinLog2 for zero.
func (x Float) Log2() int {
	if x.man == nil {
		return MinLog2
	}
	return x.man.BitLen() + x.exp
}

// LowBit returns the largest e such that x is a multiple of 2^e, or MaxLog2 for zero.
func (x Float) LowBit() int {
	if x.man == nil {
		return MaxLog2
	}
	return x.exp
}

// Cmp returns the sign of x - y.
func (x Float) Cmp(y Float) int {
	sign := x.Sign()
	if sign != y.Sign() || sign == 0 {
		return cmp.Compare(sign, y.Sign())
	}
	if order := cmp.Or(cmp.Compare(x.Log2(), y.Log2()), cmp.Compare(x.leadingBits(), y.leadingBits())); order != 0 {
		return sign * order
	}
	if x.exp == y.exp {
		return x.man.Cmp(y.man)
	}
	return x.Sub(y).Sign()
}

// Neg returns -x.
func (x Float) Neg() Float {
	if x.man == nil {
		return x
	}
	man := new(big.Int).SetBits(x.man.Bits())
	if x.man.Sign() > 0 {
		man.Neg(man)
	}
	return Float{man, x.exp}
}

// Abs returns |x|.
func (x Float) Abs() Float {
	if x.Sign() < 0 {
		return x.Neg()
	}
	return x
}

// Add returns x + y exactly, so its length grows with the gap between the exponents.
func (x Float) Add(y Float) Float {
	sum, _ := add(x, y, false, exact)
	return sum
}

// Sub returns x - y exactly.
func (x Float) Sub(y Float) Float {
	difference, _ := add(x, y, true, exact)
	return difference
}

// Mul returns x * y exactly.
func (x Float) Mul(y Float) Float {
	product, _ := mul(x, y, exact)
	return product
}

// Shift returns x * 2^n.
func (x Float) Shift(n int) Float {
	if x.man == nil {
		return x
	}
	return Float{x.man, x.exp + n}
}

// Round returns a nearest number of at most prec bits.
func (x Float) Round(prec int) Float {
	rounded, _ := round(x, prec)
	return rounded
}

// RoundToGrid returns a nearest multiple of 2^gridLog2.
func (x Float) RoundToGrid(gridLog2 int) Float {
	switch prec := x.Log2() - gridLog2; {
	case prec < 0:
		return Float{}
	case prec == 0:
		return shortFloat(int64(x.Sign()), gridLog2)
	default:
		return x.Round(prec)
	}
}

// Rat returns x as a new fraction.
func (x Float) Rat() *big.Rat {
	r := new(big.Rat)
	if x.man == nil {
		return r
	}
	mustBeFinite(x)
	// An odd number over a power of two is in lowest terms: no gcd is needed.
	r.SetInt(x.man)
	if x.exp >= 0 {
		r.Num().Lsh(r.Num(), uint(x.exp))
	} else {
		r.Denom().Lsh(r.Denom(), uint(-x.exp))
	}
	return r
}

// Float64 returns the nearest float64, or an infinity on overflow. A subnormal
// result is rounded twice, and may be a neighbour of the nearest.
func (x Float) Float64() float64 { return math.Ldexp(x.Frexp()) }

// Frexp returns x rounded to nearest as frac * 2^exp with 1/2 <= |frac| < 1, or 0, 0.
func (x Float) Frexp() (frac float64, exp int) {
	if x.man == nil {
		return 0, 0
	}
	top, length := x.leadingBits(), x.man.BitLen()
	if length > 64 {
		top |= 1 // the mantissa is odd, so some dropped bit is set
	}
	frac, exp = float64(top)*0x1p-64, length+x.exp
	if frac == 1 {
		frac, exp = 0.5, exp+1
	}
	return frac * float64(x.man.Sign()), exp
}

// Mag returns an upper bound of |x|, exact if x has at most 53 bits.
func (x Float) Mag() Mag {
	if x.man == nil {
		return Mag{}
	}
	top, length := x.leadingBits()>>11, x.man.BitLen()
	if length > 53 {
		top++
	}
	return carried(float64(int64(top))*0x1p-53, length+x.exp)
}

// leadingBits returns the first 64 bits of a nonzero mantissa.
func (x Float) leadingBits() uint64 {
	words := x.man.Bits()
	last := len(words) - 1
	zeros := bits.LeadingZeros64(uint64(words[last]))
	top := uint64(words[last]) << zeros
	if last > 0 {
		top |= uint64(words[last-1]) >> (64 - zeros)
	}
	return top
}
