package uniroot

import (
	"math/big"
	"testing"

	"lur/core/internal/arith/ball"
	"lur/core/internal/poly/upoly"
	"lur/core/internal/run"
)

func TestRealSeparatesTouchingBrackets(t *testing.T) {
	left, right := big.NewRat(3<<60-1, 3<<60), big.NewRat(3<<60+1, 3<<60)
	p := realWithRoots(realPolyOf(1), []*big.Rat{left, right})
	values := realNewValues(p)
	roots := []Real{
		{poly: values, lo: ball.FloatPow2(-1), hi: ball.FloatPow2(0)},
		{poly: values, lo: ball.FloatPow2(0), hi: ball.FloatPow2(1), rising: true},
	}
	realSeparate(run.Background(), roots)
	a, b := roots[0].Ball(), roots[1].Ball()
	if a.Overlaps(b) || realSign(p, a.Lo()) == realSign(p, a.Hi()) || realSign(p, b.Lo()) == realSign(p, b.Hi()) {
		t.Fatalf("got %v and %v", a, b)
	}
}

func TestRealRefinesInStages(t *testing.T) {
	job := run.Background()
	for _, p := range []upoly.Poly{realChebyshev(9), realMignotte(12, 40), realWithRoots(realPolyOf(-2, 0, 1), []*big.Rat{big.NewRat(1<<60+1, 1<<61)})} {
		for _, root := range IsolateReal(job, p) {
			for bits := 3; bits < 20000; bits *= 5 {
				finer := root.Refine(job, bits)
				b := finer.Ball()
				if !root.Ball().Contains(b) || b.Rad.Cmp(ball.Pow2(-bits)) > 0 || realSign(p, b.Lo())*realSign(p, b.Hi()) > 0 {
					t.Fatalf("lost a root of %v at %d bits", p, bits)
				}
				root = finer
			}
		}
	}
}
