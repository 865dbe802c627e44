package exact

import (
	"slices"

	"lur/core/internal/arith/ball"
	"lur/core/internal/poly/bernstein"
	"lur/core/internal/poly/upoly"
	"lur/core/internal/spline/hit"
)

// lifter finds the roots of a cell that lie over points (u, v).
type lifter struct {
	*search
	cell *cell
	implicit
	ranges     [3]interval
	projection []grid // the curve's two implicit equations with the patch put in, but for those that become 0
	inverse    []grid // that of the curve, on the patch
}

// lastBits ends the doubling of precision. No precision is enough only where the curve has a singular point.
const lastBits = 1 << 13

// lift takes a zero of the projection that is strictly inside the cell, and not on the common factor.
func (l *lifter) lift(u, v *number) {
	for k, x := range [3]*number{1: u, 2: v} {
		if k > 0 && x.value != nil {
			for _, p := range l.face(l.cell, l.ranges, k, x).points {
				if l.compare(p[1], u) == 0 && l.compare(p[2], v) == 0 {
					l.cell.points = append(l.cell.points, p)
				}
			}
			return
		}
	}
	for bits := firstBits; bits <= lastBits; bits *= 2 {
		if hits, ok := l.liftByBalls(u, v, bits); ok {
			l.cell.hits = append(l.cell.hits, hits...)
			return
		}
	}
	panic(givenUp{})
}

func (l *lifter) liftByBalls(u, v *number, bits int) (hits []hit.Hit, ok bool) {
	inverse := l.values(l.inverse, u, v, bits)
	// The inverse may vanish at other points of the two surfaces, and the cell's own equations exclude those.
	polys := [][]ball.Real{inverse}
	for _, f := range l.cell.equations {
		var coefficients []grid
		for _, terms := range f.ByPower(0) {
			coefficients = append(coefficients, gridFrom(terms, 1))
		}
		polys = append(polys, l.values(coefficients, u, v, bits))
	}
	candidates, ok := l.candidates(polys, l.ranges[0], bits)
	if !ok || len(candidates) > 0 && !l.isFaithful {
		return nil, false
	}
	for _, t := range candidates {
		if !hasOneRoot(inverse, t, bits+guardBits) {
			return nil, false
		}
		isThere := func(p point) bool {
			return t.Contains(l.enclose(p[0], bits)) && l.compare(p[1], u) == 0 && l.compare(p[2], v) == 0
		}
		if slices.ContainsFunc(l.cell.nodes(), isThere) {
			continue
		}
		root := []ball.Complex{{Re: t}, {Re: l.enclose(u, bits)}, {Re: l.enclose(v, bits)}}
		switch l.locate(l.cell, root) {
		case unclear:
			return nil, false
		case inside:
			h := hitIn(root)
			if l.jacobianSign(l.cell.equations, root, bits+guardBits) == 0 {
				if h.Kind = hit.Contact; bits == firstBits || l.gridSign(l.jacobian(), u, v) != 0 {
					return nil, false
				}
			}
			hits = append(hits, h)
		}
	}
	return hits, true
}

// jacobian is that of the projection. A root that is a simple one of the inverse has the multiplicity of its projection.
func (l *lifter) jacobian() grid {
	f, g := l.projection[0], l.projection[1]
	byX := func(g grid) grid { return g.transposed().slope().transposed() }
	return l.product(byX(f), g.slope()).plus(-1, l.product(f.slope(), byX(g)))
}

func (w *work) values(list []grid, x, y *number, bits int) (values []ball.Real) {
	for _, g := range list {
		values = append(values, w.value(g, x, y, bits))
	}
	return values
}

// hasOneRoot proves that each polynomial within the balls is monotone on t, and changes its sign.
func hasOneRoot(p []ball.Real, t ball.Real, prec int) bool {
	var atLo, atHi, value, slope ball.Real
	for _, c := range slices.Backward(p) {
		atLo, atHi = atLo.Mul(ball.Real{Mid: t.Lo()}, prec).Add(c, prec), atHi.Mul(ball.Real{Mid: t.Hi()}, prec).Add(c, prec)
		slope, value = slope.Mul(t, prec).Add(value, prec), value.Mul(t, prec).Add(c, prec)
	}
	return signOf(atLo)*signOf(atHi) < 0 && signOf(slope) != 0
}

// candidates returns narrow disjoint balls, well inside which are all common roots of polynomials in an
// interval. It halves Bernstein forms, and fails if the balls of their coefficients are too wide.
func (w *work) candidates(polys [][]ball.Real, r interval, bits int) (found []ball.Real, ok bool) {
	type part struct {
		start ball.Float
		forms [][]ball.Real
	}
	prec := bits + guardBits
	lo, hi := dyadic(r[0].value), dyadic(r[1].value)
	size := hi.Sub(lo).Log2()
	parts := []part{{start: lo}}
	for _, p := range polys {
		p = slices.Clone(p)
		upoly.ShiftBalls(w.job, p, ball.Real{Mid: lo}, prec)
		parts[0].forms = append(parts[0].forms, bernstein.BallsFromPowers(w.job, p, size, prec))
	}
	hasOneSign := func(form []ball.Real) bool {
		return !slices.ContainsFunc(form, func(c ball.Real) bool { return signOf(c) == 0 || signOf(c) != signOf(form[0]) })
	}
	for range bits * 3 / 4 {
		size--
		var halves []part
		for _, p := range parts {
			lower, upper := part{start: p.start}, part{start: p.start.Add(ball.FloatPow2(size))}
			for _, form := range p.forms {
				w.afford(valuePrice(len(form)*len(form)/2, 0))
				below, above := bernstein.Split(w.job, form, ball.FloatPow2(-1), prec)
				lower.forms, upper.forms = append(lower.forms, below), append(upper.forms, above)
			}
			halves = append(halves, lower, upper)
		}
		parts = slices.DeleteFunc(halves, func(p part) bool { return p.start.Cmp(hi) > 0 || slices.ContainsFunc(p.forms, hasOneSign) })
		if len(parts) > 4*len(polys[0]) {
			return nil, false
		}
	}
	step := ball.FloatPow2(size)
	for _, p := range parts {
		around := ball.FromBounds(p.start.Sub(step), p.start.Add(step.Shift(1)))
		if last := len(found) - 1; last >= 0 && found[last].Overlaps(around) {
			around, found = ball.FromBounds(found[last].Lo(), around.Hi()), found[:last]
		}
		found = append(found, around)
	}
	return found, true
}
