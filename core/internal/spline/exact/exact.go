// Package exact intersects a curve with a curve, with itself or with a surface, on the doubles as they were given.
//
// A search in floats comes first, and its crossings stand. Its other hits bound where the rest of the common points lie.
// There each pair of spans is a cell with polynomial equations over the integers. The cells' points and arcs have
// algebraic parameters, so that those of neighbours are joined by exact equality.
package exact

import (
	"slices"

	"lur/core/internal/spline/curves"
	"lur/core/internal/spline/hit"
	"lur/core/internal/spline/nurbs"
	"lur/core/internal/spline/pierce"
)

// Intersect returns the common points of a curve a and a curve or surface b.
func Intersect(q *hit.Query, a, b *nurbs.Spline) []hit.Hit {
	inFloats := curves.Intersect
	if !b.IsCurve() {
		inFloats = pierce.Intersect
	}
	return decide(q, a, b, false, roughly(q, a, b, inFloats))
}

// Self returns the points that a curve passes more than once, with the lower parameter first.
func Self(q *hit.Query, a *nurbs.Spline) []hit.Hit {
	inFloats := func(q *hit.Query, a, _ *nurbs.Spline) []hit.Hit { return curves.SelfStrictly(q, a) }
	return decide(q, a, a, true, roughly(q, a, a, inFloats))
}

// roughly runs a search in floats at their resolution. For each pair of spans that
// come near, it gets about the steps that algebra would take, and leaves the rest to that.
func roughly(q *hit.Query, a, b *nurbs.Spline, search func(*hit.Query, *nurbs.Spline, *nurbs.Spline) []hit.Hit) []hit.Hit {
	within := func(pairs int) (hits []hit.Hit, isSpent bool) {
		size := float64(len(a.Spans[0].Points) * len(b.Spans[0].Points))
		share := 4096 + 8*float64(pairs)*size*size
		kept := max(0, q.Budget/8, q.Budget-int64(min(share, 0x1p62)))
		q.Tolerance, q.Budget = hit.Resolution(a, b), q.Budget-kept
		hits = search(q, a, b)
		isSpent = q.Budget < 0
		q.Tolerance, q.Budget = 0, max(0, q.Budget)+kept
		return hits, isSpent
	}
	guess := len(a.Spans) + len(b.Spans) - 1
	hits, isSpent := within(guess)
	if isSpent {
		pairs := 0
		if q.Pairs(a, b, 0, func(int, int) { pairs++ }); pairs > 2*guess {
			hits, _ = within(pairs)
		}
	}
	return hits
}

// search is the exact part of one query.
type search struct {
	work
	a, b      *shape
	isSelf    bool
	axes      []axis       // one for each parameter of a hit
	crossings []hit.Bounds // those that floats have proved; none wraps
	locus                  // of all cells so far
	hits      []hit.Hit    // points strictly inside a cell, which have nothing to be joined to
	undecided []hit.Hit
}

// axis is one of a spline's parameters.
type axis struct {
	*nurbs.Axis
	shape *shape
	index int
}

// decide keeps the crossings among hits that cover all common points, and replaces the others by exact ones.
func decide(q *hit.Query, a, b *nurbs.Spline, isSelf bool, rough []hit.Hit) []hit.Hit {
	isOpen := func(h hit.Hit) bool { return h.Kind != hit.Crossing }
	if !slices.ContainsFunc(rough, isOpen) {
		return rough
	}
	s := newSearch(q, a, b, isSelf)
	var open []hit.Bounds
	for _, h := range rough {
		if isOpen(h) {
			open = append(open, s.unwrapped(h.Bounds)...)
		} else {
			s.crossings, s.hits = append(s.crossings, s.unwrapped(h.Bounds)...), append(s.hits, h)
		}
	}
	s.solve(s.cells(open))
	space := hit.NewSpace(0, a, b)
	s.report(&space)
	if len(s.undecided) > 0 {
		s.withdrawContacts(&space)
	}
	return append(s.hits, space.MergeUndecided(q, s.undecided)...)
}

func newSearch(q *hit.Query, a, b *nurbs.Spline, isSelf bool) *search {
	s := &search{work: work{q, q.Job}, a: newShape(a), isSelf: isSelf}
	if s.b = s.a; a != b {
		s.b = newShape(b)
	}
	s.axes = []axis{{&a.Axes[0], s.a, 0}}
	for index := range b.Parameters() {
		s.axes = append(s.axes, axis{&b.Axes[index], s.b, index})
	}
	return s
}

// solve adds the zeros of each cell, or else leaves all of it undecided.
func (s *search) solve(cells []*cell) {
	for _, c := range cells {
		if attempt(func() { s.solveCell(c) }) {
			s.keep(c)
		} else {
			s.undecided = append(s.undecided, hit.UndecidedIn(c.box))
		}
	}
}

func (s *search) solveCell(c *cell) {
	s.afford(0)
	if s.isApart(c, c.box) || s.b.IsCurve() && s.meetsEndToEnd(c) {
		return
	}
	c.equations = independent(s.equations(s.piece(s.a, c.spanA()), s.piece(s.b, c.spanB())))
	switch {
	case s.solveSimple(c):
	case s.b.IsCurve():
		c.locus = s.zeros(grids(c.equations), intervalOf(c.box[0]), intervalOf(c.box[1]))
	default:
		s.solvePatch(c)
	}
}

// keep takes over what a cell has. For a curve with itself, that is what lies above the diagonal.
func (s *search) keep(c *cell) {
	s.hits = append(s.hits, c.hits...)
	for _, p := range c.points {
		if !s.isSelf || s.compare(p[0], p[1]) < 0 {
			s.points = append(s.points, p)
		}
	}
	isPoint := isStill(s.a.Spline, c.spanA(), 0)
	for _, a := range c.arcs {
		if s.isSelf && s.compare(a.ends[0][0], a.ends[0][1]) >= 0 && s.compare(a.ends[1][0], a.ends[1][1]) >= 0 {
			continue
		}
		a.box, a.moves = c.box, !isPoint && s.compare(a.ends[0][0], a.ends[1][0]) != 0
		s.arcs = append(s.arcs, a)
	}
}
