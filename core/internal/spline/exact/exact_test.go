package exact

import (
	"fmt"
	"math"
	"slices"
	"strings"
	"testing"

	"lur/core/internal/arith/outward"
	"lur/core/internal/dev/shapes"
	"lur/core/internal/spline/hit"
	"lur/core/internal/spline/nurbs"
)

func curve(dimension int, coordinates ...float64) shapes.Model {
	return shapes.Model{Data: nurbs.Data{Dimension: dimension, Points: coordinates, Counts: []int{len(coordinates) / dimension}}}
}

func flat(coordinates ...float64) shapes.Model  { return curve(2, coordinates...) }
func space(coordinates ...float64) shapes.Model { return curve(3, coordinates...) }

// polyline has its vertices at the parameters 0, 1, 2, ...
func polyline(m shapes.Model) shapes.Model {
	knots := []float64{0}
	for i := range m.Counts[0] {
		knots = append(knots, float64(i))
	}
	return knotted(m, append(knots, knots[len(knots)-1])...)
}

func knotted(m shapes.Model, knots ...float64) shapes.Model {
	m.Knots = [][]float64{knots}
	return m
}

func weighted(m shapes.Model, weights ...float64) shapes.Model {
	m.Weights = weights
	return m
}

func patch(rows int, coordinates ...float64) shapes.Model {
	return shapes.Model{Data: nurbs.Data{Dimension: 3, Points: coordinates, Counts: []int{rows, len(coordinates) / 3 / rows}}}
}

func ray(origin, direction nurbs.Vec, length float64) *nurbs.Spline {
	line := &nurbs.Line{Origin: origin, Direction: direction, IsRay: true, Dimension: 3}
	return new(nurbs.Segment).Cut(line, outward.Interval{Hi: length}, nurbs.Vec{})
}

func sorted(hits []hit.Hit) []hit.Hit {
	slices.SortFunc(hits, func(x, y hit.Hit) int { return slices.Compare(x.At[:], y.At[:]) })
	return hits
}

// byAlgebra leaves every pair of spans to algebra. A nil b asks for a with itself.
func byAlgebra(q *hit.Query, a, b *nurbs.Spline) []hit.Hit {
	if b == nil {
		return sorted(decide(q, a, a, true, []hit.Hit{hit.Unknown(a, a)}))
	}
	return sorted(decide(q, a, b, false, []hit.Hit{hit.Unknown(a, b)}))
}

func floatsFirst(q *hit.Query, a, b *nurbs.Spline) []hit.Hit {
	if b == nil {
		return sorted(Self(q, a))
	}
	return sorted(Intersect(q, a, b))
}

// describe writes parameters with nine digits.
func describe(hits []hit.Hit, b *nurbs.Spline) string {
	tuple := func(p hit.Parameters) string {
		for k := range p {
			p[k] = math.Round(p[k]*1e9)/1e9 + 0
		}
		if b == nil {
			return fmt.Sprint(p[:2])
		}
		return fmt.Sprint(p[:1+b.Parameters()])
	}
	var words []string
	for _, h := range hits {
		word := h.Kind.String() + tuple(h.At)
		if h.HasEnds {
			word = h.Kind.String() + tuple(h.Ends[0]) + tuple(h.Ends[1])
		}
		if h.Kind == hit.Undecided {
			word = h.Kind.String()
		}
		if h.IsClosed {
			word = "closed " + word
		}
		words = append(words, strings.ReplaceAll(word, "-0 ", "0 "))
	}
	slices.Sort(words)
	return strings.Join(words, " ")
}

func expect(t *testing.T, a, b *nurbs.Spline, want string) {
	t.Helper()
	for name, route := range map[string]func(*hit.Query, *nurbs.Spline, *nurbs.Spline) []hit.Hit{"algebra": byAlgebra, "floats first": floatsFirst} {
		if got := describe(route(hit.NewQuery(0), a, b), b); got != want {
			t.Errorf("%s:\n got %s\nwant %s", name, got, want)
		}
	}
}

type example struct {
	name string
	a, b shapes.Model
	want string
}

func expectAll(t *testing.T, examples []example) {
	for _, e := range examples {
		t.Run(e.name, func(t *testing.T) {
			var b *nurbs.Spline
			if e.b.Dimension > 0 {
				b = e.b.Spline()
			}
			expect(t, e.a.Spline(), b, e.want)
		})
	}
}

var (
	parabola = flat(-1, 1, 0, -1, 1, 1) // y = x^2
	level    = flat(-1, 0, 1, 0)
	// It passes (0, -8/7) at t = 1/2 ± sqrt(3/28).
	loop   = flat(-8, -8, 16, 8, -16, 8, 8, -8)
	square = polyline(flat(0, 0, 2, 0, 2, 2, 0, 2, 0, 0))
	alone  shapes.Model
)

func TestIsolatedPointsOfCurves(t *testing.T) {
	vee := polyline(flat(-1, 1, 0, 0, 1, 1))
	expectAll(t, []example{
		{"crossings", parabola, flat(-1, 0.5, 1, 0.5), "crossing[0.146446609 0.146446609] crossing[0.853553391 0.853553391]"},
		{"tangent", parabola, level, "contact[0.5 0.5]"},
		{"roots 1e-20 apart", parabola, flat(-1, 1e-40, 1, 1e-40), "crossing[0.5 0.5] crossing[0.5 0.5]"},
		{"a miss by 1e-300", parabola, flat(-1, -1e-300, 1, -1e-300), ""},
		{"inflection", flat(-3, -1, -1, 1, 1, -1, 3, 1), level, "contact[0.5 0.5]"},
		{"irrational tangents", flat(-6, 3, -3, -9, 0, 19, 3, -9, 6, 3), flat(-6, 0, 6, 0), "contact[0.146446609 0.146446609] contact[0.853553391 0.853553391]"},
		{"T-junction", flat(0.5, 0.25, 0.5, 2), parabola, "contact[0 0.75]"},
		{"T-junction too short", flat(0.5, math.Nextafter(0.25, 1), 0.5, 2), parabola, ""},
		{"T-junction too long", flat(0.5, math.Nextafter(0.25, 0), 0.5, 2), parabola, "crossing[0 0.75]"},
		{"end to end", parabola, flat(1, 1, 2, 3, 5, 0), "contact[1 0]"},
		{"end against end", parabola, flat(0, 2, 1, 1), "contact[1 1]"},
		{"through a cusp", flat(0, 0, 4, 4, 0, 4, 4, 0), flat(0, 3, 4, 3), "contact[0.5 0.5]"},
		{"corner touches", vee, level, "contact[1 0.5]"},
		{"corner is touched", level, vee, "contact[0.5 1]"},
		{"corner crosses", vee, flat(0, -1, 0, 1), "crossing[1 0.5]"},
		{"corners cross", vee, polyline(flat(0, 1, 0, 0, 2, 1)), "crossing[1 1]"},
		{"corners cross, turning right", polyline(flat(1, 1, 0, 0, -1, 1)), polyline(flat(0, 1, 0, 0, 2, 1)), "crossing[1 1]"},
		{"corner in corner", vee, polyline(flat(-1, 2, 0, 0, 1, 2)), "contact[1 1]"},
		{"corner on corner", vee, polyline(flat(-1, -1, 0, 0, 2, 1)), "contact[1 1]"},
		{"seam crossed", square, flat(-1, -1, 1, 1), "crossing[0 0.5]"},
		{"seam touched", square, flat(-1, 1, 1, -1), "contact[0 0.5]"},
		{"circle and tangent at the seam", shapes.Circle(2, 1), flat(1, -1, 1, 1), "contact[0 0.5]"},
		{"circle and diameter", shapes.Circle(2, 1), flat(-2, 0, 2, 0), "crossing[0 0.75] crossing[2 0.25]"},
		{"unclamped seam", knotted(flat(1, -1, 1, 1, -1, 1, -1, -1, 1, -1, 1, 1), 0, 1, 2, 3, 4, 5, 6, 7, 8), flat(0, 0, 2, 0), "crossing[2 0.5]"},
		{"ends that nearly close", polyline(flat(0, 0, 2, 0, 2, 2, 0, 1e-300)), flat(0, -1, 0, 1), "contact[0 0.5] contact[3 0.5]"},
		{"a point on a curve", flat(0, 0, 0, 0), parabola, "contact[0 0.5]"},
		{"a curve through a point", parabola, flat(0, 0, 0, 0, 0, 0), "contact[0.5 0]"},
		{"a point and a point", flat(1, 1, 1, 1), flat(1, 1, 1, 1), "contact[0 0]"},
		{"a span that is a point", polyline(flat(0, -1, 0, 0, 0, 0, 0, 1)), level, "contact[1 0.5]"},
		{"through a node", loop, flat(0, -9, 0, 9), "crossing[0.172673165 0.436507937] crossing[0.5 0.722222222] crossing[0.827326835 0.436507937]"},
		{"end beside end", flat(-1, 0, 0, 0), flat(1e-300, 0, 1, 1), ""},
		{"end to end, and back", flat(-1, 0, 0, 0), flat(0, 0, 2, 1, -0.5, 1, -0.5, -1), "contact[1 0] crossing[0.763064096 0.791287847]"},
		{"a corner in the corner of a right turn", polyline(flat(1, 1, 0, 0, -1, 1)), polyline(flat(-2, 1, 0, 0, 2, 1)), "contact[1 1]"},
		{"in space", space(-1, 1, 1, 0, -1, 0, 1, 1, 3), space(0, -1, 0, 0, 1, 2), "crossing[0.5 0.5]"},
		{"a miss in space by rounding", space(-1, 1, 1, 0, -1, 0, 1, 1, 3), space(1e-20, -1, 0, 1e-20, 1, 2), ""},
		{"irrational points in space", space(-3, 9, -21, -1, -3, 29, 1, -3, -29, 3, 9, 21), space(-3, 2, 0, 3, 2, 0), "crossing[0.26429774 0.26429774] crossing[0.73570226 0.73570226]"},
		{"a miss at irrational points", space(-3, 9, -21, -1, -3, 29, 1, -3, -29, 3, 9, 21), space(-3, 2, 1e-200, 3, 2, 1e-200), ""},
		{"a miss in space", space(-1, 1, 1, 0, -1, 0, 1, 1, 3), space(1e-200, -1, 0, 1e-200, 1, 2), ""},
		{"tangent in space", space(-3, -1, 1, -1, 1, 0, 1, -1, 0, 3, 1, 1), space(-1, 0, 0.25, 1, 0, 0.25), "contact[0.5 0.5]"},
		{"in a tilted plane", space(-1, 1, 0, 0, -1, -1, 1, 1, 2), space(-1, 0.5, -0.5, 1, 0.5, 1.5), "crossing[0.146446609 0.146446609] crossing[0.853553391 0.853553391]"},
		{"in an upright plane", space(-1, -1, 1, 0, 0, -1, 1, 1, 1), space(-1, -1, 0.5, 1, 1, 0.5), "crossing[0.146446609 0.146446609] crossing[0.853553391 0.853553391]"},
	})
}

func TestOverlapsOfCurves(t *testing.T) {
	expectAll(t, []example{
		{"itself", parabola, parabola, "overlap[0 0][1 1]"},
		{"a reversed half", parabola, flat(1, 1, 0.5, 0, 0, 0), "overlap[0.5 1][1 0]"},
		{"raised", flat(-3, 3, 0, -3, 3, 3), flat(-3, 3, -1, -1, 1, -1, 3, 3), "overlap[0 0][1 1]"},
		{"Moebius", weighted(parabola, 1, 3, 9), flat(0, 0, 0.5, 0, 1, 1), "overlap[0.25 0][1 1]"},
		{"the next piece", flat(-1, 1, -0.5, 0, 0, 0), flat(0, 0, 0.5, 0, 1, 1), "contact[1 0]"},
		{"a far piece", flat(-1, 1, -0.5, 0, 0, 0), flat(1, 1, 1.5, 2, 2, 4), ""},
		{"a loop and its half", loop, flat(-8, -8, 4, 0, 2, 4, 0, 4), "crossing[0.827326835 0.345346329] overlap[0 0][0.5 1]"},
		{"a loop and itself", loop, loop, "crossing[0.172673165 0.827326835] crossing[0.827326835 0.172673165] overlap[0 0][1 1]"},
		{"a cusp and itself", flat(0, 0, 4, 4, 0, 4, 4, 0), flat(0, 0, 4, 4, 0, 4, 4, 0), "overlap[0 0][1 1]"},
		{"lines of degree 3", flat(0, 0, 1, 1, 5, 5, 6, 6), flat(3, 3, 3, 3, 9, 9, 9, 9), "overlap[0.5 0][1 0.5]"},
		{"doubling back", flat(0, 0, 4, 0, 0, 0), flat(1, 0, 3, 0), "overlap[0.146446609 0][0.853553391 0]"},
		{"doubling back, second", flat(1, 0, 3, 0), flat(0, 0, 4, 0, 0, 0), "overlap[0 0.146446609][0.5 0.5]"},
		{"there and back", flat(0, 0, 8, 0, 0, 0), flat(1.75, 0, 3, 0), "overlap[0.125 0][0.25 1] overlap[0.75 1][0.875 0]"},
		{"touching at the turn", flat(0, 0, 4, 0, 0, 0), flat(2, 0, 3, 0), "contact[0.5 0]"},
		{"both turn", flat(0, 0, 4, 0, 0, 0), flat(4, 0, 0, 0, 4, 0), "contact[0.5 0.5]"},
		{"across corners", square, polyline(flat(1, 0, 2, 0, 2, 2, 1, 2, 1, 3)), "overlap[0.5 0][2.5 3]"},
		{"across a seam", square, polyline(flat(0, 1, 0, 0, 1, 0)), "overlap[3.5 0][0.5 2]"},
		{"over a span that is a point", polyline(flat(0, 0, 1, 0, 1, 0, 2, 0)), flat(0, 0, 2, 0), "overlap[0 0][3 1]"},
		{"circles", shapes.Circle(3, 1), shapes.Circle(3, 1), "closed overlap[0 0][4 4]"},
		{"in space", space(0, 0, 0, 8, 0, 0, 8, 8, 0, 8, 8, 8), space(0, 0, 0, 4, 0, 0, 6, 2, 0, 7, 4, 1), "overlap[0 0][0.5 1]"},
	})
}

func TestCurvesWithThemselves(t *testing.T) {
	expectAll(t, []example{
		{"loop", loop, alone, "crossing[0.172673165 0.827326835]"},
		{"cusp", flat(0, 0, 4, 4, 0, 4, 4, 0), alone, ""},
		{"a loop that floats cannot see", flat(0, 0, 4+0x1p-50, 4, -0x1p-50, 4, 4, 0), alone, "crossing[0.499999991 0.500000009]"},
		{"closed", square, alone, ""},
		{"circle", shapes.Circle(2, 1), alone, ""},
		{"stalls", polyline(flat(0, 0, 0, 0, 1, 0, 1, 0, 1, 0, 1, 1, 0, 0, 0, 0)), alone, ""},
		{"ends on itself", polyline(flat(0, 0, 2, 0, 1, 1, 1, 0)), alone, "contact[0.5 3]"},
		{"eight, crossed at its seam", polyline(flat(0, 0, 1, 1, 1, -1, -1, 1, -1, -1, 0, 0)), alone, "crossing[0 2.5]"},
		{"doubling back", flat(0, 0, 4, 0, 0, 0), alone, "overlap[0 1][0.5 0.5]"},
		{"back along a span", polyline(flat(0, 0, 2, 0, 1, 0)), alone, "overlap[0.5 2][1 1]"},
	})
}

var (
	floor  = patch(2, -1, -1, 0, -1, 1, 0, 1, -1, 0, 1, 1, 0)
	saddle = patch(2, -1, -1, 1, -1, 1, -1, 1, -1, -1, 1, 1, 1)                                               // z = x y
	bowl   = patch(3, -1, -1, 2, -1, 0, 0, -1, 1, 2, 0, -1, 0, 0, 0, -2, 0, 1, 0, 1, -1, 2, 1, 0, 0, 1, 1, 2) // z = x^2 + y^2
)

func TestCurvesAndSurfaces(t *testing.T) {
	slanted := func(p nurbs.Vec) nurbs.Vec { return nurbs.Vec{X: p.X, Y: p.X / 2, Z: p.Z} }
	larger := func(p nurbs.Vec) nurbs.Vec { return p.Scale(8) }
	lifted := func(p nurbs.Vec) nurbs.Vec { return p.Add(nurbs.Vec{Z: 1e-40}) }
	roof := patch(3, -1, -1, -1, -1, 1, -1, 0, -1, 0, 0, 1, 0, 1, -1, -1, 1, 1, -1)
	roof.Knots = [][]float64{{0, 0, 1, 2, 2}, {0, 0, 1, 1}}
	expectAll(t, []example{
		{"crossings", space(-1, 0, 0.5, 1, 0, 0.5), bowl, "crossing[0.146446609 0.146446609 0.5] crossing[0.853553391 0.853553391 0.5]"},
		{"tangent", space(-1, 0, 0, 1, 0, 0), bowl, "contact[0.5 0.5 0.5]"},
		{"roots 1e-20 apart", space(-1, 0, 1e-40, 1, 0, 1e-40), bowl, "crossing[0.5 0.5 0.5] crossing[0.5 0.5 0.5]"},
		{"a miss", space(-1, 0, -1e-40, 1, 0, -1e-40), bowl, ""},
		{"T-junction", space(0.5, 0, 0.25, 0, 0, 3), bowl, "contact[0 0.75 0.5]"},
		{"T-junction too short", space(0.5, 0, math.Nextafter(0.25, 1), 0, 0, 3), bowl, ""},
		{"T-junction too long", space(0.5, 0, math.Nextafter(0.25, 0), 0, 0, 3), bowl, "crossing[0 0.75 0.5]"},
		{"through an edge", space(1, 0, 0, 1, 0, 2), bowl, "contact[0.5 1 0.5]"},
		{"through a corner", space(1, 1, 0, 1, 1, 4), bowl, "contact[0.5 1 1]"},
		{"through a crease", space(0, 0, -1, 0, 0, 1), roof, "crossing[0.5 1 0.5]"},
		{"over a crease", space(-1, 0, 0, 1, 0, 0), roof, "contact[0.5 1 0.5]"},
		{"a corner bounces", polyline(space(-1, 0, 1, 0, 0, 0, 1, 0, 1)), floor, "contact[1 0.5 0.5]"},
		{"a corner passes", polyline(space(-1, 0, 1, 0, 0, 0, -1, 0, -1)), floor, "crossing[1 0.5 0.5]"},
		{"a point", space(0, 0, 0, 0, 0, 0), bowl, "contact[0 0.5 0.5]"},
		{"a surface that is a line", space(0, -1, 0, 0, 1, 0), patch(2, -1, 0, 0, 1, 0, 0, -1, 0, 0, 1, 0, 0), "contact[0.5 0 0.5]"},
		{"in a plane", space(-2, 0, 0, 2, 0, 0), floor, "overlap[0.25 0 0.5][0.75 1 0.5]"},
		{"out of a plane and back", space(-1, 0, 0, 0, 4, 0, 1, 0, 0), floor, "overlap[0 0 0.5][0.146446609 0.146446609 1] overlap[0.853553391 0.853553391 1][1 1 0.5]"},
		{"touching an edge from outside", space(-1, 2, 0, 0, 0, 0, 1, 2, 0), floor, "contact[0.5 0.5 1]"},
		{"touching an edge from inside", space(-1, 0, 0, 0, 2, 0, 1, 0, 0), floor, "overlap[0 0 0.5][1 1 0.5]"},
		{"in a trapezium", space(-4, 0, 0, 4, 0, 0), patch(2, -3, -1, 0, -1, 1, 0, 3, -1, 0, 1, 1, 0), "overlap[0.25 0 0.5][0.75 1 0.5]"},
		{"a circle in a plane", shapes.Circle(3, 0.5), floor, "closed overlap[0 0.75 0.5][4 0.75 0.5]"},
		{"along an edge", space(1, -2, -2, 1, 0, 0), saddle, "overlap[0.5 1 0][1 1 0.5]"},
		{"a ruling", space(0.5, -2, -1, 0.5, 2, 1), saddle, "overlap[0.25 0.75 0][0.75 0.75 1]"},
		{"a diagonal", space(-2, -2, 4, 0, 0, -4, 2, 2, 4), saddle, "overlap[0.25 0 0][0.75 1 1]"},
		{"along a crease", space(0, -2, 0, 0, 2, 0), roof, "overlap[0.25 1 0][0.75 1 1]"},
		{"over a roof", polyline(space(-2, 0, -2, 0, 0, 0, 2, 0, -2)), roof, "overlap[0.5 0 0.5][1.5 2 0.5]"},
		{"a circle on a cylinder", shapes.Circle(3, 1), shapes.Cylinder(1, 1), "closed overlap[0 0 0.5][4 4 0.5]"},
		{"a cylinder's seam", space(1, 0, -2, 1, 0, 2), shapes.Cylinder(1, 1), "overlap[0.25 0 0][0.75 0 1]"},
		{"through a cylinder's seam", space(-2, 0, 0, 2, 0, 0), shapes.Cylinder(1, 1), "crossing[0.25 2 0.5] crossing[0.75 0 0.5]"},
		{"the equator", shapes.Circle(3, 1), shapes.Sphere(1), "closed overlap[0 0 1][4 4 1]"},
		{"on a pole", space(-1, -2, 1, 1, 2, 1), shapes.Sphere(1), "contact[0.5 0 2]"},
		{"on a torus", space(2, -1, 0.5, 2, 1, 0.5), shapes.Torus(2, 0.5), "contact[0.5 0 1]"},
		{"irrational tangents", space(-6, 0, 3, -3, 0, -9, 0, 0, 19, 3, 0, -9, 6, 0, 3).Map(slanted), floor.Map(larger), "contact[0.146446609 0.234834957 0.367417479] contact[0.853553391 0.765165043 0.632582521]"},
		{"irrational roots 1e-20 apart", space(-6, 0, 3, -3, 0, -9, 0, 0, 19, 3, 0, -9, 6, 0, 3).Map(slanted), floor.Map(larger).Map(lifted),
			"crossing[0.146446609 0.234834957 0.367417479] crossing[0.146446609 0.234834957 0.367417479] crossing[0.853553391 0.765165043 0.632582521] crossing[0.853553391 0.765165043 0.632582521]"},
		{"a line of degree 3, to and fro", space(-1, -1, 0.25, 4, 4, 0.25, -4, -4, 0.25, 1, 1, 0.25), bowl,
			"crossing[0.049178425 0.323223305 0.323223305] crossing[0.130899081 0.676776695 0.676776695] crossing[0.418279345 0.676776695 0.676776695] " +
				"crossing[0.581720655 0.323223305 0.323223305] crossing[0.869100919 0.323223305 0.323223305] crossing[0.950821575 0.676776695 0.676776695]"},
		{"a root on the axis of a moving plane", weighted(space(2, 0, 0, 0, 0, 1, 1, 1, 1), 1, 2, 1), weighted(patch(2, 0, 0, 1, 0, 1, 0, 1, 0, 1, 1, 1, 0), 1, 2, 1, 1), "crossing[0.5 0.528220211 0.119632981]"},
		{"an axis in the surface", weighted(space(1, 0, 0, 0, 0, 1, 0, 2, 0, 0, 0, 0), 1, 2, 1, 2), weighted(patch(3, 0, 0, 0, 0, 1, 1, 1, 0, 0, 1, 1, 1, 2, 0, 0, 2, 1, 1), 1, 1, 2, 1, 1, 1),
			"contact[0 0.5 0] contact[1 0 0] crossing[0.5 0.029080896 0.513729931]"},
		{"a parabola in a saddle", space(-2, 1, -2, 0, 0, 2, 2, -1, -2), weighted(saddle, 1, 2, 3, 6), "overlap[0.25 0 0.6][0.75 1 0.142857143]"},
		{"a twisted cubic in a saddle", space(-3, 9, -27, -1, -3, 27, 1, -3, -27, 3, 9, 27), saddle, "overlap[0.333333333 0 1][0.666666667 1 1]"},
		{"through an apex", space(-2, 0, -2, 2, 0, 2), flat(-1, -1, 1, 1).Revolved(), "overlap[0.25 0 0][0.75 0 1]"},
		{"in a folded plane", space(-2, 0, 0, 2, 0, 0), patch(3, -1, -1, 0, -1, 1, 0, 2, -1, 0, 2, 1, 0, 0, -1, 0, 0, 1, 0), "undecided"},
		{"from an edge inward, and through", space(1, 0, 0, 0.5, 0, 1, 0, 0, -1), floor, "contact[0 1 0.5] crossing[0.666666667 0.666666667 0.5]"},
		{"from an edge outward, and through", space(1, 0, 0, 2, 0, 1, 0, 0, 1, 0, 0, -1), floor, "contact[0 1 0.5] crossing[0.791287847 0.607953137 0.5]"},
		{"from a low edge inward, and through", space(-1, 0, 0, -0.5, 0, 1, 0, 0, -1), floor, "contact[0 0 0.5] crossing[0.666666667 0.333333333 0.5]"},
		{"from an edge outward, back, and outward through", space(1, 0, 0, 4, 0, 3, -5, 0, 3, 5.5, 0, -4), floor, "contact[0 1 0.5] crossing[0.75 0.89453125 0.5]"},
		{"on an edge twice, and through", space(0, -1, 0, 0, -0.5, 1, 0, 0.5, -1, 0, 1, 0), floor, "contact[0 0.5 0] contact[1 0.5 1] crossing[0.5 0.5 0.5]"},
		{"an edge that the patch passes again", space(-8, -1, -8, -8, 1, -8),
			patch(4, -8, -1, -8, -8, 1, -8, 8, -1, -8, 8, 1, 0, 8, -1, 8, 8, 1, 8, -8, 0, -8, -12, 0, -8), "contact[0.5 1 0] overlap[0 0 0][1 0 1]"},
		{"a curve with a node on a wall", space(-8, -8, 0, 16, 8, 0, -16, 8, 0, 8, -8, 0), patch(2, 0, -9, -1, 0, -9, 1, 0, 9, -1, 0, 9, 1),
			"crossing[0.172673165 0.436507937 0.5] crossing[0.5 0.722222222 0.5] crossing[0.827326835 0.436507937 0.5]"},
		{"a surface of uneven weights that is a line", space(0, -1, 0, 0, 1, 0), weighted(patch(2, -1, 0, 0, 1, 0, 0, -1, 0, 0, 1, 0, 0), 1, 1, 1, 3), "undecided"},
		{"across a disc", space(-2, -2, 0, 2, 2, 0), flat(0, 0, 1, 0).Revolved(), "overlap[0.323223305 2.5 1][0.676776695 0.5 1]"},
	})
}

func TestRayThroughPoles(t *testing.T) {
	expect(t, ray(nurbs.Vec{Z: -3}, nurbs.Vec{Z: 1}, 9), shapes.Sphere(1).Spline(), "contact[2 0 0] contact[4 0 2]")
}
