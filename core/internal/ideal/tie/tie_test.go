package tie

import (
	"fmt"
	"math/rand/v2"
	"strings"
	"testing"

	"lur/core/internal/arith/ball"
	"lur/core/internal/dev/fixture"
	"lur/core/internal/ideal/rur"
	"lur/core/internal/io/parse"
	"lur/core/internal/point/certified"
	"lur/core/internal/point/krawczyk"
	"lur/core/internal/poly/mpoly"
	"lur/core/internal/run"
)

var job = run.Background()

const ample = 1e9

func (p *Prover) read(t *testing.T, texts ...string) []mpoly.Poly {
	t.Helper()
	system, err := parse.Equations(job, texts, p.system.Vars)
	if err != nil {
		t.Fatal(err)
	}
	return system.Polys
}

func (p *Prover) rootAt(t *testing.T, guess []ball.Complex) *krawczyk.Root {
	t.Helper()
	root, ok := krawczyk.Compile(p.system.Polys, len(guess)).Root(job, guess, 2048)
	if !ok {
		t.Fatal("no root near the guess")
	}
	return root.Refine(job, certified.TieBits)
}

func (p *Prover) rootNear(t *testing.T, guess ...complex128) *krawczyk.Root {
	t.Helper()
	return p.rootAt(t, ball.Map(guess, ball.FromComplex128))
}

func TestASymmetryProvesTiesWithoutElimination(t *testing.T) {
	for _, c := range []struct {
		equations []string
		g         string
		guess     []complex128
	}{
		{[]string{"x^3 + y*z - 5", "y^3 + x*z - 5", "z^2 + x*y - 6"}, "x - y", []complex128{1.31, 1.31, 2.07}},
		{[]string{"x^3 - y*z - 5", "y^3 - x*z + 5", "z^2 - x*y - 6"}, "x^5 + y^5", []complex128{1.31, -1.31, 2.07}},
		{[]string{"x^2 + y^2 + z^2 - 7", "(3*x - 2*y + 1)*(z^3 + 5) + x*(x^2 + y^2 + z^2 - 7)", "z^3 - x - 7"}, "3*x - 2*y + 1", []complex128{0.7, 1.57, 1.98}},
		{[]string{"x^2 + y*z + 1", "y^2 + x*z + 1", "z^3 + z + x - y"}, "z", []complex128{1i, 1i, 0}},
	} {
		p := New(fixture.Parsed(t, c.equations...))
		if !p.Proves(job, p.rootNear(t, c.guess...), p.read(t, c.g), 0) || p.Spent() > 0 {
			t.Errorf("%s at %v was not proved, or by elimination", c.g, c.equations)
		}
	}
}

// The diagonal has a root too, 2^-200 away.
func TestARootBesideTheSubspaceIsNotOnIt(t *testing.T) {
	p := New(fixture.Parsed(t, "y^2 - 2", "(x - y)*(2^200*(x - y) - 1)"))
	on := New(fixture.Parsed(t, "y^2 - 2", "x - y")).rootNear(t, 1.41, 1.41).Refine(job, 800).Box()
	beside := []ball.Complex{on[0].Add(ball.FloatPow2(-200).Complex(), 1000), on[1]}
	if g := p.read(t, "x - y"); p.Proves(job, p.rootAt(t, beside), g, ample) || !p.Proves(job, p.rootAt(t, on), g, 0) {
		t.Error("the two roots are confused")
	}
}

func TestNearTiesAreNone(t *testing.T) {
	for _, c := range [][3]string{
		{"x^2 - 2", "y^2 - 2 - 1/2^300", "x - y"},
		{"x^2 - 2", "y - x - 1/2^300", "x - y"},
		{"x^2 - 2", "y - x", "x*y - 2 + 1/2^300"},
		{"x^2 - 2", "2*y^2 - 4 - 1/2^300", "x*y - 2"},
	} {
		if p := New(fixture.Parsed(t, c[0], c[1])); p.Proves(job, p.rootNear(t, 1.41, 1.41), p.read(t, c[2]), ample) {
			t.Errorf("%s was proved at %s", c[2], c[:2])
		}
	}
}

func TestRootsWithEqualRealPartsAreToldApart(t *testing.T) {
	p := New(fixture.Parsed(t, "x^2 + 2", "y^2 + 8"))
	g := p.read(t, "x*y + 4")
	for _, x := range []complex128{1.41i, -1.41i} {
		if !p.Proves(job, p.rootNear(t, x, 2*x), g, ample) || p.Proves(job, p.rootNear(t, x, -2*x), g, ample) {
			t.Errorf("wrong at x = %v", x)
		}
	}
}

func TestACurveOnWhichThePolynomialVanishesIsRemoved(t *testing.T) {
	p := New(fixture.Parsed(t, "(x^2 + y^2 - 9)*(x^3 - 2)*(x - 7)", "(x^2 + y^2 - 9)*(y^2 - x - 1)"))
	if !p.Proves(job, p.rootNear(t, 1.26, 1.503), p.read(t, "(x^2 + y^2 - 9)*((y^2 - 1)^3 - 2)"), ample) {
		t.Error("the tie was missed")
	}
}

func TestEqualValuesAtTwoRoots(t *testing.T) {
	p := New(fixture.Parsed(t, "x^2 + y - 5", "y^2 + x - 5"))
	other := New(fixture.Parsed(t, "x^2 + y - 5", "y^2 + x - 5 - 1/2^300"))
	root, swapped := p.rootNear(t, 2.56, -1.56), p.rootNear(t, -1.56, 2.56)
	x, y := mpoly.Variable(0, 2), mpoly.Variable(1, 2)
	if !p.ProvesEqual(job, root, x, p, swapped, y) || !p.ProvesEqual(job, root, x, New(p.system), swapped, y) {
		t.Error("the symmetry was missed")
	}
	if p.ProvesEqual(job, root, x, p, swapped, x) || p.ProvesEqual(job, root, x, other, other.rootNear(t, -1.56, 2.56), y) {
		t.Error("different values are equal")
	}
}

func TestProofsAgreeWithARepresentation(t *testing.T) {
	random, ties := rand.New(rand.NewPCG(3, 4)), 0
	for range 5 {
		f := fmt.Sprintf("A^2 + %d*B*C + %d*A + %d*B - %d", 2+random.IntN(5), random.IntN(9), random.IntN(2), 1+random.IntN(9))
		var equations []string
		for _, v := range []string{"xyz", "yzx", "zxy"} {
			equations = append(equations, strings.NewReplacer("A", v[:1], "B", v[1:2], "C", v[2:]).Replace(f))
		}
		p := New(fixture.Parsed(t, equations...))
		all, _ := rur.Compute(job, p.system)
		found, _ := all.Roots(job, true)
		for _, exact := range found {
			if exact.Multiplicity > 1 {
				continue
			}
			root := p.rootAt(t, exact.Point.Refine(job, 100).Balls())
			for _, g := range p.read(t, "x - y", "x*y - z^2", "x + y", "x - 1") {
				want := exact.Point.Vanishes(job, g)
				if p.Proves(job, root, []mpoly.Poly{g}, 1e7) != want {
					t.Fatalf("%s at a root of %s: want %v", g.Format(p.system.Vars), equations, want)
				}
				if want {
					ties++
				}
			}
		}
	}
	if ties < 10 {
		t.Errorf("only %d ties", ties)
	}
}
