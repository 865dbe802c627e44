package lur

import (
	"errors"
	"math/big"
	"slices"
	"strings"
	"testing"

	"lur/core/internal/arith/modp"
	"lur/core/internal/dev/fixture"
	"lur/core/internal/ideal/rur"
	"lur/core/internal/point/boxset"
	"lur/core/internal/poly/upoly"
	"lur/core/internal/run"
)

// With P = 0 the claims would be true, and P vanishes modulo the first primes drawn to check them.
func TestProofOutlastsBadPrimes(t *testing.T) {
	bad := fixture.PrimeProduct(job.Random("confirming the polynomials"), 60)
	s := big.NewRat(1, 8)
	for _, c := range []struct {
		name, claimed, system string
		weight                *big.Rat
	}{
		{"long false coefficients", "x - P, y", "x, y", s},
		{"long true coefficients", "x, y", "x - P, y", s},
		{"a long weight", "x, y - 1", "x, y - 1", new(big.Rat).Add(s, new(big.Rat).SetInt(bad))},
		{"two values of x taken for one", "x, y^2 - y", "x - P*y, y^2 - y", s},
	} {
		l := built(t, strings.ReplaceAll(c.claimed, "P", bad.String()), s)
		l.Certificate, l.S = certificateOf(t, strings.ReplaceAll(c.system, "P", bad.String())), []*big.Rat{c.weight}
		l.Completeness = boxset.Probable
		if verdict, err := l.confirmPolynomials(job, false); err != nil || verdict != boxset.Probable {
			t.Errorf("%s: a few primes give completeness %d and %v", c.name, verdict, err)
		}
		if err := fixture.Stop(func(job *run.Job) { l.Proved(job) }); !errors.Is(err, errWrongPolynomials) {
			t.Errorf("%s: %v", c.name, err)
		}
	}
}

// With repeats, only the squarefree part ties a short T to what the primes confirm.
func TestShortPolynomialIsProvedToo(t *testing.T) {
	l := built(t, "x - 1, y^2 - 2")
	if l.T[0] = built(t, "x - 2").T[0]; l.Completeness != boxset.Proved {
		t.Errorf("completeness %d", l.Completeness)
	}
	if _, err := l.confirmPolynomials(job, true); !errors.Is(err, errWrongPolynomials) {
		t.Error(err)
	}
}

func TestUnprovedPolynomialsAreOnlyProbable(t *testing.T) {
	// The root is (0, 0), but the bounds on its height ask for more primes than are spent unasked.
	dear := certificateOf(t, "x - 2^250000*y, y").Proved(job)
	dear.Parts[0].Scale = new(big.Int).Lsh(big.NewInt(1), 125_000)
	probable := certificateOf(t, "x^2 - 2")
	probable.Count = boxset.Probable
	for _, certificate := range []*rur.RUR{dear, probable} {
		if l, _ := Build(job, certificate, nil); l.Completeness != boxset.Probable {
			t.Errorf("completeness %d, from a certificate's %d", l.Completeness, certificate.Completeness())
		}
	}
}

// Each damage is too slight for balls to show, or concerns only the multiplicities.
func TestRestoreRefusesDamage(t *testing.T) {
	for _, rest := range []string{"", ", y - x"} {
		text := "(x - 1)*(x + 1)^2" + rest
		s := rationals("1/8")[:strings.Count(rest, ",")]
		for name, damage := range map[string]func(*Data){
			"a T of nearby roots": func(d *Data) { d.T[0] = built(t, "x^2 - 1 - 1/2^2000").T[0] },
			"swapped factors":     func(d *Data) { d.Factors[0].Poly, d.Factors[1].Poly = d.Factors[1].Poly, d.Factors[0].Poly },
			"a multiplicity":      func(d *Data) { d.Factors[1].Multiplicity++ },
			"a multiple of T":     func(d *Data) { d.T[0] = d.T[0].Scale(big.NewInt(2)) },
			"a T too many":        func(d *Data) { d.T = slices.Concat(d.T, d.T[:1]) },
		} {
			l := built(t, text, s...)
			damage(&l.Data)
			if _, err := Restore(job, l.Data, l.Certificate); err == nil {
				t.Errorf("%s: %s passed", text, name)
			}
		}
	}
}

func TestAPrimeThatDividesAWeightGivesNoImage(t *testing.T) {
	l := built(t, "x^2 - 2, y - 1", big.NewRat(1, 101))
	if _, ok := l.images(job, modp.NewField(101), func(int) bool { return true }, false); ok {
		t.Error("1/101 has an image modulo 101")
	}
}

func TestAnImageWithTooManyRootsStopsTheLift(t *testing.T) {
	vector := upoly.NewLift(job, 1, 0)
	defer vector.Close()
	if addImages(vector, []*modp.Field{modp.NewField(1125899906842597)}, [][]modp.Poly{{{1, 0, 1}}}, 0, 1) {
		t.Error("a quadratic was cut to a linear polynomial")
	}
}
