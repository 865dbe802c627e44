package problem

import (
	"fmt"
	"math"
	"math/big"
	"math/rand/v2"
	"testing"

	"lur/core/internal/arith/ball"
	"lur/core/internal/dev/fixture"
	"lur/core/internal/point/boxset"
	"lur/core/internal/point/krawczyk"
	"lur/core/internal/poly/mpoly"
)

func provedRoot(t testing.TB, p *Problem, guess []float64) *krawczyk.Root {
	t.Helper()
	root, ok := p.Certifier(job).Root(job, ball.Map(guess, func(x float64) ball.Complex { return ball.FloatFromFloat64(x).Complex() }), 53)
	if !ok {
		t.Fatal("no proof in float64")
	}
	return root
}

func around(guess []float64) (region []boxset.Side) {
	for _, x := range guess {
		region = append(region, boxset.Side{Re: boxset.Interval{Lo: new(big.Rat).SetFloat64(x - 1), Hi: new(big.Rat).SetFloat64(x + 1)}})
	}
	return region
}

func boxesOf(p *Problem, root *krawczyk.Root, region []boxset.Side) *boxset.Set {
	return Request{Width: boxset.Width{Bits: 64}, Region: region}.Boxes(job, []boxset.Found{p.Simple(root)}, len(p.Vars))
}

func TestLargeRootsOnTheirBoundsNeedNoElimination(t *testing.T) {
	const n = 200
	for _, every := range []int{1, 2} {
		g := fixture.Freudenstein(n, every)
		p, region := New(g.System), around(g.Guess)
		isRational := func(j int) bool { return j/2%every == 0 }
		for j := range region {
			if isRational(j) {
				region[j].Re.Lo = big.NewRat(int64(5-j%2), 1)
			}
		}
		root := provedRoot(t, p, g.Guess)
		set := boxesOf(p, root, region)
		if len(set.Roots) != 1 {
			t.Fatal("a root on its bounds is lost")
		}
		for j, side := range set.Roots[0].Box {
			if isExact := side.Re.Lo.Cmp(side.Re.Hi) == 0; isExact != isRational(j) {
				t.Fatalf("side %d is %v", j, side.Re)
			}
		}
		region[0].Re.Lo = new(big.Rat).Add(big.NewRat(5, 1), ball.FloatPow2(-3000).Rat())
		if len(boxesOf(p, root, region).Roots) != 0 || p.twins.IsKnown() {
			t.Fatal("a root just beyond a bound is kept, or took an elimination")
		}
	}
}

func TestQuestionsOnLargeRootsNeedNoElimination(t *testing.T) {
	const n = 200
	g := fixture.Plateau(n)
	p := New(g.System)
	root := boxesOf(p, provedRoot(t, p, g.Guess), nil).Roots[0]
	if inner, last := root.Box[n-2].Re, root.Box[n-1].Re; inner.Lo.Cmp(inner.Hi) == 0 || last.Lo.Cmp(last.Hi) != 0 {
		t.Errorf("the last sides are %v and %v", inner, last)
	}
	if root.Point.Vanishes(job, mpoly.VariableMinus(n-2, big.NewRat(1, 3), n)) ||
		!root.Point.Vanishes(job, mpoly.Mul(job, mpoly.VariableMinus(n-1, big.NewRat(2, 7), n), mpoly.Variable(0, n))) || p.twins.IsKnown() {
		t.Error("a wrong answer, or one that took an elimination")
	}
}

func TestBoxesStraightFromAProofAreThoseOfARefinedRoot(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	for range 40 {
		g := fixture.Quadrics(random, 2+random.IntN(8), 20, 53)
		p := New(g.System)
		root := provedRoot(t, p, g.Guess)
		refined := boxset.New(job, []boxset.Found{{Point: Point(p, root), Multiplicity: 1}}, len(g.Vars), boxset.Width{Bits: 64})
		if got, want := fmt.Sprint(boxesOf(p, root, nil).Roots[0].Box), fmt.Sprint(refined.Roots[0].Box); got != want {
			t.Fatalf("got %s, not %s", got, want)
		}
	}
}

// BenchmarkLargeRoot goes from the polynomials to the finished box.
func BenchmarkLargeRoot(b *testing.B) {
	for _, family := range fixture.Large {
		for _, n := range []int{100, 300, 1000, 2000} {
			b.Run(fmt.Sprint(family.Name, "/", n), func(b *testing.B) {
				g := family.Make(n)
				region := around(g.Guess)
				var root *krawczyk.Root
				for b.Loop() {
					p := New(g.System)
					root = provedRoot(b, p, g.Guess)
					boxesOf(p, root, region)
				}
				least := ball.Inf()
				for _, z := range root.Region() {
					least = least.Min(z.Radius())
				}
				b.ReportMetric(float64(least.Log2()), "region-log2")
			})
		}
	}
}

// BenchmarkLargeQuestions refines a proved root to 1,000 bits, and holds it against bounds that it may lie on.
func BenchmarkLargeQuestions(b *testing.B) {
	for _, family := range fixture.Large {
		b.Run(family.Name, func(b *testing.B) {
			g := family.Make(1000)
			p, region := New(g.System), around(g.Guess)
			for j, x := range g.Guess {
				region[j].Re.Lo = big.NewRat(int64(math.Floor(x+1e-9)), 1)
			}
			for b.Loop() {
				root := provedRoot(b, p, g.Guess)
				root.Refine(job, 1000)
				boxesOf(p, root, region)
			}
		})
	}
}

// BenchmarkFurtherRoot goes from a guess to the finished box, on a system that is compiled.
func BenchmarkFurtherRoot(b *testing.B) {
	for _, c := range [][3]int{{5, 20, 4}, {5, 20, 53}, {10, 5, 4}, {10, 65, 53}, {20, 5, 53}, {20, 230, 4}, {60, 5, 4}, {60, 1890, 53}} {
		b.Run(fmt.Sprintf("n=%d,terms=%d,bits=%d", c[0], c[1], c[2]), func(b *testing.B) {
			g := fixture.Quadrics(rand.New(rand.NewPCG(1, 1)), c[0], c[1], c[2])
			p, region := New(g.System), around(g.Guess)
			p.Certifier(job)
			for b.Loop() {
				boxesOf(p, provedRoot(b, p, g.Guess), region)
			}
		})
	}
}

func BenchmarkCompile(b *testing.B) {
	for _, c := range [][2]int{{10, 65}, {60, 5}, {60, 1890}} {
		b.Run(fmt.Sprintf("n=%d,terms=%d", c[0], c[1]), func(b *testing.B) {
			g := fixture.Quadrics(rand.New(rand.NewPCG(1, 1)), c[0], c[1], 53)
			for b.Loop() {
				krawczyk.Compile(g.Polys, c[0])
			}
		})
	}
}
