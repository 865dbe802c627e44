package rur

import (
	"fmt"
	"math"
	"math/big"
	"strings"
	"testing"

	"lur/core/internal/arith/modp"
	"lur/core/internal/ideal/rootcount"
	"lur/core/internal/io/parse"
	"lur/core/internal/point/boxset"
	"lur/core/internal/poly/mpoly"
	"lur/core/internal/poly/upoly"
	"lur/core/internal/run"
)

const unluckyPrime = 1125899906842597

func parsedSystem(t *testing.T, text string) mpoly.System {
	t.Helper()
	system, err := parse.Equations(run.Background(), []string{strings.ReplaceAll(text, "P", fmt.Sprint(unluckyPrime))}, nil)
	if err != nil {
		t.Fatal(err)
	}
	return system
}

// plantedPrimes gives the unlucky prime as one of its draws.
type plantedPrimes struct {
	*modp.Primes
	before int
}

func (s *plantedPrimes) Next() *modp.Field {
	if s.before--; s.before == -1 {
		return modp.NewField(unluckyPrime)
	}
	return s.Primes.Next()
}

func shapeOf(r *RUR, infinite *Infinite) string {
	if infinite != nil {
		return fmt.Sprint("dimension ", infinite.Dimension)
	}
	var shape []string
	for _, part := range r.Parts {
		shape = append(shape, fmt.Sprintf("%dx%d", part.T.Degree(), part.Multiplicity))
	}
	return strings.Join(shape, " ")
}

func TestUnluckyPrimesAreSurvived(t *testing.T) {
	for _, c := range []struct{ name, text, want string }{
		{"a coefficient vanishes", "P x^2 + x = 1, y = x", "2x1"},
		{"a root escapes", "x*y + x = 1, (P + 1) x*y + y = 2", "2x1"},
		{"the only root escapes", "x + y = 1, x + (P + 1) y = 2", "1x1"},
		{"a line appears", "x + y = 1, x + (P + 1) y = 1", "1x1"},
		{"a root appears", "x^2 = 1, y = x, x*y = P + 1", ""},
		{"two roots merge", "(x - 1)(x - 1 - P), y = x", "2x1"},
		{"a simple root joins a double one", "(x - 1)^2 (x - 1 - P), y = x", "1x1 1x2"},
		{"a multiplicity rises", "(x - 1)^3, (x - 1)^2 (x - 1 - P), y = x", "1x2"},
		{"the form stops separating", "x^2 = 1, 2y = P x + x^2 + P", "2x1"},
		{"a line escapes", "(x + y)(x + z - 1), (x + y)(x + (P + 1) z), x + y = 1, w = w + 0w", "dimension 1"},
	} {
		for _, strict := range []bool{false, true} {
			for position := range 3 {
				job := run.Background()
				primes := &plantedPrimes{modp.NewPrimes(job.Random("test")), position}
				if got := shapeOf(compute(job, parsedSystem(t, c.text), primes, strict, nil)); got != c.want {
					t.Errorf("%s, as prime %d: got %q, want %q", c.name, position, got, c.want)
				}
			}
		}
	}
}

func TestHugeBezoutNumber(t *testing.T) {
	equations := []string{"x0^2 = x0"}
	for i := 1; i < 45; i++ {
		equations = append(equations, fmt.Sprintf("x%d = x%d^2", i, i-1))
	}
	system := parsedSystem(t, strings.Join(equations, ","))
	if r, _ := Compute(run.Background(), system); shapeOf(r, nil) != "2x1" || r.Count != boxset.Probable {
		t.Errorf("got %s, completeness %d", shapeOf(r, nil), r.Count)
	}
}

func TestMultipleRootsWithAHugeBezoutNumber(t *testing.T) {
	equations := []string{"(y - 1)^2 (y - 1 - P)", "w = 1"}
	for i := range 40 {
		equations = append(equations, fmt.Sprintf("x%d*w = y", i))
	}
	system := parsedSystem(t, strings.Join(equations, ","))
	for strict, want := range map[bool]boxset.Completeness{false: boxset.Probable, true: boxset.Proved} {
		job := run.Background()
		r, _ := compute(job, system, &plantedPrimes{modp.NewPrimes(job.Random("test")), 0}, strict, nil)
		if shapeOf(r, nil) != "1x1 1x2" || r.Count != want {
			t.Errorf("got %s, completeness %d", shapeOf(r, nil), r.Count)
		}
	}
}

func TestProofByHomogenisedBasis(t *testing.T) {
	// The Bezout number is 2^41, and the homogenised basis stays small.
	equations := []string{"y^2 = 2", "w = 1"}
	for i := range 40 {
		equations = append(equations, fmt.Sprintf("x%d*w = y", i))
	}
	if r, _ := ComputeWith(run.Background(), parsedSystem(t, strings.Join(equations, ",")), true, nil); shapeOf(r, nil) != "2x1" || r.Count != boxset.Proved {
		t.Errorf("got %s, completeness %d", shapeOf(r, nil), r.Count)
	}
}

func TestBothIdentityChecksSeeASpoiledNumerator(t *testing.T) {
	job := run.Background()
	r, _ := Compute(job, parsedSystem(t, "x^3 + 2x*y*z = 5, y^2 + x = z, z^2 - 3x*y + y = 7"))
	good := r.Parts[0]
	spoiled := &Part{T: good.T, Scale: good.Scale, V: []upoly.Poly{upoly.Add(good.V[0], upoly.Poly{big.NewInt(1)}), good.V[1], good.V[2]}}
	for part, want := range map[*Part]bool{good: true, spoiled: false} {
		if r.holdsOverIntegers(job, part) != want || r.holdsModuloPrimes(job, part, r.factoredBadPrimes(job, part), boxset.Proved) != want {
			t.Errorf("want %v", want)
		}
	}
}

// A representation that hides a root behind a raised multiplicity has the right total.
func TestMultiplicityProofSeesAHiddenRoot(t *testing.T) {
	job := run.Background()
	system := parsedSystem(t, "x^2 (x - 1), y")
	claimed, _ := Compute(job, parsedSystem(t, "x^3, y"))
	e := &elimination{job: job, system: system, tally: rootcount.Tally{Source: modp.NewPrimes(job.Random("test"))}}
	if e.proveMultiplicities(newRUR(job, system, system.Polys, claimed.Form, claimed.Parts), 3, math.Exp2(rootcount.HeightLog2(system))) {
		t.Error("one triple root passed for a double and a simple one")
	}
}
