package ball

import (
	"math/big"
	"slices"
	"testing"

	"lur/core/internal/run"
)

func TestHullHoldsBoth(t *testing.T) {
	var sides []Complex
	for _, ends := range [][2]int64{{0, 8}, {1, 2}, {6, 7}, {7, 12}, {-3, -1}} {
		side := FromBounds(FloatFromInt64(ends[0]), FloatFromInt64(ends[1]))
		sides = append(sides, Complex{Re: side}, Complex{Im: side})
	}
	for _, a := range sides {
		if slices.ContainsFunc(sides, func(b Complex) bool { return !Hull(a, b).Contains(a) || !Hull(a, b).Contains(b) }) {
			t.Errorf("a hull loses a part of %v or of the other", a)
		}
	}
}

func TestBoxesAreComparedInEveryCoordinate(t *testing.T) {
	s := newSource()
	for range 500 {
		box := []Complex{s.complex(), s.complex(), s.complex()}
		if !BoxContains(box, Centers(box)) || !BoxesOverlap(box[:2], box) || !BoxContains(Conjugates(Conjugates(box)), box) {
			t.Fatalf("%v does not hold its own points", box)
		}
		radius := BoxRadius(box)
		if !slices.ContainsFunc(box, func(z Complex) bool { return z.Radius() == radius }) ||
			!BoxContains(Map(Centers(box), func(z Complex) Complex { return z.Widen(radius) }), box) {
			t.Fatalf("the radius of %v is %v", box, radius)
		}
		if MeetsRealSpace(box) != BoxContains(box, RealParts(box)) {
			t.Fatalf("%v meets the real space: %v", box, MeetsRealSpace(box))
		}
		if bits := FinestBits(box); slices.ContainsFunc(box, func(z Complex) bool { return z.Radius().Log2() < -bits }) {
			t.Fatalf("%v has more than %d bits", box, bits)
		}
		moved, k := Centers(box), s.IntN(len(box))
		moved[k].Im.Mid = box[k].Im.Hi().Add(FloatPow2(s.exponent()))
		if BoxContains(box, moved) || BoxesOverlap(box, moved) {
			t.Fatalf("%v meets %v", box, moved)
		}
	}
}

func TestPowersAndLinearFormsContainTheTrueValue(t *testing.T) {
	s := newSource()
	for range 500 {
		x, y, n := s.real(), s.real(), 1+s.IntN(9)
		a, b, power := s.point(x), s.point(y), big.NewRat(1, 1)
		for range n {
			power = product(power, a)
		}
		if got := (Complex{Re: x}).Pow(run.Background(), n, s.prec()); !holds(got.Re, power) || !got.Im.IsZero() {
			t.Fatalf("%v to the power %d is %v", x, n, got)
		}
		weights := []*big.Rat{big.NewRat(s.Int64N(99)-50, 7), big.NewRat(1, 1+s.Int64N(99))}
		if got := Combine(weights, []Complex{{Re: x}, {Re: y}}, s.prec()); !holds(got.Re, sum(product(weights[0], a), product(weights[1], b))) {
			t.Fatalf("the form %v on %v, %v is %v", weights, x, y, got)
		}
	}
}
