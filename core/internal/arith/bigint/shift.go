package bigint

import "math/big"

// Shift sets z to x 2^by, rounded down, and returns it.
func Shift(z, x *big.Int, by int) *big.Int {
	if by < 0 {
		return z.Rsh(x, uint(-by))
	}
	return z.Lsh(x, uint(by))
}
