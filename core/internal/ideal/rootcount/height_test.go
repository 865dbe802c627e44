package rootcount

import (
	"fmt"
	"math"
	"math/big"
	"math/rand/v2"
	"testing"

	"lur/core/internal/poly/mpoly"
)

// wantHeight holds H itself, without its margin, against the true height of the roots.
func wantHeight(t *testing.T, system mpoly.System, atLeast float64) {
	t.Helper()
	if h := math.Exp2(shapeOf(system).heightLog2(0)); h < atLeast {
		t.Errorf("H is %g bits, but the roots have %g", h, atLeast)
	}
}

// The last coordinate is 2^-32000, and H is 3.5 times that long.
func TestHeightBoundsATower(t *testing.T) {
	tower := []string{"2^1000 a = 1", "b = a^2", "c = b^2", "d = c^2", "e = d^2", "f = e^2"}
	wantHeight(t, parsed(t, tower...), 32000)
	// Equations of low degree that say nothing new must not displace those of high degree.
	for k := 2; k < 8; k++ {
		tower = append(tower, fmt.Sprintf("2^1000 a - 1 + %d z", k))
	}
	wantHeight(t, parsed(t, tower...), 32000)
}

// Each equation multiplies the denominator by 2^1000, so H is within 2% of the truth.
func TestHeightCountsTheCoefficientsOfEachEquation(t *testing.T) {
	wantHeight(t, parsed(t, "2^1000 a = 1", "2^1000 b = a", "2^1000 c = b", "2^1000 d = c"), 4000)
}

// With coefficients of one bit, only their number makes the root long.
func TestHeightCountsTheTerms(t *testing.T) {
	const n = 32
	random := rand.New(rand.NewPCG(1, 2))
	rows, equations := make([][]*big.Rat, n), make([]string, n)
	for i := range n {
		for j := range n + 1 {
			entry := random.Int64N(3) - 1
			rows[i] = append(rows[i], big.NewRat(entry, 1))
			if equations[i] += fmt.Sprintf("%+d", entry); j < n {
				equations[i] += fmt.Sprintf("*x%d", j)
			}
		}
	}
	// The solution's last coordinate is the quotient of the last two entries, once the rows are triangular.
	for i := range n - 1 {
		for k := i + 1; rows[i][i].Sign() == 0; k++ {
			rows[i], rows[k] = rows[k], rows[i]
		}
		for _, row := range rows[i+1:] {
			factor := new(big.Rat).Quo(row[i], rows[i][i])
			for j := range row {
				row[j].Sub(row[j], new(big.Rat).Mul(factor, rows[i][j]))
			}
		}
	}
	last := new(big.Rat).Quo(rows[n-1][n], rows[n-1][n-1])
	wantHeight(t, parsed(t, equations...), float64(last.Denom().BitLen()-1))
}

// The terms for extra equations and for cuts come from the proof, and no system is known to need them.
func TestHeightIsTheDocumentedFormula(t *testing.T) {
	three := 6 * math.Log2(4)
	for _, c := range []struct {
		equations []string
		dimension int
		want      float64
	}{
		{[]string{"7x^4 - y", "y^2 - z", "z - 1"}, 0, 8 * (3*1.75 + three)},
		{[]string{"7x^4 - y", "y^2 - z", "z - 1", "x - 1"}, 0, 8 * ((3+3+2)*1.75 + three)},
		{[]string{"7x^4 - y", "y^2 - z"}, 1, 8 * (3*0.75 + math.Log2(10) + three)},
		{[]string{"7x^4 - y", "y^2 - z"}, 2, 4 * ((3+2+1)*0.25 + 2*math.Log2(6) + three)},
	} {
		if got := math.Exp2(shapeOf(parsed(t, c.equations...)).heightLog2(c.dimension)); math.Abs(got-c.want) > 1e-9 {
			t.Errorf("%q, dimension %d: H is %v, not %v", c.equations, c.dimension, got, c.want)
		}
	}
	system := parsed(t, "7x^4 - y", "y^2 - z", "z - 1")
	if got, want := math.Exp2(HeightLog2(system)), 4*8*(3*1.75+three); math.Abs(got-want) > 1e-9 {
		t.Errorf("with its margin H is %v, not %v", got, want)
	}
}

// With so high a product of degrees, the cuts outweigh the margin.
func TestEscapeCoversRootsOfAnyDimension(t *testing.T) {
	system := parsed(t, "a^9999 - w", "b^9999 - x", "c^9999 - y", "d^9999 - z", "e^9999 - u", "f^9999 - v", "g^9999 - s", "h^9999 - t")
	if got, want := escapeLog2(system), shapeOf(system).heightLog2(8); got != want || got <= HeightLog2(system) {
		t.Errorf("got %v, want %v, above %v", got, want, HeightLog2(system))
	}
}
