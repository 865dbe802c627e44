package rur

import (
	"math"
	"testing"

	"lur/core/internal/arith/modp"
	"lur/core/internal/dev/fixture"
	"lur/core/internal/ideal/rootcount"
	"lur/core/internal/point/boxset"
	"lur/core/internal/run"
)

// misled has learned from the unlucky prime, and will draw it next.
func misled(t *testing.T, text string, strict bool) *elimination {
	t.Helper()
	job, system := run.Background(), parsedSystem(t, text)
	e := &elimination{job: job, given: system, system: system, strict: strict}
	e.tally.Source = &plantedPrimes{modp.NewPrimes(job.Random("test")), 0}
	e.frame = learnFrame(job, system.Polys, variableForm(2, 1), modp.NewField(unluckyPrime), nil)
	e.frame.compile(job)
	return e
}

func heightOf(e *elimination) float64 { return math.Exp2(rootcount.HeightLog2(e.system)) }

func TestFalseTripleRootIsNotConfirmed(t *testing.T) {
	triple := computed(t, "(x - 1)^3, y = x")
	product := fixture.PrimeProduct(run.Background().RandomAt("witnesses", unluckyPrime), 12)
	for _, c := range []struct {
		name, system string
		strict       bool
	}{
		{"merged roots", "(x - 1)^2 (x - 1 - P), y = x", false},
		{"merged roots, to be proved", "(x - 1)^2 (x - 1 - P), y = x", true},
		{"a multiplicity that the fresh runs raise too", withQ("(x - 1)^3, (x - 1)^2 (x - 1 - P*Q), y = x", product), false},
	} {
		e := misled(t, c.system, c.strict)
		if got := e.confirmMultiplicities(claim(triple, e.system)); got != boxset.Unknown {
			t.Errorf("%s: completeness %d", c.name, got)
		}
	}
}

func TestProofOfMultiplicitiesOutlastsBadPrimes(t *testing.T) {
	const bad = 60
	text := withQ("x^2 (x - Q), y", fixture.PrimeProduct(run.Background().RandomAt("characteristic", unluckyPrime), bad))
	e := misled(t, text, true)
	r, x := claim(computed(t, "x^3, y"), e.system), variableForm(2, 0)
	if badPrimes := multiplicityBadPrimes(r, 3, heightOf(e)); badPrimes < bad {
		t.Errorf("%d primes merge the roots, not %g", bad, badPrimes)
	}
	if !e.sameCharacteristic(r, x, 3, 0) {
		t.Error("the primes are not bad")
	}
	if misled(t, text, true).sameCharacteristic(r, x, 3, heightOf(e)) {
		t.Error("a root was hidden")
	}
}

// Above y = 0, 1, 2 the claim has the triple roots x = 1, 2, 0. They are in truth double, beside
// the simple ones x = 2, 0, 1. So x, y and x + y take the claimed values, each as often as claimed.
func TestMultiplicityProofSeesShuffledCoordinates(t *testing.T) {
	const ys, known, hidden = "y (y - 1)(y - 2), ", "(2x - 2 - 5y + 3y^2)", "(2x - 4 + 7y - 3y^2)"
	e := misled(t, ys+known+"^2 "+hidden, true)
	if e.proveMultiplicities(claim(computed(t, ys+known+"^3"), e.system), 9, heightOf(e)) {
		t.Error("three roots were hidden")
	}
}

func TestMultiplicityProofNeedsAsManyRootsModuloItsPrime(t *testing.T) {
	e := misled(t, "x^3, y", true)
	if e.sameCharacteristic(computed(t, "x^3, y"), variableForm(2, 0), 4, heightOf(e)) {
		t.Error("three roots were taken for four")
	}
}
