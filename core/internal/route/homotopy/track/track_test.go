package track

import (
	"math"
	"math/cmplx"
	"reflect"
	"testing"

	"lur/core/internal/arith/ball"
	"lur/core/internal/io/parse"
	"lur/core/internal/run"
)

// sweep compiles two cubics against x^3 = y^3 = 1, and returns the nine paths.
func sweep(t *testing.T, cubics ...string) (*Pencil, []Path) {
	t.Helper()
	job := run.Background()
	system, err := parse.Equations(job, append(cubics, "x^3-1", "y^3-1"), []string{"x", "y"})
	if err != nil {
		t.Fatal(err)
	}
	var equations []Equation
	for _, poly := range system.Polys {
		equations = append(equations, Equation{Poly: poly})
	}
	var paths []Path
	for k := range 9 {
		root := []complex128{cmplx.Rect(1, 2*math.Pi*float64(k%3)/3), cmplx.Rect(1, 2*math.Pi*float64(k/3)/3)}
		paths = append(paths, Path{Start: root, From: Member{0, cmplx.Rect(1, 1.234)}, To: Member{1, 0}})
	}
	return NewPencil(job, equations[:2], equations[2:]), paths
}

// A polyhedral start system has no root to offer where its own path has failed.
func TestAPathWithoutAFiniteStartIsLost(t *testing.T) {
	pencil, paths := sweep(t, "(x+y-1)(x+y-2)(x+y+3)", "(x-y)(x-y-4)(x-y+1)")
	paths[0].Start[0], paths[1].Start[1], paths[8].Start[0] = cmplx.Inf(), cmplx.NaN(), cmplx.Inf()
	for _, prec := range []int{53, 104, 200} {
		for i, end := range pencil.Track(run.Background(), paths, Settings{Prec: prec}) {
			if isSpoilt := i < 2 || i == 8; isSpoilt && end.Outcome != Lost || !isSpoilt && end.Outcome != Reached {
				t.Errorf("at %d bits: path %d has the outcome %d", prec, i, end.Outcome)
			}
		}
	}
}

func TestEveryPrecisionReachesEveryRoot(t *testing.T) {
	pencil, paths := sweep(t, "(x+y-1)(x+y-2)(x+y+3)", "(x-y)(x-y-4)(x-y+1)")
	for _, prec := range []int{53, 104, 200} {
		seen := map[[2]float64]bool{}
		for _, end := range pencil.Track(run.Background(), paths, Settings{Prec: prec}) {
			if end.Outcome != Reached {
				t.Fatalf("at %d bits: outcome %d", prec, end.Outcome)
			}
			var root [2]float64
			for j, z := range end.Point {
				root[j] = math.Round(2*real(z)) / 2
				if cmplx.Abs(z-complex(root[j], 0)) > 1e-12 {
					t.Errorf("at %d bits: %v is no root", prec, end.Point)
				}
				if prec > 53 && end.Exact[j].Re.Mid.Sub(ball.FloatFromFloat64(root[j])).Log2() > -70 {
					t.Errorf("at %d bits: an end has no more digits than float64", prec)
				}
			}
			seen[root] = true
		}
		if len(seen) != len(paths) {
			t.Errorf("at %d bits: %d distinct ends", prec, len(seen))
		}
	}
}

func TestDivergingPathsAreCutOffEarly(t *testing.T) {
	pencil, paths := sweep(t, "x^2*y-2", "x^2*y+x*y-3")
	outcomes := map[Outcome]int{}
	for _, end := range pencil.Track(run.Background(), paths, Settings{Prec: 53}) {
		if outcomes[end.Outcome]++; end.Steps > 80 {
			t.Errorf("a path took %d steps", end.Steps)
		}
	}
	if outcomes[Reached] != 1 || outcomes[Diverged] != 8 {
		t.Errorf("outcomes %v", outcomes)
	}
}

func TestAPathIgnoresItsNeighbours(t *testing.T) {
	pencil, paths := sweep(t, "x^2*y-2*y^2+x-7", "3*x^2*y+x*y-5*y+1")
	paths[4].Start = []complex128{cmplx.Inf(), cmplx.NaN()}
	for _, settings := range []Settings{{Prec: 53}, {Prec: 104, Careful: true}} {
		together := pencil.Track(run.Background(), paths, settings)
		for i := range paths {
			if alone := pencil.Track(run.Background(), paths[i:i+1], settings)[0]; !reflect.DeepEqual(alone, together[i]) {
				t.Errorf("path %d ends at %v alone, and at %v among others", i, alone, together[i])
			}
		}
	}
}
