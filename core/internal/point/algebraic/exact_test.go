package algebraic

import (
	"fmt"
	"math"
	"math/big"
	"math/rand/v2"
	"slices"
	"testing"

	"lur/core/internal/ideal/rur"
	"lur/core/internal/poly/upoly"
)

func checkMinimal(t *testing.T, name string, c Coordinate, inX string) {
	t.Helper()
	p := poly(t, inX)
	want := upoly.Poly(slices.Repeat([]*big.Int{new(big.Int)}, p.Degree()+1))
	for _, term := range p {
		want[term.Exp[0]] = term.Coef
	}
	if got := c.MinimalPolynomial(job); !got.Equal(want) {
		t.Errorf("%s: minimal polynomial %v, want %s", name, got, inX)
	}
	if x := c.Rational(job); (x != nil) != (p.Degree() == 1) || x != nil && x.Cmp(new(big.Rat).SetFrac(new(big.Int).Neg(want[0]), want[1])) != 0 {
		t.Errorf("%s: the root of %s is given as the rational %v", name, inX, x)
	}
}

func TestMinimalPolynomialsAndRationals(t *testing.T) {
	for _, c := range []struct {
		system   string
		x, y     complex128
		ofX, ofY string
	}{
		{"(x^2-2)*(x^2-3), (y-x)^2-3", 1.414, 3.146, "x^2-2", "x^4-10*x^2+1"},
		{"(x^2-2)*(x^2-3), (y-x)^2-3", 1.732, 0, "x^2-3", "x"},
		{"(7*x+3)*(x^3-2), y^2-x", -0.4286, 0.6547i, "7*x+3", "7*x^2+3"},
		{"(3^200*x-2^317)*(x^2+1), y^2-2", 1.005, 1.414, "3^200*x-2^317", "x^2-2"},
		{"(3^200*x+2^317)*(x^2+1), y^2+2", -1.005, 1.414i, "3^200*x+2^317", "x^2+2"},
		{"10^100*(3*x-1)-y, y^2-2", 0.333, 1.414, "10^200*(3*x-1)^2-2", "x^2-2"},
		{"10^400*(3*x-1)-y, y^2+2", 0.333, 1.414i, "10^800*(3*x-1)^2+2", "x^2+2"},
		{"x^6-1, x*y-2", 0.5 - 0.866i, 1 + 1.732i, "x^2-x+1", "x^2-2*x+4"},
	} {
		for route, root := range routes(t, c.system, c.x, c.y) {
			checkMinimal(t, route, Coordinate{root, 0}, c.ofX)
			checkMinimal(t, route, Coordinate{root, 1}, c.ofY)
		}
	}
}

func TestIsReal(t *testing.T) {
	for text, want := range map[string]bool{"x^3-x-1": true, "10^400*(x^3-x-1)-y": false} {
		for route, root := range routes(t, text+", y^2+2", 1.3247, 1.414i) {
			if (Coordinate{root, 0}).IsReal(job) != want || (Coordinate{root, 1}).IsReal(job) {
				t.Errorf("%s by %s: wrong verdict", text, route)
			}
		}
	}
}

func TestCompareAcrossSystems(t *testing.T) {
	// Each x has parts that are equal or nearly so to others'. The ranks order them.
	type sample struct {
		system string
		x, y   complex128
		ranks  [2]int
	}
	samples := []sample{
		{"x^2-2, y-x", 1.414, 1.414, [2]int{2, 0}},
		{"x*y-2, (y^2-2)*(y^3-5)", 1.414, 1.414, [2]int{2, 0}},
		{"x^2-2, y^2+1", 1.414, 1i, [2]int{2, 0}},
		{"10^100*(x-y)-1, y^2-2", 1.414, 1.414, [2]int{4, 0}},
		{"10^330*(x-y)-1, y^2-2", 1.414, 1.414, [2]int{3, 0}},
		{"(x-y)^2+3, y^2-2", 1.414 + 1.732i, 1.414, [2]int{2, 2}},
		{"(x-y)^2+3, y^2-2", 1.414 - 1.732i, 1.414, [2]int{2, -1}},
		{"(x-y)^2+1, y^2-2", 1.414 + 1i, 1.414, [2]int{2, 1}},
		{"(x-y)^2+3, y^3-2", 1.26 + 1.732i, 1.26, [2]int{1, 2}},
		{"x^2+3+1/10^330, y-1", 1.732i, 1, [2]int{0, 3}},
		{"x^2+1, y-x", 1i, 1i, [2]int{0, 1}},
		{"x^2-x, y^2+1", 0, 1i, [2]int{0, 0}},
		{"10^330*x+y, y^2-2", 0, 1.414, [2]int{-1, 0}},
	}
	names := []string{"rur", "lur", "simple"}
	roots := make([]map[string]Root, len(samples))
	for i, s := range samples {
		roots[i] = routes(t, s.system, s.x, s.y)
	}
	for i, a := range samples {
		for j, b := range samples {
			x, y := Coordinate{roots[i][names[j%3]], 0}, Coordinate{roots[j][names[(i+1)%3]], 0}
			for _, part := range []Part{Re, Im} {
				if got, want := Compare(job, x, y, part), min(1, max(-1, a.ranks[part]-b.ranks[part])); got != want {
					t.Errorf("part %d of samples %d and %d: %d, want %d", part, i, j, got, want)
				}
			}
		}
	}
}

func TestCompareRational(t *testing.T) {
	for route, root := range routes(t, "9*(x-y)^2+4, y^3-2", 1.26-0.667i, 1.26) {
		x, edge := Coordinate{root, 0}, big.NewRat(-2, 3)
		for _, miss := range []*big.Rat{new(big.Rat), hair, split} {
			if x.CompareRational(job, Im, new(big.Rat).Sub(edge, miss)) != miss.Sign() || x.CompareRational(job, Im, new(big.Rat).Add(edge, miss)) != -miss.Sign() {
				t.Errorf("%s: wrong at %d bits from the imaginary part", route, miss.Denom().BitLen())
			}
		}
	}
}

func TestFloat64(t *testing.T) {
	const ulp = 0x1p-52
	for value, want := range map[string]float64{
		"0": 0, "1/3": 1.0 / 3, "1+1/2^53": 1, "1+3/2^53": 1 + 2*ulp, "1+1/2^53+1/2^1500": 1 + ulp, "-1-3/2^53+1/2^1500": -1 - ulp,
		"1/2^1075": 0, "-1/2^1200": math.Copysign(0, -1), "3/2^1075": 2 * math.SmallestNonzeroFloat64, "1/2^1075+1/2^1400": math.SmallestNonzeroFloat64,
		"2^1024-2^970": math.Inf(1), "2^970-2^1024+1/3": -math.MaxFloat64,
	} {
		// One x is the value plus i√2, and the other √2 plus the value times i.
		for part, text := range []string{"x-(%s)-y, y^2+2", "(x-y)^2+(%s)^2, y^2-2"} {
			r, _ := rur.Compute(job, system(t, fmt.Sprintf(text, value)))
			found, _ := r.Roots(job, true)
			x := Coordinate{Root{Point: found[0].Point}, 0}
			got, other := x.Float64(job, Part(part)), x.Float64(job, Part(1-part))
			if Part(part) == Im {
				got = math.Copysign(got, want)
			}
			if math.Float64bits(got) != math.Float64bits(want) || math.Abs(other) != math.Sqrt2 {
				t.Errorf("part %d of %s rounds to %g, want %g; the other to %g", part, value, got, want, other)
			}
		}
	}
}

// IEEE 754 rounds square roots correctly.
func TestFloat64OfSquareRoots(t *testing.T) {
	random := rand.New(rand.NewPCG(5, 6))
	for range 10 {
		n := 2 + random.IntN(1<<20)
		want := math.Sqrt(float64(n))
		for route, root := range routes(t, fmt.Sprintf("x^2-%d, y^2+x^2", n), complex(want, 0), complex(0, -want)) {
			x, y := Coordinate{root, 0}, Coordinate{root, 1}
			if got := [4]float64{x.Float64(job, Re), x.Float64(job, Im), y.Float64(job, Re), y.Float64(job, Im)}; got != [4]float64{want, 0, 0, -want} {
				t.Errorf("%s: the parts for %d are %v", route, n, got)
			}
		}
	}
}
