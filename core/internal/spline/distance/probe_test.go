package distance

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"lur/core/internal/dev/shapes"
	"lur/core/internal/spline/hit"
)

func TestDiagonalisedMetricIsTheSame(t *testing.T) {
	r := rand.New(rand.NewPCG(1, 10))
	for trial := range 300 {
		var m metric
		for range 1 + trial%4 {
			m.add(r.Float64(), shapes.RandomVec(r, 3), 0)
		}
		axes := standardBasis
		for k, value := range m.diagonalise(&axes) {
			if image, _ := m.apply(axes[k], 0); image.Sub(axes[k].Scale(value)).Norm() > 1e-3 || math.Abs(axes.magnification()-1) > 1e-13 {
				t.Fatalf("trial %d: %+v has no eigenvalue %v along %v", trial, m, value, axes[k])
			}
		}
	}
}

// Of shallow, bumpy domes that face each other, a few have several minima in a wide hollow.
func TestFewDomesTakeManySteps(t *testing.T) {
	r, q := rand.New(rand.NewPCG(1, 11)), hit.NewQuery(0)
	dome := func(base, height float64) shapes.Model {
		var points []vec
		for k := range 16 {
			x, y := float64(k/4)/1.5-1, float64(k%4)/1.5-1
			points = append(points, vec{X: x, Y: y, Z: base - height*(x*x+y*y)}.Add(shapes.RandomVec(r, 3).Scale(0.25)))
		}
		return shapes.Patch(4, points...)
	}
	var steps []int64
	for range 2000 {
		q.Budget = hit.DefaultBudget
		Between(q, dome(0, 0.25).Spline(), dome(1, -0.25).Spline())
		steps = append(steps, hit.DefaultBudget-q.Budget)
	}
	slices.Sort(steps)
	if median, tail := steps[1000], steps[1990]; tail > 14*median {
		t.Errorf("the median takes %d steps, and 1 in 200 takes %d", median, tail)
	}
}
