package realroot

import (
	"math/big"
	"math/rand/v2"
	"slices"
	"testing"

	"lur/core/internal/arith/ball"
	"lur/core/internal/poly/upoly"
	"lur/core/internal/run"
)

// modelOf returns a model of 2^100 p, which is off by the given constant.
func modelOf(p upoly.Poly, off *big.Int) *taylorModel {
	m := &taylorModel{coefs: make([]big.Int, len(p)), err: ball.NewFloat(off, 0).Mag()}
	for k, c := range p {
		m.coefs[k].Lsh(c, 100)
	}
	m.coefs[0].Add(&m.coefs[0], off)
	return m
}

// Roots lie close together, on cuts and near them, and the models spend all of their error.
func TestDescartesPiecesHoldEachRootAlone(t *testing.T) {
	random, decided := rand.New(rand.NewPCG(7, 7)), 0
	for range 1500 {
		first := big.NewRat(random.Int64N(17)-8, []int64{8, 11}[random.IntN(2)])
		first.Add(first, timesPow2(big.NewRat(random.Int64N(3)-1, 3), -random.IntN(70)))
		second := new(big.Rat).Add(first, timesPow2(big.NewRat(random.Int64N(3), 5), -random.IntN(12)))
		roots := []*big.Rat{first, second, big.NewRat(random.Int64N(2001)-1000, 997)}[:1+random.IntN(3)]
		p := withRoots(polyOf(1-2*random.Int64N(2)), roots)
		off := new(big.Int).Lsh(big.NewInt(random.Int64N(3)-1), uint(p.Bits()+100-random.IntN(50)))
		pieces, ok := descartesPieces(modelOf(p, off))
		if !ok {
			continue
		}
		decided++
		covered := 0
		for _, piece := range pieces {
			lo, hi, rise := ball.FloatFromFloat64(piece.lo), ball.FloatFromFloat64(piece.hi), -1
			if piece.rising {
				rise = 1
			}
			inside := len(slices.DeleteFunc(slices.Clone(roots), func(x *big.Rat) bool { return x.Cmp(lo.Rat()) <= 0 || x.Cmp(hi.Rat()) > 0 }))
			if covered += inside; inside > 1 || !piece.openLo && signAt(p, lo) != -rise || !piece.openHi && signAt(p, hi) != rise {
				t.Fatalf("%+v is wrong for the roots %v", piece, roots)
			}
		}
		isOutside := func(x *big.Rat) bool { return x.Cmp(big.NewRat(-1, 1)) <= 0 || x.Cmp(big.NewRat(1, 1)) > 0 }
		if covered != len(slices.DeleteFunc(slices.Clone(roots), isOutside)) {
			t.Fatalf("%+v miss one of %v", pieces, roots)
		}
	}
	if decided < 500 {
		t.Errorf("only %d models were decided", decided)
	}
}

func TestASlopeWithinTheErrorIsNotMonotone(t *testing.T) {
	m := modelOf(polyOf(0, 1), new(big.Int))
	m.err = ball.Pow2(100)
	if pieces, ok := descartesPieces(m); ok {
		t.Errorf("got %+v for a function that may be zero throughout", pieces)
	}
}

func TestAJumpToAClusterLeavesNoRootBehind(t *testing.T) {
	random, jumps := rand.New(rand.NewPCG(8, 8)), 0
	for range 500 {
		centre, roots := big.NewRat(random.Int64N(199)-99, 101), make([]*big.Rat, 2+random.IntN(3))
		for i := range roots {
			roots[i] = new(big.Rat).Add(centre, timesPow2(big.NewRat(random.Int64N(201)-100, 101), -8-random.IntN(20)))
		}
		p := withRoots(polyOf(1), roots)
		off := new(big.Int).Lsh(big.NewInt(2*random.Int64N(2)-1), uint(p.Bits()+100-random.IntN(100)))
		inner, _, ok := modelOf(p, off).cluster(run.Background(), interval{})
		if !ok {
			continue
		}
		jumps++
		if slices.ContainsFunc(roots, func(x *big.Rat) bool { return x.Cmp(inner.at(-1).Rat()) <= 0 || x.Cmp(inner.at(1).Rat()) > 0 }) {
			t.Fatalf("one of %v is left behind", roots)
		}
	}
	if jumps < 200 {
		t.Errorf("only %d jumps were made", jumps)
	}
}

// The model is 2^100 t^2, and the function may have roots at 2^-20 and -2^-20.
func TestNoTermDominatesWithinTheError(t *testing.T) {
	m := modelOf(polyOf(0, 0, 1), new(big.Int))
	m.err = ball.Pow2(60)
	if lower, others := m.around(run.Background(), ball.Float{}, 2); dominates(lower, 2, others, -20) || !dominates(lower, 2, others, -19) {
		t.Error("the square does not dominate just beyond the roots")
	}
}

func TestTrimmedTermsJoinTheError(t *testing.T) {
	m := taylorModel{coefs: make([]big.Int, 40)}
	for k := range m.coefs {
		m.coefs[k].SetInt64(7)
	}
	m.trim(-100)
	lost := 0
	for k := len(m.coefs); k < 40; k++ {
		lost += 7 * k
	}
	if lost == 0 || m.err.Cmp(ball.NewMag(float64(lost), 0)) < 0 {
		t.Errorf("the slope at 1 has lost %d", lost)
	}
}

// The span is (1, 2], and the model has left the signs at both its ends open.
func TestOpenEndsAreSettledExactly(t *testing.T) {
	span, piece := interval{ball.FloatFromFloat64(1.5), -1}, descartesPiece{lo: -1, hi: 1, rising: true, openLo: true, openHi: true}
	for eighths, want := range map[int64]int{7: 0, 8: 0, 9: 1, 16: 1, 17: 0} {
		s := newSearcher(run.Background(), polyOf(-eighths, 8))
		if got := len(s.collect(span, new(taylorModel), []descartesPiece{piece})); got != want {
			t.Errorf("%d roots for one at %d/8", got, eighths)
		}
	}
}

func TestABoldSecantStepKeepsTheRoot(t *testing.T) {
	p := polyOf(-2, 0, 0, 0, 0, 1)
	root := Root{poly: newPointValues(p), lo: ball.FloatPow2(0), hi: ball.FloatPow2(1), rising: true, gain: 40}
	if b := root.Refine(run.Background(), 30).Ball(); signAt(p, b.Lo()) == signAt(p, b.Hi()) {
		t.Errorf("%g is taken for the fifth root of 2", b.Mid.Float64())
	}
}

func TestCurvatureBoundsTheSecondDerivative(t *testing.T) {
	p := polyOf(append([]int64{0, 0}, slices.Repeat([]int64{255}, 60)...)...)
	for _, ends := range [][2]float64{{1, 1}, {1, 2}, {0x1p-20, 0x1p-19}} {
		lo, hi := ball.FloatFromFloat64(ends[0]), ball.FloatFromFloat64(ends[1])
		if bound := newPointValues(p).curvature(lo, hi); exactValue(p.Derivative().Derivative(), hi).Cmp(bound.Float()) > 0 {
			t.Errorf("the bound fails on %v", ends)
		}
	}
}
