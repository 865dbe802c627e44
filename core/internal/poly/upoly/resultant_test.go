package upoly

import (
	"math/big"
	"math/rand/v2"
	"slices"
	"testing"

	"lur/core/internal/run"
)

// curveThrough returns lead times the product of the y - root(u).
func curveThrough(lead Poly, roots []Poly) []Poly {
	curve := []Poly{lead}
	for _, root := range roots {
		curve = append([]Poly{nil}, curve...)
		for i := range len(curve) - 1 {
			curve[i] = Sub(curve[i], Mul(run.Background(), root, curve[i+1]))
		}
	}
	return curve
}

// Roots in pairs of opposite sign leave gaps in the sequence.
func TestResultantIsTheProductOfTheDifferencesOfRoots(t *testing.T) {
	r, random := Polys(run.Background()), rand.New(rand.NewPCG(2, 7))
	for trial := range 200 {
		draw := func(count int) (roots []Poly) {
			for range count {
				if roots = append(roots, polyDraw(random, random.IntN(2), 2)); trial%2 == 0 {
					roots = append(roots, Sub(nil, roots[len(roots)-1]))
				}
			}
			return roots
		}
		count, leadA, leadB := 1+random.IntN(3), polyDraw(random, 1, 3), polyDraw(random, 1, 3)
		xs, ys := draw(count+random.IntN(2)), draw(count)
		want := r.Mul(Power(r, leadA, len(ys)), Power(r, leadB, len(xs)))
		for _, x := range xs {
			for _, y := range ys {
				want = r.Mul(want, Sub(x, y))
			}
		}
		if got := Resultant(r, curveThrough(leadA, xs), curveThrough(leadB, ys)); !got.Equal(want) && len(Add(got, want)) > 0 {
			t.Fatalf("wrong resultant for %v and %v", xs, ys)
		}
	}
}

func TestScaledRemainderAgreesWithPseudoDivide(t *testing.T) {
	job, random := run.Background(), rand.New(rand.NewPCG(3, 7))
	constants := func(p Poly) (coefs []Poly) {
		for i := range p {
			coefs = append(coefs, New(p[i:i+1]))
		}
		return coefs
	}
	for range 300 {
		b := polyDraw(random, random.IntN(5), 1+random.IntN(70))
		a := polyDraw(random, b.Degree()+random.IntN(5), 70)
		scale := new(big.Int).Exp(b.Lead(), big.NewInt(int64(len(a)-len(b)+1)), nil)
		got, want := ScaledRemainder(job, a, b, scale, func(Poly) {}), pseudoRemainder(Polys(job), constants(a), constants(b))
		if _, divides := DivExact(job, Sub(a.Scale(scale), got), b); !divides || len(got) >= len(b) || !slices.EqualFunc(constants(got), want, Poly.Equal) {
			t.Fatalf("wrong remainder of %v by %v", a, b)
		}
	}
}

func TestEuclidAgreesWithTheModularGCD(t *testing.T) {
	job, random := run.Background(), rand.New(rand.NewPCG(4, 7))
	for range 300 {
		draw := func() Poly { return polyDraw(random, random.IntN(4), 1+random.IntN(40)) }
		common := draw()
		a, b := Mul(job, common, draw()), Mul(job, common, draw())
		if want, _, _ := modularCofactors(job, a, b); !euclid(job, a, b).Equal(want) {
			t.Fatalf("wrong gcd of %v and %v", a, b)
		}
	}
}
