package upoly

import (
	"math/big"
	"slices"
	"testing"

	"lur/core/internal/arith/modp"
	"lur/core/internal/run"
)

func TestLiftRecoversAPolynomialAndItsNumerators(t *testing.T) {
	job := run.Background()
	random := job.Random("lift")
	primes := modp.NewPrimes(random)
	drawn := func(length int) Poly {
		p := make(Poly, length)
		for i := range p {
			p[i] = big.NewInt(random.Int64() - 1<<62)
		}
		return New(p)
	}
	for range 50 {
		degree, scale := 1+random.IntN(6), big.NewInt(1+random.Int64N(1000))
		p, numerators := drawn(degree+1).Primitive(), []Poly{drawn(degree), drawn(random.IntN(degree))}
		lifted := NewLift(job, degree, len(numerators))
		got, gotNumerators, gotScale := lifted.Candidate()
		for got == nil {
			field := primes.Next()
			over := field.Inv(field.Mul(field.FromBig(scale), field.FromBig(p.Lead())))
			lifted.Add(field, field.Monic(p.Mod(field)), field.PolyScale(over, numerators[0].Mod(field)), field.PolyScale(over, numerators[1].Mod(field)))
			got, gotNumerators, gotScale = lifted.Candidate()
		}
		if !got.Equal(p) || !slices.EqualFunc(gotNumerators, numerators, func(a, b Poly) bool { return a.Scale(scale).Equal(b.Scale(gotScale)) }) {
			t.Fatalf("%v and %v over %v came back as %v and %v over %v", p, numerators, scale, got, gotNumerators, gotScale)
		}
	}
}
