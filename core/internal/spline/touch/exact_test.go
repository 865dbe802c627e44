package touch_test

import (
	"math"
	"math/rand/v2"
	"strings"
	"testing"

	"lur/core/internal/dev/shapes"
	"lur/core/internal/spline/hit"
	"lur/core/internal/spline/section"
)

const speck = 0x1p-44 // far below what floats resolve in these models

// sheet has rows of three points at y = -1, 0 and 1. Each row is given by its x and z.
func sheet(profile ...[2]float64) model {
	var points []vec
	for _, p := range profile {
		for y := -1.0; y <= 1; y++ {
			points = append(points, vec{X: p[0], Y: y, Z: p[1]})
		}
	}
	return shapes.Patch(len(profile), points...)
}

func changed(m model, change func(m *model)) model {
	m.Data = m.Clone()
	change(&m)
	return m
}

// bowed bends the rows of a sheet within the planes x = constant.
func bowed(m model) model {
	return m.Map(func(p vec) vec { return vec{X: p.X, Y: p.Y, Z: p.Z + (1-p.Y*p.Y)/2} })
}

func TestWithoutToleranceOnlyWhatIsExactIsClaimed(t *testing.T) {
	r := rand.New(rand.NewPCG(3, 1))
	wavy := bicubic(r)
	left, right := sheet([2]float64{-1, 0.5}, [2]float64{0, 0}), sheet([2]float64{0, 0}, [2]float64{1, 0.25})
	square := shapes.Plane(vec{}, vec{X: 1, Z: 1}, vec{Y: 1})
	withKnot := func(m model, knot float64) model {
		return changed(m, func(m *model) { m.Degrees, m.Knots = []int{1, 1}, [][]float64{{0, 0, 1, 1}, {0, 0, knot, 1, 1}} })
	}
	// A hook leaves an edge backwards, by less than floats resolve, and so meets its neighbour a second time.
	hook := sheet([2]float64{0, 0}, [2]float64{-0x1p-24, 0}, [2]float64{1, 0})
	flat := sheet([2]float64{-1, 0}, [2]float64{0, 0})
	upright := shapes.Plane(vec{X: 1, Y: 0.25}, vec{X: 1}, vec{Y: 0.25, Z: 1})
	for _, c := range []struct {
		name, want string
		a, b       model
	}{
		{"the same numbers", "area", wavy, wavy},
		{"all but the same", "undecided", wavy, changed(wavy, func(m *model) { m.Points[17] += speck })},
		{"other weights", "undecided", bowed(left), changed(bowed(left), func(m *model) { m.Weights = []float64{1, 1 + speck, 1, 1, 1 + speck, 1} })},
		{"a twisted edge", "stretch", wavy, wing(r, wavy, 0.5)},
		{"a straight edge", "stretch", left, right},
		{"an edge in a plane", "stretch", bowed(left), bowed(right)},
		{"a closed edge", "ring", shapes.Cylinder(1, 1), moved(shapes.Cylinder(1, 1), vec{Z: 2})},
		{"an edge with knots", "stretch", withKnot(left, 0.25), withKnot(right, 0.25)},
		{"an edge with a point off", "undecided", left, changed(right, func(m *model) { m.Points[3] += speck })},
		{"an edge with a weight off", "undecided", bowed(left), changed(bowed(right), func(m *model) { m.Weights = []float64{1, 1 + speck, 1, 1, 1, 1} })},
		{"an edge with a knot off", "undecided", knotted(left, 0.5), knotted(right, 0.5+speck)},
		{"a hook at a straight edge", "undecided", flat, hook},
		{"a hook at an edge in a plane", "undecided", bowed(flat), bowed(hook)},
		{"a corner", "contact", left, moved(right, vec{Y: 2})},
		{"a corner that is missed", "undecided", left, moved(right, vec{X: 0x1p-70, Y: 2})},
		{"a hook at a corner", "undecided", flat, changed(moved(hook, vec{Y: 2}), func(m *model) { m.Points[4] -= 0x1p-24; m.Points[10] -= 0x1p-24 })},
		{"tips of cones", "contact", shapes.Bezier(2, vec{}, vec{X: 1, Y: 1}).Revolved(), shapes.Bezier(2, vec{}, vec{X: 1, Y: -2}).Revolved()},
		{"edges that cross", "contact", left, upright},
		{"edges that miss", "undecided", left, moved(upright, vec{X: speck})},
		{"edges that miss in their plane", "undecided", left, moved(upright, vec{Z: 1 + speck})},
		{"one plane", "area", square, moved(square, vec{X: 0.5, Y: 0.25, Z: 0.5})},
		{"two planes", "undecided", square, moved(square, vec{X: 0.5, Y: 0.25, Z: 0.5 + speck})},
		{"a tangent", "undecided", shapes.Sphere(1).Map(shapes.RandomMotion(r, 3, 0)), floor(r, -1)},
	} {
		for _, pair := range [2][2]model{{c.a, c.b}, {c.b, c.a}} {
			q := hit.NewQuery(0)
			hits := section.Intersect(q, pair[0].Spline(), pair[1].Spline())
			// What is not exact may also be proved apart, or be traced.
			got := strings.TrimSpace(strings.ReplaceAll(label(hits), "curve", ""))
			if got != c.want && (c.want != "undecided" || got != "") || hit.DefaultBudget-q.Budget > 1<<20 {
				t.Errorf("%s: %q after %d steps, want %q", c.name, label(hits), hit.DefaultBudget-q.Budget, c.want)
			}
		}
	}
}

// knotted gives a sheet quadratic rows of four points that are not in line, with one inner knot.
func knotted(m model, knot float64) model {
	var points []vec
	for row := range 2 {
		for k, y := range []float64{-1, -0.5, 0.5, 1} {
			points = append(points, vec{X: m.Points[9*row], Y: y, Z: m.Points[9*row+2] + math.Mod(float64(k), 2)/4})
		}
	}
	m = shapes.Patch(2, points...)
	m.Knots = [][]float64{{0, 0, 1, 1}, {0, 0, 0, knot, 1, 1, 1}}
	return m
}
