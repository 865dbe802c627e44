package complexroot

import (
	"math/big"
	"math/rand/v2"
	"testing"

	"lur/core/internal/arith/ball"
	"lur/core/internal/arith/extended"
	"lur/core/internal/run"
)

// noRounding is a precision at which ball arithmetic is exact in these tests.
const noRounding = 1 << 30

func TestRowKeepsItsBounds(t *testing.T) {
	random := rand.New(rand.NewPCG(9, 9))
	for bits := range 150 {
		var points []position
		for _, r := range drawRoots(random, 1+random.IntN(6)) {
			points = append(points, positionOf(r.seed(700)))
		}
		near := ball.Complex{Re: ball.FromRat(big.NewRat(1, 11), 200).Shift(-bits)}
		points = append(points, positionOf(exactSum(*points[0].exact, near)))
		product, gapLog2 := productOfDifferences(points, 0)
		want := extended.Complex{Frac: 1, Exp: 0}.Ball()
		for _, q := range points[1:] {
			d := points[0].exact.Sub(*q.exact, noRounding)
			if want = want.Mul(d, noRounding); product.Frac != 0 && d.Upper().Cmp(ball.Pow2(gapLog2)) < 0 {
				t.Fatalf("a point is nearer than 2^%d", gapLog2)
			}
		}
		if err := product.Ball().Sub(want, noRounding).Upper(); err.Cmp(want.Upper().Mul(ball.NewMag(float64(len(points)), -47))) > 0 {
			t.Fatalf("a product of 2^%d is off by 2^%d", product.Exp, err.Log2())
		}
	}
}

func TestAValueThatRoundsToZeroLeavesAnOffset(t *testing.T) {
	s := newSolver(run.Background(), polyOf([]knownRoot{{big.NewRat(1, 1), new(big.Rat)}, {big.NewRat(-1, 1), new(big.Rat)}}), new(int))
	s.start([]ball.Complex{extended.Complex{Frac: 1, Exp: 0}.Ball(), extended.Complex{Frac: -1, Exp: 0}.Ball()})
	s.nodes[0].value, s.nodes[0].evaluated = ball.Complex{Re: ball.Real{Rad: ball.Pow2(-70)}}, true
	s.measure()
	// The product and the gap are 2.
	if offset := s.nodes[0].offset; offset.Cmp(ball.Pow2(-72)) < 0 {
		t.Errorf("the offset is 2^%d", offset.Log2())
	}
}

// The nodes range from exact to useless, and get no chance to improve.
func TestCertifiedRootsKeepEveryPromise(t *testing.T) {
	job, certified := run.Background(), 0
	for _, roots := range [][]*big.Rat{
		{big.NewRat(1, 3), big.NewRat(5, 7)},
		{big.NewRat(1, 3), big.NewRat(34, 100), big.NewRat(-7, 5), big.NewRat(22, 7)},
	} {
		var known []knownRoot
		for _, x := range roots {
			known = append(known, knownRoot{x, new(big.Rat)})
		}
		p := polyOf(known)
		exact := func(i int) ball.Complex { return ball.Complex{Re: ball.FromRat(roots[i], 1000)} }
		for bits := 8; bits < 120; bits += 1 + bits/32 {
			s, nodes := newSolver(job, p, new(int)), make([]ball.Complex, len(roots))
			for i, x := range roots {
				nodes[i].Re.Mid = ball.FromRat(x, bits).Mid
			}
			if s.start(nodes); !s.iterate(1) {
				continue
			}
			certified++
			for i, root := range s.certify() {
				for _, c := range []Root{root, root.Refine(job, 300)} {
					z := exact(i).Add(extended.Complex{Frac: 1, Exp: c.slopeLog2}.Ball(), 1000)
					slope := ball.Complex{Re: ball.FromInt(p.Lead())}
					for j := range roots {
						if j == i {
							continue
						}
						if slope = slope.Mul(z.Sub(exact(j), 1000), 1000); exact(i).Sub(exact(j), 64).Upper().Cmp(ball.Pow2(c.clearLog2)) <= 0 {
							t.Fatalf("from %d bits, %v has a neighbour within its clearance", bits, roots[i])
						}
					}
					if !c.box.Contains(exact(i)) || !c.slope.Contains(slope) || !c.IsReal() {
						t.Fatalf("from %d bits, the box or the slope of %v is wrong", bits, roots[i])
					}
				}
			}
		}
	}
	if certified < 50 {
		t.Errorf("only %d sets of nodes were certified", certified)
	}
}
