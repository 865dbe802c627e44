package factor

import (
	"math/big"
	"math/rand/v2"
	"testing"

	"lur/core/internal/poly/upoly"
)

func TestSplitRationalLeavesTheOtherRoots(t *testing.T) {
	random, found, planted := rand.New(rand.NewPCG(7, 7)), 0, 0
	for range 40 {
		p, known := small(-2, 0, 0, 1+2*random.Int64N(50)*7), map[string]bool{}
		for range 20 + random.IntN(40) {
			x := big.NewRat(random.Int64N(1<<random.IntN(30))-random.Int64N(99), 1+random.Int64N(1<<random.IntN(12)))
			if !known[x.String()] {
				known[x.String()], p = true, product(p, upoly.VanishingAt(x))
			}
		}
		roots, rest := SplitRational(job, p)
		for _, x := range roots {
			rest = product(rest, upoly.VanishingAt(x))
		}
		if found, planted = found+len(roots), planted+len(known); !rest.Equal(p) {
			t.Fatalf("%v: the factors for %v do not give it back", p, roots)
		}
	}
	if 4*found < 3*planted {
		t.Errorf("found %d of %d roots", found, planted)
	}
}

// Modulo the sieve's prime power, the last factor has the root 0.
func TestSplitRationalProvesItsRoots(t *testing.T) {
	const degree, prime = 17, 8*17 + 1
	p := upoly.Poly{new(big.Int).Exp(big.NewInt(prime), big.NewInt(20), nil), big.NewInt(1)}
	for k := range int64(degree - 1) {
		p = product(p, small(1+k, 1))
	}
	if roots, rest := SplitRational(job, p); len(roots) > 0 || !rest.Equal(p) {
		t.Errorf("got the roots %v", roots)
	}
}
