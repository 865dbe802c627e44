package problem

import (
	"fmt"
	"math"
	"math/big"
	"math/cmplx"
	"math/rand/v2"
	"slices"
	"testing"

	"lur/core/internal/arith/ball"
	"lur/core/internal/dev/calibrate"
	"lur/core/internal/dev/fixture"
	"lur/core/internal/ideal/rur"
	"lur/core/internal/point/boxset"
	"lur/core/internal/poly/mpoly"
	"lur/core/internal/poly/upoly"
	"lur/core/internal/run"
)

type plantedCase struct {
	n, degree, total int
	seeds            []string
}

var plantedCases = []plantedCase{
	{2, 8, 2, []string{"(3*x-1)^2", "2*y+1"}},
	{6, 2, 3, []string{"(x-1)^2-y", "(x-1)*y"}},
	{5, 2, 4, []string{"x^2-2-y", "y^2"}},
	{3, 3, 9, []string{"x^3-x-1-y", "y^3"}},
	{2, 7, 7, []string{"(2*x-1)^7", "y-1"}},
	{3, 3, 6, []string{"(x-1)^2", "(3*y-1)^3"}},
	{3, 3, 8, []string{"x^2+x+1-y", "y^2", "z^2-x*y"}},
	{2, 11, 10, []string{"(x^2+1)^2*(x^2-3)^3-y", "y"}},
}

func (c plantedCase) String() string { return fmt.Sprint(c.seeds, c.n) }

// multipleRootsOf finds them by elimination.
func multipleRootsOf(job *run.Job, system mpoly.System) []boxset.Found {
	r, _ := rur.Compute(job, system)
	r.Parts = slices.DeleteFunc(r.Parts, func(part *rur.Part) bool { return part.Multiplicity == 1 })
	found, _ := r.Roots(job, true)
	return found
}

// roughEnds scatters as many points about each root as its multiplicity, with three digits right, and leaves out the conjugates.
func roughEnds(job *run.Job, random *rand.Rand, roots []boxset.Found) (ends [][]complex128) {
	for _, root := range roots {
		box := root.Point.Refine(job, 53).Balls()
		for range root.Multiplicity {
			end := make([]complex128, len(box))
			for j, z := range box {
				end[j] = z.Complex128() + cmplx.Rect(1e-3, 7*random.Float64())
			}
			ends = append(ends, end)
		}
	}
	return ends
}

func sameRoots(job *run.Job, got, want []boxset.Found) bool {
	return len(got) == len(want) && !slices.ContainsFunc(want, func(w boxset.Found) bool {
		box := w.Point.Refine(job, 100).Balls()
		return !slices.ContainsFunc(got, func(g boxset.Found) bool {
			other := g.Point.Refine(job, 100).Balls()
			return g.Multiplicity == w.Multiplicity && (ball.BoxesOverlap(box, other) || ball.BoxesOverlap(box, ball.Conjugates(other)))
		})
	})
}

func TestPlantedMultipleRoots(t *testing.T) {
	job, random := run.Background(), rand.New(rand.NewPCG(1, 7))
	for _, c := range plantedCases {
		dense, small := fixture.Planted(t, random, c.n, c.degree, c.seeds...)
		want := multipleRootsOf(job, small)
		if found, total := New(dense).MultipleRoots(job, roughEnds(job, random, want), 1e9); total != c.total || !sameRoots(job, found, want) {
			t.Errorf("%v: from ends, %d roots with the total %d", c, len(found), total)
		}
		if found, total := New(dense).MultipleRootsByPrimes(job); total != c.total || !sameRoots(job, found, want) {
			t.Errorf("%v: by primes, %d roots with the total %d", c, len(found), total)
		}
	}
}

func TestEndsThatAreNoMultipleRoots(t *testing.T) {
	const budget = 1e8
	job, nan := run.Background(), complex(math.NaN(), 0)
	for name, c := range map[string]struct {
		equations []string
		ends      [][]complex128
	}{
		"junk":                {[]string{"x^2-1", "x*y-1"}, [][]complex128{{nan, 1}, {1e300, 1e-300}, {0, 0}, {1e-9, 1e9}, {1.001, 1}}},
		"close simple roots":  {[]string{"(x-1)^2-1/10^20", "y-x"}, [][]complex128{{1.001, 1}, {0.999, 1}}},
		"very close ones":     {[]string{"(x-1)^2-1/10^200", "y-x"}, [][]complex128{{1.001, 1}, {0.999, 1}}},
		"a circle":            {[]string{"(x^2+y^2-1)*(x-3)", "(x^2+y^2-1)*(y-3)"}, [][]complex128{{0.6, 0.8}, {0.28, 0.96}, {1, 0}}},
		"the node of a curve": {[]string{"x*y*(x-3)", "x*y*(y-3)"}, [][]complex128{{1e-3, 1e-3}, {-1e-3, 1e-3}, {0, 0}}},
		"an embedded point":   {[]string{"x^2", "x*y"}, [][]complex128{{1e-3, 1e-3}, {-1e-3, 0}, {0, 0}}},
	} {
		found, total, left := New(fixture.Parsed(t, c.equations...)).multipleRoots(job, c.ends, budget)
		if found != nil || total != 0 || left < budget/2 {
			t.Errorf("%s: %d roots with the total %d, and %g left", name, len(found), total, left)
		}
	}
}

// The last variable is the same at two simple roots, or at two double ones.
func TestRepeatedFactorsOfAPoorForm(t *testing.T) {
	job := run.Background()
	for want, equations := range map[int][]string{0: {"x^2-1", "y-2"}, 4: {"(x^2-2)^2", "y-2"}, 5: {"(x-1)^2*(x-2)^3*(x-3)", "y"}} {
		if _, total := New(fixture.Parsed(t, equations...)).MultipleRootsByPrimes(job); total != want {
			t.Errorf("%v: the total is %d, want %d", equations, total, want)
		}
	}
}

func TestSuggestionsCountOnceAndOnlyIfMultiple(t *testing.T) {
	job := run.Background()
	p := New(fixture.Parsed(t, "(x-1)^2*(x-2)", "y-x"))
	points, _ := rur.Compute(job, fixture.Parsed(t, "(x-1)*(x-2)*(x-3)", "y-x"))
	m := p.newMultiples(job, points.Form)
	m.prove(points.Parts[0], 9)
	if m.prove(points.Parts[0], 9); len(m.found) != 1 || m.total != 2 {
		t.Errorf("%d roots with the total %d", len(m.found), m.total)
	}
	// Under another form, the same root would have another T.
	one := upoly.Poly{big.NewInt(1)}
	if m.prove(&rur.Part{T: upoly.VanishingAt(big.NewRat(5, 1)), V: []upoly.Poly{one, one}, Scale: one[0]}, 9); m.total != 2 {
		t.Errorf("the total is %d", m.total)
	}
}

func TestMultipleRootsAnswerExactQuestions(t *testing.T) {
	job := run.Background()
	found, _ := New(fixture.Parsed(t, "(x^2-2)^2*(x-5)", "y-x-1")).MultipleRoots(job, [][]complex128{{1.41, 2.41}, {-1.42, -0.42}}, 1e8)
	questions := fixture.Parsed(t, "x^2-2", "x-5").Polys
	if len(found) != 2 {
		t.Fatalf("%d roots", len(found))
	}
	for _, root := range found {
		if !root.Point.IsReal() || !root.Point.Vanishes(job, questions[0]) || root.Point.Vanishes(job, questions[1]) || root.Point.Annihilator(job, mpoly.Variable(0, 2)).Degree() != 2 {
			t.Error("a wrong answer at", root.Point.Refine(job, 20).Balls()[0].Complex128())
		}
	}
}

func TestMultipleRootsFarFromOne(t *testing.T) {
	job := run.Background()
	for _, scale := range []float64{1e-9, 1e12} {
		p := New(fixture.Parsed(t, fmt.Sprintf("(x/%g)^2+(y/%g)^2-2", scale, scale), fmt.Sprintf("(x/%g)*(y/%g)-1", scale, scale)))
		if _, total := p.MultipleRoots(job, [][]complex128{{complex(1.002*scale, 0), complex(0.999*scale, 0)}}, 1e8); total != 2 {
			t.Errorf("at %g the total is %d", scale, total)
		}
	}
}

func TestManyEndsStayWithinTheBudget(t *testing.T) {
	const budget = 1e7
	random := rand.New(rand.NewPCG(2, 2))
	var ends [][]complex128
	for range 20000 {
		z := cmplx.Rect(1+random.Float64(), 7*random.Float64())
		ends = append(ends, []complex128{z, 1 / z})
	}
	p := New(fixture.Parsed(t, "(x*y-1)*(x-3)", "(x*y-1)*(y-3)"))
	if _, total, left := p.multipleRoots(run.Background(), ends, budget); total != 0 || left < 0 {
		t.Errorf("the total is %d, with %g left", total, left)
	}
}

func BenchmarkMultipleRootsPrice(b *testing.B) {
	const budget = 1e10
	job, random := run.Background(), rand.New(rand.NewPCG(1, 7))
	for _, c := range append(plantedCases, plantedCase{2, 30, 2, plantedCases[0].seeds}, plantedCase{10, 2, 4, plantedCases[2].seeds}) {
		dense, small := fixture.Planted(b, random, c.n, c.degree, c.seeds...)
		ends := roughEnds(job, random, multipleRootsOf(job, small))
		calibrate.Run(b, fmt.Sprintf("variables=%d/degree=%d/total=%d", c.n, c.degree, c.total), func() float64 {
			_, _, left := New(dense).multipleRoots(job, ends, budget)
			return budget - left
		})
	}
}
