package taylor

import (
	"fmt"
	"math"
	"math/rand/v2"
	"testing"

	"lur/core/internal/arith/ball"
	"lur/core/internal/arith/floats"
	"lur/core/internal/io/parse"
	"lur/core/internal/run"
)

var job = run.Background()

func compiled(t *testing.T, equations ...string) *System {
	t.Helper()
	system, err := parse.Equations(job, equations, []string{"x", "y"})
	if err != nil {
		t.Fatal(err)
	}
	s, ok := Compile(job, system.Polys)
	if !ok {
		t.Fatal("not compiled")
	}
	return s
}

func unitBox() Box { return Box{Sides: []Square{{Half: 1}, {Half: 1}}} }

// towards expands ever smaller boxes around a point, until none can be split.
func towards(m *Model, point [2]complex128, visit func(Box)) {
	for box, depth := unitBox(), 0; depth < 300; depth++ {
		m.Expand(job, &box)
		if visit(box); !box.IsDivisible() {
			return
		}
		j := box.split
		for _, part := range box.Quarters() {
			if part.Sides[j].Ball().Contains(ball.FromComplex128(point[j])) {
				box = part
			}
		}
	}
}

// The roots are on cuts, of high multiplicity, and drowned in cancellation.
func TestNoRootIsExcluded(t *testing.T) {
	random := rand.New(rand.NewPCG(8, 1))
	for range 30 {
		a, b := random.IntN(129)-64, random.IntN(129)-64
		u, v := fmt.Sprintf("(64*x-(%d))", a), fmt.Sprintf("(64*y-(%d))", b)
		first := fmt.Sprintf("%s^%d*(x+3)-%d*%s", u, 1+random.IntN(9), random.IntN(3), v)
		s := compiled(t, first, fmt.Sprintf("(%s)*(1+x*y)*10^%d+%s^%d", first, random.IntN(40), v, 2+random.IntN(5)))
		m := s.NewModel()
		towards(m, [2]complex128{complex(float64(a)/64, 0), complex(float64(b)/64, 0)}, func(box Box) {
			if _, hasMargin := m.Margin([]int{0, 0}); hasMargin || m.Excludes() {
				t.Fatalf("%s: %v was excluded", first, box.Sides)
			}
		})
	}
}

func TestTwoRootsAreNeverTakenForOne(t *testing.T) {
	for _, bits := range []int{3, 20, 35} {
		s := compiled(t, fmt.Sprintf("(2*x-1)*(2^%d*(2*x-1)-2)", bits), "y-x^2")
		m, parted := s.NewModel(), false
		x := 0.5 + math.Ldexp(1, -bits)
		other := Point{At: []complex128{complex(x, 0), complex(x*x, 0)}, Err: []float64{0, 0x1p-52}}
		towards(m, [2]complex128{0.5, 0.25}, func(box Box) {
			m.Excludes()
			if growth, ok := box.Growth(other); ok && m.HoldsOnly(growth) {
				t.Fatalf("%v holds two roots", box.Sides)
			}
			parted = parted || m.HoldsOnly(1)
		})
		if !parted {
			t.Errorf("roots 2^-%d apart were never parted", bits)
		}
	}
}

func TestMarginsHold(t *testing.T) {
	random, units, proved := rand.New(rand.NewPCG(8, 2)), []int{3, -4}, 0
	s := compiled(t, "9*y-8*x^2", "(9*y-8*x^2)*(x+2)+x^5")
	m := s.NewModel()
	for range 40 {
		x := complex(random.Float64()-0.5, random.Float64()-0.5)
		y := 8 * x * x / 9
		towards(m, [2]complex128{x, y}, func(box Box) {
			if margin, ok := m.Margin(units); ok {
				proved++
				if value := ball.FromComplex128(x * x * x * x * x).Upper(); value.Cmp(ball.Pow2(margin+units[1])) < 0 && margin > -40 {
					t.Fatalf("%v has no margin of 2^%d", box.Sides, margin)
				}
			}
		})
	}
	if proved == 0 {
		t.Error("no margin was proved")
	}
}

func TestAroundHoldsItsRectangle(t *testing.T) {
	random := rand.New(rand.NewPCG(8, 3))
	for range 1000 {
		low := complex(random.NormFloat64(), random.NormFloat64())
		high := low + floats.Scale(complex(random.Float64(), random.Float64()), math.Ldexp(1, -random.IntN(60)))
		if square := Around(low, high, 1).Ball(); !square.Contains(ball.FromComplex128(low)) || !square.Contains(ball.FromComplex128(high)) {
			t.Fatalf("%v to %v", low, high)
		}
	}
}
