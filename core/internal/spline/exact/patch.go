package exact

import (
	"slices"

	"lur/core/internal/poly/factor"
	"lur/core/internal/poly/upoly"
)

// solvePatch solves a cell of a curve and a surface. Each of its sides is a problem in two parameters, and often tells all.
func (s *search) solvePatch(c *cell) {
	for k, a := range s.axes {
		if isStill(a.shape.Spline, [2][2]int{c.spanA(), c.spanB()}[min(k, 1)], a.index) {
			s.extrude(c, k)
			return
		}
	}
	c.locus = s.rim(c, [3][]*number{})
	switch {
	case s.isComplete(c) || s.guessArcs(c):
	case len(c.equations) < 3: // both are in one plane, so no root is isolated
		s.trace(c, c.box, 0)
	default:
		// The inverse fails where the curve meets the axis of a moving plane. Simple data may put a root just there.
		planes, rim := s.movingPlanes(s.piece(s.a, c.spanA())), c.locus
		if !attempt(func() { s.solveInside(c, planes) }) {
			mix(planes)
			c.locus, c.hits = rim, nil
			s.solveInside(c, planes)
		}
	}
}

// extrude solves a cell in which nothing depends on parameter k.
func (s *search) extrude(c *cell, k int) {
	ranges := s.rangesOf(c.box)
	c.locus = s.face(c, ranges, k, ranges[k][0])
	for _, p := range c.nodes() {
		far := p
		far[k] = ranges[k][1]
		c.link(p, far)
	}
}

// solveInside puts the patch into two surfaces that hold the curve. That gives two equations in u and v, whose common
// factor holds the arcs. Its lines of constant u or v are faces like the cell's sides.
func (s *search) solveInside(c *cell, planes []movingPlane) {
	im, compose := s.implicitize(planes), s.composer(s.piece(s.b, c.spanB()))
	l := lifter{search: s, cell: c, implicit: im, ranges: s.rangesOf(c.box)}
	for _, coefficient := range im.inverse {
		l.inverse = append(l.inverse, compose(coefficient))
	}
	for _, form := range im.surfaces {
		if g := compose(form); len(g) > 0 {
			l.projection = append(l.projection, s.withoutNumber(g))
		}
	}
	if len(l.projection) == 0 {
		panic(givenUp{})
	}
	// The common factor has three parts: lines of constant u (uprights), and within curve those of constant v (levels) and the rest.
	uprights, curve := s.content(l.projection...), s.commonFactor(l.projection...)
	levels := s.content(curve.transposed())
	us, otherUs := s.rootsInside(uprights, l.ranges[1])
	vs, otherVs := s.rootsInside(levels, l.ranges[2])
	if len(us)+len(vs) > 0 {
		c.locus = s.rim(c, [3][]*number{1: us, 2: vs})
	}
	for _, p := range s.zerosBeside(l.projection, uprights, curve, l.ranges[1], l.ranges[2]) {
		if s.isInside(p[0], l.ranges[1]) && s.isInside(p[1], l.ranges[2]) {
			l.lift(p[0], p[1])
		}
	}
	if len(curve) > len(levels) || len(otherUs)+len(otherVs) > 0 {
		l.traceCommonFactor()
	}
}

func (w *work) isInside(x *number, r interval) bool {
	return w.compare(r[0], x) < 0 && w.compare(x, r[1]) < 0
}

// rootsInside returns the rational and the irrational roots of p strictly inside an interval.
func (w *work) rootsInside(p upoly.Poly, r interval) (fractions, others []*number) {
	roots := slices.DeleteFunc(w.roots(p, r), func(x *number) bool { return !w.isInside(x, r) })
	if slices.ContainsFunc(roots, func(x *number) bool { return x.value == nil }) {
		w.afford(20 * rootsPrice(p))
		for _, f := range factor.Irreducibles(w.job, upoly.SquarefreePart(w.job, p)) {
			for _, x := range roots {
				if f.Degree() == 1 {
					w.compare(x, linearRoot(f)) // which notices if they are equal
				}
			}
		}
	}
	for _, x := range roots {
		if x.value != nil {
			fractions = append(fractions, x)
		} else {
			others = append(others, x)
		}
	}
	return fractions, others
}

// traceCommonFactor finds the roots over the common factor. Where the inverse keeps its degree, it lifts all points of the
// factor that are near, so no root is isolated there. It loses its degree at a few parameters, such as those of a double point.
func (l *lifter) traceCommonFactor() {
	var fractions, others []*number
	if !l.isStraight {
		lead := l.composer(l.piece(l.a, l.cell.spanA()))(l.implicit.inverse[len(l.inverse)-1])
		if !l.isFaithful || len(lead) == 0 {
			panic(givenUp{})
		}
		fractions, others = l.rootsInside(lead[0], l.ranges[0])
	}
	for _, t := range fractions {
		l.cell.add(l.face(l.cell, l.ranges, 0, t))
	}
	l.trace(l.cell, l.cell.box, 0)
	for _, t := range others {
		box := l.cell.box
		_, box[0] = l.round(t)
		isOnArc := l.covers(l.cell.arcs, t, t) && l.isOneToOne(l.cell, l.cell.box)
		if !isOnArc && !l.isApart(l.cell, box) {
			panic(givenUp{})
		}
	}
}
