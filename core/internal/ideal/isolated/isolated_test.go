package isolated

import (
	"fmt"
	"math"
	"math/big"
	"math/rand/v2"
	"strings"
	"testing"

	"lur/core/internal/arith/modp"
	"lur/core/internal/ideal/rootcount"
	"lur/core/internal/ideal/rur"
	"lur/core/internal/io/parse"
	"lur/core/internal/point/boxset"
	"lur/core/internal/poly/mpoly"
	"lur/core/internal/run"
)

const unluckyPrime = 1<<50 - 27

// parsed takes equations between commas, in which P is the unlucky prime.
func parsed(t testing.TB, text string) mpoly.System {
	t.Helper()
	vars := []string{"x", "y", "z"}
	if !strings.Contains(text, "z") {
		vars = vars[:2]
	}
	system, err := parse.Equations(run.Background(), strings.Split(strings.ReplaceAll(text, "P", fmt.Sprint(unluckyPrime)), ","), vars)
	if err != nil {
		t.Fatal(err)
	}
	return system
}

// shapeOf lists the dimension, and then how many roots have each multiplicity.
func shapeOf(r *rur.RUR, dimension int) string {
	text := fmt.Sprint(dimension, ":")
	for _, part := range r.Parts {
		text += fmt.Sprintf(" %dx%d", part.T.Degree(), part.Multiplicity)
	}
	return text
}

func TestIsolatedRoots(t *testing.T) {
	for _, c := range []struct{ name, text, want string }{
		{"a line alone", "x - y, 2x - 2y", "1:"},
		{"no root", "x - y, x - y - 1", "-1:"},
		{"finitely many", "x^2 - 2, y^3", "0: 2x3"},
		{"a point beside a circle", "(x^2 + y^2 - 1)(x - 2), (x^2 + y^2 - 1)(y - 3)", "1: 1x1"},
		{"an embedded point", "x*y, y^2", "1:"},
		{"a double line", "y^2 (x^2 - 3), y^2 (y - 1)", "1: 2x1"},
		{"embedded and simple points", "y (x^2 - 2), y^2 (y - 1)", "1: 2x1"},
		{"a local ring with two generators", "(x + y - 5) x^2, (x + y - 5) y^2", "1: 1x4"},
		{"embedded and multiple points", "y (x^2 - 2)^2, y^2 (y - 1)^2 (y + 1)", "1: 2x2 2x4"},
		{"extra equations", "(x - 1) x^2, (x - 1) x*y, (x - 1) y^2", "1: 1x3"},
		{"a plane, a line and points", "z (x - 1)(x^2 + 1), z (x - 1) y, z (z - 1)(z - 2)", "2: 4x1"},
		{"a line embedded in a plane", "z^2 (z - 1), z*x, z*y (z - 1)^2 + z^2 (y - 1)", "2: 1x1"},
	} {
		for _, strict := range []bool{false, true} {
			r, dimension := Compute(run.Background(), parsed(t, c.text), strict, nil)
			if got := shapeOf(r, dimension); got != c.want || r.Count != boxset.Proved {
				t.Errorf("%s: got %q with the completeness %v, want %q", c.name, got, r.Count, c.want)
			}
		}
	}
}

// The ideal of a variety times that of some points has those of them as isolated roots that lie beside it.
func TestRandomUnions(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	for range 25 {
		x, y, z := fmt.Sprintf("(x + %d y)", random.IntN(3)), fmt.Sprintf("(y - %d z)", random.IntN(3)), "(z - 1)"
		variety := []string{fmt.Sprintf("(%s - %s^%d)", x, y, 1+random.IntN(3)), fmt.Sprintf("(%s - %s^%d)", z, y, 1+random.IntN(3))}[:1+random.IntN(2)]
		// Of the two points, the one with x = 0 is on the variety.
		on, a, b := random.IntN(3), 1+random.IntN(2), 1+random.IntN(2)
		var equations []string
		for _, f := range variety {
			for _, g := range []string{fmt.Sprintf("%s^%d (%s - 3)^%d", x, on, x, a), fmt.Sprintf("%s^%d", y, b), z} {
				equations = append(equations, f+" "+g)
			}
		}
		job, text := run.Background(), strings.Join(equations, ",")
		c := Count(job, parsed(t, text))
		if got, want := shapeOf(c.lift(job, nil, 1), c.Dimension), fmt.Sprintf("%d: 1x%d", 3-len(variety), a*b); got != want {
			t.Errorf("%s: got %q, want %q", text, got, want)
		}
		if !c.holdsInFullRuns(job, c.badPrimes()) {
			t.Errorf("%s: not confirmed", text)
		}
	}
}

// Disjoint curves end chains that hold no torsion, and only the constraints tell those from the roots. The ideals
// of disjoint varieties have their product as their intersection, so there is no embedded point.
func TestCurvesThatMeetOnlyAtInfinityAddNoTorsion(t *testing.T) {
	for _, curves := range [][2][]string{
		{{"x", "y"}, {"x - 1", "z"}},
		{{"x", "y^3 - z"}, {"x - 1", "z^3 - y"}},
		{{"x^2 - 2", "y^2 - z"}, {"x^2 - 3", "z^3 - y"}},
		{{"x*z - 1", "y"}, {"x*z - 2", "y - x^4"}},
		{{"x^2", "y^2"}, {"(x - 1)^2", "z^2"}},
	} {
		var equations []string
		for _, f := range curves[0] {
			for _, g := range curves[1] {
				for _, h := range []string{"x - 5", "y^2 - 7", "z - 2"} {
					equations = append(equations, fmt.Sprintf("(%s)(%s)(%s)", f, g, h))
				}
			}
		}
		job := run.Background()
		c, f := count(job, parsed(t, strings.Join(equations, ",")), primesOf(0))
		if c.torsion != 2 || f.size <= c.torsion {
			t.Errorf("%v: a torsion of length %d among %d monomials", curves, c.torsion, f.size)
		}
		if got := shapeOf(c.lift(job, f, 1), c.Dimension); got != "1: 2x1" || c.Confirm(job, true) != boxset.Proved {
			t.Errorf("%v: got %q", curves, got)
		}
	}
}

func TestOnlyMultipleRootsAreLifted(t *testing.T) {
	job := run.Background()
	c := Count(job, parsed(t, "(x - y)(x^5 - x - 1)(x - 7)^2, (x - y)(y - 2)"))
	if got := shapeOf(c.Multiple(job), c.Dimension); got != "1: 1x2" || c.Roots != 7 || c.Simple != 5 {
		t.Errorf("got %q of %d roots, %d of them simple", got, c.Roots, c.Simple)
	}
}

func TestTheCensusShowsProgress(t *testing.T) {
	var last run.Progress
	moves := 0
	err := run.Do(t.Context(), run.Config{Progress: func(p run.Progress) { last, moves = p, moves+1 }}, func(job *run.Job) error {
		Count(job, parsed(t, "(x - y)(x^5 - x - 1), (x - y)(y^2 - 2)"))
		return nil
	})
	if err != nil || moves < 10 || last.Phase != "counting the isolated roots" || last.Done < moves-1 {
		t.Errorf("%d reports, the last %v; error: %v", moves, last, err)
	}
}

// unluckyFirst gives the unlucky prime, and then random ones.
type unluckyFirst struct {
	*modp.Primes
	hasStarted bool
}

func (s *unluckyFirst) Next() *modp.Field {
	if !s.hasStarted {
		s.hasStarted = true
		return modp.NewField(unluckyPrime)
	}
	return s.Primes.Next()
}

func unluckyCensus(t *testing.T, text string) *Census {
	t.Helper()
	c, f := count(run.Background(), parsed(t, text), func(job *run.Job) rootcount.Source {
		return &unluckyFirst{Primes: modp.NewPrimes(job.Random("test"))}
	})
	if f.close(); c.image.Field.P != unluckyPrime {
		t.Fatalf("%s: the prime divides a coefficient", text)
	}
	return c
}

func TestAnUnluckyCensusIsNotConfirmed(t *testing.T) {
	for _, c := range []struct{ name, text, want string }{
		{"a root falls on a line", "(y - 1)(x - 2), (y - 1)(y - 1 - P)", "1: 1x1"},
		{"a root escapes", "(y - 1)(x + y - 3), (y - 1)(x + (P + 1) y - 2)", "1: 1x1"},
		{"a line appears through a root", "(y - 1)(x + y - 3), (y - 1)(x + (P + 1) y - 3)", "1: 1x1"},
		{"a plane appears", "x + y + z - 1, x + y + (P + 1) z - 1, 2x + 2y + (P + 2) z - 2", "1:"},
	} {
		job, census := run.Background(), unluckyCensus(t, c.text)
		if census.prove(job, math.Inf(1)) || census.holdsInFullRuns(job, census.badPrimes()) || census.Confirm(job, false) != boxset.Unknown {
			t.Errorf("%s: confirmed", c.name)
		}
		if got := shapeOf(Compute(job, census.given, false, census)); got != c.want {
			t.Errorf("%s: got %q, want %q", c.name, got, c.want)
		}
	}
}

func TestAnUnluckyMultiplicityIsNotLifted(t *testing.T) {
	for _, text := range []string{
		"y (x - 1)(x - 1 - P), y (y - 1)",
		"y (x - 1)^3, y (x - 1)^2 (x - 1 - P), y (y - 1)",
	} {
		if r := unluckyCensus(t, text).Multiple(run.Background()); r != nil {
			t.Errorf("%s: got %s", text, shapeOf(r, 1))
		}
	}
}

// The chance that a run overlooks a root grows with its torsion.
func TestALongerTorsionDoesNotPass(t *testing.T) {
	job := run.Background()
	c := Count(job, parsed(t, "x^3*y, y^2"))
	if c.torsion--; c.holdsModulo(job, modp.NewField(unluckyPrime)) {
		t.Error("it passed")
	}
}

func TestBadPrimesAllowForTheRandomChoices(t *testing.T) {
	c := Census{Dimension: 1, system: parsed(t, "x*y, y^2"), torsion: 1 << 20}
	if pairs := float64(1<<39) / 64; c.badPrimes() < pairs {
		t.Errorf("%g primes do not make up for a form that fails to separate", c.badPrimes())
	}
	if c.torsion = 1; c.badPrimes() < rootcount.ManySamples/64 {
		t.Errorf("%g primes do not make up for a sample that misses a row", c.badPrimes())
	}
}

func TestAFormThatIsNotGenericIsRefused(t *testing.T) {
	var isAccepted bool
	err := run.Do(t.Context(), run.Config{}, func(job *run.Job) error {
		_, isAccepted = newStaircase(job, []mpoly.Monomial{{1, 1}}, 2)
		return nil
	})
	if isAccepted || err != nil {
		t.Errorf("accepted: %v, error: %v", isAccepted, err)
	}
}

func TestStrictIsProvedWhateverItCosts(t *testing.T) {
	job := run.Background()
	c := Count(job, parsed(t, "x^260*y, y^2"))
	if relaxed, strict := c.Confirm(job, false), c.Confirm(job, true); relaxed != boxset.Probable || strict != boxset.Proved {
		t.Errorf("got %v and %v", relaxed, strict)
	}
}

func TestABoundTooLargeForThePrimesLeadsToAProof(t *testing.T) {
	job := run.Background()
	system := parsed(t, "x^260*y, y^2")
	c := Count(job, system)
	c.system.Polys = append(c.system.Polys, mpoly.Poly{{Coef: big.NewInt(1), Exp: mpoly.Monomial{0, 1 << 13}}})
	if got := c.Confirm(job, false); got != boxset.Proved {
		t.Errorf("got %v", got)
	}
}

func TestOnlyEmbeddedPointsMayBeRemoved(t *testing.T) {
	// The line y = 0 has an embedded point at the origin, and (0, 1) is a double root.
	job, system := run.Background(), parsed(t, "x*y, y^2 (y - 1)^2")
	c := Count(job, system)
	for added, want := range map[string]bool{
		"y (y - 1)^2": true,
		"y":           false, // it drops the root
		"y (y - 1)":   false, // it makes the root simple
	} {
		if _, got := c.without(job, system, parsed(t, added).Polys, math.Inf(1)); got != want {
			t.Errorf("%s: got %v", added, got)
		}
	}
	// Here the point (0, 1) is simple, and only nilpotency protects it.
	system = parsed(t, "x*y, y^2 (y - 1)")
	if _, ok := Count(job, system).without(job, system, parsed(t, "y").Polys, math.Inf(1)); ok {
		t.Error("a simple root was removed")
	}
	// This is nilpotent, but its pair with the first equation gives a new lead.
	system = parsed(t, "x^2*y, y^2")
	if _, ok := Count(job, system).without(job, system, parsed(t, "x*y + y").Polys, math.Inf(1)); ok {
		t.Error("it is no basis")
	}
}
