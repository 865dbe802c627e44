// Package shapes makes the curves and surfaces of CAD for tests, and evaluates them exactly.
package shapes

import (
	"math"
	"math/rand/v2"
	"os"
	"path/filepath"
	"strconv"
	"strings"
	"testing"

	"lur/core/internal/spline/nurbs"
)

// Model is the data of a spline. Methods return new ones, and round as a CAD system would.
type Model struct{ nurbs.Data }

// Spline panics if the model is refused.
func (m Model) Spline() *nurbs.Spline {
	s, err := nurbs.New(m.Data)
	if err != nil {
		panic(err)
	}
	return s
}

// Bezier returns the curve with these control points, in the plane or in space.
func Bezier(dimension int, points ...nurbs.Vec) Model {
	m := Model{nurbs.Data{Dimension: dimension}}
	for _, p := range points {
		coordinates := p.Array()
		m.Points = append(m.Points, coordinates[:dimension]...)
	}
	return m
}

// Patch returns the Bezier surface with so many rows, of these control points.
func Patch(rows int, points ...nurbs.Vec) Model {
	m := Bezier(3, points...)
	m.Counts = []int{rows, len(points) / rows}
	return m
}

// RandomVec is uniform in the cube from -1 to 1.
func RandomVec(r *rand.Rand, dimension int) nurbs.Vec {
	v := nurbs.Vec{X: 2*r.Float64() - 1, Y: 2*r.Float64() - 1}
	if dimension == 3 {
		v.Z = 2*r.Float64() - 1
	}
	return v
}

// RandomKnots returns clamped knots on [0, 1], with spans of similar lengths.
func RandomKnots(r *rand.Rand, degree, spans int) []float64 {
	knots := make([]float64, 2*degree+spans+1)
	for i := degree + 1; i < len(knots); i++ {
		knots[i] = min(1, (float64(i-degree)+0.6*r.Float64()-0.3)/float64(spans))
		if i >= degree+spans {
			knots[i] = 1
		}
	}
	return knots
}

// RandomCurve has its control points anywhere in the cube from -1 to 1, so it may loop.
func RandomCurve(r *rand.Rand, dimension, degree, spans int) Model {
	points := make([]nurbs.Vec, degree+spans)
	for i := range points {
		points[i] = RandomVec(r, dimension)
	}
	m := Bezier(dimension, points...)
	m.Knots = [][]float64{RandomKnots(r, degree, spans)}
	return m
}

// RandomGraph is a curve whose x rises from -1 to 1, and whose other coordinates are within the height.
func RandomGraph(r *rand.Rand, dimension, degree, spans int, height float64) Model {
	m := RandomCurve(r, dimension, degree, spans).Map(func(p nurbs.Vec) nurbs.Vec { return p.Scale(height) })
	for i := range degree + spans {
		m.Points[i*dimension] = 2*float64(i)/float64(degree+spans-1) - 1
	}
	return m
}

// RandomSurface is a landscape over about the square from -1 to 1, whose z is within the height.
func RandomSurface(r *rand.Rand, degree, spans [2]int, height float64) Model {
	rows, columns := degree[0]+spans[0], degree[1]+spans[1]
	var points []nurbs.Vec
	for i := range rows {
		for j := range columns {
			p := RandomVec(r, 3)
			points = append(points, nurbs.Vec{
				X: (2*float64(i)+0.3*p.X)/float64(rows-1) - 1, Y: (2*float64(j)+0.3*p.Y)/float64(columns-1) - 1, Z: height * p.Z,
			})
		}
	}
	m := Patch(rows, points...)
	m.Knots = [][]float64{RandomKnots(r, degree[0], spans[0]), RandomKnots(r, degree[1], spans[1])}
	return m
}

// Rational gives the points random weights from 1/2 to 2.
func (m Model) Rational(r *rand.Rand) Model {
	m.Weights = make([]float64, len(m.Points)/m.Dimension)
	for i := range m.Weights {
		m.Weights[i] = math.Exp2(2*r.Float64() - 1)
	}
	return m
}

// Map moves each control point, which for an affine map moves the spline.
func (m Model) Map(f func(nurbs.Vec) nurbs.Vec) Model {
	m.Data = m.Clone()
	for k := 0; k < len(m.Points); k += m.Dimension {
		image := f(nurbs.VecOf(m.Points[k : k+m.Dimension])).Array()
		copy(m.Points[k:k+m.Dimension], image[:])
	}
	return m
}

// RandomMotion returns a rotation, followed by a move to the given distance from the origin.
func RandomMotion(r *rand.Rand, dimension int, distance float64) func(nurbs.Vec) nurbs.Vec {
	x, z := RandomVec(r, dimension).Unit(), nurbs.Vec{Z: 1}
	if dimension == 3 {
		z = x.Cross(RandomVec(r, 3)).Unit()
	}
	y, offset := z.Cross(x), RandomVec(r, dimension).Unit().Scale(distance)
	return func(p nurbs.Vec) nurbs.Vec { return x.Scale(p.X).Add(y.Scale(p.Y)).Add(z.Scale(p.Z)).Add(offset) }
}

// Circle has four rational quadratic spans on [0, 4], around the origin in the plane z = 0.
func Circle(dimension int, radius float64) Model {
	var points []nurbs.Vec
	var weights []float64
	for i, x := range []float64{1, 1, 0, -1, -1, -1, 0, 1, 1} {
		points = append(points, nurbs.Vec{X: x, Y: []float64{0, 1, 1, 1, 0, -1, -1, -1, 0}[i]}.Scale(radius))
		weights = append(weights, []float64{1, math.Sqrt2 / 2}[i%2])
	}
	m := Bezier(dimension, points...)
	m.Weights, m.Knots = weights, [][]float64{{0, 0, 0, 1, 1, 2, 2, 3, 3, 4, 4, 4}}
	return m
}

// Revolved turns a plane profile of radii and heights around the z axis. The angle is u, and the profile v.
func (m Model) Revolved() Model {
	circle, profile := Circle(2, 1).Spline().Given, m.Spline().Given
	var points []nurbs.Vec
	var weights []float64
	for i := range circle.Counts[0] {
		for j := range profile.Counts[0] {
			c, p := circle.Point(i, 0), profile.Point(j, 0)
			points, weights = append(points, nurbs.Vec{X: c.X * p.X, Y: c.Y * p.X, Z: p.Y}), append(weights, c.W*p.W)
		}
	}
	surface := Patch(circle.Counts[0], points...)
	surface.Weights, surface.Degrees = weights, []int{2, profile.Degrees[0]}
	surface.Knots, surface.Periodic = [][]float64{circle.Knots[0], profile.Knots[0]}, []bool{false, profile.Periodic[0]}
	return surface
}

// Cylinder stands on the z axis, from -height to height.
func Cylinder(radius, height float64) Model {
	return Bezier(2, nurbs.Vec{X: radius, Y: -height}, nurbs.Vec{X: radius, Y: height}).Revolved()
}

// Sphere has its poles on the z axis, at v = 0 and v = 2.
func Sphere(radius float64) Model {
	half := Circle(2, radius).Map(func(p nurbs.Vec) nurbs.Vec { return nurbs.Vec{X: p.Y, Y: -p.X} })
	half.Points, half.Weights, half.Knots = half.Points[:10], half.Weights[:5], [][]float64{{0, 0, 0, 1, 1, 2, 2, 2}}
	return half.Revolved()
}

// Torus lies around the z axis.
func Torus(major, minor float64) Model {
	return Circle(2, minor).Map(func(p nurbs.Vec) nurbs.Vec { return p.Add(nurbs.Vec{X: major}) }).Revolved()
}

// Plane is the parallelogram centre ± u ± v.
func Plane(centre, u, v nurbs.Vec) Model {
	return Patch(2, centre.Sub(u).Sub(v), centre.Sub(u).Add(v), centre.Add(u).Sub(v), centre.Add(u).Add(v))
}

// OfNet returns a piece, whose points are relative to an origin, as a model with the piece's parameters.
func OfNet(n *nurbs.Net, dimension int, origin nurbs.Vec) Model {
	var points []nurbs.Vec
	var weights []float64
	for _, p := range n.Points {
		points, weights = append(points, p.Vec().Add(origin)), append(weights, p.W)
	}
	m := Bezier(dimension, points...)
	if n.IsRational {
		m.Weights = weights
	}
	for axis, degree := range n.Degree {
		if degree > 0 {
			knots := make([]float64, 2*degree+2)
			for i := range degree + 1 {
				knots[i], knots[degree+1+i] = n.Range[axis].Lo, n.Range[axis].Hi
			}
			m.Counts, m.Knots = append(m.Counts, degree+1), append(m.Knots, knots)
		}
	}
	return m
}

// Teapot reads the 32 patches of Newell's teapot from the corpus beside the checkout. Without that, it skips the test.
func Teapot(t testing.TB) (patches []Model) {
	t.Helper()
	folder, _ := os.Getwd()
	for ; folder != filepath.Dir(folder); folder = filepath.Dir(folder) {
		text, err := os.ReadFile(filepath.Join(folder, "shared", "corpus", "teapot.bpt"))
		if err != nil {
			continue
		}
		var numbers []float64
		for _, word := range strings.Fields(string(text))[1:] {
			x, err := strconv.ParseFloat(word, 64)
			if err != nil {
				t.Fatal(err)
			}
			numbers = append(numbers, x)
		}
		for ; len(numbers) > 0; numbers = numbers[50:] { // two degrees and 16 points
			patches = append(patches, Model{nurbs.Data{Dimension: 3, Points: numbers[2:50], Counts: []int{4, 4}}})
		}
		return patches
	}
	t.Skip("the corpus is absent")
	return nil
}
