package shapes

import (
	"slices"

	"lur/core/internal/spline/nurbs"
)

// WithKnot inserts a knot inside the domain of an axis that is not periodic, by Boehm's rule. Only rounding changes the shape.
func (m Model) WithKnot(axis int, t float64) Model {
	old := m.Spline().Given
	knots, degree := old.Knots[axis], old.Degrees[axis]
	next := slices.IndexFunc(knots, func(knot float64) bool { return knot > t })
	m = Model{old.Clone()}
	m.Knots[axis] = slices.Insert(m.Knots[axis], next, t)
	m.Counts[axis]++
	m.Points, m.Weights = nil, nil
	counts := append(slices.Clone(m.Counts), 1)
	for k := range counts[0] * counts[1] {
		index := [2]int{k / counts[1], k % counts[1]}
		before, i := index, index[axis]
		before[axis]--
		var p nurbs.Point
		switch {
		case i < next-degree:
			p = old.Point(index[0], index[1])
		case i >= next:
			p = old.Point(before[0], before[1])
		default:
			a, b, share := old.Point(before[0], before[1]), old.Point(index[0], index[1]), (t-knots[i])/(knots[i+degree]-knots[i])
			weight := a.W + share*(b.W-a.W)
			p = a.Vec().Add(b.Vec().Sub(a.Vec()).Scale(share * b.W / weight)).Weighted(weight)
		}
		coordinates := p.Vec().Array()
		if m.Points = append(m.Points, coordinates[:m.Dimension]...); old.Weights != nil {
			m.Weights = append(m.Weights, p.W)
		}
	}
	return m
}
