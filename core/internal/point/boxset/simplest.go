package boxset

import "math/big"

// Simplest returns the rational of least denominator in a closed interval, or
// nil if that denominator has more than maxBits bits.
func Simplest(a Interval, maxBits int) *big.Rat {
	if !a.ExcludesZero() {
		return new(big.Rat)
	}
	if a.Hi.Sign() < 0 {
		found := Simplest(a.Negated(), maxBits)
		if found != nil {
			found.Neg(found)
		}
		return found
	}
	// Expand both ends as continued fractions until they part.
	loNum, loDen := new(big.Int).Set(a.Lo.Num()), new(big.Int).Set(a.Lo.Denom())
	hiNum, hiDen := new(big.Int).Set(a.Hi.Num()), new(big.Int).Set(a.Hi.Denom())
	num, den, lastNum, lastDen := big.NewInt(1), new(big.Int), new(big.Int), big.NewInt(1)
	quotient, rest, product := new(big.Int), new(big.Int), new(big.Int)
	for den.BitLen() <= maxBits {
		quotient.QuoRem(loNum, loDen, rest)
		hiNum.Sub(hiNum, product.Mul(quotient, hiDen))
		done := rest.Sign() == 0
		if !done && hiNum.Cmp(hiDen) >= 0 {
			quotient.Add(quotient, big.NewInt(1))
			done = true
		}
		num, lastNum = lastNum.Add(lastNum, product.Mul(quotient, num)), num
		den, lastDen = lastDen.Add(lastDen, product.Mul(quotient, den)), den
		if done && den.BitLen() <= maxBits {
			return new(big.Rat).SetFrac(num, den)
		}
		loNum, loDen, hiNum, hiDen, rest = hiDen, hiNum, loDen, rest, loNum
	}
	return nil
}
