package krawczyk

import (
	"math/big"
	"testing"

	"lur/core/internal/poly/mpoly"
)

func TestHasCoordinates(t *testing.T) {
	r := ring(3)
	x, y, z := r.variable(0), r.variable(1), r.variable(2)
	zero, third := new(big.Rat), big.NewRat(1, 3)
	nearThird := new(big.Rat).Add(third, tenTo(-200))
	for _, square := range []int64{2, -2} {
		quadric := plus(times(x, x), r.number(-square))
		s := Compile([]mpoly.Poly{plus(quadric, y), plus(times(quadric, r.number(-3)), times(x, y)), r.vanishing(z, third)}, 3)
		start := realPoint(big.NewRat(14142, 10000))
		if square < 0 {
			start = point{start.im, start.re}
		}
		root, ok := s.Root(job, approximate([]point{start, realPoint(tenTo(-9)), realPoint(third)}, 64), ample)
		if !ok {
			t.Fatal("no proof")
		}
		for _, c := range []struct {
			values []*big.Rat
			want   bool
		}{
			{[]*big.Rat{nil, nil, nil}, true},
			{[]*big.Rat{nil, nil, third}, true},
			{[]*big.Rat{nil, zero, nil}, true},
			{[]*big.Rat{nil, zero, third}, true},
			{[]*big.Rat{nil, nil, nearThird}, false},
			{[]*big.Rat{nil, tenTo(-200), nil}, false},
			{[]*big.Rat{big.NewRat(-3, 1), big.NewRat(square-9, 1), third}, false}, // another root
			{[]*big.Rat{nil, zero}, false},
		} {
			if got := root.HasCoordinates(job, c.values); got != c.want {
				t.Errorf("x^2 = %d, %v: got %v", square, c.values, got)
			}
		}
	}
}

func TestHasCoordinatesTellsNeighboursApart(t *testing.T) {
	random := newRandom()
	for range 50 {
		s, truth, neighbour, _ := planted{1 + random.IntN(3), false, tenTo(-60), []int{0, 5}}.build(random)
		root := checkRoot(t, s, approximate(truth, 300), truth)
		var own, other []*big.Rat
		for j := range truth {
			own, other = append(own, truth[j].re), append(other, neighbour[j].re)
		}
		if !root.HasCoordinates(job, own) || root.HasCoordinates(job, other) {
			t.Fatalf("%v is confused with %v", truth, neighbour)
		}
	}
}

func TestKatsuraRootsHaveZeroCoordinates(t *testing.T) {
	s, withZeros := Compile(katsura(4), 5), 0
	for _, guess := range someRoots(newRandom(), s, 60) {
		root, ok := s.Root(job, guess, ample)
		if !ok {
			t.Fatal("no proof")
		}
		values := make([]*big.Rat, len(guess))
		for j, z := range root.Refine(job, 200).Box() {
			if z.ContainsZero() {
				values[j] = new(big.Rat)
				withZeros++
			}
		}
		if !root.HasCoordinates(job, values) {
			t.Errorf("no proof of %v", values)
		}
	}
	if withZeros == 0 {
		t.Error("no root had a zero coordinate")
	}
}

func TestARationalPointInTheBoxIsNotYetTheRoot(t *testing.T) {
	random := newRandom()
	for range 50 {
		s, truth, _, _ := planted{1 + random.IntN(4), false, tenTo(-1), []int{0, -2}}.build(random)
		root, ok := s.Root(job, approximate(truth, 24), ample)
		var own []*big.Rat
		for _, z := range truth {
			own = append(own, z.re)
		}
		if isRoot, isShort := s.vanishesAt(job, own); !isRoot || !isShort {
			t.Fatalf("the equations do not vanish at %v", truth)
		}
		if j := random.IntN(len(own)); ok && !root.Box()[j].Re.Rad.IsZero() {
			if own[j] = root.Box()[j].Re.Hi().Rat(); root.HasCoordinates(job, own) {
				t.Fatalf("%v is taken for %v", own, truth)
			}
		}
	}
}
