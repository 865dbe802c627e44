package krawczyk

import (
	"fmt"
	"math"
	"math/big"
	"slices"
	"testing"

	"lur/core/internal/arith/ball"
	"lur/core/internal/dev/fixture"
	"lur/core/internal/poly/mpoly"
	"lur/core/internal/run"
)

func provedSparse(t *testing.T, g fixture.Guessed) *Root {
	t.Helper()
	root, ok := Compile(g.Polys, len(g.Vars)).Root(job, ball.Map(g.Guess, fromScalar[float64]), floatPrec)
	if !ok || root.sparse == nil {
		t.Fatal("no sparse proof in float64")
	}
	return root
}

func TestSparseRefinementAgreesWithKrawczykSteps(t *testing.T) {
	for _, family := range fixture.Large {
		root := provedSparse(t, family.Make(40))
		plain := *root
		plain.sparse, plain.finer = nil, nil
		truth := plain.Refine(job, 1200).box
		for _, bits := range []int{100, 300, 1000} {
			goal := slices.Repeat([]ball.Mag{ball.Pow2(-bits)}, len(truth))
			p := root.polishSparse(job, goal)
			if p == nil || !reached(p.box, goal) || !ball.BoxesOverlap(innerHalf(p.box), truth) {
				t.Fatalf("%s: no box of %d bits, or a wrong one", family.Name, bits)
			}
			refined := root.Refine(job, bits)
			if !reached(refined.box, goal) || !ball.BoxContains(root.box, refined.box) || !ball.BoxesOverlap(refined.box, truth) ||
				!refined.Equal(job, root) || root.Refine(job, bits) != refined {
				t.Fatalf("%s: a wrong refinement to %d bits", family.Name, bits)
			}
		}
	}
}

func TestRegionsAreWideBesideRounding(t *testing.T) {
	for _, family := range fixture.Large {
		g := family.Make(300)
		root := provedSparse(t, g)
		for j, z := range root.Region() {
			if !z.Contains(square(fromScalar(g.Guess[j]), ball.NewMag(g.Guess[j], -34).Max(ball.Pow2(-30)), true)) {
				t.Fatalf("%s: side %d of the region has the radius 2^%d", family.Name, j, z.Radius().Log2())
			}
		}
	}
}

func TestSparseProofsSurviveShufflesAndScales(t *testing.T) {
	const n = 60
	random := newRandom()
	for _, family := range fixture.Large {
		for _, span := range []int{0, 6, 30} {
			g, order := family.Make(n), random.Perm(n)
			random.Shuffle(n, func(i, k int) { g.Polys[i], g.Polys[k] = g.Polys[k], g.Polys[i] })
			guess := make([]float64, n)
			for j := range n {
				e := random.IntN(2*span+1) - span
				guess[order[j]] = math.Ldexp(g.Guess[j], e)
				for i, poly := range g.Polys {
					if poly.Uses(j) {
						g.Polys[i] = stretch(poly, j, ball.FloatPow2(e).Rat())
					}
				}
			}
			for i, poly := range g.Polys {
				g.Polys[i] = poly.MapMonomials(func(m mpoly.Monomial) mpoly.Monomial {
					moved := make(mpoly.Monomial, n)
					for j, e := range m {
						moved[order[j]] = e
					}
					return moved
				})
			}
			g.Guess = guess
			t.Run(fmt.Sprint(family.Name, span), func(t *testing.T) {
				root := provedSparse(t, g)
				if root.polishSparse(job, slices.Repeat([]ball.Mag{ball.Pow2(-300)}, n)) == nil {
					t.Error("no sparse refinement")
				}
			})
		}
	}
}

func TestLargeSingularRootFailsInFloat64(t *testing.T) {
	const n = 620
	r, polys := ring(n), make([]mpoly.Poly, n)
	for j := range polys {
		polys[j] = mpoly.Sub(r.variable(j), r.variable(max(j-1, 0)))
	}
	polys[0] = r.power(0, 2)
	// Dense work at a higher precision would not fit this budget.
	err := run.Do(t.Context(), run.Config{MaxMemory: 12 << 20}, func(job *run.Job) error {
		if _, ok := Compile(polys, n).Root(job, make([]ball.Complex, n), ample); ok {
			t.Error("a double root is simple")
		}
		return nil
	})
	if err != nil {
		t.Error(err)
	}
}

func TestRegionGrowsWithTheNoise(t *testing.T) {
	s := compiled(t, "x+y-2", "x+(1+1/2^36)*y-2-1/2^36")
	root, ok := s.Root(job, []ball.Complex{fromScalar(1.0), fromScalar(1.0)}, floatPrec)
	if !ok || root.Region()[0].Radius().Log2() < 36-53+6 {
		t.Errorf("rounding moves the root by 2^-17, and the region is %v", root)
	}
}

func TestRegionOfTheOriginIsWide(t *testing.T) {
	root, ok := compiled(t, "x+y^2", "x-y").Root(job, []ball.Complex{fromScalar(1e-17), fromScalar(-3e-18)}, floatPrec)
	if !ok || root.Region()[0].Radius().Log2() < -30 {
		t.Errorf("got %v", root)
	}
}

// The regions of close roots are as wide as the curvature allows, so every term of the bound matters.
func TestResidualBoundsTheDistanceToTheRoot(t *testing.T) {
	random, third := newRandom(), big.NewRat(1, 3)
	for _, equations := range [][]string{{"(3*x-1)*(3*x-1-1/2^30)"}, {"(3*x-1)*(3*x-1+1/2^20)", "3*y-1+(3*x-1)*2^10"}, {"3*x-1"}} {
		s, guess := compiled(t, equations...), slices.Repeat([]ball.Complex{{Re: ball.FromRat(third, 100).Center()}}, len(equations))
		n := s.newNewton(job, guess, floatPrec, true)
		p := n.search(100, floatPrec)
		radii, weights := n.widen(p)
		bound := n.newSparseRoot(nil, weights)
		for range 300 {
			x, prec := slices.Clone(guess), []int{20, 70, 400}[random.IntN(3)]
			for j, r := range radii {
				x[j].Re.Mid = x[j].Re.Mid.Add(r.Float().Mul(ball.FloatFromFloat64(2*random.Float64() - 1)).Shift(-random.IntN(2) * random.IntN(60)))
			}
			for _, z := range innerHalf(bound.enclose(x, bound.measure(s.residual(job, x, prec), prec))) {
				if !holds(z, third) {
					t.Fatalf("%v: at %d bits, %v misses the root", equations, prec, z)
				}
			}
		}
		// A residual that rounds to zero still leaves room.
		if bound.measure([]value{{size: ball.Pow2(0)}}, 64).IsZero() {
			t.Fatal("an inexact zero proves a root")
		}
	}
}

func TestEntriesThatCancelKeepTheirBounds(t *testing.T) {
	// The first loses 30 bits, and is then rounded. The second loses nearly all that it is computed with.
	for _, lost := range []int{30, 110} {
		s := compiled(t, "(3*x-1)^2")
		base := []ball.Complex{{Re: ball.FromRat(big.NewRat(1, 3), 500).Center().Add(fromScalar(1.1).Re.Shift(-lost), noRounding)}}
		l := s.linearizeSparse(job, base)
		defect := exactInverse(s, l)[0].Mul(exactValue(s.dense(0).Derivative(0), base), noRounding).Sub(fromScalar(1.0), noRounding)
		spread := l.spread([]ball.Mag{{}}, []ball.Mag{ball.Pow2(0)})[0]
		if exceeds(defect, spread) || spread.Log2() > max(-48, lost-118) {
			t.Errorf("after %d bits are lost, a defect of 2^%d is bounded by 2^%d", lost, defect.CenterLog2(), spread.Log2())
		}
	}
}

func TestOnlyClosedSetsOfEquationsDetermineValues(t *testing.T) {
	zero, one := new(big.Rat), big.NewRat(1, 1)
	for _, c := range []struct {
		equations    []string
		values, want []*big.Rat
	}{
		{[]string{"x+y-1", "x-y-1", "z^2-2-x"}, []*big.Rat{one, zero, nil}, []*big.Rat{one, zero, nil}},
		{[]string{"x+y-1", "x-1", "z^2-2"}, []*big.Rat{one, zero, one}, []*big.Rat{one, zero, nil}}, // x must make room for y
		{[]string{"x*(z+5)", "y-x", "z^2-2"}, []*big.Rat{zero, zero, nil}, []*big.Rat{zero, zero, nil}},
		{[]string{"x-y", "y-z", "z-1/2^200"}, []*big.Rat{zero, zero, zero}, []*big.Rat{nil, nil, nil}},
		{[]string{"x-y", "y-z^2+2-1/2^200", "z^2-2"}, []*big.Rat{zero, zero, nil}, []*big.Rat{nil, nil, nil}},
	} {
		s := compiled(t, c.equations...)
		if got := s.determined(job, s.specialize(job, c.values), c.values); !slices.Equal(got, c.want) {
			t.Errorf("%v: got %v", c.equations, got)
		}
	}
}

func TestSparseRootsKnowJustTheirRationalCoordinates(t *testing.T) {
	const n = 80
	only := func(j int, v *big.Rat) []*big.Rat {
		return slices.Insert(make([]*big.Rat, n-1), j, v)
	}
	half := provedSparse(t, fixture.Freudenstein(n, 2))
	nearFive := new(big.Rat).Add(big.NewRat(5, 1), tenTo(-100))
	for range 2 { // before and after the rationals are remembered
		if half.HasCoordinates(job, only(4, nearFive)) || !half.HasCoordinates(job, only(4, big.NewRat(5, 1))) {
			t.Error("5 is not told from its neighbour")
		}
	}
	g := fixture.Plateau(n)
	plateau := provedSparse(t, g)
	if third := big.NewRat(1, 3); !holds(plateau.box[n-2], third) || plateau.HasCoordinates(job, only(n-2, third)) {
		t.Error("a coordinate that approaches 1/3 does not, or reaches it")
	}
	// Two equations that become proportional prove a value that neither proves alone.
	r := ring(n)
	x, quadric := r.variable(0), plus(r.power(1, 2), r.number(-2))
	g = fixture.Freudenstein(n, 1)
	g.Polys[0], g.Polys[1], g.Guess[0], g.Guess[1] = plus(quadric, x), mpoly.Sub(quadric, x), 0, 1.4142135623730951
	if known := provedSparse(t, g).sparse.rationalCoordinates(job); known[0] == nil || known[1] != nil || known[2] == nil {
		t.Errorf("got %v", known[:3])
	}
}
