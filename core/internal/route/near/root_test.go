package near

import (
	"math/big"
	"testing"

	"lur/core/internal/arith/ball"
	"lur/core/internal/point/boxset"
	"lur/core/internal/poly/mpoly"
	"lur/core/internal/problem"
	"lur/core/internal/run"
)

func value(re, im *big.Rat) boxset.Side {
	return boxset.Side{Re: boxset.Interval{Lo: re, Hi: re}, Im: boxset.Interval{Lo: im, Hi: im}}
}

func provedRoot(t *testing.T, f mpoly.Poly, guess complex128) *root {
	t.Helper()
	job, p := run.Background(), problem.New(mpoly.System{Vars: []string{"x"}, Polys: []mpoly.Poly{f}})
	proved, ok := p.Certifier(job).Root(job, []ball.Complex{ball.FromComplex128(guess)}, 1024)
	if !ok {
		t.Fatal("no root near", guess)
	}
	return &root{point: p.Simple(proved).Point, region: proved.Region()}
}

func TestAHeldValueIsNotItsConjugate(t *testing.T) {
	guess := []boxset.Side{value(big.NewRat(1, 3), big.NewRat(1, 7))}
	for start, want := range map[complex128]bool{0.33 + 0.14i: true, 0.33 - 0.14i: false} {
		r := provedRoot(t, Holder(0, guess[0], 1), start)
		if r.held = []int{0}; r.keeps(run.Background(), guess) != want {
			t.Errorf("from %v: not %v", start, want)
		}
	}
}

// blurred is a point whose first box is wide.
type blurred struct{ boxset.Point }

func (b blurred) Balls() []ball.Complex {
	return ball.RealParts([]ball.Complex{b.Point.Balls()[0].Widen(ball.Pow2(2))})
}

func TestRootsWhoseBoxesMeetAreToldApart(t *testing.T) {
	f := mpoly.FromRationals([]*big.Rat{big.NewRat(1, 1), big.NewRat(-2, 1)}, []mpoly.Monomial{{2}, {0}})
	for start, want := range map[complex128]bool{1.41: true, -1.41: false} {
		other := provedRoot(t, f, start)
		if other.point = (blurred{other.point}); provedRoot(t, f, 1.42).equals(run.Background(), other) != want {
			t.Errorf("from %v: not %v", start, want)
		}
	}
}

// The region of a root excludes only the roots that hold the same values.
func TestRootsThatHoldCloseValuesDiffer(t *testing.T) {
	held := func(x *big.Rat) *root {
		f := Holder(0, value(x, new(big.Rat)), 1)
		r := provedRoot(t, f, 0.33)
		r.holders = []mpoly.Poly{f}
		return r
	}
	job, third := run.Background(), held(big.NewRat(1, 3))
	if third.equals(job, held(big.NewRat(1<<60, 3<<60+1))) || !third.equals(job, held(big.NewRat(1, 3))) {
		t.Error("the held values were not compared")
	}
}
