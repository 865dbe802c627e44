package upoly

import (
	"math/big"
	"math/rand/v2"
	"testing"

	"lur/core/internal/arith/modp"
	"lur/core/internal/run"
)

// withRoots returns the primitive squarefree polynomial of the fractions.
func withRoots(roots []*big.Rat) Poly {
	p, seen := one, map[string]bool{}
	for _, x := range roots {
		if !seen[x.String()] {
			p, seen[x.String()] = Mul(run.Background(), p, Poly{new(big.Int).Neg(x.Num()), x.Denom()}), true
		}
	}
	return p
}

func TestComposedPolynomialsHaveThePlantedRoots(t *testing.T) {
	job, random := run.Background(), rand.New(rand.NewPCG(1, 7))
	draw := func() (roots []*big.Rat) {
		den := 1 + random.Int64N(5)
		for _, num := range random.Perm(9)[:2+random.IntN(3)] {
			roots = append(roots, big.NewRat(int64(num-4), den))
		}
		return roots
	}
	for range 40 {
		xs, ys := draw(), draw()
		var sums, products, means, gaps []*big.Rat
		for i, x := range xs {
			for _, y := range ys {
				sums, products = append(sums, new(big.Rat).Add(x, y)), append(products, new(big.Rat).Mul(x, y))
			}
			for _, y := range xs[:i] {
				sum, gap := new(big.Rat).Add(x, y), new(big.Rat).Sub(x, y)
				means, gaps = append(means, sum.Mul(sum, big.NewRat(1, 2))), append(gaps, gap.Mul(gap, gap))
			}
		}
		p, q := withRoots(xs), withRoots(ys)
		if !SumsOfRoots(job, p, q).Equal(withRoots(sums)) || !ProductsOfRoots(job, p, q).Equal(withRoots(products)) ||
			!MeansOfRoots(job, p).Equal(withRoots(means)) || !SquaredGapsOfRoots(job, p).Equal(withRoots(gaps)) {
			t.Fatalf("wrong on %v and %v", xs, ys)
		}
	}
}

func TestComposedPolynomialsOutlastLyingPrimes(t *testing.T) {
	job := run.Background()
	primes, q := modp.NewPrimes(job.Random("polynomial")), big.NewInt(1)
	for range 40 {
		q.Mul(q, new(big.Int).SetUint64(primes.Next().P))
	}
	long, short := Poly{q, one[0]}, polyOf(0, 1)
	for name, got := range map[string]Poly{
		"q + 0":    SumsOfRoots(job, long, short),
		"0 + q":    SumsOfRoots(job, short, long),
		"the mean": MeansOfRoots(job, Poly{one[0], new(big.Int).Lsh(q, 1), one[0]}),
	} {
		if !got.Equal(long) {
			t.Errorf("%s: got %v", name, got)
		}
	}
}
