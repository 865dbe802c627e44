package boxset

import (
	"math/big"

	"lur/core/internal/arith/ball"
)

// Hull returns a rectangle that holds both.
func Hull(a, b ball.Complex) ball.Complex {
	return ball.Complex{Re: realHull(a.Re, b.Re), Im: realHull(a.Im, b.Im)}
}

func realHull(a, b ball.Real) ball.Real {
	switch {
	case a.Contains(b):
		return a
	case b.Contains(a):
		return b
	case a.Mid.Cmp(b.Mid) < 0:
		return ball.FromBounds(a.Lo(), b.Hi())
	default:
		return ball.FromBounds(b.Lo(), a.Hi())
	}
}

// Combine encloses a linear form on a box. Rounding adds less than 2^-bits.
func Combine(weights []*big.Rat, box []ball.Complex, bits int) ball.Complex {
	var sum ball.Complex
	top := -bits
	for i, weight := range weights {
		top = max(top, box[i].Upper().Log2()+weight.Num().BitLen()-weight.Denom().BitLen())
	}
	prec := top + bits + 32
	for i, weight := range weights {
		sum = sum.Add(box[i].Mul(ball.Complex{Re: ball.FromRat(weight, prec)}, prec), prec)
	}
	return sum
}
