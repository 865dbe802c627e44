package rootcount

import (
	"context"
	"fmt"
	"math"
	"math/big"
	"slices"
	"strings"
	"testing"

	"lur/core/internal/arith/modp"
	"lur/core/internal/ideal/groebner"
	"lur/core/internal/ideal/quotient"
	"lur/core/internal/point/boxset"
	"lur/core/internal/run"
)

// primes gives the same ones at each call.
func primes() *modp.Primes { return modp.NewPrimes(run.Background().Random("test")) }

// learned runs modulo the first of primes(). The letter P stands for the product of the first so many.
func learned(t *testing.T, badPrimes int, equations ...string) (Run, *Tally) {
	t.Helper()
	product, source := big.NewInt(1), primes()
	for range badPrimes {
		product.Mul(product, new(big.Int).SetUint64(source.Next().P))
	}
	text := strings.ReplaceAll(strings.Join(equations, ","), "P", product.String())
	job, tally := run.Background(), &Tally{Source: primes()}
	r := Run{System: parsed(t, strings.Split(text, ",")...), Field: tally.Next()}
	variables := len(r.System.Vars)
	r.Trace = groebner.Learn(job, r.System.Polys, variables, r.Field)
	tally.Pass()
	if r.Dimension = r.Trace.Dimension(job); r.Dimension == 0 {
		r.Count = quotient.NewStaircase(job, r.Trace.Leading(), variables).Dimension()
	}
	return r, tally
}

// Modulo the primes in P, each of these loses roots to infinity.
var escapes = []struct {
	name             string
	equations        []string
	dimension, count int // modulo those primes
}{
	{"the only root", []string{"x + y", "x + (1 + P)*y - 1"}, -1, 0},
	{"one root of two", []string{"x^2 + x*y - 1", "x + (1 + P)*y - 2"}, 0, 1},
	{"the root of three equations", []string{"x + y", "2x + 2y", "x + (1 + P)*y - 1"}, -1, 0},
	{"a line", []string{"x + y + z", "x + (1 + P)*y + z - 1"}, -1, 0},
	{"a line beside a point", []string{"x*(x + y)", "(y - 1)*(x + y)", "z*(x + y)", "x*(x + (1 + P)*y - 2)", "(y - 1)*(x + (1 + P)*y - 2)", "z*(x + (1 + P)*y - 2)"}, 0, 1},
}

func TestUnluckyPrimesAreFoundOut(t *testing.T) {
	for _, c := range escapes {
		for _, badPrimes := range []int{1, 4} {
			for _, strict := range []bool{false, true} {
				r, tally := learned(t, badPrimes, c.equations...)
				if r.Strict = strict; r.Dimension != c.dimension || r.Count != c.count {
					t.Fatalf("%s: the prime leaves dimension %d and %d roots", c.name, r.Dimension, r.Count)
				}
				if verdict := r.Confirm(run.Background(), tally); verdict != boxset.Unknown {
					t.Errorf("%s escapes modulo %d primes, and the verdict is %d", c.name, badPrimes, verdict)
				}
			}
		}
	}
}

// The input is built from the first 200 primes that the proof will draw.
func TestAProofOutlastsEveryBadPrime(t *testing.T) {
	r, tally := learned(t, 200, escapes[0].equations...)
	r.Strict = true
	if verdict := r.Confirm(run.Background(), tally); verdict != boxset.Unknown {
		t.Errorf("the verdict is %d", verdict)
	}
}

func TestEachProofRefutesByItself(t *testing.T) {
	job := run.Background()
	for _, c := range escapes {
		r, _ := learned(t, 1, c.equations...)
		if verdict := r.confirmByBasis(job, math.Inf(1)); verdict != boxset.Unknown {
			t.Errorf("%s: a basis gives the verdict %d", c.name, verdict)
		}
		if verdict := r.confirmByLargePrime(job, escapeLog2(r.System)); verdict != boxset.Unknown {
			t.Errorf("%s: a large prime gives the verdict %d", c.name, verdict)
		}
	}
}

func TestAQuickBasisMustConfirmTheRun(t *testing.T) {
	const badPrimes = 1e6 // so many that a basis is tried first
	for _, c := range escapes {
		if r, _ := learned(t, 1, c.equations...); r.hasQuickBasis(run.Background(), badPrimes) {
			t.Errorf("%s escapes, yet a basis confirms the run", c.name)
		}
		if r, _ := learned(t, 0, c.equations...); !r.hasQuickBasis(run.Background(), badPrimes) {
			t.Errorf("%s stays, yet no basis confirms the run", c.name)
		}
	}
}

// At some degrees word-sized primes could bound isolated roots, but not a variety that escapes as a whole.
func TestConfirmAllowsForEveryDimension(t *testing.T) {
	convinces := func(heightLog2 float64) bool { return CanConvince(BadPrimes(math.Exp2(heightLog2))) }
	for degree := 2000; degree < 6000; degree += 20 {
		text := strings.ReplaceAll("a^D - c - d - e - f - g - h - w - k, a^D - l - m - n - o - p - q - r - s, b^D - t - u - v", "D", fmt.Sprint(degree))
		if system := parsed(t, strings.Split(text, ",")...); convinces(HeightLog2(system)) && !convinces(escapeLog2(system)) {
			r, tally := learned(t, 0, text)
			if verdict := r.Confirm(run.Background(), tally); verdict != boxset.Probable || tally.drawn != 1 {
				t.Errorf("the verdict is %d, after %d word-sized primes", verdict, tally.drawn)
			}
			return
		}
	}
	t.Error("no degree is of that kind")
}

// The curves meet at infinity, so one prime will not do.
func TestVerdictsSayHowFarTheyGo(t *testing.T) {
	job := run.Background()
	for _, c := range []struct {
		coefficient string
		strict      bool
		want        boxset.Completeness
	}{{"3", false, boxset.Proved}, {"3^500", false, boxset.Probable}, {"3^500", true, boxset.Proved}} {
		r, tally := learned(t, 0, "x*y - "+c.coefficient, "x*y + x - 1")
		if r.Strict = c.strict; r.Confirm(job, tally) != c.want {
			t.Errorf("%+v", c)
		}
		if r.confirmByBasis(job, math.Inf(1)) != boxset.Proved || r.confirmByLargePrime(job, escapeLog2(r.System)) != boxset.Probable {
			t.Errorf("%+v: a true count is not confirmed", c)
		}
	}
}

// Modulo the prime of the homogenised run the lines are parallel, and the lifted basis has other leads.
func TestABasisMustMatchItsModularRun(t *testing.T) {
	job := run.Background()
	r, _ := learned(t, 0, "x + y", "x + 2y - 1")
	unlucky := modp.NewPrimes(job.RandomAt("homogenised basis", r.Field.P)).Next().P
	r.System, r.Dimension, r.Count = parsed(t, "x + y", fmt.Sprintf("x + (1 + %d)*y - 1", unlucky)), -1, 0
	if verdict := r.confirmByBasis(job, math.Inf(1)); verdict != boxset.Unknown {
		t.Errorf("the verdict is %d", verdict)
	}
}

func TestALargePrimeHardlyEverLies(t *testing.T) {
	job := run.Background()
	for _, heightLog2 := range []float64{43.9, 45, 100.99} {
		prime := largePrime(job, job.Random("test"), largePrimeBits(heightLog2))
		b := float64(largePrimeBits(heightLog2))
		if chance := heightLog2 - math.Log2(b-1) - (b - 1 - math.Log2(b)); chance > chanceLog2 || float64(prime.BitLen()) < b || !prime.ProbablyPrime(20) {
			t.Errorf("%v lies with a chance of 2^%v", prime, chance)
		}
	}
}

// phasesOf lists the proofs that a strict count goes through.
func phasesOf(t *testing.T, equations ...string) (phases []string) {
	t.Helper()
	r, tally := learned(t, 0, equations...)
	r.Strict = true
	config := run.Config{Progress: func(p run.Progress) {
		if !slices.Contains(phases, p.Phase) {
			phases = append(phases, p.Phase)
		}
	}}
	if err := run.Do(context.Background(), config, func(job *run.Job) error {
		if verdict := r.Confirm(job, tally); verdict != boxset.Proved {
			t.Errorf("the verdict is %d", verdict)
		}
		return nil
	}); err != nil {
		t.Fatal(err)
	}
	return phases
}

func TestWorkPicksTheProof(t *testing.T) {
	for _, c := range []struct {
		degree int
		want   string
	}{{3, "counting the roots"}, {16, "proving a basis of the homogenised system"}, {60, "proving a basis of the homogenised system"}} {
		var equations []string
		for _, name := range []string{"a", "b", "c", "d"} {
			equations = append(equations, fmt.Sprintf("%s^%d - 1", name, c.degree), name+" - 1")
		}
		if got := phasesOf(t, append(equations, "x*y - 2", "x*y + x - 1")...); len(got) == 0 || got[0] != c.want {
			t.Errorf("degree %d: %q", c.degree, got)
		}
	}
}
