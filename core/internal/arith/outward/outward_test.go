package outward_test

import (
	"math"
	"math/big"
	"math/rand/v2"
	"testing"

	"lur/core/internal/arith/outward"
	"lur/core/internal/arith/rational"
	"lur/core/internal/dev/sample"
)

func TestUpAndDownAllowSixRoundings(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	for range 3000 {
		x := sample.Float(random)
		if a := (outward.Interval{Lo: outward.Down(x), Hi: outward.Up(x)}); !sample.Holds(a, sample.Off(random, x, 6)) {
			t.Fatalf("%v is too close around %v", a, x)
		}
	}
	for _, x := range []float64{math.Inf(-1), math.Inf(1), math.NaN()} {
		if !math.IsInf(outward.Up(x), 1) || !math.IsInf(outward.Down(x), -1) {
			t.Errorf("%v is bounded by %v and %v", x, outward.Down(x), outward.Up(x))
		}
	}
}

func TestOperationsHoldTheExactResults(t *testing.T) {
	random := rand.New(rand.NewPCG(3, 4))
	for range 3000 {
		a, b := sample.Interval(random), sample.Interval(random)
		x, y := sample.Point(random, a), sample.Point(random, b)
		check := func(name string, got outward.Interval, want *big.Rat) {
			if !sample.Holds(got, want) {
				t.Fatalf("the %s of %v and %v is not %v", name, a, b, got)
			}
		}
		product := rational.Mul(x, y)
		check("sum", a.Add(b), rational.Add(x, y))
		check("product", a.Mul(b), product)
		check("square", a.Square(), sample.Raised(x, 2))
		check("cube", a.Cube(), sample.Raised(x, 3))
		check("negative", a.Neg(), new(big.Rat).Neg(x))
		check("hull", a.Hull(b), y)
		check("modulus", outward.Interval{Lo: a.Mignitude(), Hi: a.Magnitude()}, new(big.Rat).Abs(x))
		check("rounded product", outward.Between(product, product), product)
		if sample.Holds(a.Intersection(b), x) != sample.Holds(b, x) {
			t.Fatalf("%v and %v meet in %v", a, b, a.Intersection(b))
		}
		if centre, radius := a.Ball(); a.IsBounded() {
			check("ball", outward.Interval{Lo: -radius, Hi: radius}, rational.Add(x, sample.Exact(-centre)))
		} else if !math.IsInf(radius, 1) {
			t.Fatalf("%v has the radius %v", a, radius)
		}
	}
}

func TestOperationsAreNarrow(t *testing.T) {
	a, b, ray := outward.Interval{Lo: -2, Hi: 3}, outward.Interval{Lo: 4, Hi: 5}, outward.Interval{Hi: math.Inf(1)}
	for k, pair := range [][2]outward.Interval{
		{a.Add(b), {Lo: 2, Hi: 8}}, {a.Mul(b), {Lo: -10, Hi: 15}}, {a.Square(), {Hi: 9}}, {b.Neg().Square(), {Lo: 16, Hi: 25}},
		{a.Cube(), {Lo: -8, Hi: 27}}, {ray.Mul(ray), ray}, {outward.Everything().Mul(outward.Interval{}), {}},
		{outward.Between(new(big.Rat), nil), ray},
	} {
		if got, want := pair[0], pair[1]; got.Lo < want.Lo-1e-13 || got.Hi > want.Hi+1e-13 || got.IsEmpty() {
			t.Errorf("case %d gives %v, not %v", k, got, want)
		}
	}
}

func TestAroundOutlastsARadiusThatRoundsAway(t *testing.T) {
	if r := outward.Around(1, 0x1p-60); !(r.Lo < 1 && r.Hi > 1) {
		t.Error(r)
	}
}

func TestClampTakesNaNToTheLowerEnd(t *testing.T) {
	for _, c := range [][2]float64{{0, 1}, {1.5, 1.5}, {3, 2}, {math.NaN(), 1}} {
		if got := (outward.Interval{Lo: 1, Hi: 2}).Clamp(c[0]); got != c[1] {
			t.Errorf("%v gives %v", c[0], got)
		}
	}
}
