package problem

import (
	"fmt"
	"math"
	"math/big"
	"testing"

	"lur/core/internal/arith/ball"
	"lur/core/internal/io/parse"
	"lur/core/internal/point/certified"
	"lur/core/internal/point/krawczyk"
	"lur/core/internal/poly/mpoly"
	"lur/core/internal/run"
)

var job = run.Background()

func read(t *testing.T, vars []string, equations ...string) mpoly.System {
	t.Helper()
	system, err := parse.Equations(job, equations, vars)
	if err != nil {
		t.Fatal(err)
	}
	return system
}

func rootNear(t *testing.T, system mpoly.System, guess ...float64) point {
	t.Helper()
	start := make([]ball.Complex, len(guess))
	for i, x := range guess {
		start[i].Re.Mid = ball.FloatFromFloat64(x)
	}
	root, ok := krawczyk.Compile(system.Polys, len(guess)).Root(job, start, 256)
	if !ok {
		t.Fatal("no root near the guess")
	}
	return point{Point(New(system), root).(certified.Point[*krawczyk.Root])}
}

type point struct {
	certified.Point[*krawczyk.Root]
}

func (p point) owner() *Problem { return p.Source.(source[*krawczyk.Root]).Problem }

func (p point) vanishes(t *testing.T, g string) bool {
	t.Helper()
	return p.Vanishes(job, read(t, p.owner().Vars, g).Polys[0])
}

func TestRepeatedQuestionsTurnToARepresentation(t *testing.T) {
	system := read(t, []string{"x", "y"}, "(x^2+y^2-9)*(x^3-2)", "(x^2+y^2-9)*(y^2-x)")
	p := rootNear(t, system, 1.26, 1.1225)
	for round := 0; round < 2 || !p.owner().twins.IsKnown(); round++ {
		if !p.vanishes(t, "y^18-8") || round == 0 && p.owner().twins.IsKnown() || round > 1000 {
			t.Fatalf("wrong answer or method in round %d", round)
		}
	}
	if !p.vanishes(t, "x*y^16-8") || p.vanishes(t, "10^100*(y^6-2)+1") {
		t.Error("wrong answer by the representation")
	}
	if r := p.owner().isolated(job); r.Distinct() != 6 {
		t.Errorf("saturation left %d roots, want 6", r.Distinct())
	}
}

// The degrees multiply to 2^30, which puts Liouville's bound out of reach, but there are two roots.
func TestFewRootsOfHighDegree(t *testing.T) {
	vars, equations, guess := []string{"x0"}, []string{"x0^2-2"}, []float64{math.Sqrt2}
	for i := 1; i < 30; i++ {
		vars, guess = append(vars, fmt.Sprint("x", i)), append(guess, guess[i-1]*math.Sqrt2/2+1)
		equations = append(equations, fmt.Sprintf("2*x%d - x0*x%d - 2", i, i-1))
	}
	p := rootNear(t, read(t, vars, equations...), guess...)
	values := make([]*big.Rat, len(vars))
	if values[1] = big.NewRat(2, 1); !p.vanishes(t, "x2-x0-1") || !p.Has(job, values, true) {
		t.Error("a zero was missed")
	}
}

func TestRationalCoordinatesNeedNoBound(t *testing.T) {
	p := rootNear(t, read(t, []string{"x", "y"}, "(3*x-1)*(x^90+y^80+5)", "y^70-x-1"), 1.0/3, math.Pow(4.0/3, 1.0/70))
	if !p.vanishes(t, "9*x^2*y-y") || p.owner().refiningNanos.Load() > 0 || p.owner().twins.IsKnown() {
		t.Error("the zero was missed, or found the dear way")
	}
}

func TestACoordinateThatIsNearlyRationalIsNot(t *testing.T) {
	p := rootNear(t, read(t, []string{"x", "y"}, "x^2-1-1/2^400", "y-x"), 1, 1)
	for _, insist := range []bool{false, true} {
		if p.Has(job, []*big.Rat{big.NewRat(1, 1), nil}, insist) {
			t.Error("x is 1")
		}
	}
}
