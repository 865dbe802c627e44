package nurbs

import (
	"errors"
	"fmt"
	"math"
	"slices"
)

// Limits on a spline.
const (
	MaxDegree       = 64
	MaxBezierPoints = 1 << 25 // in all its spans together
	// MaxSize bounds coordinates, knots and ratios of weights, and its inverse the steps between
	// knots. That keeps products of several of them from overflowing.
	MaxSize = 1e30
)

// Data is a spline as the user gives it. Each slice of Counts, Degrees, Knots and Periodic has an entry for each parameter.
type Data struct {
	Dimension int
	Points    []float64
	Counts    []int
	Degrees   []int
	Knots     [][]float64
	Weights   []float64
	Periodic  []bool
}

// Point returns control point (i, j) as it was given. Indices wrap, as they do along a periodic axis.
func (d *Data) Point(i, j int) Point {
	k := i % d.Counts[0]
	if len(d.Counts) > 1 {
		k = k*d.Counts[1] + j%d.Counts[1]
	}
	weight := 1.0
	if d.Weights != nil {
		weight = d.Weights[k]
	}
	return VecOf(d.Points[k*d.Dimension:][:d.Dimension]).Weighted(weight)
}

// Clone shares no memory with d.
func (d *Data) Clone() Data {
	c := Data{d.Dimension, slices.Clone(d.Points), slices.Clone(d.Counts), slices.Clone(d.Degrees), slices.Clone(d.Knots), slices.Clone(d.Weights), slices.Clone(d.Periodic)}
	for axis, knots := range c.Knots {
		c.Knots[axis] = slices.Clone(knots)
	}
	return c
}

// complete checks the data, and fills in the defaults.
func (d *Data) complete() error {
	if err := d.completePoints(); err != nil {
		return err
	}
	axes := len(d.Counts)
	if len(d.Degrees) == 0 {
		d.Degrees = make([]int, axes)
	}
	if len(d.Knots) == 0 {
		d.Knots = make([][]float64, axes)
	}
	if len(d.Periodic) == 0 {
		d.Periodic = make([]bool, axes)
	}
	if len(d.Knots) != axes || len(d.Periodic) != axes || len(d.Degrees) != axes {
		return errors.New([]string{"a curve has one degree, one knot vector and one flag for being periodic",
			"a surface has two degrees, two knot vectors and two flags for being periodic"}[axes-1])
	}
	for axis := range axes {
		if err := d.completeAxis(axis); err != nil {
			return d.along(axis, err)
		}
	}
	return nil
}

// along names the axis of a surface in an error.
func (d *Data) along(axis int, err error) error {
	if len(d.Counts) == 1 {
		return err
	}
	return fmt.Errorf("along %c: %w", "uv"[axis], err)
}

func (d *Data) completePoints() error {
	switch {
	case d.Dimension != 2 && d.Dimension != 3:
		return fmt.Errorf("the points of a spline have 2 or 3 coordinates, not %d", d.Dimension)
	case len(d.Points)%d.Dimension != 0:
		return fmt.Errorf("%d coordinates do not make whole points of dimension %d", len(d.Points), d.Dimension)
	case len(d.Counts) > 2:
		return fmt.Errorf("a spline has one or two parameters, not %d", len(d.Counts))
	case len(d.Counts) == 2 && d.Dimension != 3:
		return errors.New("the points of a surface have 3 coordinates, not 2")
	}
	points := len(d.Points) / d.Dimension
	if len(d.Counts) == 0 {
		d.Counts = []int{points}
	}
	needed := 1.0
	for axis, count := range d.Counts {
		if needed *= float64(count); count < 2 {
			return d.along(axis, fmt.Errorf("a spline needs at least 2 control points, not %d", count))
		}
	}
	if needed != float64(points) {
		return fmt.Errorf("the counts %v need %.0f control points, not %d", d.Counts, needed, points)
	}
	for k, x := range d.Points {
		if !(math.Abs(x) <= MaxSize) {
			return fmt.Errorf("the control point at index %s has the coordinate %v; %w", d.index(k/d.Dimension), x, errSize)
		}
	}
	if len(d.Weights) == 0 {
		d.Weights = nil
		return nil
	}
	if len(d.Weights) != points {
		return fmt.Errorf("there are %d weights for %d control points", len(d.Weights), points)
	}
	for k, w := range d.Weights {
		if !(w >= 0x1p-1000 && w <= 0x1p1000) {
			return fmt.Errorf("the weight at index %s is %v; weights must be positive and finite, from 1e-300 to 1e300", d.index(k), w)
		}
	}
	if lightest, heaviest := slices.Min(d.Weights), slices.Max(d.Weights); heaviest/lightest > MaxSize {
		return fmt.Errorf("the weights %v and %v differ by more than a factor of %v", lightest, heaviest, MaxSize)
	}
	return nil
}

var errSize = fmt.Errorf("it must be a finite number, at most %v in size", MaxSize)

func (d *Data) index(k int) string {
	if len(d.Counts) == 1 {
		return fmt.Sprint(k)
	}
	return fmt.Sprintf("(%d, %d)", k/d.Counts[1], k%d.Counts[1])
}

// completeDegree replaces 0 by the degree that the knots imply, or else by that of one Bezier span.
func (d *Data) completeDegree(axis int) error {
	switch count, knots := d.Counts[axis], len(d.Knots[axis]); {
	case d.Degrees[axis] != 0:
	case d.Periodic[axis]:
		return errors.New("a periodic spline needs its degree")
	case knots > count+1:
		d.Degrees[axis] = knots - count - 1
	case count-1 > MaxDegree:
		return fmt.Errorf("%d control points are too many for one Bezier span, which is the default; give a degree, such as 3", count)
	default:
		d.Degrees[axis] = count - 1
	}
	return nil
}

func (d *Data) completeAxis(axis int) error {
	if err := d.completeDegree(axis); err != nil {
		return err
	}
	count, degree, isPeriodic := d.Counts[axis], d.Degrees[axis], d.Periodic[axis]
	switch {
	case degree < 1 || degree > MaxDegree:
		return fmt.Errorf("the degree must be from 1 to %d, not %d", MaxDegree, degree)
	case count <= degree && !isPeriodic:
		return fmt.Errorf("degree %d needs at least %d control points, not %d", degree, degree+1, count)
	}
	wanted, first, last, rule := count+degree+1, degree, count, "the number of points, plus the degree, plus 1"
	if isPeriodic {
		wanted, first, rule = count+1, 0, "one period has the number of points plus 1"
	}
	if len(d.Knots[axis]) == 0 {
		d.Knots[axis] = make([]float64, wanted)
		for i := range wanted {
			d.Knots[axis][i] = float64(min(max(i, first), last)-first) / float64(last-first)
		}
	}
	knots := d.Knots[axis]
	if len(knots) != wanted {
		return fmt.Errorf("%d control points of degree %d need %d knots (%s), not %d", count, degree, wanted, rule, len(knots))
	}
	for i, t := range knots {
		switch {
		case !(math.Abs(t) <= MaxSize):
			return fmt.Errorf("the knot at index %d is %v; %w", i, t, errSize)
		case i == 0:
		case t < knots[i-1]:
			return fmt.Errorf("the knots fall from %v to %v at index %d; they must not decrease", knots[i-1], t, i)
		case t > knots[i-1] && t-knots[i-1] < 1/MaxSize:
			return fmt.Errorf("the knots %v and %v at index %d differ by less than %v; make them equal", knots[i-1], t, i, 1/MaxSize)
		}
	}
	if knots[first] == knots[last] {
		return fmt.Errorf("the domain is empty: the knots at the indices %d and %d are both %v", first, last, knots[first])
	}
	return nil
}
