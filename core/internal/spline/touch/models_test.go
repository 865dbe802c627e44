package touch_test

import (
	"math"
	"math/rand/v2"
	"slices"

	"lur/core/internal/arith/outward"
	"lur/core/internal/dev/shapes"
	"lur/core/internal/spline/nurbs"
)

type (
	vec   = nurbs.Vec
	model = shapes.Model
)

func uniform(r *rand.Rand, lo, hi float64) float64 { return lo + (hi-lo)*r.Float64() }

func moved(m model, offset vec) model { return m.Map(func(p vec) vec { return p.Add(offset) }) }

// turned rotates about the z axis.
func turned(m model, angle float64) model {
	sin, cos := math.Sincos(angle)
	return m.Map(func(p vec) vec { return vec{X: cos*p.X - sin*p.Y, Y: sin*p.X + cos*p.Y, Z: p.Z} })
}

func laidDown(m model) model { return m.Map(func(p vec) vec { return vec{X: p.Z, Y: p.Y, Z: -p.X} }) }

// floor is a square in the plane of a height, turned at random.
func floor(r *rand.Rand, height float64) model {
	return turned(shapes.Plane(vec{X: uniform(r, -0.3, 0.3), Z: height}, vec{X: 4}, vec{Y: 4}), uniform(r, 0, 7))
}

func bicubic(r *rand.Rand) model {
	m := shapes.RandomSurface(r, [2]int{3, 3}, [2]int{1, 1}, 0.5)
	if r.IntN(3) == 0 {
		return m.Rational(r)
	}
	return m
}

// piece trims a surface of one span.
func piece(m model, u0, u1, v0, v1 float64) model {
	s := m.Spline()
	part := s.Spans[0].Part(&nurbs.Arena{}, outward.Interval{Lo: u0, Hi: u1}, outward.Interval{Lo: v0, Hi: v1})
	return shapes.OfNet(&part, 3, s.Origin)
}

// disguised is a surface of one span that is at random reversed, transposed and raised in degree.
func disguised(r *rand.Rand, m model) model {
	var arena nurbs.Arena
	s := m.Spline()
	n, _ := s.Spans[0].Raised(&arena, [2]int{s.Axes[0].Degree + r.IntN(2), s.Axes[1].Degree + r.IntN(2)})
	for axis := range 2 {
		if r.IntN(2) == 0 {
			n = n.Reversed(&arena, axis)
		}
	}
	if r.IntN(2) == 0 {
		var points []nurbs.Point
		for j := range n.Degree[1] + 1 {
			for i := range n.Degree[0] + 1 {
				points = append(points, n.At(i, j))
			}
		}
		n.Points = points
		slices.Reverse(n.Degree[:])
		slices.Reverse(n.Range[:])
	}
	return shapes.OfNet(&n, 3, s.Origin)
}

// reweighted changes the parameters of a surface of one span by Moebius maps.
func reweighted(r *rand.Rand, m model) model {
	s := m.Spline()
	n := s.Spans[0]
	n.Points, n.IsRational = slices.Clone(n.Points), true
	along, across := uniform(r, 0.6, 1.6), uniform(r, 0.6, 1.6)
	for k := range n.Points {
		n.Points[k].W *= math.Pow(along, float64(k/(n.Degree[1]+1))) * math.Pow(across, float64(k%(n.Degree[1]+1)))
	}
	return shapes.OfNet(&n, 3, s.Origin)
}

// wing leaves the edge u = 1 of a bicubic patch, in about the direction x turned up by an angle.
func wing(r *rand.Rand, m model, angle float64) model {
	sin, cos := math.Sincos(angle)
	w := m.Map(func(p vec) vec { return p })
	for k := range 16 {
		p := nurbs.VecOf(m.Points[3*(12+k%4):][:3])
		if k >= 4 {
			p = p.Add(vec{X: cos, Z: sin}.Add(shapes.RandomVec(r, 3).Scale(0.05)).Scale(0.4 * float64(k/4)))
		}
		copy(w.Points[3*k:], []float64{p.X, p.Y, p.Z})
		if m.Weights != nil {
			w.Weights[k] = m.Weights[12+k%4]
		}
	}
	return w
}

// doubled repeats a row of control points of a bicubic patch in its neighbour.
func doubled(m model, row, neighbour int) model {
	m = m.Map(func(p vec) vec { return p })
	copy(m.Points[12*neighbour:][:12], m.Points[12*row:])
	if m.Weights != nil {
		copy(m.Weights[4*neighbour:][:4], m.Weights[4*row:])
	}
	return m
}

// graph is the biquadratic surface z = a x^2 + b x y + c y^2 + d over the square from -1 to 1.
func graph(a, b, c, d float64) model {
	var points []vec
	line, square := []float64{-1, 0, 1}, []float64{1, -1, 1}
	for i := range 3 {
		for j := range 3 {
			points = append(points, vec{X: line[i], Y: line[j], Z: a*square[i] + b*line[i]*line[j] + c*square[j] + d})
		}
	}
	return shapes.Patch(3, points...)
}

// fillet is a quarter cylinder that leaves the plane z = 0 along the y axis.
func fillet(radius float64) model {
	var points []vec
	for _, p := range []vec{{}, {X: radius}, {X: radius, Z: radius}} {
		points = append(points, p.Add(vec{Y: -1}), p.Add(vec{Y: 1}))
	}
	m := shapes.Patch(3, points...)
	m.Weights = []float64{1, 1, math.Sqrt2 / 2, math.Sqrt2 / 2, 1, 1}
	return m
}

// wells is the surface z = (x^2 - a^2)^2 + c y^2 over the square from -1 to 1.
func wells(a, c float64) model {
	var points []vec
	for i, square := range []float64{1, 0, -1.0 / 3, 0, 1} {
		for j, other := range []float64{1, -1, 1} {
			fourth := float64(1 - i%2*2)
			points = append(points, vec{X: float64(i)/2 - 1, Y: float64(j - 1), Z: fourth - 2*a*a*square + a*a*a*a + c*other})
		}
	}
	return shapes.Patch(5, points...)
}

// prism is a square tube around the z axis.
func prism() model {
	var points []vec
	for _, p := range []vec{{X: 1, Y: 1}, {X: -1, Y: 1}, {X: -1, Y: -1}, {X: 1, Y: -1}, {X: 1, Y: 1}} {
		points = append(points, p.Add(vec{Z: -1}), p.Add(vec{Z: 1}))
	}
	m := shapes.Patch(5, points...)
	m.Degrees = []int{1, 1}
	return m
}
