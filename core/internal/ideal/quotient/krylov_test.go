package quotient

import (
	"fmt"
	"slices"
	"testing"

	"lur/core/internal/arith/modp"
	"lur/core/internal/ideal/groebner"
	"lur/core/internal/io/parse"
	"lur/core/internal/run"
)

func loaded(t *testing.T, text string) *Algebra {
	t.Helper()
	return loadedModulo(t, text, 1125899906842597)
}

func loadedModulo(t *testing.T, text string, prime uint64) *Algebra {
	t.Helper()
	job, field := run.Background(), modp.NewField(prime)
	system, err := parse.Equations(job, []string{text}, nil)
	if err != nil {
		t.Fatal(err)
	}
	trace := groebner.Learn(job, system.Polys, len(system.Vars), field)
	staircase := NewStaircase(job, trace.Leading(), len(system.Vars))
	algebra := staircase.NewAlgebra(job)
	algebra.Load(field, trace.Compile(job, staircase.Targets(), staircase.Monomials()).Learned())
	return algebra
}

// The minimal polynomial of x + y is only t^3.
func TestCharacteristicPolynomialOfAFatPoint(t *testing.T) {
	algebra := loaded(t, "x^2, y^2, z = x + y")
	if got := algebra.Characteristic(); !slices.Equal(got, modp.Poly{0, 0, 0, 0, 1}) {
		t.Errorf("got %v", got)
	}
	if _, ok := algebra.Roots(false); ok {
		t.Error("a fat point passed for simple")
	}
	if image, ok := algebra.Roots(true); !ok || len(image.Parts) != 1 || image.Parts[0].Multiplicity != 4 {
		t.Errorf("got %v", image)
	}
}

func TestRebaseAgreesWithElimination(t *testing.T) {
	job := run.Background()
	image, ok := loaded(t, "x^2 = 2, y^3 = x + 5, z = y").Roots(false)
	param, squarefree := image.Parametrization(job)
	want, _ := loaded(t, "x^2 = 2, y^3 = x + 5, z = 3x + y").Roots(false)
	got, separates := param.Rebase(job, []uint64{3, 1})
	if !ok || !squarefree || !separates || !slices.Equal(got.Parts[0].T, want.Parts[0].T) || !slices.Equal(got.Parts[0].V[1], want.Parts[0].V[1]) {
		t.Errorf("got %v, want %v", got, want)
	}
	if _, separates := param.Rebase(job, []uint64{1}); separates {
		t.Error("x has two values, not six")
	}
}

// Here z generates the algebra, so only its repeated factor shows the double root.
func TestDoubleRootIsNotSimple(t *testing.T) {
	if _, ok := loaded(t, "x^2 (x - 1), z = x").Roots(false); ok {
		t.Error("a double root passed for simple")
	}
	double := Image{modp.NewField(101), []Part{{Multiplicity: 1, T: modp.Poly{0, 0, 1}}}}
	if _, ok := double.Parametrization(run.Background()); ok {
		t.Error("t^2 passed for squarefree")
	}
}

func TestRebaseKeepsPartsApart(t *testing.T) {
	job := run.Background()
	image, _ := loaded(t, "x = 1, z^2 (z - 1)").Roots(true)
	param, _ := image.Parametrization(job)
	if _, separates := param.Rebase(job, []uint64{1}); separates || len(image.Parts) != 2 {
		t.Error("x is 1 at both roots")
	}
}

func TestImagesDifferInEachDetail(t *testing.T) {
	image := func(multiplicity int, t, v uint64) Image {
		return Image{Parts: []Part{{multiplicity, modp.Poly{t, 1}, []modp.Poly{{v}}}}}
	}
	if base := image(1, 1, 1); !base.Equal(image(1, 1, 1)) || slices.ContainsFunc([]Image{image(2, 1, 1), image(1, 2, 1), image(1, 1, 2), {}}, base.Equal) {
		t.Error("images are confused")
	}
}

// Modulo 2, a random sequence often has a shorter recurrence.
func TestMinimalPolynomialIsChecked(t *testing.T) {
	for degree := 2; degree < 20; degree++ {
		algebra := loadedModulo(t, fmt.Sprintf("x^2, z^%d + z", degree), 2)
		if minimal, _ := algebra.Minimal(); len(minimal) != degree+1 {
			t.Errorf("degree %d: got %v", degree, minimal)
		}
	}
}
