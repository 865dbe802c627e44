package specimen

import (
	"context"
	"fmt"
	"math/big"
	"math/rand/v2"
	"slices"
	"strings"

	"lur/core/internal/ball"
	"lur/core/internal/boxset"
	"lur/core/internal/modp"
	"lur/core/internal/run"
)

// PrimeProduct multiplies the first primes that a generator gives. A proof that draws
// its primes from the same generator takes the product for zero until it has drawn more.
func PrimeProduct(random *rand.Rand, count int) *big.Int {
	product, primes := big.NewInt(1), modp.NewPrimes(random)
	for range count {
		product.Mul(product, new(big.Int).SetUint64(primes.Next().P))
	}
	return product
}

// Coarse returns the same root with balls that are off centre, and about as wide as Refine
// allows. Routes give far narrower ones, which would hide a radius that a proof forgets.
func Coarse(point boxset.Point) boxset.Point { return coarse{Point: point} }

type coarse struct {
	boxset.Point
	bits int
}

func (c coarse) Refine(job *run.Job, bits int) boxset.Point {
	return coarse{c.Point.Refine(job, bits+8), max(c.bits, bits)}
}

func (c coarse) Balls() []ball.Complex {
	blurred := func(x ball.Real) ball.Real {
		return ball.Real{Mid: x.Mid.Add(ball.Pow2(-c.bits - 2).Float()), Rad: ball.Pow2(-c.bits - 1)}
	}
	balls := slices.Clone(c.Point.Balls())
	for i, z := range balls {
		if balls[i].Re = blurred(z.Re); !c.IsReal() {
			balls[i].Im = blurred(z.Im.Neg()).Neg()
		}
	}
	return balls
}

// Cancelling writes (x - 1)^power modulo x^degree - 2. At the positive root
// its value is far smaller than the size of its coefficients would suggest.
func Cancelling(degree, power int) string {
	coefs := slices.Repeat([]*big.Int{new(big.Int)}, degree)
	coefs[0] = big.NewInt(1)
	for range power {
		below := new(big.Int).Lsh(coefs[degree-1], 1)
		for i, c := range coefs {
			coefs[i], below = new(big.Int).Sub(below, c), c
		}
	}
	terms := make([]string, degree)
	for i, c := range coefs {
		terms[i] = fmt.Sprintf("(%d)*x^%d", c, i)
	}
	return strings.Join(terms, " + ")
}

// Stop returns the cause with which some work stops, or nil if it ends.
func Stop(work func(*run.Job)) error {
	return run.Do(context.Background(), run.Config{}, func(job *run.Job) error {
		work(job)
		return nil
	})
}
