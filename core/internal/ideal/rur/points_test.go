package rur

import (
	"errors"
	"math/big"
	"slices"
	"testing"

	"lur/core/internal/arith/ball"
	"lur/core/internal/dev/fixture"
	"lur/core/internal/point/boxset"
	"lur/core/internal/point/certified"
	"lur/core/internal/point/krawczyk"
	"lur/core/internal/poly/mpoly"
	"lur/core/internal/poly/upoly"
	"lur/core/internal/run"
)

type certifiedPoint = certified.Point[*krawczyk.Root]

// certifiedOf skips the exact identity, as a dear representation would.
func certifiedOf(r *RUR) []boxset.Point {
	job := run.Background()
	return newReader(r, r.Parts[0]).certified(job, isolate(job, r.Parts[0], true))
}

func TestQuotientsHoldOnTheWholeBall(t *testing.T) {
	job := run.Background()
	// At t = 1, which is an end of the ball, the point is (1, -100).
	part := &Part{T: integers(-1, 0, 1), V: []upoly.Poly{integers(2), integers(-1800, 1600)}, Scale: big.NewInt(1)}
	around := ball.Complex{Re: ball.FromBounds(ball.FloatFromInt64(1), ball.FloatFromFloat64(1.25))}
	point := newReader(&RUR{Form: integers(2, 3)}, part).quotients(job, around, 64)
	for i, want := range integers(1, -100) {
		if !point[i].Re.Contains(ball.FromInt(want)) {
			t.Errorf("coordinate %d misses %v", i, want)
		}
	}
}

// Newton's method finds the one root from both points.
func TestOneRootIsNotCertifiedTwice(t *testing.T) {
	if points := certifiedOf(claim(computed(t, "x = 1, y^2 = 1"), parsedSystem(t, "x = 1, y = 1"))); points != nil {
		t.Errorf("%d roots", len(points))
	}
}

// The first value is 3i, with that root. The second is 1 + i, with the root -3i.
func TestConjugateRootsAreNotSettled(t *testing.T) {
	job, r := run.Background(), computed(t, "x = 1, (y^2 + 9)(y^2 - 2y + 2)")
	var points []candidate
	for _, point := range certifiedOf(r) {
		points = append(points, point.(certifiedPoint).Source.(candidate))
	}
	slices.SortFunc(points, func(a, b candidate) int { return b.root.Box()[1].Im.Mid.Cmp(a.root.Box()[1].Im.Mid) })
	points[1].root = points[0].root.Conj()
	if len(newReader(r, r.Parts[0]).unsettled(job, points, 80)) == 0 {
		t.Error("a root and its conjugate passed for two pairs")
	}
}

func TestCertifiedRootAnswersOnlyByAProvedTwin(t *testing.T) {
	nearly := certifiedOf(claim(computed(t, "3x = 1, y^2 = 2"), parsedSystem(t, "3x = 1 + 1/2^3000, y^2 = 2")))[0]
	both := certifiedOf(computed(t, "x = y, y^2 = 2"))
	swapped := certifiedPoint{Root: both[0].(certifiedPoint).Root, Source: both[1].(certifiedPoint).Source}
	third := []*big.Rat{big.NewRat(1, 3), nil}
	for name, question := range map[string]func(*run.Job){
		"a twin that is no root":      func(job *run.Job) { nearly.Annihilator(job, mpoly.Variable(0, 2)) },
		"its rational coordinate":     func(job *run.Job) { nearly.Has(job, third, false) },
		"a twin that is another root": func(job *run.Job) { swapped.Annihilator(job, mpoly.Variable(0, 2)) },
	} {
		if err := fixture.Stop(question); !errors.Is(err, ErrNotRoots) {
			t.Errorf("%s: %v", name, err)
		}
	}
}

func TestZeroIsToldFromNearlyZero(t *testing.T) {
	job := run.Background()
	// Two roots have x = 1/3, and two others miss that by about 2^-3000.
	r := computed(t, "3x - 1 = (y^2 - 2)/2^3000, (y^2 - 2)(y^2 - 3)")
	exact, _ := r.points(job, r.Parts[0], isolate(job, r.Parts[0], true))
	for _, point := range slices.Concat(exact, certifiedOf(r)) {
		want := point.Refine(job, 64).Balls()[1].Upper().Float().Float64() < 1.5
		if point.Has(job, []*big.Rat{big.NewRat(1, 3), nil}, true) != want {
			t.Errorf("%T: wrong about x = 1/3", point)
		}
		for text, want := range map[string]bool{"(3x - 1) y": want, "2^3000 (3x - 1) y - y + y/2^5000": false, "(3x - 1)(y^2 - 3)": true} {
			if point.Vanishes(job, parsedSystem(t, text).Polys[0]) != want {
				t.Errorf("%T: wrong about %s", point, text)
			}
		}
	}
}

// At the roots of the second factor, the first is far below 2^-64.
func TestSplitWaitsUntilAFactorIsNonzero(t *testing.T) {
	job, part := run.Background(), computed(t, "(x - 1)(2^300 (x - 1) - 1)").Parts[0]
	root := ball.FloatFromInt64(1).Add(ball.Pow2(-300).Float())
	around := func(bits int) ball.Complex { return ball.Complex{Re: ball.Real{Mid: root, Rad: ball.Pow2(-bits)}} }
	if part.split(job, integers(-1, 1)).holds(job, around) {
		t.Error("1 + 2^-300 passed for 1")
	}
}

func TestHeightsCoverThePolynomialsOfValues(t *testing.T) {
	for _, c := range []struct {
		system, g string
		bits      float64 // of the polynomial whose roots are the values
	}{
		{"x = 2^500, y^9 = 2", "x", 9 * 500},
		{"x = 2^500, y^9 = 2", "x^20", 9 * 20 * 500},
		{"x = 1, y^9 = 2", "2^5000 x + 1", 9 * 5000},
	} {
		for _, count := range []boxset.Completeness{boxset.Probable, boxset.Proved} {
			r := computed(t, c.system)
			r.Count = count
			if bound := r.valuesHeight(r.Parts[0], parsedSystem(t, c.g+", y").Polys[0]); bound < c.bits {
				t.Errorf("%s at %s has %g bits, above the bound %g", c.g, c.system, c.bits, bound)
			}
			if c.g == "x" && r.Height() < c.bits {
				t.Errorf("the roots of %s are higher than %g", c.system, r.Height())
			}
		}
	}
}
