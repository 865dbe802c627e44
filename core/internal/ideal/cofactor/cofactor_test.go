package cofactor

import (
	"fmt"
	"math/big"
	"math/rand/v2"
	"slices"
	"testing"

	"lur/core/internal/dev/calibrate"
	"lur/core/internal/dev/fixture"
	"lur/core/internal/io/parse"
	"lur/core/internal/poly/mpoly"
	"lur/core/internal/run"
)

var job = run.Background()

const ample = 1e9

func read(t *testing.T, equations ...string) []mpoly.Poly {
	t.Helper()
	system, err := parse.Equations(job, equations, []string{"x", "y", "z"})
	if err != nil {
		t.Fatal(err)
	}
	return system.Polys
}

func combination(random *rand.Rand, polys []mpoly.Poly, degree, bits int) (g mpoly.Poly) {
	for i, c := range fixture.Dense(random, len(polys), degree, bits).Polys {
		g = mpoly.AddProduct(job, g, c, polys[i])
	}
	return g
}

func TestCombinationsAreFoundAndTheirNeighboursAreNot(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	for trial := range 24 {
		n, bits := 2+trial%3, 3+18*(trial%4)
		polys := fixture.Dense(random, n, 2, bits).Polys
		g := combination(random, polys, 1+trial%2, bits)
		if !isCombination(g, polys, ample) || isCombination(mpoly.Add(g, mpoly.Variable(0, n)), polys, ample) {
			t.Fatalf("wrong in trial %d", trial)
		}
		if isCombination(g, polys, 100) {
			t.Fatal("the budget is ignored")
		}
	}
}

func TestLeadingTermsMayCancel(t *testing.T) {
	polys := read(t, "x*y - 1", "x*z - 2", "2*y - z", "0")
	if !isCombination(polys[2], []mpoly.Poly{polys[0], polys[3], polys[1]}, ample) {
		t.Error("z(xy - 1) - y(xz - 2) was missed")
	}
}

func TestACombinationModuloThePrimesIsNone(t *testing.T) {
	polys := read(t, "x^2 - y", "y*z - 3", "x*(x^2 - y) + 5*(y*z - 3)")
	f := newFinder(job, polys, 3, ample)
	product := new(big.Int).SetUint64(f.field.P)
	for _, field := range f.morePrimes().Draw(8) {
		product.Mul(product, new(big.Int).SetUint64(field.P))
	}
	if isCombination(mpoly.Add(polys[2], mpoly.Constant(product, 3)), polys[:2], ample) {
		t.Error("the primes were believed")
	}
}

func TestPruningKeepsTheIdeal(t *testing.T) {
	// Each of the first three follows from the other two, so only one may go.
	polys := read(t, "x^2 - y", "y^2 - z", "x^2 + y^2 - y - z", "0", "z*(x^2 - y) + x*(z - 3)", "z - 3", "2*z - 6")
	if kept := Pruned(job, polys, 0, ample); !slices.EqualFunc(kept, []mpoly.Poly{polys[0], polys[1], polys[5]}, mpoly.Poly.Equal) {
		t.Errorf("%d equations are kept, or the wrong ones", len(kept))
	}
	if kept := Pruned(job, polys, 4, ample); len(kept) != 4 {
		t.Errorf("%d equations are kept, want 4", len(kept))
	}
}

func isCombination(g mpoly.Poly, polys []mpoly.Poly, budget float64) bool {
	return Combinations(job, []mpoly.Poly{g}, polys, budget)[0]
}

func TestTargetsDoNotVouchForEachOther(t *testing.T) {
	polys := read(t, "x - 1", "2*x - 2", "0", "x*y", "y")
	if got := Combinations(job, polys[:4], polys[4:], ample); !slices.Equal(got, []bool{false, false, true, true}) {
		t.Errorf("got %v", got)
	}
}

func BenchmarkSearchPrice(b *testing.B) {
	for _, c := range []struct{ n, degree int }{{4, 1}, {4, 4}, {3, 6}} {
		random := rand.New(rand.NewPCG(5, 5))
		polys := fixture.Dense(random, c.n, 2, 16).Polys
		polys = append(polys, combination(random, polys, c.degree, 16))
		calibrate.Run(b, fmt.Sprintf("variables=%d/degree=%d", c.n, c.degree), func() float64 {
			f := newFinder(job, polys, c.n, ample)
			f.follows(c.n, 0)
			return ample - f.budget
		})
	}
}
