// Package floats has the operations on float64 and complex128 that the standard library
// lacks, or guards against overflow at a cost that inner loops cannot bear.
package floats

import "math"

// Pow2 returns 2^e for |e| <= 1022.
func Pow2(e int) float64 { return math.Float64frombits(uint64(e+1023) << 52) }

// Scale returns z x, in two products.
func Scale(z complex128, x float64) complex128 { return complex(real(z)*x, imag(z)*x) }

// Ldexp returns z 2^exp.
func Ldexp(z complex128, exp int) complex128 {
	if exp > -1000 && exp < 1000 {
		return Scale(z, Pow2(exp))
	}
	return complex(math.Ldexp(real(z), exp), math.Ldexp(imag(z), exp))
}

// Taxicab returns |Re z| + |Im z|, which is at least the modulus but for one rounding.
func Taxicab(z complex128) float64 { return math.Abs(real(z)) + math.Abs(imag(z)) }

// MaxNorm returns the larger of |Re z| and |Im z|.
func MaxNorm(z complex128) float64 { return max(math.Abs(real(z)), math.Abs(imag(z))) }

// SquaredModulus returns |z|^2.
func SquaredModulus(z complex128) float64 { return real(z)*real(z) + imag(z)*imag(z) }

// Modulus returns |z|, if that is below 1e150. Underflow may lose what is below 1e-150.
func Modulus(z complex128) float64 { return math.Sqrt(SquaredModulus(z)) }

// Inverse returns 1/z for a modulus between 1e-150 and 1e150.
func Inverse(z complex128) complex128 { return Scale(complex(real(z), -imag(z)), 1/SquaredModulus(z)) }

// Scalar is a real or a complex machine number.
type Scalar interface{ float64 | complex128 }

// Complex converts either kind.
func Complex[T Scalar](v T) complex128 {
	if z, ok := any(v).(complex128); ok {
		return z
	}
	return complex(any(v).(float64), 0)
}
