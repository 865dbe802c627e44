package ball

import (
	"cmp"
	"math"

	"lur/core/internal/arith/floats"
)

// Mag is a nonnegative upper bound with 53 bits and a wide exponent. It may be infinite.
type Mag struct {
	frac float64 // in [1/2, 1); or else 0 or +Inf, with exp 0
	exp  int
}

// Inf returns the infinite bound.
func Inf() Mag { return Mag{frac: math.Inf(1)} }

// Pow2 returns 2^e.
func Pow2(e int) Mag { return Mag{0.5, e + 1} }

// NewMag returns |frac| * 2^exp. It is infinite if frac is infinite or NaN.
func NewMag(frac float64, exp int) Mag {
	if frac == 0 {
		return Mag{}
	}
	if math.IsNaN(frac) || math.IsInf(frac, 0) {
		return Inf()
	}
	frac, shift := math.Frexp(math.Abs(frac))
	return Mag{frac, exp + shift}
}

// carried returns frac * 2^exp for 1/2 <= frac < 2.
func carried(frac float64, exp int) Mag {
	if frac >= 1 {
		return Mag{frac / 2, exp + 1}
	}
	return Mag{frac, exp}
}

// above returns the successor of a positive finite number.
func above(x float64) float64 { return math.Float64frombits(math.Float64bits(x) + 1) }

// IsZero reports whether m is 0.
func (m Mag) IsZero() bool { return m.frac == 0 }

// IsInf reports whether m is infinite.
func (m Mag) IsInf() bool { return m.frac > 1 }

// Add returns m + n, rounded up.
func (m Mag) Add(n Mag) Mag {
	switch {
	case n.IsZero() || m.IsInf():
		return m
	case m.IsZero() || n.IsInf():
		return n
	case m.exp < n.exp:
		m, n = n, m
	}
	gap := min(m.exp-n.exp, 64) // a smaller term rounds up to the same sum
	small := float64(n.frac * floats.Pow2(-gap))
	sum := m.frac + small
	if sum-m.frac < small { // the difference is exact (Dekker)
		sum = above(sum)
	}
	return carried(sum, m.exp)
}

// Mul returns m * n, rounded up. Zero times infinity is zero, as what a Mag bounds is finite.
func (m Mag) Mul(n Mag) Mag {
	if m.IsZero() || n.IsZero() {
		return Mag{}
	}
	if m.IsInf() || n.IsInf() {
		return Inf()
	}
	product := float64(m.frac * n.frac)
	if math.FMA(m.frac, n.frac, -product) > 0 {
		product = above(product)
	}
	return carried(2*product, m.exp+n.exp-1)
}

// Over returns m / |x|, rounded up. It is infinite if x is zero.
func (m Mag) Over(x Float) Mag {
	if x.man == nil || m.IsInf() {
		return Inf()
	}
	if m.IsZero() {
		return m
	}
	below := float64(x.leadingBits()>>11) * 0x1p-53
	return NewMag(above(m.frac/below), m.exp-x.Log2())
}

// Shift returns m * 2^n.
func (m Mag) Shift(n int) Mag {
	if m.IsZero() || m.IsInf() {
		return m
	}
	return Mag{m.frac, m.exp + n}
}

// Cmp returns the sign of m - n. Two infinities are equal.
func (m Mag) Cmp(n Mag) int {
	if m.exp == n.exp || m.IsZero() || n.IsZero() || m.IsInf() || n.IsInf() {
		return cmp.Compare(m.frac, n.frac)
	}
	return cmp.Compare(m.exp, n.exp)
}

// Max returns the larger of m and n.
func (m Mag) Max(n Mag) Mag {
	if m.Cmp(n) < 0 {
		return n
	}
	return m
}

// Min returns the smaller of m and n.
func (m Mag) Min(n Mag) Mag {
	if m.Cmp(n) < 0 {
		return m
	}
	return n
}

// Log2 returns the least e with m < 2^e: MinLog2 for zero and MaxLog2 for infinity.
func (m Mag) Log2() int {
	switch {
	case m.IsZero():
		return MinLog2
	case m.IsInf():
		return MaxLog2
	}
	return m.exp
}

// Float returns m exactly. Infinity becomes 2^MaxLog2, which is fit for comparisons only.
func (m Mag) Float() Float {
	if m.IsInf() {
		return shortFloat(1, MaxLog2)
	}
	return shortFloat(int64(m.frac*0x1p53), m.exp-53)
}

// Frexp returns m exactly as frac * 2^exp with 1/2 <= frac < 1; or 0, 0; or +Inf, 0.
func (m Mag) Frexp() (frac float64, exp int) { return m.frac, m.exp }

// hypot returns an upper bound of the square root of m^2 + n^2.
func hypot(m, n Mag) Mag {
	if m.IsZero() || n.IsZero() || m.IsInf() || n.IsInf() {
		return m.Add(n)
	}
	square := m.Mul(m).Add(n.Mul(n))
	return NewMag(above(math.Sqrt(square.frac*float64(1+square.exp&1))), square.exp>>1)
}
