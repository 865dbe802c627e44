package solve

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"testing"

	"lur/core/internal/dev/fixture"
	"lur/core/internal/point/boxset"
	"lur/core/internal/poly/mpoly"
	"lur/core/internal/problem"
	"lur/core/internal/run"
)

func TestExtraEquationsAgreeWithElimination(t *testing.T) {
	job, random, alone := run.Background(), rand.New(rand.NewPCG(7, 8)), 0
	const trials = 20
	for trial := range trials {
		n := 2 + trial%2
		system, others := fixture.Dense(random, n, 2, 4), fixture.Dense(random, n, 1, 4).Polys
		f, times := system.Polys, func(a, b mpoly.Poly) mpoly.Poly { return mpoly.Mul(job, a, b) }
		switch trial / 2 % 5 {
		case 0: // a combination
			system = system.WithEquations(mpoly.Add(times(f[0], others[0]), times(f[1], others[1])))
		case 1: // it holds at some roots
			system = system.WithEquations(times(f[0], others[1]))
			system.Polys[0] = times(f[0], others[0])
		case 2: // at none
			system = system.WithEquations(others[0], others[1])
		case 3: // the equations of least degree have a curve
			system = system.WithEquations(times(times(f[0], f[1]), others[1]))
			system.Polys[0], system.Polys[1] = times(f[0], others[0]), times(f[1], others[0])
		case 4: // they have multiple roots
			system = system.WithEquations(times(times(f[0], others[0]), times(others[1], others[1])))
			system.Polys[0] = times(f[0], f[0])
		}
		request := problem.Request{Method: Homotopy, Complex: random.IntN(4) > 0, Proof: random.IntN(2) == 0, Width: boxset.Width{Bits: 80}}
		want, got := lastResort.try(job, problem.New(system), request), byPaths(job, problem.New(system), request)
		if got.Kind == problem.Declined {
			continue
		}
		if alone++; got.Kind != want.Kind || got.Completeness < want.Completeness || !slices.EqualFunc(got.Boxes.Roots, want.Boxes.Roots, boxesMeet) {
			t.Fatalf("%s: got %+v, want %+v", fixture.Describe(system, nil), got, want)
		}
	}
	if alone < trials*3/4 {
		t.Errorf("paths solved only %d systems", alone)
	}
}

func TestAnExtraEquationThatNearlyHoldsDoesNot(t *testing.T) {
	for _, bits := range []int{100, 500, 3000} {
		system := systemOf(t, "x^3 - 2", "y^3 - x - 1", fmt.Sprintf("(y^3 - 1)^3 - 2 + 1/2^%d", bits))
		reported := 0
		request := problem.Request{Complex: true, Proved: func(found []boxset.Found) { reported += len(found) }}
		if answer := byPaths(run.Background(), problem.New(system), request); count(answer) != 0 || reported > 0 {
			t.Errorf("an equation that is off by 2^-%d holds: %+v", bits, answer)
		}
	}
}

// The square systems give the root a multiplicity of 4, or more.
func TestExtraEquationsLowerAMultiplicity(t *testing.T) {
	system := systemOf(t, "x^2*(x - 1)", "y^2*(y - 1)", "x*y*(x^2 + y^2 - 2)")
	answer := Solve(run.Background(), problem.New(system), problem.Request{Method: Homotopy})
	if count(answer) != 4 || answer.Boxes.Roots[0].Multiplicity != 3 {
		t.Errorf("got %+v", answer)
	}
}

func TestFewRootsOfExtraEquationsGoToElimination(t *testing.T) {
	job, random := run.Background(), rand.New(rand.NewPCG(1, 1))
	system := fixture.Dense(random, 4, 4, 8)
	for _, c := range []struct {
		extra mpoly.Poly
		want  problem.Kind
	}{
		{fixture.Dense(random, 4, 2, 8).Polys[0], problem.Declined},
		{mpoly.Mul(job, system.Polys[0], mpoly.Variable(1, 4)), problem.Finite},
	} {
		p := problem.New(system.WithEquations(c.extra))
		if answer := byPaths(job, p, problem.Request{Budget: p.EliminationCost}); answer.Kind != c.want {
			t.Errorf("got %+v, want the kind %v", answer, c.want)
		}
	}
}
