package rur

import (
	"fmt"
	"math/big"
	"testing"

	"lur/core/internal/arith/modp"
	"lur/core/internal/dev/fixture"
	"lur/core/internal/point/boxset"
	"lur/core/internal/poly/upoly"
	"lur/core/internal/run"
)

// The spoiled identity holds modulo each of the first primes that the check draws.
func TestFactoringSparesPrimesButNotTooMany(t *testing.T) {
	const bad = 40
	job := run.Background()
	r, _ := Compute(job, parsedSystem(t, "1001x^4 + 77x*y^2 = 5003, 313y^5 + 919x^3 - 3y = 7001"))
	good := r.Parts[0]
	if fewer, all := r.factoredBadPrimes(job, good), r.identityBadPrimes(good); fewer > all/2 {
		t.Errorf("%g primes, against %g without factoring", fewer, all)
	}
	product := fixture.PrimeProduct(job.Random("identity"), bad)
	spoiled := &Part{T: good.T, Scale: good.Scale, V: []upoly.Poly{upoly.Add(good.V[0], upoly.Poly{product}), good.V[1]}}
	if !r.holdsModuloPrimes(job, spoiled, bad/2, boxset.Proved) {
		t.Error("the primes are not bad")
	}
	if r.holdsModuloPrimes(job, spoiled, r.factoredBadPrimes(job, spoiled), boxset.Proved) {
		t.Error("a false identity passed")
	}
}

func TestTheBoundCoversAllBadPrimes(t *testing.T) {
	const bad, near = 30, 1 << modp.PrimeBits
	job := run.Background()
	// The factors have short coefficients, and at x = near each is a prime.
	var fields []*modp.Field
	product, factors := big.NewInt(1), ""
	for p := uint64(near - 1); len(fields) < bad; p -= 2 {
		if modp.IsPrime(p) {
			fields, factors = append(fields, modp.NewField(p)), factors+fmt.Sprintf("(x - %d)", near-p)
			product.Mul(product, new(big.Int).SetUint64(p))
		}
	}
	for _, c := range []struct{ name, claimed, system string }{
		{"a long equation", "x, y", "y, x - Q"},
		{"a long numerator", "x - Q, y", "x, y"},
		{"a high degree", fmt.Sprint("y, x - ", near), factors + ", y"},
	} {
		r := claim(computed(t, withQ(c.claimed, product)), parsedSystem(t, withQ(c.system, product)))
		part := r.Parts[0]
		for _, field := range fields {
			if image, _ := r.Image(job, field); !solvesModulo(job, r.equations, image) {
				t.Fatalf("%s: %d is not bad", c.name, field.P)
			}
		}
		if badPrimes := min(r.identityBadPrimes(part), r.factoredBadPrimes(job, part)); badPrimes < bad || r.holdsOverIntegers(job, part) {
			t.Errorf("%s: %d primes are bad, not %g", c.name, bad, badPrimes)
		}
	}
}

func TestProofOfADearIdentityOutlastsBadPrimes(t *testing.T) {
	job := run.Background()
	r := claim(dear(), dearPlus(fixture.PrimeProduct(job.Random("identity"), 12)))
	if !r.pointsAreRoots(job, r.Parts[0]) {
		t.Error("the primes are not bad")
	}
	if r.isProved(job, r.Parts[0]) {
		t.Error("a false identity was proved")
	}
}

// Modulo the first primes there is no point to check, or no denominator.
func TestPrimesWithoutAnImageCountForNothing(t *testing.T) {
	job := run.Background()
	for _, claimed := range []string{"x = 1, Q y = 1", "x = 1, y (y - Q)"} {
		r := claim(computed(t, withQ(claimed, fixture.PrimeProduct(job.Random("identity"), 5))), parsedSystem(t, "x, y"))
		if r.holdsModuloPrimes(job, r.Parts[0], 2, boxset.Proved) {
			t.Errorf("%s passed", claimed)
		}
	}
}
