package specimen

import (
	"math/big"

	"lur/core/internal/mpoly"
)

// Point reads coordinates such as "1/3" and "0x1p-40".
func Point(coordinates ...string) []*big.Rat {
	point := make([]*big.Rat, len(coordinates))
	for k, text := range coordinates {
		point[k], _ = new(big.Rat).SetString(text)
	}
	return point
}

// Value evaluates a polynomial exactly.
func Value(poly mpoly.Poly, point []*big.Rat) *big.Rat {
	sum := new(big.Rat)
	for _, term := range poly {
		num, den := new(big.Int).Set(term.Coef), big.NewInt(1)
		for k, e := range term.Exp {
			power := big.NewInt(int64(e))
			num.Mul(num, new(big.Int).Exp(point[k].Num(), power, nil))
			den.Mul(den, new(big.Int).Exp(point[k].Denom(), power, nil))
		}
		sum.Add(sum, new(big.Rat).SetFrac(num, den))
	}
	return sum
}
