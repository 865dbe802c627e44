package nurbs

import (
	"math/big"
	"sort"

	"lur/core/internal/arith/outward"
)

// Axis is one parameter of a spline. A curve has a second one of degree 0, with the single span [0, 0].
type Axis struct {
	Degree     int
	Breaks     []float64 // the distinct knots of the domain
	First      []int     // for each span, the index of the first of its Degree + 1 control points
	IsPeriodic bool
	knots      []float64
}

func newAxis(degree int, knots []float64, isPeriodic bool) Axis {
	a := Axis{Degree: degree, IsPeriodic: isPeriodic, knots: knots}
	domain := knots
	if !isPeriodic {
		domain = knots[degree : len(knots)-degree]
	}
	a.Breaks = append(a.Breaks, domain[0])
	for i, t := range domain[1:] {
		if t > domain[i] {
			a.Breaks, a.First = append(a.Breaks, t), append(a.First, i)
		}
	}
	return a
}

var noAxis = Axis{Breaks: []float64{0, 0}, First: []int{0}}

// Spans returns their number.
func (a *Axis) Spans() int { return len(a.Breaks) - 1 }

// Domain returns the range of the parameter.
func (a *Axis) Domain() outward.Interval {
	return outward.Interval{Lo: a.Breaks[0], Hi: a.Breaks[len(a.Breaks)-1]}
}

// Find returns the span that holds t: at a break the later one, and outside the domain the nearest.
func (a *Axis) Find(t float64) int {
	return sort.Search(a.Spans()-1, func(span int) bool { return t < a.Breaks[span+1] })
}

// place writes knot i as a given knot plus a number of periods. Control point i has the knots from i to i + Degree + 1.
func (a *Axis) place(i int) (knot float64, periods int) {
	if !a.IsPeriodic {
		return a.knots[i], 0
	}
	count := len(a.knots) - 1
	i += a.Degree * (count - 1) // not negative, and a whole number of periods above i - Degree
	return a.knots[i%count], i/count - a.Degree
}

// Knot returns knot i exactly. Beyond one period, it need not be a float.
func (a *Axis) Knot(i int) *big.Rat {
	knot, periods := a.place(i)
	exact := func(x float64) *big.Rat { return new(big.Rat).SetFloat64(x) }
	shift := exact(a.Domain().Hi)
	shift.Sub(shift, exact(a.Domain().Lo)).Mul(shift, big.NewRat(int64(periods), 1))
	return shift.Add(shift, exact(knot))
}

// step returns knot j minus an earlier knot i, within 3 roundings: no term of its sum is negative.
func (a *Axis) step(i, j int) float64 {
	from, before := a.place(i)
	to, after := a.place(j)
	if before == after {
		return to - from
	}
	domain := a.Domain()
	return (domain.Hi - from) + (to - domain.Lo) + float64(after-before-1)*domain.Width()
}

// insertionRoundings are those of a level of knot insertion: 7 in a share, 2 in the mean, and one for the second order.
const insertionRoundings = 10

// toBezier turns the homogeneous control points of a span into those of its Bezier form, in place, by inserting
// first its lower and then its upper knot Degree times (Boehm). It returns the number of levels that changed a point.
func (a *Axis) toBezier(n *Net, points []Point, axis, span int) (levels int) {
	count, step, stride := n.lines(axis)
	degree, k := a.Degree, a.First[span]+a.Degree // the span runs from knot k to knot k + 1
	insert := func(to, other int, own, rest, whole float64) bool {
		if rest == 0 {
			return false
		}
		for line := range count {
			p := &points[line*step+to*stride]
			*p = mix(own/whole, *p, rest/whole, points[line*step+other*stride])
		}
		return true
	}
	for level := 1; level < degree; level++ {
		hasChanged := false
		for i := 0; i < degree-level; i++ {
			before, after := k-degree+i+level, k+i+1
			hasChanged = insert(i, i+1, a.step(k, after), a.step(before, k), a.step(before, after)) || hasChanged
		}
		if hasChanged {
			levels++
		}
	}
	for level := 1; level < degree; level++ {
		hasChanged := false
		for i := degree; i > level; i-- {
			after := k + i - level + 1
			hasChanged = insert(i, i-1, a.step(k, k+1), a.step(k+1, after), a.step(k, after)) || hasChanged
		}
		if hasChanged {
			levels++
		}
	}
	return levels
}

// endRow returns the index of the control points through which the spline passes at the low (0) or high (1)
// end of a span. There is one only if that knot stands Degree times.
func (a *Axis) endRow(span, side int) (row int, exists bool) {
	first := a.First[span]
	from := first + 1 + side*a.Degree
	return first + side*a.Degree, a.step(from, from+a.Degree-1) == 0
}
