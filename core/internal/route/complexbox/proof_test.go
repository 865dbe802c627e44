package complexbox

import (
	"math"
	"math/big"
	"slices"
	"testing"

	"lur/core/internal/arith/ball"
	"lur/core/internal/dev/fixture"
	"lur/core/internal/point/boxset"
	"lur/core/internal/point/krawczyk"
	"lur/core/internal/problem"
	"lur/core/internal/route/complexbox/perturb"
	"lur/core/internal/route/complexbox/taylor"
	"lur/core/internal/run/cost"
)

// inAffineChart starts an unscaled search in one variable.
func inAffineChart(t *testing.T, equation string) (*solver, *chart) {
	t.Helper()
	s := newTestSolver(read(t, equation), 1e9)
	s.addChart(coordinates{[]int{0}, noPivot}, []taylor.Square{{Half: 1}}, func([]taylor.Square) bool { return true })
	return s, s.clusters[0].chart
}

func around(centre complex128, half float64) []ball.Complex {
	return []ball.Complex{taylor.Square{Centre: centre, Half: half}.Ball()}
}

func (c *chart) family(region []ball.Complex, limit int) *perturb.Family {
	return perturb.NewFamily(c.polys, region, []int{limit}, func(int) int { return 0 })
}

func (c *chart) rootNear(t *testing.T, guess complex128) *krawczyk.Root {
	t.Helper()
	root, ok := c.compiled.Root(job, around(guess, 0), chartProofPrec)
	if !ok {
		t.Fatalf("no root near %v", guess)
	}
	return root
}

func TestCloseRootsAreNotTakenForADoubleOne(t *testing.T) {
	system := read(t, "(3*x-1)*(3*x-1-1/2^150)")
	for _, options := range []options{everywhere(system), square(system, big.NewRat(-1, 1), big.NewRat(1, 1))} {
		if result := solve(job, system, options); len(result.Found) != 2 || result.Failure != nil {
			t.Errorf("%d roots; %v", len(result.Found), result.Failure)
		}
	}
}

// The polynomials are monic with simple integer roots, so the subresultant is the discriminant.
func TestUpperBoundHoldsForTheDiscriminant(t *testing.T) {
	const far = 1 << 30
	for _, clusters := range [][][]int64{{{-1, 1}, {far}}, {{-1, 0, 1}, {far}}, {{-1, 1}, {far - 1, far + 1}}} {
		var projected []projectedCluster
		for _, roots := range clusters {
			hull := ball.FromBounds(ball.FloatFromInt64(slices.Min(roots)), ball.FloatFromInt64(slices.Max(roots)))
			projected = append(projected, projectedCluster{ball.Complex{Re: hull}, len(roots)})
		}
		discriminant, roots := big.NewInt(1), slices.Concat(clusters...)
		for i, a := range roots {
			for _, b := range roots[:i] {
				discriminant.Mul(discriminant, big.NewInt((a-b)*(a-b)))
			}
		}
		if got := upperBoundLog2(projected, 0); got < discriminant.BitLen() {
			t.Errorf("%v: the bound is 2^%d, for a discriminant of %d bits", clusters, got, discriminant.BitLen())
		}
	}
}

func TestBoundaryLimitsHold(t *testing.T) {
	unitSquare := []taylor.Square{{Half: 1}}
	s, c := inAffineChart(t, "2^20*x-2^20+2^10+1")
	if limits, ok := s.boundaryLimits(c, unitSquare, s.limit); !ok || limits[0] > 10 {
		t.Errorf("the limits are %v, though the value at 1 is 1025", limits)
	}
	s, c = inAffineChart(t, "x-1")
	if limits, ok := s.boundaryLimits(c, unitSquare, s.limit); ok {
		t.Errorf("the limits are %v, with a root on the boundary", limits)
	}
}

func TestAKnownRootDoesNotSettleABoxWithAnother(t *testing.T) {
	_, c := inAffineChart(t, "x*(2*x-1)")
	c.add(c.rootNear(t, 0), 1)
	box, model := c.first(c.start)
	v := verdict{box: box}
	if c.judge(model, &v); !v.isHot {
		t.Error("the root 1/2 is lost")
	}
}

func TestRootsBesideABoxAreNotItsOwn(t *testing.T) {
	s, c := inAffineChart(t, "(2*x-1)*(2^20*x-2^20-1)")
	family := c.family(around(0, 1), -1)
	roots, _ := s.perturbedRoots(c, []taylor.Square{{Half: 1}}, family, s.limit)
	if len(roots) != 1 {
		t.Fatalf("%d roots in the box", len(roots))
	}
	if s.provesSimple(c, family.NewGroup([]*krawczyk.Root{c.rootNear(t, 1+0x1p-20)})) {
		t.Error("the root outside settles the box")
	}
}

func TestWithoutResultantsAClusterStaysUnproved(t *testing.T) {
	s, _ := inAffineChart(t, "(3*x-1)*(3*x-1-1/2^150)")
	s.target = 2
	if err := s.countAndCertify(false); err == nil && len(s.simple) != 2 {
		t.Errorf("%d simple roots and %d multiple ones", len(s.simple), len(s.finite))
	}
}

// Modulo these primes the leading coefficient vanishes, and they say nothing of the distinct roots.
func TestUselessPrimesDoNotCount(t *testing.T) {
	product := fixture.PrimeProduct(job.Random("subdivision primes"), 12)
	s := newTestSolver(read(t, product.String()+"*x^2+x-1"), cost.ComplexBoxBudget)
	if s.target = 2; s.project() != nil {
		t.Fatal("there is no resultant")
	}
	g := newGuess(problem.ClaimDistinct, s.projections[0], s.distinctRoots)
	if !s.draw(g, 200) || g.LowerLog2 != 0 || len(g.Primes) != 0 {
		t.Errorf("%d primes count for %d bits", len(g.Primes), g.LowerLog2)
	}
}

func TestTheRootSetCountsEachRootOnce(t *testing.T) {
	s, c := inAffineChart(t, "x^2*(x^2+1)")
	for _, guess := range []complex128{1i, 1i, -1i} {
		s.enter(chartRoot{c, c.rootNear(t, guess)})
	}
	double := func(centre complex128, region, box float64) rootCluster {
		return rootCluster{c, c.family(around(centre, region), 0).NewGroup(make([]*krawczyk.Root, 2)), around(centre, box)}
	}
	for name, want := range map[string]struct {
		second      rootCluster
		isAmbiguous bool
	}{
		"the same root":            {double(0, 0.5, 0.125), false},
		"perhaps the same root":    {double(0.25, 0.5, 0.375), true},
		"perhaps a simple root":    {double(1i, 0.5, 0.125), true},
		"perhaps its mirror image": {double(-1i, 0.5, 0.125), true},
	} {
		s.rootClusters, s.isStale = []rootCluster{double(0, 0.5, 0.125), want.second}, true
		if s.target = 5; s.isCounted() || s.total != 4 || s.isPlaced() == want.isAmbiguous {
			t.Errorf("%s: the total is %d, ambiguous = %v", name, s.total, s.isAmbiguous)
		}
	}
}

// A root of a chart's own equations stands in for a guess from which Newton's method strays.
func TestARootIsNotBroughtBackAsAnother(t *testing.T) {
	s, _ := inAffineChart(t, "x-2")
	_, c := inAffineChart(t, "x-1")
	if s.enter(chartRoot{c, c.rootNear(t, 1)}); len(s.simple) > 0 || s.isPlaced() {
		t.Error("1 was brought back as 2, or forgotten")
	}
}

func TestMultipleRootsAnswerExactly(t *testing.T) {
	system := read(t, "(3*x-1)^2*(x-2)")
	s := newTestSolver(system, 1e10)
	if err := s.everywhere([]int{0}); err != nil || len(s.finite) != 1 {
		t.Fatalf("%d multiple roots; %v", len(s.finite), err)
	}
	m := newMultiple(job, system.Polys, s.finite[0])
	near := new(big.Rat).Add(big.NewRat(1, 3), fixture.Point("1e-900")[0])
	for x, want := range map[*big.Rat]bool{big.NewRat(1, 3): true, near: false, big.NewRat(2, 1): false} {
		if m.HasCoordinates(job, []*big.Rat{x}) != want {
			t.Errorf("%s: want %v", x.FloatString(5), want)
		}
	}
	// This box is so wide that four times it would take in the simple root.
	wide := s.finite[0]
	wide.affine = around(0.25, 0.5)
	if region := newMultiple(job, system.Polys, wide).Region(); ball.BoxesOverlap(region, around(2, 0)) {
		t.Error("the region holds another root")
	}
}

func TestAMultipleRootNearTheRealSpaceIsNotReal(t *testing.T) {
	system := read(t, "(2^20*(x-1)^2+1)^2")
	found := solve(job, system, everywhere(system)).Found
	if len(found) != 2 || found[0].Point.IsReal() || found[1].Point.IsReal() {
		t.Errorf("got %d roots, or real ones", len(found))
	}
}

func TestOnlyBoxesWithinAResolvedOneAreDropped(t *testing.T) {
	_, c := inAffineChart(t, "x")
	c.resolved = [][]taylor.Square{{{Half: 0.5}}}
	for centre, want := range map[complex128]bool{0.25: false, 0.375: true, -0.375: true, 0.375i: true, -0.375i: true} {
		if c.isWanted([]taylor.Square{{Centre: centre, Half: 0.25}}) != want {
			t.Errorf("the box around %v: want %v", centre, want)
		}
	}
}

func TestSearchesCoverTheirSpace(t *testing.T) {
	if affineReach*inverseReach < 1 {
		t.Error("there is a gap between the charts")
	}
	// The corner 3 + 4i of this box is on the circle.
	if !meetsDiscs([]taylor.Square{{Centre: 4 + 5i, Half: 1}}, []taylor.Square{{Half: 5}}) {
		t.Error("a box that touches the disc is dropped")
	}
	side := fixture.Box("1/10:1/3")[0]
	w, _ := windowOf([]boxset.Side{{Re: side, Im: side}})
	exactly := func(z complex128) *big.Rat { return new(big.Rat).SetFloat64(math.Ldexp(real(z), w.scale[0])) }
	if exactly(w.low[0]).Cmp(side.Lo) > 0 || exactly(w.high[0]).Cmp(side.Hi) < 0 {
		t.Error("the window is rounded inward")
	}
	if !(window{low: []complex128{0}, high: []complex128{1 + 1i}}).meets([]taylor.Square{{Centre: 2, Half: 1}}) {
		t.Error("a box that touches the window is dropped")
	}
}
