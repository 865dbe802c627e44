package pierce

import (
	"math"

	"lur/core/internal/arith/outward"
	"lur/core/internal/spline/hit"
	"lur/core/internal/spline/nurbs"
)

// state is what a pair of pieces hands down to its parts.
type state struct {
	depth   int
	kinks   int    // the cuts at kinks since the last plain cut, which is sure to make progress
	isClose bool   // the curve has been seen to run along the surface
	blind   int    // so many cuts follow without a test for crossing, since the pieces are far from straight
	bends   triple // what they are expected to be, during those cuts
}

const (
	refreshDepth = 8    // each so many levels, the pieces are cut from the spans anew, since errors add up
	grazingDepth = 14   // pieces that still graze at this depth are followed
	maxDepth     = 1000 // three parameters are down to single floats long before
	// A pair of spans has some hundred cells at worst, unless the surface folds along the near pairs.
	cellsPerPair = 1 << 14
	grazingSine  = 0.25
	// Below this, a curve may run through a pole within the surface. A cell without a stretch would cut that overlap in two.
	poleSine = 0.35
)

// visit settles a pair of pieces.
func (w *search) visit(c, s *nurbs.Net, at state) {
	if !w.q.Spend(hit.Steps(c)+hit.Steps(s)) || at.depth > maxDepth || len(w.cells) > w.mostCells {
		w.giveUp(boxOf(c, s))
		return
	}
	var f frame
	u, v := s.Sides()
	if f.set(chordOf(c), u, v); f.separates(c, s, w.near) {
		return
	}
	mark := w.arena.Mark()
	if at.depth++; at.blind > 0 {
		at.blind--
		w.splitBent(c, s, at)
	} else if !f.isRegular(c, s) || !w.cross(c, s, &f, &at) {
		w.refine(c, s, &f, at)
	}
	w.arena.Release(mark)
}

// visitPart visits the pieces over a box within the spans.
func (w *search) visitPart(b box, at state) {
	c, s := w.parts(b)
	w.visit(&c, &s, at)
}

func (w *search) parts(b box) (c, s nurbs.Net) {
	for k, whole := range boxOf(&w.c0, &w.s0) {
		if b[k].Lo == b[k].Hi {
			b[k] = padded(b[k], 0, whole)
		}
	}
	return w.c0.Part(w.arena, b[0], outward.Interval{}), w.s0.Part(w.arena, b[1], b[2])
}

// refine deals with pieces that are neither apart nor a plain crossing.
func (w *search) refine(c, s *nurbs.Net, f *frame, at state) {
	// Large pieces that overlap need not look parallel, but then their parts soon do.
	isGrazing, isWedge := !(f.sine() > grazingSine*min(1, float64(at.depth)/16)), s.IsPinched()
	if (isGrazing || isWedge || at.isClose || at.depth > grazingDepth) && w.narrow(c, s, f, isWedge, at) {
		return
	}
	if isWedge && !at.isClose && f.sine() > poleSine && w.takePole(c, s) {
		return
	}
	b := bends(c, s)
	if at.isClose || b.sum() <= w.tolerance || isGrazing && (at.depth > grazingDepth || w.seemsToRunAlong(c, s, b.sum())) {
		at.isClose = true
		w.follow(c, s, at)
		return
	}
	if at.bends = b; !isWedge && !isGrazing && at.depth < refreshDepth {
		crooked := b[0]/f.columns[0].Norm() + b[1]/f.columns[1].Norm() + b[2]/f.columns[2].Norm()
		at.blind = number(crooked > 0.8) + number(crooked > 1.4) // the best limits on random cubics and the teapot
	}
	w.splitBent(c, s, at)
}

func (w *search) splitBent(c, s *nurbs.Net, at state) {
	k := at.bends.largest()
	at.bends[k] /= 4
	w.split(c, s, k, at)
}

// split cuts along t, u or v, and visits both parts.
func (w *search) split(c, s *nurbs.Net, k int, at state) {
	n, axis := c, 0
	if k > 0 {
		n, axis = s, k-1
	}
	if !canCut(n, axis) {
		w.giveUp(boxOf(c, s))
		return
	}
	at.kinks = 0
	w.splitAt(c, s, k, cut(n, axis), at)
}

func (w *search) splitAt(c, s *nurbs.Net, k int, where float64, at state) {
	switch {
	case at.depth%refreshDepth == 0:
		lower, upper := boxOf(c, s), boxOf(c, s)
		lower[k].Hi, upper[k].Lo = where, where
		w.visitPart(lower, at)
		w.visitPart(upper, at)
	case k == 0:
		lower, upper := c.Split(w.arena, 0, where)
		w.visit(&lower, s, at)
		w.visit(&upper, s, at)
	default:
		lower, upper := s.Split(w.arena, k-1, where)
		w.visit(c, &lower, at)
		w.visit(c, &upper, at)
	}
}

// narrow clips the curve to slabs around the surface, and a wedge to slabs around the curve, which closes in
// on a pole in a few steps. It reports whether that has settled the pair, or left so little that it was visited.
func (w *search) narrow(c, s *nurbs.Net, f *frame, isWedge bool, at state) bool {
	w.q.Spend(hit.Steps(c) + hit.Steps(s))
	chord, normal := f.columns[0].Unit(), f.rows[0].Unit()
	inPlane := [2]nurbs.Vec{f.columns[2].Cross(normal), f.columns[1].Cross(normal)}
	if normal == (nurbs.Vec{}) { // the surface has collapsed
		inPlane = [2]nurbs.Vec{f.columns[1], f.columns[2]}
	}
	whole := boxOf(c, s)
	b := whole
	directions := append(make([]nurbs.Vec, 0, 7), normal, inPlane[0], inPlane[1], chord, chord.Cross(normal))
	if isWedge {
		first, second := flanks(s)
		directions = append(directions, first.Cross(normal), second.Cross(normal))
	}
	for _, d := range directions {
		if b[0] = b[0].Intersection(c.Clip(w.arena, 0, d, s.Extent(d).Add(within(w.near, d)))); b[0].IsEmpty() {
			return true
		}
	}
	for axis := 0; axis < 2 && isWedge; axis++ {
		for _, d := range [...]nurbs.Vec{f.rows[1+axis], inPlane[axis]} {
			if b[1+axis] = b[1+axis].Intersection(s.Clip(w.arena, axis, d, c.Extent(d).Add(within(w.near, d)))); b[1+axis].IsEmpty() {
				return true
			}
		}
	}
	for k := range b {
		if b[k].Width() < whole[k].Width()/2 && f.columns[k].Norm() > 4*w.tolerance {
			w.visitPart(b, at)
			return true
		}
	}
	return false
}

// takePole keeps a segment and a cone of a few tolerances as one cell, if the curve comes near to a pole in them.
func (w *search) takePole(c, s *nurbs.Net) bool {
	const few = 24
	if c.Length(0) > 2*few*w.tolerance || c.Bend(0) > w.tolerance/8 {
		return false
	}
	for axis, domain := range w.surface.Domain() {
		for side, end := range [2]float64{domain.Lo, domain.Hi} {
			if s.Range[axis].Clamp(end) != end || !w.surface.IsPole(axis, side, w.tolerance) ||
				s.Length(axis) > few*w.tolerance || s.Bend(axis) > w.tolerance/8 {
				continue
			}
			p := triple{c.Middle(0), s.Range[0].Lo, s.Range[1].Lo}
			p[1+axis] = end
			p[0] = c.Project(w.arena, s.Corner(side*(1-axis), side*axis), [2]float64{p[0]}).At[0]
			if gap := w.gap(p); gap <= w.near {
				w.keep(cell{at: p, gap: gap}, boxOf(c, s))
				return true
			}
		}
	}
	return false
}

// gap bounds the distance of a pair in the present spans.
func (w *search) gap(p triple) float64 {
	a, errA := w.c0.Value(w.arena, p[0], 0)
	b, errB := w.s0.Value(w.arena, p[1], p[2])
	return nurbs.Gap(a, b, errA+errB)
}

// seemsToRunAlong reports whether the curve's middle is much closer to the surface, in place and in direction, than their bends.
func (w *search) seemsToRunAlong(c, s *nurbs.Net, bend float64) bool {
	p, tangent, _ := c.Tangents(w.arena, c.Middle(0), 0)
	foot := s.Project(w.arena, p, guess(s, p))
	w.q.Spend(foot.Steps * hit.Steps(s))
	rise := math.Abs(tangent.Dot(foot.U.Cross(foot.V).Unit())) * c.Range[0].Width()
	return p.Sub(foot.P).Norm() <= 4*w.tolerance+bend/256 && rise <= 8*w.tolerance+bend/32
}
