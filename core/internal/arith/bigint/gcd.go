package bigint

import "math/big"

// GCD returns the greatest common divisor of any integers, and calls poll between its steps.
// It starts from the shortest, which keeps every division short.
func GCD(poll func(), numbers []*big.Int) *big.Int {
	divisor := new(big.Int)
	shortest := divisor
	for _, x := range numbers {
		if x.Sign() != 0 && (shortest == divisor || x.BitLen() < shortest.BitLen()) {
			shortest = x
		}
	}
	divisor.Abs(shortest)
	for i := 0; i < len(numbers) && divisor.BitLen() > 1; i++ {
		poll()
		divisor.GCD(nil, nil, divisor, numbers[i])
	}
	return divisor
}

// LCM sets z to the least common multiple of a positive z and x.
func LCM(z, x *big.Int) {
	var missing big.Int
	z.Mul(z, missing.Quo(x, missing.GCD(nil, nil, z, x)))
}
