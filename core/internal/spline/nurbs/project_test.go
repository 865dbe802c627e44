package nurbs_test

import (
	"math"
	"math/rand/v2"
	"testing"

	"lur/core/internal/arith/outward"
	"lur/core/internal/dev/shapes"
	"lur/core/internal/spline/nurbs"
)

func TestProjectFindsPointsOfThePiece(t *testing.T) {
	r := rand.New(rand.NewPCG(1, 41))
	var arena nurbs.Arena
	for trial := range 600 {
		models := []shapes.Model{
			shapes.RandomSurface(r, [2]int{3, 2}, [2]int{1, 1}, 0.3).Rational(r), shapes.Sphere(2), shapes.RandomGraph(r, 3, 3, 1, 0.3),
		}
		n := &models[trial%3].Spline().Spans[0]
		at := n.Inside([2]float64{1.4*r.Float64() - 0.2, 1.4*r.Float64() - 0.2}) // often on an edge or the pole
		p, _ := n.Value(&arena, at[0], at[1])
		foot := n.Project(&arena, p, [2]float64{n.Middle(0), n.Middle(1)})
		if found, _ := n.Value(&arena, foot.At[0], foot.At[1]); !(found.Sub(p).Norm() < 1e-13) {
			t.Fatalf("trial %d: %v for %v, off by %v", trial, foot.At, at, found.Sub(p).Norm())
		}
	}
}

func TestProjectSlidesAlongAnEdge(t *testing.T) {
	n := &shapes.Plane(nurbs.Vec{}, nurbs.Vec{X: 1}, nurbs.Vec{X: 1, Y: 1}).Spline().Spans[0]
	foot := n.Project(new(nurbs.Arena), nurbs.Vec{X: 1.5, Y: 2, Z: 1}, [2]float64{0.5, 0.5})
	if math.Abs(foot.At[0]-0.75) > 1e-15 || foot.At[1] != 1 || math.Abs(foot.Free[1]-1.5) > 1e-15 {
		t.Errorf("got %+v", foot)
	}
}

func TestChartBoundsTheParametersByTheirImages(t *testing.T) {
	r := rand.New(rand.NewPCG(2, 41))
	var arena nurbs.Arena
	proved := 0
	for trial := range 3000 {
		model := shapes.RandomSurface(r, [2]int{1 + trial%2, 1}, [2]int{1, 1}, 1)
		n := &model.Map(func(p nurbs.Vec) nurbs.Vec { return p.Add(shapes.RandomVec(r, 3)) }).Spline().Spans[0]
		chart := n.Chart(shapes.RandomVec(r, 3))
		if !chart.IsOneToOne() {
			continue
		}
		proved++
		for range 100 {
			a, b := [2]float64{r.Float64(), r.Float64()}, [2]float64{r.Float64(), r.Float64()}
			p, _ := n.Value(&arena, a[0], a[1])
			q, _ := n.Value(&arena, b[0], b[1])
			radii := chart.Radii([2]float64{math.Abs(chart.Rows[0].Dot(p.Sub(q))), math.Abs(chart.Rows[1].Dot(p.Sub(q)))})
			if !(math.Abs(a[0]-b[0]) <= radii[0]+1e-12 && math.Abs(a[1]-b[1]) <= radii[1]+1e-12) {
				t.Fatalf("trial %d: %v and %v are not within %v", trial, a, b, radii)
			}
		}
	}
	if proved < 300 {
		t.Errorf("only %d charts are one-to-one", proved)
	}
}

func TestChartRefusesFolds(t *testing.T) {
	positive, wide := outward.Interval{Lo: 1, Hi: 2}, outward.Interval{Lo: -1.5, Hi: 1.5}
	for _, slope := range [][2][2]outward.Interval{{{positive, wide}, {wide, positive}}, {{wide, {}}, {{}, wide}}} {
		if c := (nurbs.Chart{Slope: slope}); c.IsOneToOne() || !math.IsInf(c.Radii([2]float64{1, 1})[0], 1) {
			t.Errorf("%v holds a singular matrix", slope)
		}
	}
}

func TestClipKeepsWhatIsAllowed(t *testing.T) {
	r := rand.New(rand.NewPCG(3, 41))
	var arena nurbs.Arena
	kept := 0.0
	for trial := range 1000 {
		model := shapes.RandomSurface(r, [2]int{1 + trial%4, 2}, [2]int{2, 2}, 1)
		if trial%3 == 0 {
			model = shapes.RandomCurve(r, 3, 1+trial%4, 2)
		}
		if trial%5 < 2 {
			model = model.Rational(r)
		}
		s := model.Spline()
		n, d := &s.Spans[len(s.Spans)-1], shapes.RandomVec(r, 3)
		at := n.Inside([2]float64{n.Range[0].Lo + 0.6*r.Float64(), n.Range[1].Lo + 0.6*r.Float64()})
		height := d.Dot(shapes.Offset(shapes.Exact(s, at[0], at[1]), shapes.Rats(s.Origin)))
		for axis := range s.Parameters() {
			part := n.Clip(&arena, axis, d, outward.Interval{Lo: height, Hi: height})
			if kept += part.Width() / n.Range[axis].Width(); !(part.Lo <= at[axis] && at[axis] <= part.Hi) {
				t.Fatalf("trial %d: %v is not in %v", trial, at[axis], part)
			}
			if part := n.Clip(&arena, axis, d, outward.Interval{Lo: 20, Hi: 30}); !part.IsEmpty() {
				t.Fatalf("trial %d: %v is left of nothing", trial, part)
			}
		}
	}
	if kept > 1200 {
		t.Errorf("clipping keeps %v of 1666 ranges", kept)
	}
}

func TestClipHoldsTheErrors(t *testing.T) {
	n := shapes.Bezier(2, nurbs.Vec{X: -1}, nurbs.Vec{X: 1}).Spline().Spans[0]
	n.SetErrors(0.25, 0)
	if part := n.Clip(new(nurbs.Arena), 0, nurbs.Vec{X: 1}, outward.Interval{}); !(part.Lo <= 0.375 && part.Hi >= 0.625) {
		t.Errorf("got %v", part)
	}
}
