package deflation

import (
	"math/big"
	"testing"

	"lur/core/internal/arith/ball"
	"lur/core/internal/dev/fixture"
	"lur/core/internal/run"
)

func TestSingularRootsToManyBits(t *testing.T) {
	const bits = 400
	guesses := [][]complex128{{0.33, 1.01}, {0.34 + 0.01i, 0.99}, {0.33 - 0.01i, 1}}
	root := []ball.Complex{{Re: ball.FromRat(big.NewRat(1, 3), 2*bits)}, {Re: ball.FromInt64(1)}}
	for _, equations := range [][]string{
		{"(3*x-1)^2+y-1", "y^2-1"},
		{"(3*x-1)^5+y-1", "(y-1)*(x+y)"},
		{"(3*x-1)^2+(y-1)^3", "(y-1)^2*(x+2)"},
		{"(3*x-1)^3-(y-1)^4", "(y-1)^3+(3*x-1)^2*(y-1)"},
	} {
		roots := Compile(run.Background(), fixture.Parsed(t, equations...).Polys, 2, 1e9).Roots(guesses)
		if len(roots) != 1 || !roots[0].IsReal() || !roots[0].Refine(bits) {
			t.Fatalf("%v: %d roots, or no refinement", equations, len(roots))
		}
		if box := roots[0].Box(); !ball.BoxContains(box, root) || ball.BoxRadius(box).Log2() > 8-bits {
			t.Errorf("%v: the box misses the root, or has the radius 2^%d", equations, ball.BoxRadius(box).Log2())
		}
	}
}
