package homotopy

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"lur/core/internal/point/boxset"
	"lur/core/internal/poly/polytope"
	"lur/core/internal/problem"
	"lur/core/internal/route/homotopy/track"
	"lur/core/internal/run"
)

// sparse draws equations of a few terms. Many lack a constant, so that roots have zero coordinates.
func sparse(random *rand.Rand, isComplex bool) (equations []string) {
	for _, own := range []string{"x", "y", "z"} {
		terms := []string{fmt.Sprintf("%s^%d", own, 1+random.IntN(2))}
		for range 2 + random.IntN(2) {
			term := fmt.Sprintf("%d*x^%d*y^%d*z^%d", 2+random.IntN(97), random.IntN(3), random.IntN(2), random.IntN(2))
			if isComplex {
				term += fmt.Sprintf("*(%d+j)", random.IntN(9))
			}
			terms = append(terms, term)
		}
		equations = append(equations, strings.Join(terms, "-"))
	}
	if isComplex {
		equations = append(equations, "j^2+1")
	}
	return equations
}

func TestNoBoundIsBelowTheCount(t *testing.T) {
	random, attained := rand.New(rand.NewPCG(17, 1)), 0
	for k := range 200 {
		equations := sparse(random, k%4 == 0)
		s := newSearch(run.Background(), problem.New(parsed(t, equations...)), allRoots)
		s.main = s.addPass(s.chooseStart())
		for s.improveStart() {
		}
		if !s.counter.learn(1) {
			continue
		}
		if count := s.counter.modular.Count; count > s.counter.bound {
			t.Fatalf("%v has %d roots, and the bound %d", equations, count, s.counter.bound)
		} else if count == s.counter.bound && count < s.shape.rootsOf(s.shape.bezout()) {
			attained++
		}
	}
	if attained < 100 {
		t.Errorf("only %d systems attain a bound below Bezout's", attained)
	}
}

// game has the equilibria of players with two strategies each: as many as there are derangements.
func game(random *rand.Rand, players int) (equations []string) {
	for i := range players {
		var terms []string
		for subset := range 1 << players {
			term := fmt.Sprint("(", random.IntN(199)-99, ".5)")
			for j := range players {
				if subset>>j&1 == 1 {
					term += fmt.Sprint("*p", j)
				}
			}
			if subset>>i&1 == 0 {
				terms = append(terms, term)
			}
		}
		equations = append(equations, strings.Join(terms, "+"))
	}
	return equations
}

func TestABoundThatIsMetNeedsNoPrime(t *testing.T) {
	for name, c := range map[string]struct {
		equations []string
		roots     int
	}{
		"eco":     {eco(9), 128},
		"cyclic":  {cyclic(6), 156},
		"game":    {game(rand.New(rand.NewPCG(17, 2)), 5), 44},
		"complex": {[]string{"x^3*y^3+(2+j)*x*y-3j", "x^4*y^3-j*x+5", "j^2+1"}, 6},
	} {
		s, paths := newSearch(run.Background(), problem.New(parsed(t, c.equations...)), allRoots), 0
		spoil(s, func(ends []track.End) { paths += len(ends) })
		result, _ := outcomeOf(s.run())
		checkWhole(t, result, c.roots)
		if result.Completeness != boxset.Proved || s.counter.primes > 0 || paths > c.roots+2*sampleSize {
			t.Errorf("%s: completeness %d, with %d primes and %d paths", name, result.Completeness, s.counter.primes, paths)
		}
	}
}

func TestEachStartSystemLeadsToAllRoots(t *testing.T) {
	job, system := run.Background(), parsed(t, game(rand.New(rand.NewPCG(17, 3)), 5)...)
	for name, from := range map[string]func(*search) start{
		"product": func(s *search) start { return s.productStart(polytope.BestPartition(job, s.structure.supports, 1e9)) },
		"polyhedral": func(s *search) start {
			return s.polyhedralStart(s.structure.enumeration.Continue(job, 1e12), 0)
		},
	} {
		s := newSearch(job, problem.New(system), allRoots)
		s.chooseStart()
		p := s.addPass(from(s))
		if s.advance(p); p.roots != 44 || s.found.count != 44 {
			t.Errorf("%s: %d paths lead to %d roots", name, p.roots, s.found.count)
		}
	}
}

func TestALostRootIsNotMissedUnderABound(t *testing.T) {
	s := newSearch(run.Background(), problem.New(parsed(t, eco(6)...)), problem.Request{Complex: true, Budget: func(int) float64 { return 1e8 }})
	var victim []complex128
	spoil(s, func(ends []track.End) {
		for i, end := range ends {
			if end.Outcome == track.Reached && victim == nil && looksReal(end.Point) {
				victim = slices.Clone(end.Point)
			}
			if end.Outcome == track.Reached && victim != nil && near(victim, end.Point) {
				ends[i] = track.End{Outcome: track.Diverged}
			}
		}
	})
	if _, ok := outcomeOf(s.run()); ok || s.found.count != 15 || s.counter.bound != 16 {
		t.Errorf("solved: %v, with %d roots of %d", ok, s.found.count, s.counter.bound)
	}
}

// transversals has the lines in a space of dimension k+1 that meet 2k given planes of codimension 2. Each equation is a sum of minors.
func transversals(random *rand.Rand, k int) (equations []string) {
	entry := func(row, column int) string {
		if column >= 2 {
			return fmt.Sprintf("x%d_%d", row, column)
		}
		return fmt.Sprint(1 - (row ^ column))
	}
	for range 2 * k {
		var terms []string
		for a := range k + 2 {
			for b := range a {
				terms = append(terms, fmt.Sprintf("(%d.5)*(%s*%s-%s*%s)", random.IntN(1999)-999, entry(0, a), entry(1, b), entry(0, b), entry(1, a)))
			}
		}
		equations = append(equations, strings.Join(terms, "+"))
	}
	return equations
}

func TestLoopsThatKeepTheBlocksHaveNoSpareRoots(t *testing.T) {
	const catalan = 42
	s := newSearch(run.Background(), problem.New(parsed(t, transversals(rand.New(rand.NewPCG(17, 4)), 5)...)), allRoots)
	s.main = s.addPass(s.chooseStart())
	for s.reweigh(); s.graph != nil && !s.graph.isDry(); {
		s.loop()
	}
	if s.graph == nil || len(s.graph.base.points) != catalan || s.found.count != catalan {
		t.Errorf("%d roots, from the graph %+v", s.found.count, s.graph)
	}
	if newSearch(run.Background(), problem.New(parsed(t, cyclic(5)...)), allRoots).findBlocks() != nil {
		t.Error("an equation of one block has no other weights to take")
	}
}
