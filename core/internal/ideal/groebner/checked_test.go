package groebner

import (
	"math"
	"math/big"
	"math/rand/v2"
	"slices"
	"testing"

	"lur/core/internal/arith/modp"
	"lur/core/internal/poly/mpoly"
	"lur/core/internal/run"
)

func testPrimes() *modp.Primes { return modp.NewPrimes(rand.New(rand.NewPCG(5, 5))) }

func TestCheckedBasisAgainstBuchberger(t *testing.T) {
	job, random := run.Background(), rand.New(rand.NewPCG(6, 6))
	o := newOracle(modp.NewField(largePrime))
	for round := range 300 {
		polys, variables := randomSystem(random)
		basis, want := CheckedBasis(job, polys, variables, testPrimes()), o.basis(polys)
		var leads []mpoly.Monomial
		for _, g := range basis {
			leads = append(leads, g[0].Exp)
			content := new(big.Int)
			for i, term := range g {
				content.GCD(nil, nil, content, term.Coef)
				if i > 0 && inIdeal(term.Exp, leads) {
					t.Fatalf("round %d: %v is not reduced", round, g)
				}
			}
			if content.BitLen() != 1 || g[0].Coef.Sign() < 0 || len(o.normalForm(g, want)) > 0 {
				t.Fatalf("round %d: %v is not a primitive element of the ideal", round, g)
			}
		}
		if !sameMonomials(leads, minimalLeads(want)) {
			t.Fatalf("round %d: leads %v, want %v", round, leads, minimalLeads(want))
		}
	}
}

func TestCheckedBasisSurvivesUnluckyLearning(t *testing.T) {
	first := int64(testPrimes().Next().P)
	x, y := []int64{1, 1, 0}, []int64{1, 0, 1}
	for name, c := range map[string]struct{ polys, want []mpoly.Poly }{
		"a row vanishes":  {[]mpoly.Poly{poly(x, y), poly(x, []int64{1 + first, 0, 1})}, []mpoly.Poly{poly(y), poly(x)}},
		"a term vanishes": {[]mpoly.Poly{poly(x, []int64{first, 0, 1})}, []mpoly.Poly{poly(x, []int64{first, 0, 1})}},
		"terms cancel": {
			[]mpoly.Poly{poly(y, []int64{1, 0, 0}), poly(x, y, []int64{1 + first, 0, 0})},
			[]mpoly.Poly{poly(y, []int64{1, 0, 0}), poly(x, []int64{first, 0, 0})},
		},
	} {
		got := CheckedBasis(run.Background(), c.polys, 2, testPrimes())
		sameTerm := func(a, b mpoly.Term) bool { return a.Coef.Cmp(b.Coef) == 0 && slices.Equal(a.Exp, b.Exp) }
		if !slices.EqualFunc(got, c.want, func(a, b mpoly.Poly) bool { return slices.EqualFunc(a, b, sameTerm) }) {
			t.Errorf("%s: got %v", name, got)
		}
	}
}

func TestVerifyRejectsDamage(t *testing.T) {
	job, polys := run.Background(), katsura(5)
	basis := CheckedBasis(job, polys, 5, testPrimes())
	if !verify(job, basis, nil, 5) || verify(job, basis, []mpoly.Poly{polys[0][1:]}, 5) {
		t.Error("the inputs are misjudged")
	}
	// The linear element is in no pair, as no other lead has its variable.
	for i := 1; i < len(basis); i++ {
		damaged := slices.Clone(basis)
		damaged[i] = mpoly.New(append(slices.Clone(basis[i]), termOf(5, 1)))
		if verify(job, damaged, nil, 5) || verify(job, slices.Delete(slices.Clone(basis), i, i+1), nil, 5) {
			t.Errorf("element %d may be changed or left out", i)
		}
	}
}

func BenchmarkCheckedBasis(b *testing.B) {
	for b.Loop() {
		CheckedBasis(run.Background(), katsura(8), 8, testPrimes())
	}
}

// The first primes agree on the basis x - y, and only a check over the rationals or fresh primes tell otherwise.
func TestLiftedBasisIsNotBelieved(t *testing.T) {
	job, primes, slope := run.Background(), testPrimes(), big.NewInt(-1)
	for range 1 + 2*Lanes {
		slope.Mul(slope, new(big.Int).SetUint64(primes.Next().P))
	}
	line := poly([]int64{1, 1, 0}, []int64{-1, 0, 1})
	line[1].Coef.Add(line[1].Coef, slope)
	polys := []mpoly.Poly{line}
	for name, basis := range map[string][]mpoly.Poly{
		"checked":    CheckedBasis(job, polys, 2, testPrimes()),
		"eliminated": Grevlex.Eliminate(job, polys, 2, testPrimes()),
		"witnessed":  Grevlex.eliminate(job, polys, 2, testPrimes(), effort{}),
	} {
		if len(basis) != 1 || !basis[0].Equal(line) {
			t.Errorf("%s: got %v", name, basis)
		}
	}
}

// Only the last input leaves a remainder by x - 1, and that is a constant.
func TestVerifyLooksAtEveryRowAndMatrix(t *testing.T) {
	square := func(constant int64) mpoly.Poly { return poly([]int64{1, 2}, []int64{constant, 0}) }
	line := poly([]int64{1, 1}, []int64{-1, 0})
	for constant, want := range map[int64]bool{-1: true, -2: false} {
		inputs := slices.Concat([]mpoly.Poly{line}, slices.Repeat([]mpoly.Poly{square(-1)}, run.Background().Threads()), []mpoly.Poly{square(constant)})
		if verify(run.Background(), []mpoly.Poly{line}, inputs, 1) != want {
			t.Errorf("x^2 %+d is misjudged", constant)
		}
	}
}

func verify(job *run.Job, candidate, inputs []mpoly.Poly, variables int) bool {
	holds, _ := Grevlex.verifyWithin(job, candidate, inputs, variables, math.Inf(1))
	return holds
}
