package rational

import (
	"math"
	"math/big"
)

// Pow2 returns 2^e.
func Pow2(e int) *big.Rat { return dyadic(big.NewInt(1), -e) }

// dyadic returns n / 2^shift, and takes over n. It needs no gcd.
func dyadic(n *big.Int, shift int) *big.Rat {
	common := shift
	if n.Sign() != 0 {
		common = min(shift, int(n.TrailingZeroBits()))
	}
	if common < 0 {
		n.Lsh(n, uint(-common))
	} else {
		n.Rsh(n, uint(common))
	}
	x := new(big.Rat)
	if shift > common {
		// Denom is a reference only in a rational that has been set.
		denominator := x.SetInt64(1).Denom()
		denominator.Lsh(denominator, uint(shift-common))
	}
	*x.Num() = *n
	return x
}

func denominatorLog2(x *big.Rat) int {
	if x.IsInt() {
		return 0
	}
	return x.Denom().BitLen() - 1
}

// Mul returns a b, quickly if both are dyadic.
func Mul(a, b *big.Rat) *big.Rat {
	if !IsDyadic(a) || !IsDyadic(b) {
		return new(big.Rat).Mul(a, b)
	}
	return dyadic(new(big.Int).Mul(a.Num(), b.Num()), denominatorLog2(a)+denominatorLog2(b))
}

// Add returns a + b, quickly if both are dyadic.
func Add(a, b *big.Rat) *big.Rat {
	if !IsDyadic(a) || !IsDyadic(b) {
		return new(big.Rat).Add(a, b)
	}
	if denominatorLog2(a) > denominatorLog2(b) {
		a, b = b, a
	}
	sum := new(big.Int).Lsh(a.Num(), uint(denominatorLog2(b)-denominatorLog2(a)))
	return dyadic(sum.Add(sum, b.Num()), denominatorLog2(b))
}

// Float64 returns the float64 nearest to 2^shift x. Below the normal numbers it may be the next nearest.
func Float64(x *big.Rat, shift int) float64 {
	const exactBits = 53
	if x.Num().BitLen() <= exactBits && (x.IsInt() || x.Denom().BitLen() <= exactBits) {
		quotient := float64(x.Num().Int64())
		if !x.IsInt() {
			quotient /= float64(x.Denom().Int64())
		}
		return math.Ldexp(quotient, shift)
	}
	quotient := new(big.Float).SetPrec(exactBits).Quo(new(big.Float).SetInt(x.Num()), new(big.Float).SetInt(x.Denom()))
	nearest, _ := quotient.SetMantExp(quotient, shift).Float64()
	return nearest
}
