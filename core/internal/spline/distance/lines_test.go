package distance_test

import (
	"math"
	"math/rand/v2"
	"testing"

	"lur/core/internal/dev/shapes"
	"lur/core/internal/spline"
	"lur/core/internal/spline/hit"
	"lur/core/internal/spline/nurbs"
)

// Lines come as segments that the dispatch has cut, and that the next query uses again.
func TestLinesAlongAnAxis(t *testing.T) {
	r, q := rand.New(rand.NewPCG(3, 1)), hit.NewQuery(0)
	for trial := range 300 {
		model := []shapes.Model{shapes.Cylinder(0.5, 1), shapes.Torus(1, 0.5), shapes.Circle(3, 0.5)}[trial%3]
		move, aside := shapes.RandomMotion(r, 3, 2e4), 0.4*r.Float64()*float64(r.IntN(2))
		from := move(nurbs.Vec{X: aside, Z: -5})
		line := &nurbs.Line{Origin: from, Direction: move(nurbs.Vec{X: aside, Z: 5}).Sub(from), Dimension: 3}
		q.Budget = 5000
		n, err := spline.Closest(q, spline.Shape{Line: line}, spline.Shape{Spline: model.Map(move).Spline()})
		if err != nil || n.IsUndecided || math.Abs(n.Hi-(0.5-aside)) > 1e-9 || n.Lo > 0.5-aside+3e-11 {
			t.Fatalf("trial %d: %+v, %v", trial, n, err)
		}
		if size := model.Spline().Bounds().Size().Norm(); trial < 30 { // at the origin, the size alone sets the width
			q.Budget, line.Origin, line.Direction = 5000, nurbs.Vec{X: aside}, nurbs.Vec{Z: 1}
			if n, _ = spline.Closest(q, spline.Shape{Line: line}, spline.Shape{Spline: model.Spline()}); n.Hi-n.Lo > 0x1p-34*size {
				t.Fatalf("trial %d: %+v is too wide", trial, n)
			}
		}
	}
}
