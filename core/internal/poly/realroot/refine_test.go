package realroot

import (
	"math/big"
	"testing"

	"lur/core/internal/arith/ball"
	"lur/core/internal/poly/upoly"
	"lur/core/internal/run"
)

func TestSeparatesTouchingBrackets(t *testing.T) {
	left, right := big.NewRat(3<<60-1, 3<<60), big.NewRat(3<<60+1, 3<<60)
	p := withRoots(polyOf(1), []*big.Rat{left, right})
	values := newPointValues(p)
	roots := []Root{
		{poly: values, lo: ball.FloatPow2(-1), hi: ball.FloatPow2(0)},
		{poly: values, lo: ball.FloatPow2(0), hi: ball.FloatPow2(1), rising: true},
	}
	separate(run.Background(), roots)
	a, b := roots[0].Ball(), roots[1].Ball()
	if a.Overlaps(b) || signAt(p, a.Lo()) == signAt(p, a.Hi()) || signAt(p, b.Lo()) == signAt(p, b.Hi()) {
		t.Fatalf("got %v and %v", a, b)
	}
}

func TestRefinesInStages(t *testing.T) {
	job := run.Background()
	for _, p := range []upoly.Poly{chebyshev(9), mignotte(12, 40), withRoots(polyOf(-2, 0, 1), []*big.Rat{big.NewRat(1<<60+1, 1<<61)})} {
		for _, root := range Isolate(job, p) {
			for bits := 3; bits < 20000; bits *= 5 {
				finer := root.Refine(job, bits)
				b := finer.Ball()
				if !root.Ball().Contains(b) || b.Rad.Cmp(ball.Pow2(-bits)) > 0 || signAt(p, b.Lo())*signAt(p, b.Hi()) > 0 {
					t.Fatalf("lost a root of %v at %d bits", p, bits)
				}
				root = finer
			}
		}
	}
}
