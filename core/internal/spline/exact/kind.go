package exact

import (
	"math"
	"math/big"
	"slices"
	"sort"

	"lur/core/internal/arith/ball"
	"lur/core/internal/poly/mpoly"
	"lur/core/internal/spline/hit"
)

// side is a parameter as one of the spans that hold it has it.
type side struct {
	span int
	at   *number
}

// isClosed decides whether an axis has a seam.
func (s *search) isClosed(a axis) bool {
	// The gap is a bound from above. If it is finite, it exceeds the true one only by rounding.
	if gap := a.shape.Seam[a.index]; gap == 0 || a.shape.Line != nil || gap > 2*hit.Resolution(a.shape.Spline) && !math.IsInf(gap, 0) {
		return gap == 0
	}
	isClosed, isKnown := a.shape.seams[a.index]
	if isKnown {
		return isClosed
	}
	edge := func(side, other int) *piece {
		var span [2]int
		span[a.index], span[1-a.index] = side*(a.Spans()-1), other
		return s.piece(a.shape, span).at(a.index, exactly(end(a.Domain(), side)).value)
	}
	isClosed = true
	for other := 0; isClosed && other < a.shape.Axes[1-a.index].Spans(); other++ {
		isClosed = s.areSame(edge(0, other), edge(1, other))
	}
	a.shape.seams[a.index] = isClosed
	return isClosed
}

// sides returns the span before a parameter and the one after it, or the one that it is inside. A free end has none.
func (s *search) sides(a axis, x *number) []side {
	last, domain := a.Spans()-1, intervalOf(a.Domain())
	if s.compare(x, domain[0]) == 0 || s.compare(x, domain[1]) == 0 {
		if !s.isClosed(a) {
			return nil
		}
		return []side{{last, domain[1]}, {0, domain[0]}}
	}
	span := sort.Search(last, func(span int) bool { return s.compare(x, exactly(a.Breaks[span+1])) <= 0 })
	if s.compare(x, exactly(a.Breaks[span+1])) == 0 {
		return []side{{span, x}, {span + 1, x}}
	}
	return []side{{span, x}}
}

// kind tells a crossing from a contact, at an isolated point.
func (s *search) kind(p point) hit.Kind {
	var sides [3][]side
	for k, a := range s.axes {
		if sides[k] = s.sides(a, p[k]); sides[k] == nil {
			return hit.Contact
		}
	}
	if s.b.IsCurve() && s.curvesCross(sides[0], sides[1]) || !s.b.IsCurve() && s.pierces(sides) {
		return hit.Crossing
	}
	return hit.Contact
}

// curvesCross reports whether the tangents of b leave a on its two sides, seen along some axis.
// Where a turns left, its left is what is left of both its tangents, and otherwise of either.
func (s *search) curvesCross(a, b []side) bool {
	for view := range 1 + 2*(s.a.Dimension-2) {
		left := func(x side, other *shape, y side) int { // the sign of the determinant of two tangents, times one that is fixed
			f := s.equations(s.piece(s.a, [2]int{x.span}), s.piece(other, [2]int{y.span}))
			return s.exactJacobianSign([]mpoly.Poly{f[view], f[(view+1)%3]}, point{x.at, y.at})
		}
		var signs [][]int // for each tangent of b, against each of a
		for _, y := range b {
			var row []int
			for _, x := range a {
				row = append(row, left(x, s.b, y))
			}
			signs = append(signs, row)
		}
		before, after, turn := signs[0], signs[len(b)-1], 0
		if len(a) == 2 {
			turn = left(a[0], s.a, a[1])
		}
		// The way back along b has the opposite signs, which swaps the least and the greatest.
		back, on := -slices.Max(before), slices.Min(after)
		if turn < 0 {
			back, on = -slices.Min(before), slices.Max(after)
		}
		if back*on < 0 {
			return true
		}
	}
	return false
}

// pierces reports whether each tangent of the curve points to the same side of each patch that holds the point.
func (s *search) pierces(sides [3][]side) bool {
	first := 0
	for _, t := range sides[0] {
		for _, u := range sides[1] {
			for _, v := range sides[2] {
				f := s.equations(s.piece(s.a, [2]int{t.span}), s.piece(s.b, [2]int{u.span, v.span}))
				sign := s.exactJacobianSign(f[:], point{t.at, u.at, v.at})
				if sign == 0 || sign == -first {
					return false
				}
				first = sign
			}
		}
	}
	return true
}

// exactJacobianSign takes a root, where the determinant is that of the tangents times
// weights and a fixed sign. If it has three parameters, one is a fraction.
func (w *work) exactJacobianSign(system []mpoly.Poly, p point) int {
	box, values := make([]ball.Complex, len(system)), make([]*big.Rat, len(system))
	var free []*number
	for k := range box {
		box[k].Re = w.enclose(p[k], firstBits)
		if values[k] = p[k].value; values[k] == nil {
			free = append(free, p[k])
		}
	}
	if sign := w.jacobianSign(system, box, firstBits+guardBits); sign != 0 {
		return sign
	}
	terms, bits := len(system[0])+len(system[1]), mpoly.MaxBits(system)
	w.afford(productsPrice(len(system)*len(system)*len(system)*terms*terms, bits, 2*bits))
	determinant := mpoly.JacobianDeterminant(w.job, mpoly.System{Vars: make([]string, len(system)), Polys: system})
	free = append(free, fraction(new(big.Rat)), fraction(new(big.Rat)))
	return w.gridSign(gridOf(w.specialized(determinant, values)), free[0], free[1])
}

// jacobianSign returns the sign that the determinant of two or three equations has on a box, or 0 if balls do not show one.
func (w *work) jacobianSign(system []mpoly.Poly, box []ball.Complex, prec int) int {
	one := ball.FromInt64(1)
	m := [3][3]ball.Real{2: {2: one}}
	for i, f := range system {
		w.afford(2 * valuePrice(len(box)*len(f), prec))
		for j := range box {
			m[i][j] = mpoly.Enclose(w.job, f.Derivative(j), box, prec).Re
		}
	}
	var sum ball.Real
	for j := range 3 {
		k, l := (j+1)%3, (j+2)%3
		minor := m[1][k].Mul(m[2][l], prec).Sub(m[1][l].Mul(m[2][k], prec), prec)
		sum = sum.Add(m[0][j].Mul(minor, prec), prec)
	}
	return signOf(sum)
}
