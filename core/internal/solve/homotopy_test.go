package solve

import (
	"context"
	"errors"
	"fmt"
	"math/rand/v2"
	"slices"
	"testing"

	"lur/core/internal/io/parse"
	"lur/core/internal/point/boxset"
	"lur/core/internal/poly/mpoly"
	"lur/core/internal/problem"
	"lur/core/internal/run"
)

func systemOf(t *testing.T, equations ...string) mpoly.System {
	t.Helper()
	system, err := parse.Equations(run.Background(), equations, nil)
	if err != nil {
		t.Fatal(err)
	}
	return system
}

// sparseEquations often have zero coordinates, roots at infinity, multiple roots or curves.
func sparseEquations(random *rand.Rand) (equations []string) {
	n := 2 + random.IntN(2)
	for i := range n {
		equation := fmt.Sprintf("%d*x%d", 1+random.IntN(9), i)
		for range 2 + random.IntN(3) {
			equation += fmt.Sprintf("%+d", (1+random.IntN(1<<random.IntN(12)))*(2*random.IntN(2)-1))
			for range random.IntN(5) {
				equation += fmt.Sprintf("*x%d", random.IntN(n))
			}
		}
		equations = append(equations, equation)
	}
	return equations
}

func boxesMeet(a, b boxset.Root) bool {
	meet := func(x, y boxset.Interval) bool { return x.Lo.Cmp(y.Hi) <= 0 && y.Lo.Cmp(x.Hi) <= 0 }
	return a.Multiplicity == b.Multiplicity && a.Point.IsReal() == b.Point.IsReal() &&
		slices.EqualFunc(a.Box, b.Box, func(x, y boxset.Side) bool { return meet(x.Re, y.Re) && meet(x.Im, y.Im) })
}

func TestHomotopyAgreesWithElimination(t *testing.T) {
	job, random, alone := run.Background(), rand.New(rand.NewPCG(5, 6)), 0
	for range 150 {
		equations := sparseEquations(random)
		system := systemOf(t, equations...)
		request := problem.Request{Method: Auto, Complex: random.IntN(4) > 0, Proof: random.IntN(2) == 0, Width: boxset.Width{Bits: 80}}
		want := lastResort.try(job, problem.New(system), request)
		request.Method = []string{Auto, Homotopy}[random.IntN(2)]
		got := solveSystem(job, system, request)
		if (got.Boxes == nil) != (want.Boxes == nil) || request.Proof && got.Completeness != boxset.Proved {
			t.Fatalf("%v: got %+v, want %+v", equations, got, want)
		}
		if got.Boxes != nil && !slices.EqualFunc(got.Boxes.Roots, want.Boxes.Roots, boxesMeet) {
			t.Fatalf("%v: the roots differ", equations)
		}
		if slices.Equal(got.Methods, []string{Homotopy}) {
			alone++
		}
	}
	if alone < 75 {
		t.Errorf("homotopy finished only %d systems", alone)
	}
}

func TestMethodsNameTheRoutesUsed(t *testing.T) {
	simple, multiple := []string{"x^4+y-3", "y^3-x*y-1"}, []string{"(x^2+y-3)^2", "y^3-x*y-1"}
	for _, c := range []struct {
		method          string
		equations, want []string
	}{
		{Homotopy, simple, []string{Homotopy}},
		{Homotopy, multiple, []string{Homotopy}},
		{Homotopy, []string{"x*y-1"}, []string{Homotopy, LUR}},
		{Auto, simple, []string{Homotopy}},
		{Auto, []string{"x^2+y^2-1", "x-y"}, []string{LUR}},
	} {
		request := problem.Request{Method: c.method, Complex: true}
		if got := solveSystem(run.Background(), systemOf(t, c.equations...), request).Methods; !slices.Equal(got, c.want) {
			t.Errorf("%s on %v: methods %v, want %v", c.method, c.equations, got, c.want)
		}
	}
}

func TestAStoppedJobLeavesProvedRoots(t *testing.T) {
	system, enough := systemOf(t, "x^20+x*y-3", "y^20-x^3+y-1"), errors.New("enough")
	request := problem.Request{Method: Homotopy, Complex: true, Width: boxset.Width{Bits: 64}}
	whole := solveSystem(run.Background(), system, request).Boxes.Roots
	var proved []boxset.Found
	err := run.Do(context.Background(), run.Config{}, func(job *run.Job) error {
		request.Proved = func(found []boxset.Found) {
			proved = append(proved, found...)
			job.Stop(enough)
		}
		solveSystem(job, system, request)
		return nil
	})
	partial := boxset.New(run.Background(), proved, 2, request.Width).Roots
	if !errors.Is(err, enough) || len(partial) == 0 || len(partial) >= len(whole) {
		t.Fatalf("%v, with %d of %d roots", err, len(partial), len(whole))
	}
	for _, root := range partial {
		if !slices.ContainsFunc(whole, func(other boxset.Root) bool { return boxesMeet(root, other) }) {
			t.Errorf("%v is no root", root.Box)
		}
	}
}

// solveSystem gives the routes a system as it stands.
func solveSystem(job *run.Job, system mpoly.System, request problem.Request) problem.Answer {
	return byRoutes(job, problem.New(system), request, func() problem.Answer { return problem.Answer{} })
}
