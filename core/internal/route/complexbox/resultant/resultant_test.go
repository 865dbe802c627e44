package resultant

import (
	"math"
	"math/big"
	"math/rand/v2"
	"slices"
	"testing"

	"lur/core/internal/arith/modp"
	"lur/core/internal/io/parse"
	"lur/core/internal/run"
)

var job = run.Background()

func TestRootsAreTheValuesOfTheForm(t *testing.T) {
	for _, c := range []struct {
		equations []string
		roots     [][]int64 // with multiplicity
	}{
		{[]string{"(x-2)^2*(x+5)"}, [][]int64{{2}, {2}, {-5}}},
		{[]string{"x*y-2", "x*y^2+y-3"}, [][]int64{{2, 1}}},
		{[]string{"y-x^2", "y*(y-4)"}, [][]int64{{0, 0}, {0, 0}, {2, 4}, {-2, 4}}},
		{[]string{"x*y-2", "x*z-3", "y*z-6"}, [][]int64{{1, 2, 3}, {-1, -2, -3}}},
		{[]string{"x+y+z-6", "x*y-2", "(z-3)^2"}, [][]int64{{1, 2, 3}, {1, 2, 3}, {2, 1, 3}, {2, 1, 3}}},
	} {
		system, err := parse.Equations(job, c.equations, nil)
		if err != nil {
			t.Fatal(err)
		}
		random := rand.New(rand.NewPCG(8, 4))
		field, compared := modp.NewPrimes(random).Next(), 0
		for _, change := range []*Change{Unchanged(system.Polys), Random(job, system.Polys, random, 2), Random(job, system.Polys, random, 16)} {
			for j, form := range change.Forms {
				want := modp.Poly{1}
				for _, root := range c.roots {
					value := int64(0)
					for k, weight := range form {
						value += weight * root[k]
					}
					want = field.PolyMul(job, want, modp.Poly{field.FromBig(big.NewInt(-value)), 1})
				}
				if got := change.Hide(job, j).Determinant(job, field); len(got) > 0 {
					if compared++; !slices.Equal(field.Monic(got), want) {
						t.Errorf("%v: wrong resultant for the form %v", c.equations, form)
					}
				}
			}
		}
		if compared < len(system.Vars) {
			t.Errorf("%v: only %d resultants did not vanish", c.equations, compared)
		}
	}
}

// The determinants are small enough to be read off one prime.
func TestHeightBoundsTheCoefficients(t *testing.T) {
	system, _ := parse.Equations(job, []string{"9*x^2-8*x*y+7*y^2-9*y+5", "8*y^2+9*x*y-7*x^2+9*x-9"}, nil)
	field := modp.NewPrimes(rand.New(rand.NewPCG(8, 5))).Next()
	m := Unchanged(system.Polys).Hide(job, 0)
	for _, coef := range m.Determinant(job, field) {
		if size := min(coef, field.P-coef); m.HeightLog2 > 30 || size > 1<<int(m.HeightLog2) {
			t.Errorf("a coefficient of %d under a bound of %g bits", size, m.HeightLog2)
		}
	}
}

// The resultant is (1000 x - 1000)^3 - 2, up to its sign.
func TestHeightAllowsForSignsThatCancel(t *testing.T) {
	system, _ := parse.Equations(job, []string{"y-1000*x+1000", "y^3-2"}, nil)
	if m := Unchanged(system.Polys).Hide(job, 0); m.HeightLog2 < math.Log2(3e9) {
		t.Errorf("a bound of %g bits", m.HeightLog2)
	}
}
