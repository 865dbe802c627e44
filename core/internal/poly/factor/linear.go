package factor

import (
	"math"
	"math/big"
	"math/bits"
	"slices"

	"lur/core/internal/arith/modp"
	"lur/core/internal/arith/words"
	"lur/core/internal/poly/upoly"
	"lur/core/internal/run"
)

// Between these degrees, trying every residue costs far less than isolating the roots.
const leastSievedDegree, mostSievedDegree = 16, 2048

// SplitRational returns short rational roots of a squarefree polynomial, and the
// polynomial of its other roots. It looks only where they seem many, and may miss some.
func SplitRational(job *run.Job, p upoly.Poly) (roots []*big.Rat, rest upoly.Poly) {
	if p.Degree() < leastSievedDegree || p.Degree() > mostSievedDegree ||
		slices.ContainsFunc([]uint64{11, 13, 17}, func(prime uint64) bool { return !hasRoots(p, prime, p.Degree()/4) }) {
		return nil, p
	}
	prime := uint64(8*p.Degree() + 1)
	for !modp.IsPrime(prime) {
		prime += 2
	}
	witness := modp.NewPrimes(job.Random("rational roots")).Next()
	image := reduced(p, witness.P)
	var factors []upoly.Poly
	lifted, modulus := liftedRoots(job, p, prime)
	for _, residue := range lifted {
		job.Poll()
		x := shortFraction(residue, modulus)
		// Chance hardly ever gives a fraction as short as this.
		isShort := x.Num().BitLen()+x.Denom().BitLen()+28 < bits.Len64(modulus)
		if isShort || witness.Eval(image, witness.Mul(witness.FromBig(x.Num()), witness.Inv(witness.FromBig(x.Denom())))) == 0 {
			roots, factors = append(roots, x), append(factors, upoly.VanishingAt(x))
		}
	}
	if len(roots) == 0 {
		return nil, p
	}
	for len(factors) > 1 {
		factors = append(factors[2:], upoly.Mul(job, factors[0], factors[1]))
	}
	// This division is the proof. It also shows that the roots differ, as p is squarefree.
	if rest, ok := upoly.DivExact(job, p, factors[0]); ok {
		return roots, rest
	}
	return nil, p
}

func reduced(p upoly.Poly, modulus uint64) []uint64 {
	residues, m, remainder := make([]uint64, len(p)), new(big.Int).SetUint64(modulus), new(big.Int)
	for i, coef := range p {
		residues[i] = remainder.Mod(coef, m).Uint64()
	}
	return residues
}

// hasRoots counts modulo a tiny prime, with multiplicity and with the roots at infinity.
func hasRoots(p upoly.Poly, prime uint64, count int) bool {
	image := modp.Trim(reduced(p, prime))
	for x := uint64(0); x < prime && len(p)-len(image) < count; {
		quotient := slices.Clone(image)
		for i := len(quotient) - 2; i >= 0; i-- {
			quotient[i] = (quotient[i] + x*quotient[i+1]) % prime
		}
		if quotient[0] == 0 {
			image = quotient[1:]
		} else {
			x++
		}
	}
	return len(p)-len(image) >= count
}

// liftedRoots returns the simple roots modulo a small prime, lifted to its highest power that fits a word.
func liftedRoots(job *run.Job, p upoly.Poly, prime uint64) (roots []uint64, modulus uint64) {
	steps := 0
	for modulus = prime; modulus < math.MaxInt64/2/prime; modulus *= prime {
		steps++
	}
	long, field := reduced(p, modulus), modp.NewField(prime)
	short, values := make(modp.Poly, len(long)), make([]uint32, prime)
	for i, coef := range slices.Backward(long) {
		job.Poll()
		short[i] = coef % prime
		for x, value := range values {
			values[x] = (value*uint32(x) + uint32(short[i])) % uint32(prime)
		}
	}
	derivative := field.Derivative(modp.Trim(short))
	for x, value := range values {
		root := uint64(x)
		if value != 0 || field.Eval(derivative, root) == 0 {
			continue
		}
		job.Poll()
		slope := prime - field.Inv(field.Eval(derivative, root))
		for range steps {
			residual := uint64(0)
			for _, coef := range slices.Backward(long) {
				residual = mulAdd(residual, root, coef, modulus)
			}
			if residual == 0 {
				break
			}
			root = mulAdd(residual, slope, root, modulus)
		}
		roots = append(roots, root)
	}
	return roots, modulus
}

func mulAdd(a, b, c, modulus uint64) uint64 {
	sum := words.Uint128{Lo: c}.AddProduct(a, b)
	_, remainder := bits.Div64(sum.Hi, sum.Lo, modulus)
	return remainder
}

// shortFraction returns the fraction with that residue whose two parts are shortest together.
func shortFraction(residue, modulus uint64) *big.Rat {
	a, b, before, denominator := int64(modulus), int64(residue), int64(0), int64(1)
	best, largest := [2]int64{0, 1}, int64(0)
	for b != 0 {
		quotient := a / b
		if quotient > largest && max(denominator, -denominator) < 1<<40 {
			best, largest = [2]int64{b, denominator}, quotient
		}
		a, b, before, denominator = b, a-quotient*b, denominator, before-quotient*denominator
	}
	return big.NewRat(best[0], best[1])
}
