package nurbs_test

import (
	"math"
	"math/big"
	"math/rand/v2"
	"testing"

	"lur/core/internal/arith/outward"
	"lur/core/internal/dev/shapes"
	"lur/core/internal/spline/nurbs"
)

// smallPart returns a surface and a part of it, of any size down to where rounding is all that is left.
func smallPart(r *rand.Rand, arena *nurbs.Arena) (*nurbs.Spline, nurbs.Net) {
	m := shapes.RandomSurface(r, [2]int{1 + r.IntN(4), 1 + r.IntN(4)}, [2]int{1, 1}, 1)
	if r.IntN(2) == 0 {
		m = m.Rational(r)
	}
	s, size := m.Spline(), math.Pow(10, -12*r.Float64()*r.Float64())
	u, v := (1-size)*r.Float64(), (1-size)*r.Float64()
	return s, s.Spans[0].Part(arena, outward.Interval{Lo: u, Hi: u + size}, outward.Interval{Lo: v, Hi: v + size})
}

func TestSlopesInThreeDirectionsAgreeWithOne(t *testing.T) {
	r, arena := rand.New(rand.NewPCG(7, 7)), new(nurbs.Arena)
	for range 500 {
		_, n := smallPart(r, arena)
		rows := [3]nurbs.Vec{shapes.RandomVec(r, 3), shapes.RandomVec(r, 3).Scale(1e6), shapes.RandomVec(r, 3)}
		for axis, box := range n.SlopesIn(arena, &rows) {
			for i, row := range rows {
				want, lo, hi := n.Slope(axis, row), box.Lo.Array()[i], box.Hi.Array()[i]
				if within := 1e-3*want.Width() + 1e-14*want.Magnitude(); math.Abs(lo-want.Lo) > within || math.Abs(hi-want.Hi) > within {
					t.Fatalf("got %v to %v, want %v", lo, hi, want)
				}
			}
		}
	}
}

// With errors this large, each term for them shows above rounding.
func TestSlopesInThreeDirectionsHoldTheErrorsOfOne(t *testing.T) {
	r, arena := rand.New(rand.NewPCG(7, 8)), new(nurbs.Arena)
	for trial := range 200 {
		n := shapes.RandomSurface(r, [2]int{1 + r.IntN(4), 1 + r.IntN(4)}, [2]int{1, 1}, 1).Rational(r).Spline().Spans[0]
		n.SetErrors(1e-3*float64(trial%2), 0x1p-21)
		rows := [3]nurbs.Vec{shapes.RandomVec(r, 3), shapes.RandomVec(r, 3), shapes.RandomVec(r, 3)}
		for axis, box := range n.SlopesIn(arena, &rows) {
			for i, row := range rows {
				want, lo, hi := n.Slope(axis, row), box.Lo.Array()[i], box.Hi.Array()[i]
				if rounding := 1e-13 * want.Magnitude(); lo > want.Lo+rounding || hi < want.Hi-rounding {
					t.Fatalf("trial %d: %v to %v does not hold %v", trial, lo, hi, want)
				}
			}
		}
	}
}

func TestBowHoldsTheImageOfADiagonal(t *testing.T) {
	r, arena := rand.New(rand.NewPCG(8, 8)), new(nurbs.Arena)
	for trial := range 300 {
		s, n := smallPart(r, arena)
		isRising := trial%2 == 0
		bow := n.Bow(arena, isRising)
		bounds, u, v := bow.Bounds(), n.Range[0], n.Range[1]
		if !isRising {
			v.Lo, v.Hi = v.Hi, v.Lo
		}
		share := big.NewRat(1+r.Int64N(63), 64)
		mix := func(a, b *big.Rat) *big.Rat {
			way := new(big.Rat).Sub(b, a)
			return way.Add(a, way.Mul(way, share))
		}
		along := func(i outward.Interval) *big.Rat {
			return mix(new(big.Rat).SetFloat64(i.Lo), new(big.Rat).SetFloat64(i.Hi))
		}
		start, end := shapes.Exact(s, u.Lo, v.Lo), shapes.Exact(s, u.Hi, v.Hi)
		line := [3]*big.Rat{mix(start[0], end[0]), mix(start[1], end[1]), mix(start[2], end[2])}
		f, _ := share.Float64()
		h := shapes.Offset(shapes.ExactAt(s, along(u), along(v)), line).Scale(1 / (f * (1 - f)))
		if bounds.IsBeyond(nurbs.Box{Lo: h, Hi: h}, 0) {
			t.Fatalf("trial %d: %v is not in %v", trial, h, bounds)
		}
		if u.Width() < 1e-2 && u.Width() > 1e-5 && bounds.Magnitude() > 1.5*h.Norm() {
			t.Fatalf("trial %d: %v is loose around %v", trial, bounds, h)
		}
	}
}
