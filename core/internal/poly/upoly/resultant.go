package upoly

// Subresultants returns, up to sign and by falling degree, the subresultants of a and b whose
// principal coefficient is not 0. The degree of b is positive, and at most that of a.
//
// Each pseudo-remainder is divided by a factor that it is known to have (Brown and Traub), which
// leaves minors of Sylvester's matrix. So the sequence specialises: wherever the leading
// coefficients do not vanish, the gcd is the last one whose own does not, or else b.
func Subresultants[T any](r Ring[T], a, b []T) (regular [][]T) {
	principal := Power(r, b[len(b)-1], len(a)-len(b))
	a, b = b, pseudoRemainder(r, a, b)
	for len(b) > 0 {
		c, gap := b, len(a)-len(b)
		if gap > 1 {
			// Lazard: each of these quotients is exact, which keeps the powers small.
			lead := b[len(b)-1]
			factor := lead
			for range gap - 2 {
				factor = r.Quo(r.Mul(factor, lead), principal)
			}
			c = make([]T, len(b))
			for i := range c {
				c[i] = r.Quo(r.Mul(b[i], factor), principal)
			}
		}
		if regular = append(regular, c); len(c) == 1 {
			break
		}
		b = pseudoRemainder(r, a, b)
		divisor := r.Mul(a[len(a)-1], Power(r, principal, gap))
		for i := range b {
			b[i] = r.Quo(b[i], divisor)
		}
		a, principal = c, c[len(c)-1]
	}
	return regular
}

// Resultant returns the resultant up to sign, for arguments as those of Subresultants.
// The zero value of T must be the 0 of the ring.
func Resultant[T any](r Ring[T], a, b []T) (resultant T) {
	if all := Subresultants(r, a, b); len(all) > 0 && len(all[len(all)-1]) == 1 {
		return all[len(all)-1][0]
	}
	return resultant
}

// pseudoRemainder returns lead(b)^(deg a - deg b + 1) a modulo b.
func pseudoRemainder[T any](r Ring[T], a, b []T) []T {
	_, remainder, steps := PseudoDivide(r, a, b, false)
	if len(remainder) > 0 {
		skipped := Power(r, b[len(b)-1], len(a)-len(b)+1-steps)
		for i, c := range remainder {
			remainder[i] = r.Mul(c, skipped)
		}
	}
	return remainder
}
