package rootcount

import (
	"math/big"
	"testing"

	"lur/core/internal/arith/modp"
	"lur/core/internal/ideal/groebner"
	"lur/core/internal/point/boxset"
	"lur/core/internal/run"
)

func TestTallyCountsFailuresAgainstAClaim(t *testing.T) {
	for _, c := range []struct {
		drawn, passed int
		badPrimes     float64
		convinces     bool
	}{
		{3, 3, 2, true},
		{2, 2, 1 << 10, false},
		{3, 3, 1 << 10, true},
		{300, 3, 1 << 10, false},
		{2, 2, 2, false},
		{20, 20, 1 << 39, false},
		{22, 22, 1 << 39, false},
		{24, 24, 1 << 39, true},
		{5000, 5000, 1 << 43, false},
	} {
		tally := Tally{drawn: c.drawn, passed: c.passed}
		if tally.Convinces(c.badPrimes) != c.convinces {
			t.Errorf("%+v", c)
		}
	}
}

// The shortest number with so many prime factors of 50 bits.
func TestBadPrimesCountsThoseOfAProduct(t *testing.T) {
	product, count := big.NewInt(1), 0
	for p := uint64(1<<(modp.PrimeBits-1) + 1); count < 100; p += 2 {
		if modp.IsPrime(p) {
			product.Mul(product, new(big.Int).SetUint64(p))
			count++
		}
	}
	if tally := (Tally{drawn: count, passed: count}); tally.Proves(BadPrimes(float64(product.BitLen()))) {
		t.Errorf("%d primes prove that their product is zero", count)
	}
}

func TestAsManyPrimesAsCanLieProveNothing(t *testing.T) {
	if tally := (Tally{drawn: 5, passed: 5}); tally.Proves(5) || !tally.Proves(4.9) {
		t.Error("a proof needs one prime more than can be bad")
	}
}

func TestRestartKeepsOnlyTheFailures(t *testing.T) {
	tally := Tally{Source: modp.NewPrimes(run.Background().Random("test"))}
	tally.Draw(3)
	tally.Pass()
	if tally.Restart(); tally.drawn != 3 || tally.passed != 0 {
		t.Errorf("%d of %d passed", tally.passed, tally.drawn)
	}
}

func TestOneBadBatchRefutes(t *testing.T) {
	job := run.Background()
	tally := Tally{Source: Primes(job)}
	if tally.PassBatches(job, 2, func(w int, fields []*modp.Field) int { return len(fields) >> w }) || tally.passed != 3*groebner.Lanes/2 {
		t.Errorf("%d passed", tally.passed)
	}
}

func TestTooManyBadPrimesCannotConvince(t *testing.T) {
	if CanConvince(1<<modp.PrimeCountLog2) || !CanConvince(1<<30) {
		t.Error("word-sized primes convince just if few of them are bad")
	}
}

func TestAClaimSurvivesTwoUnluckyPrimes(t *testing.T) {
	for unlucky, want := range []bool{true, true, true, false} {
		checks := 0
		agrees := AgreesModuloPrimes(run.Background().Random("test"), boxset.Proved, 10, func(*modp.Field) bool {
			checks++
			return checks > unlucky
		})
		if agrees != want || agrees && checks != unlucky+11 {
			t.Errorf("with %d unlucky primes: %v after %d checks", unlucky, agrees, checks)
		}
	}
}
