package rur

import (
	"errors"
	"math/big"
	"strings"
	"testing"

	"lur/core/internal/arith/modp"
	"lur/core/internal/dev/fixture"
	"lur/core/internal/ideal/groebner"
	"lur/core/internal/ideal/rootcount"
	"lur/core/internal/point/boxset"
	"lur/core/internal/poly/upoly"
	"lur/core/internal/run"
)

// Each false representation passes every check but one.
func TestRestoreRefusesFalseRepresentations(t *testing.T) {
	part := func(multiplicity int, t, x, y upoly.Poly) *Part {
		return &Part{Multiplicity: multiplicity, T: t, V: []upoly.Poly{x, y}, Scale: big.NewInt(1)}
	}
	const four = "x^2 = 1, y^2 = 1"
	pair, two, twoT := integers(-1, 0, 1), integers(2), integers(0, 2)
	diagonal := func() *Part { return part(1, pair, two, two) }
	unscaled := part(1, pair, nil, nil)
	unscaled.Scale = new(big.Int)
	for _, c := range []struct {
		name, system string
		parts        []*Part
		cause        string
	}{
		{"true", four, []*Part{diagonal()}, ""},
		{"0/0 from a double root of T", four, []*Part{part(1, integers(0, 0, 1), nil, nil)}, "not squarefree"},
		{"0/0 from the scale", four, []*Part{unscaled}, "not positive"},
		{"roots in two parts", four, []*Part{diagonal(), part(2, pair, two, two)}, "two multiplicities"},
		{"one root for both values of t", four, []*Part{part(1, pair, twoT, twoT)}, "does not give back"},
		{"terms that the form does not see", four, []*Part{part(1, pair, two, integers(2, 0, -4, 0, 4))}, "degree"},
		{"only the first equation holds", "x^2 = 1, y = -x", []*Part{diagonal()}, "not roots"},
		{"points of a curve", "x = y", []*Part{diagonal()}, "too few equations"},
	} {
		_, err := Restore(run.Background(), parsedSystem(t, c.system), variableForm(2, 1), c.parts)
		if (err == nil) != (c.cause == "") || err != nil && !strings.Contains(err.Error(), c.cause) {
			t.Errorf("%s: got %v, want %q", c.name, err, c.cause)
		}
	}
}

func TestDearIdentityIsCheckedModuloPrimes(t *testing.T) {
	for number, want := range map[int64]error{0: nil, 1: ErrNotRoots} {
		r := claim(dear(), dearPlus(big.NewInt(number)))
		if err := r.verify(run.Background()); !errors.Is(err, want) || r.isCheapToProve(r.Parts[0]) {
			t.Errorf("with %d added: %v", number, err)
		}
	}
}

// The first primes take the system for x = y, and agree on that.
func TestComputeVerifiesWhatItLifts(t *testing.T) {
	job := run.Background()
	system := parsedSystem(t, withQ("x = (Q + 1) y, y^2 = 2", fixture.PrimeProduct(job.Random("test"), 20)))
	if r, _ := compute(job, system, modp.NewPrimes(job.Random("test")), false, nil); !r.holdsOverIntegers(job, r.Parts[0]) {
		t.Error("the points are not roots")
	}
}

// The first primes lose the root x = y = 1/Q, and agree on the other, which is a true one.
func TestRootThatEscapesIsNotLost(t *testing.T) {
	job := run.Background()
	system := parsedSystem(t, withQ("x ((Q + 1) x - y - 1), y = x", fixture.PrimeProduct(job.Random("test"), 12)))
	if got := shapeOf(compute(job, system, modp.NewPrimes(job.Random("test")), true, nil)); got != "2x1" {
		t.Errorf("got %s", got)
	}
}

func TestOnlyPrimesThatGiveAnImageCountForAClaim(t *testing.T) {
	job := run.Background()
	system := parsedSystem(t, withQ("Q x^2 = 2, y = x", new(big.Int).SetUint64(unluckyPrime)))
	e := &elimination{job: job, system: system, tally: rootcount.Tally{Source: &plantedPrimes{modp.NewPrimes(job.Random("test")), 3}}}
	e.frame = learnFrame(job, system.Polys, variableForm(2, 1), e.tally.Next(), nil)
	defer e.frame.close()
	form, first, _ := e.chooseForm()
	worker := newImageWorker(job, e.frame, form)
	defer worker.close()
	images := e.replay([]*imageWorker{worker}, first)
	if passed := float64(len(images)); passed != groebner.Lanes-1 || e.tally.Proves(passed) || !e.tally.Proves(passed-1) {
		t.Errorf("%d images, and the tally is %+v", len(images), e.tally)
	}
}

// Real roots that are certified say nothing of the other roots of T.
func TestCompletenessNeedsEveryRootOfT(t *testing.T) {
	job, r := run.Background(), claim(dear(), dear().System)
	_, ofReals := r.Roots(job, false)
	_, ofAll := r.Roots(job, true)
	if ofReals != boxset.Probable || r.Completeness() != boxset.Probable || ofAll != boxset.Proved {
		t.Errorf("completeness %d, with %d for the real roots and %d for all", r.Completeness(), ofReals, ofAll)
	}
}

// Krawczyk's test cannot show that a further equation holds.
func TestRootsAreProvedBeforeTheyAreGiven(t *testing.T) {
	extra := dearPlus(big.NewInt(1))
	extra.Polys = append(dear().System.Polys[:2:2], extra.Polys[1])
	for name, r := range map[string]*RUR{"cheap": claim(computed(t, "x = 1, y = 1"), parsedSystem(t, "x = 1, y = 2")), "dear": claim(dear(), extra)} {
		if err := fixture.Stop(func(job *run.Job) { r.Roots(job, true) }); !errors.Is(err, ErrNotRoots) {
			t.Errorf("%s: %v", name, err)
		}
	}
}

func TestProvedRefutesAStoredRepresentation(t *testing.T) {
	const system = "(x - 1)(x + 1)^2, y = x"
	for text, want := range map[string]error{
		system: nil, "(x + 1)^2, y = x": ErrDiffers, "(x - 1)^2 (x + 1), y = x": ErrDiffers, "(x - 2)(x + 1)^2, y = x": ErrNotRoots,
	} {
		r := claim(computed(t, text), parsedSystem(t, system))
		r.Count = boxset.Stored
		if err := fixture.Stop(func(job *run.Job) { r.Proved(job) }); !errors.Is(err, want) {
			t.Errorf("%s: got %v, want %v", text, err, want)
		}
	}
}

func TestEveryEquationInOneVariableCounts(t *testing.T) {
	if got := shapeOf(computed(t, "x^3 (x^2 - 1), x^2 (x^2 - 1), x^2 (x - 1)"), nil); got != "1x1 1x2" {
		t.Errorf("got %s", got)
	}
}

// The plane y = 0, x = v = 1/P lies at infinity modulo P. That leaves the line y = 1, x = v = z = 0.
func TestComponentThatEscapesIsNotLost(t *testing.T) {
	job := run.Background()
	system := parsedSystem(t, "(y - 1)((P + 1) x - v - 1), v = x, x*y, y*z + 0w")
	if got := shapeOf(compute(job, system, &plantedPrimes{modp.NewPrimes(job.Random("test")), 0}, false, nil)); got != "dimension 2" {
		t.Errorf("got %s", got)
	}
}

func TestRestoreRefusesAFormInOtherVariables(t *testing.T) {
	r := computed(t, "x^2 = 2, y = x")
	if _, err := Restore(run.Background(), r.System, variableForm(3, 1), r.Parts); err == nil || !strings.Contains(err.Error(), "3 weights") {
		t.Error(err)
	}
}
