package core

import (
	"math"

	"lur/core/internal/spline"
	"lur/core/internal/spline/nurbs"
)

// SplineData describes a Bezier, B-spline or rational curve or tensor surface. Every number is taken at its exact value.
// Counts, Degrees, Knots and Periodic are empty, or have an entry for each parameter: one for a curve, and u and v for a surface.
type SplineData struct {
	Dimension int       // of the points: 2 or 3, and 3 for a surface
	Points    []float64 // the control points' coordinates, not multiplied by the weights; along v runs fastest
	Counts    []int     // the numbers of control points; empty for a curve
	Degrees   []int     // if empty or 0, the one that the knots imply, or without knots that of one Bezier span
	// Knots has count + degree + 1 numbers that do not fall; the domain runs from number degree to number count.
	// A periodic direction has each control point once, and count + 1 knots, which span one period; its
	// point i has the basis function that ends at knot i + 1. The default is uniform on [0, 1], and clamped unless periodic.
	Knots    [][]float64
	Weights  []float64 // positive, one for each point; empty for a polynomial spline
	Periodic []bool
}

// Spline is a curve or a surface, or a line or a ray. It keeps its Bezier spans and a tree of their
// bounds. It does not change, so any number of goroutines may query it at once.
type Spline struct{ shape spline.Shape }

// NewSpline copies the data. The degree may be up to 64, and the spans may have 2^25 Bezier points in all.
func NewSpline(data SplineData) (*Spline, error) {
	s, err := nurbs.New(nurbs.Data(data))
	if err != nil {
		return nil, refusal("%v", err)
	}
	return &Spline{spline.Shape{Spline: s}}, nil
}

// NewLine returns the line origin + t direction.
func NewLine(origin, direction []float64) (*Spline, error) { return newLine(origin, direction, false) }

// NewRay returns the part of that line where t is not negative.
func NewRay(origin, direction []float64) (*Spline, error) { return newLine(origin, direction, true) }

func newLine(origin, direction []float64, isRay bool) (*Spline, error) {
	line, err := nurbs.NewLine(origin, direction, isRay)
	if err != nil {
		return nil, refusal("%v", err)
	}
	both := &struct {
		spline Spline
		line   nurbs.Line
	}{line: line}
	both.spline.shape.Line = &both.line
	return &both.spline, nil
}

func (s *Spline) isMissing() bool { return s == nil || s.shape == spline.Shape{} }

// Dimension returns the number of coordinates of a point, or 0 for a spline that no constructor made.
func (s *Spline) Dimension() int {
	if s.isMissing() {
		return 0
	}
	return s.shape.Dimension()
}

// Domain returns the lowest and the highest value of each parameter. Those of a line are infinite.
func (s *Spline) Domain() (domain [][2]float64) {
	if s.isMissing() {
		return nil
	}
	for _, r := range s.shape.Domain() {
		domain = append(domain, [2]float64{r.Lo, r.Hi})
	}
	return domain
}

// Bounds returns a lower and an upper bound of each coordinate.
func (s *Spline) Bounds() [][2]float64 {
	bounds := make([][2]float64, s.Dimension())
	for i := range bounds {
		line := s.shape.Line
		if line == nil {
			box := s.shape.Spline.Bounds()
			bounds[i] = [2]float64{box.Lo.Array()[i], box.Hi.Array()[i]}
			continue
		}
		start, speed := line.Origin.Array()[i], line.Direction.Array()[i]
		bounds[i] = [2]float64{start, start}
		if speed < 0 || speed > 0 && !line.IsRay {
			bounds[i][0] = math.Inf(-1)
		}
		if speed > 0 || speed < 0 && !line.IsRay {
			bounds[i][1] = math.Inf(1)
		}
	}
	return bounds
}

// Data returns a copy of what the spline was made of, with the defaults filled in. For a line or
// a ray, Points has the origin and then the direction, and only the Dimension is set besides.
func (s *Spline) Data() SplineData {
	switch n := s.Dimension(); {
	case n == 0:
		return SplineData{}
	case s.shape.Line != nil:
		origin, direction := s.shape.Line.Origin.Array(), s.shape.Line.Direction.Array()
		return SplineData{Dimension: n, Points: append(origin[:n:n], direction[:n]...)}
	}
	return SplineData(s.shape.Spline.Given.Clone())
}

// At returns the point at the given parameters, to rounding. They must lie in the domain, except that
// along a periodic direction they wrap.
func (s *Spline) At(parameters ...float64) ([]float64, error) {
	if s.isMissing() {
		return nil, refusal("there is no spline")
	}
	if len(parameters) != s.shape.Parameters() {
		return nil, refusal("a point of this spline has %d parameters, not %d", s.shape.Parameters(), len(parameters))
	}
	var within [2]float64
	for axis, r := range s.shape.Domain() {
		t := parameters[axis]
		if (t < r.Lo || t > r.Hi) && s.shape.Line == nil && s.shape.Spline.Axes[axis].IsPeriodic {
			t = min(r.Hi, r.Lo+math.Mod(math.Mod(t-r.Lo, r.Width())+r.Width(), r.Width()))
		}
		if !(t >= r.Lo && t <= r.Hi) || math.IsInf(t, 0) {
			return nil, refusal("the parameter %v is outside the domain, which runs from %v to %v", parameters[axis], r.Lo, r.Hi)
		}
		within[axis] = t
	}
	w := takeWorkspace()
	defer w.putBack()
	point := s.shape.At(&w.Arena, within[:]).Array()
	return point[:s.Dimension()], nil
}
