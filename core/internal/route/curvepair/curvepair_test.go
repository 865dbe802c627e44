package curvepair

import (
	"math/big"
	"math/rand/v2"
	"slices"
	"testing"

	"lur/core/internal/arith/ball"
	"lur/core/internal/dev/fixture"
	"lur/core/internal/ideal/rur"
	"lur/core/internal/point/boxset"
	"lur/core/internal/point/certified"
	"lur/core/internal/poly/mpoly"
	"lur/core/internal/poly/upoly"
	"lur/core/internal/problem"
	"lur/core/internal/route/floatfilter"
	"lur/core/internal/run"
)

var job = run.Background()

// agrees holds the roots and their multiplicities against the exact route, if the pair is decided.
func agrees(t *testing.T, system mpoly.System) (decided bool) {
	t.Helper()
	got, ok := solve(job, system)
	if !ok {
		return false
	}
	exact, infinite := rur.Compute(job, system)
	if infinite != nil {
		t.Fatalf("a common curve is missed: %s", fixture.Describe(system, nil))
	}
	want, _ := exact.Roots(job, false)
	for _, found := range got {
		balls := found.Point.Refine(job, 200).Balls()
		at := slices.IndexFunc(want, func(w boxset.Found) bool {
			return w.Multiplicity == found.Multiplicity && ball.BoxesOverlap(balls, w.Point.Refine(job, 200).Balls())
		})
		if at < 0 || balls[0].Radius().Max(balls[1].Radius()).Cmp(ball.Pow2(-200)) > 0 {
			t.Fatalf("a root is wrong, repeated or wide: %s", fixture.Describe(system, nil))
		}
		want = slices.Delete(want, at, at+1)
	}
	if len(want) > 0 {
		t.Fatalf("a root is lost: %s", fixture.Describe(system, nil))
	}
	return true
}

func TestTangenciesAndSharedFibres(t *testing.T) {
	for _, pair := range [][]string{
		{"x^2+y^2-1", "y-1"},
		{"x^2+y^2-1", "(x-2)^2+y^2-1"},
		{"x^2+y^2-1", "x^2+4*y^2-4"},
		{"y-x^2", "y-x^2-x^4"},
		{"y^2-x^3", "y-x"},
		{"x^2+y^2-5", "x^2+y^2-5+(x-1)*(y+7)"}, // two real roots above x = 1
		{"y^2+1+x", "y^2+1+x*y"},               // two complex ones above x = 0
		{"x*y-1", "x*y+x-1"},                   // the curves meet only at infinity
		{"x^2+y^2+1", "x-y"},
		{"y^2-x", "y^2-x+(x-2)*(y+x)"},
		{"y^2-x", "y^2-x+(x-2)*y+1/2^300"}, // the denominator nearly vanishes
	} {
		if !agrees(t, fixture.Parsed(t, pair...)) {
			t.Errorf("undecided: %v", pair)
		}
	}
}

// Coefficients of a bit or two give multiple roots, common factors and gaps in the subresultants.
func TestDegeneratePairs(t *testing.T) {
	random, decided := rand.New(rand.NewPCG(1, 1)), 0
	const count = 150
	for range count {
		system := fixture.Dense(random, 2, 1+random.IntN(maxDegree), random.IntN(2))
		system.Polys[1] = fixture.Dense(random, 2, 1+random.IntN(3), 0).Polys[0]
		if agrees(t, system) {
			decided++
		}
	}
	if decided < count*3/4 {
		t.Errorf("decided only %d of %d", decided, count)
	}
}

func TestRefusals(t *testing.T) {
	for _, equations := range [][]string{
		{"(x-y)*(x+1)", "(x-y)*(y+2)"}, {"x^2+y^2+1", "(x^2+y^2+1)*(y-1)"}, {"y^2-x^3", "x^2-y^3"},
		{"x^5-y", "y-1"}, {"x-y", "0"}, {"x-2^600", "y"}, {"x-1"},
	} {
		if _, ok := solve(job, fixture.Parsed(t, equations...)); ok {
			t.Errorf("decided %v", equations)
		}
	}
}

func TestPointsAnswerExactly(t *testing.T) {
	// Two of the three roots are closer than the widest enclosures allowed can tell.
	found, ok := solve(job, fixture.Parsed(t, "y-x", "(3*x-1)*(3*x-1-1/2^100)*(y+2)"))
	if !ok || len(found) != 3 {
		t.Fatalf("got %d roots", len(found))
	}
	for i := range found {
		p := *found[i].Point.(enclosed).Root
		sharp := p.u
		p.u = func(job *run.Job, bits int) ball.Real {
			return ball.Real{Mid: sharp(job, bits+1).Mid, Rad: ball.Pow2(-bits)}
		}
		found[i].Point = certified.Point[*point]{Root: p.at(job, firstBits), Source: p.projection}
	}
	near := new(big.Rat).Add(big.NewRat(1, 3), fixture.Point("1/0x30000000000000000000000000")[0])
	for _, x := range []*big.Rat{big.NewRat(1, 3), near, big.NewRat(-2, 1)} {
		g, owners := fixture.Parsed(t, "y-("+x.RatString()+")", "x").Polys[0], 0
		for _, root := range found {
			truth := root.Point.Refine(job, 300).Balls()[0].Re.Overlaps(ball.FromRat(x, 300))
			if root.Point.Has(job, []*big.Rat{nil, x}, true) != truth || root.Point.Vanishes(job, g) != truth {
				t.Errorf("a wrong answer on whether y = %v", x)
			}
			if truth {
				owners++
				if _, ok := upoly.DivExact(job, root.Point.Annihilator(job, mpoly.Variable(0, 2)), upoly.VanishingAt(x)); !ok {
					t.Errorf("the annihilator does not vanish at %v", x)
				}
			}
		}
		if owners != 1 {
			t.Errorf("%d roots lie at %v", owners, x)
		}
	}
}

// Without a shear, (0, i) and (0, -i) lie above the real root u = 0.
func TestLiftingRefusesASharedFibre(t *testing.T) {
	p, ok := project(job, problem.New(fixture.Parsed(t, "y^2+1+x", "y^2+1+x*y")), 0)
	if !ok {
		t.Fatal("no projection")
	}
	zero := func(_ *run.Job, bits int) ball.Real {
		if bits > 1<<12 {
			t.Fatal("0/0 is refined without end")
		}
		return ball.Real{Rad: ball.Pow2(-bits)}
	}
	if _, ok := (&point{projection: p, factor: upoly.Poly{new(big.Int), big.NewInt(1)}, u: zero}).lifted(job); ok {
		t.Error("a real point was found")
	}
}

// Unsheared, the hyperbola has no term y^2.
func TestProjectionNeedsTheFullDegreeInY(t *testing.T) {
	if _, ok := project(job, problem.New(fixture.Parsed(t, "x*y - 1", "x + y - 3")), 0); ok {
		t.Error("a curve with a vertical asymptote is projected")
	}
}

func solve(job *run.Job, system mpoly.System) ([]boxset.Found, bool) {
	return intersect(job, problem.New(system), floatfilter.RealRoots)
}

func TestShearAgreesWithTheSparseOne(t *testing.T) {
	job, random := run.Background(), rand.New(rand.NewPCG(9, 9))
	for range 100 {
		p, shear := fixture.Dense(random, 2, 1+random.IntN(maxDegree), 3).Polys[0], shears[random.IntN(len(shears))]
		var got mpoly.Poly
		for j, row := range sheared(job, p, shear) {
			got = mpoly.Add(got, mpoly.FromDense(row, 0, 2).MulMonomial(mpoly.PurePower(1, uint32(j), 2)))
		}
		if want := mpoly.Sheared(job, p, 0, 1, shear); !got.Equal(want) {
			t.Fatalf("got %v, want %v", got, want)
		}
	}
}
