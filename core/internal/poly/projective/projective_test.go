package projective_test

import (
	"math/big"
	"math/rand/v2"
	"slices"
	"testing"

	"lur/core/internal/arith/ball"
	"lur/core/internal/dev/fixture"
	"lur/core/internal/poly/projective"
)

func holds(box []ball.Complex, point []*big.Rat) bool {
	return slices.EqualFunc(box, point, func(z ball.Complex, x *big.Rat) bool {
		return z.Im.IsZero() && z.Re.Lo().Rat().Cmp(x) <= 0 && z.Re.Hi().Rat().Cmp(x) >= 0 && z.Radius().Log2() < -40
	})
}

func TestEquationsAndPointsMoveTogether(t *testing.T) {
	const n = 3
	random := rand.New(rand.NewPCG(1, 2))
	for range 300 {
		group := random.Perm(n)[:1+random.IntN(n)]
		chart := projective.Chart{Pivot: group[0], Group: group, Negative: random.IntN(2) == 0}
		x, box := make([]*big.Rat, n), make([]ball.Complex, n)
		for j := range x {
			x[j] = big.NewRat(2*random.Int64N(20)-19, 1+random.Int64N(9))
			box[j].Re = ball.FromRat(x[j], 64)
		}
		image, inverse := slices.Clone(x), new(big.Rat).Inv(x[chart.Pivot])
		if chart.Negative {
			inverse.Neg(inverse)
		}
		for _, j := range group {
			image[j] = new(big.Rat).Mul(x[j], inverse)
		}
		image[chart.Pivot] = inverse
		if there := chart.FromAffine(box, 64); !holds(there, image) || !holds(chart.ToAffine(there, 64), x) {
			t.Fatalf("%+v loses the point %v", chart, x)
		}
		p := fixture.Dense(random, n, random.IntN(4), 2).Polys[0]
		want := fixture.Value(p, x)
		for range p.DegreeIn(group...) {
			want.Mul(want, inverse)
		}
		if got := fixture.Value(chart.Equation(p), image); got.Cmp(want) != 0 {
			t.Fatalf("in %+v, the value of %v is %v, want %v", chart, p, got, want)
		}
	}
}

func TestInfinityHasNoAffineBox(t *testing.T) {
	if box := projective.Standard(0, 2).ToAffine(make([]ball.Complex, 2), 64); !box[0].Radius().IsInf() {
		t.Errorf("got %v", box)
	}
}

func TestHomogenised(t *testing.T) {
	got := projective.Homogenised(fixture.Parsed(t, "x^3 + 2*x*y - 5", "y").Polys[0], 2)
	if want := fixture.Parsed(t, "x^3 + 2*x*y*z - 5*z^3", "y", "z").Polys[0]; !got.Equal(want) {
		t.Errorf("got %v", got)
	}
}
