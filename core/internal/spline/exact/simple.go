package exact

import (
	"slices"

	"lur/core/internal/arith/ball"
	"lur/core/internal/arith/outward"
	"lur/core/internal/point/krawczyk"
	"lur/core/internal/poly/mpoly"
	"lur/core/internal/spline/hit"
)

// Floats leave a simple root open if it is near an end or an edge, or in space. So many bits tell a miss by rounding from a tie.
const simpleBits = 192

// solveSimple solves a tiny cell in which the splines are not tangent, by Krawczyk's test.
func (s *search) solveSimple(c *cell) bool {
	n := len(s.axes)
	if len(c.equations) < n {
		return false
	}
	box, bits := make([]ball.Complex, n), ball.MinLog2
	for k, a := range s.axes {
		width := a.Breaks[c.span[k]+1] - a.Breaks[c.span[k]]
		if c.box[k].Width() > 0x1p-12*width {
			return false
		}
		box[k].Re = ball.FromBounds(ball.FloatFromFloat64(c.box[k].Lo), ball.FloatFromFloat64(c.box[k].Hi))
		bits = max(bits, simpleBits-ball.FloatFromFloat64(width).Log2())
	}
	for first := range 1 + 2*(len(c.equations)-n) { // of three equations for two curves, each pair
		equations := slices.Concat(c.equations[first:], c.equations[:first])
		if root := s.onlyRoot(equations[:n], box, bits); root != nil {
			return s.place(c, root, equations[n:])
		}
	}
	return false
}

// onlyRoot encloses a root of a square system, such that a box holds no other. It may lie outside. By the mean
// value theorem for each row, the system is one-to-one where all matrices within the Jacobian's balls are regular.
func (s *search) onlyRoot(system []mpoly.Poly, box []ball.Complex, bits int) []ball.Complex {
	if s.jacobianSign(system, box, 2*simpleBits) == 0 {
		return nil
	}
	s.afford(1e5 + 12*valuePrice(len(system[0]), mpoly.MaxBits(system)+simpleBits))
	root, exists := krawczyk.Compile(system, len(box)).Root(s.job, ball.Centers(box), 4*simpleBits)
	if !exists {
		return nil
	}
	found, hull := root.Refine(s.job, bits).Box(), make([]ball.Complex, len(box))
	for k := range hull {
		hull[k] = ball.Hull(box[k], found[k])
	}
	if !ball.BoxContains(box, found) && s.jacobianSign(system, hull, 2*simpleBits) == 0 {
		return nil
	}
	return found
}

// place decides whether the only candidate is a root in the cell. It fails at a tie that is not on a knot.
func (s *search) place(c *cell, root []ball.Complex, further []mpoly.Poly) bool {
	where := s.locate(c, root)
	switch {
	case where == outside || slices.ContainsFunc(further, func(f mpoly.Poly) bool { return !mpoly.Enclose(s.job, f, root, 2*simpleBits).ContainsZero() }):
		return true
	case where == unclear:
		c.locus = s.rim(c, [3][]*number{})
		return len(c.points) > 0
	case len(further) == 0:
		c.hits = []hit.Hit{hitIn(root)}
	}
	return len(further) == 0
}

type location int

const (
	unclear location = iota
	inside           // strictly
	outside
)

func locateIn(box *hit.Bounds, root []ball.Complex) location {
	where := inside
	for k, z := range root {
		lo, hi := ball.FloatFromFloat64(box[k].Lo), ball.FloatFromFloat64(box[k].Hi)
		if z.Re.Hi().Cmp(lo) < 0 || z.Re.Lo().Cmp(hi) > 0 {
			return outside
		}
		if z.Re.Lo().Cmp(lo) <= 0 || z.Re.Hi().Cmp(hi) >= 0 {
			where = unclear
		}
	}
	return where
}

// locate places a root in a cell, less the crossings that floats have proved.
func (s *search) locate(c *cell, root []ball.Complex) location {
	where := locateIn(&c.box, root)
	for i := range s.crossings {
		if where == outside || !s.meet(&s.crossings[i], &c.box) {
			continue
		}
		switch locateIn(&s.crossings[i], root) {
		case inside:
			return outside
		case unclear:
			where = unclear
		}
	}
	return where
}

// hitIn returns the crossing in narrow balls.
func hitIn(root []ball.Complex) (h hit.Hit) {
	for k, z := range root {
		if h.Bounds[k] = outward.Between(z.Re.Lo().Rat(), z.Re.Hi().Rat()); !z.Re.ContainsZero() {
			h.At[k] = z.Re.Mid.Float64()
		}
	}
	return h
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
