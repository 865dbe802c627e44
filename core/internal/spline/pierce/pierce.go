// Package pierce intersects a curve and a surface, with a tolerance T that floats can resolve.
//
// It cuts pairs of pieces until each is settled in one of three ways. A slab keeps the two apart. Or they
// cross, so that their difference is one-to-one, and Newton's method finds the one place where they can meet
// (cross.go). Or the curve runs along the surface, and is compared with its shadow there (follow.go).
// A crossing inside a pair is a hit at once. Everything else is kept as cells, which places.go joins into hits.
package pierce

import (
	"lur/core/internal/arith/outward"
	"lur/core/internal/spline/hit"
	"lur/core/internal/spline/nurbs"
)

// box holds ranges of t, u and v, and triple holds values of them.
type (
	box    [3]outward.Interval
	triple [3]float64
)

func boxOf(c, s *nurbs.Net) box { return box{c.Range[0], s.Range[0], s.Range[1]} }

func (b *box) bounds() hit.Bounds { return hit.Bounds{b[0], b[1], b[2]} }

func (p triple) parameters() hit.Parameters { return hit.Parameters{p[0], p[1], p[2]} }

// search is one call's state. All nets are relative to the surface's origin.
type search struct {
	q              *hit.Query
	arena          *nurbs.Arena
	curve, surface *nurbs.Spline
	tolerance      float64
	// near is 1.5 T. Only what is beyond it is dropped, so the ragged rim of a contact, near T, stays in one piece.
	near float64

	spans  [2]int    // the pair that is being searched, or looked at again
	c0, s0 nurbs.Net // those spans, whole

	hits      []hit.Hit
	cells     []cell
	mostCells int // beyond so many, the present pair of spans is given up
	undecided []hit.Hit
}

// Intersect returns the places where a curve comes within the tolerance of a surface.
func Intersect(q *hit.Query, curve, surface *nurbs.Spline) []hit.Hit {
	w := search{q: q, arena: &q.Arena, curve: curve, surface: surface, tolerance: q.Tolerance, near: 1.5 * q.Tolerance}
	w.descendBoth(0, 0)
	if len(w.cells) > 0 || len(w.undecided) > 0 {
		w.joinPlaces()
	}
	return w.hits
}

// descendBoth goes down both trees as far as a span of the curve.
func (w *search) descendBoth(i, j int32) {
	x, y := &w.curve.Tree[i], &w.surface.Tree[j]
	switch {
	case x.Box.IsBeyond(y.Box, w.near):
	case !w.q.Spend(1):
		w.giveUpNode(w.curve.Range(x)[0], y)
	case x.IsLeaf():
		mark := w.arena.Mark()
		w.spans[0], w.c0 = int(x.Span), w.curve.Span(w.arena, int(x.Span), w.surface.Origin)
		c := w.c0
		if y.IsLeaf() {
			w.visitSpan(&c, y)
		} else {
			w.descendWith(&c, j)
		}
		w.arena.Release(mark)
	case y.IsLeaf() || x.Box.Size().Taxicab() >= y.Box.Size().Taxicab():
		w.descendBoth(i+1, j)
		w.descendBoth(x.Second, j)
	default:
		w.descendBoth(i, j+1)
		w.descendBoth(i, y.Second)
	}
}

// sleeve encloses a piece of the curve more closely than its box does, which for a long
// slanted piece would meet most spans of the surface: it adds slabs along the chord.
type sleeve struct {
	c       *nurbs.Net
	box     nurbs.Box
	across  [3]nurbs.Vec // at right angles to the chord, and to one axis each
	extents [3]outward.Interval
	bend    float64
}

func (w *search) descendWith(c *nurbs.Net, j int32) {
	chord := chordOf(c)
	l := sleeve{c: c, box: c.Bounds(), bend: c.Bend(0)}
	l.across = [3]nurbs.Vec{{Y: chord.Z, Z: -chord.Y}, {X: -chord.Z, Z: chord.X}, {X: chord.Y, Y: -chord.X}}
	for k, d := range l.across {
		l.extents[k] = c.Extent(d).Add(within(w.near, d))
	}
	w.descend(&l, j)
}

func (l *sleeve) misses(b nurbs.Box, gap float64) bool {
	if l.box.IsBeyond(b, gap) {
		return true
	}
	corners := [2]nurbs.Vec{b.Lo, b.Hi}
	size := max(b.Lo.MaxNorm(), b.Hi.MaxNorm())
	for k, d := range l.across {
		x, y, z := number(d.X > 0), number(d.Y > 0), number(d.Z > 0)
		lo := d.Dot(nurbs.Vec{X: corners[1-x].X, Y: corners[1-y].Y, Z: corners[1-z].Z})
		hi := d.Dot(nurbs.Vec{X: corners[x].X, Y: corners[y].Y, Z: corners[z].Z})
		if slack := outward.Slack * size * d.Taxicab(); lo-slack > l.extents[k].Hi || hi+slack < l.extents[k].Lo {
			return true
		}
	}
	return false
}

// descend goes down the surface's tree, and cuts the curve where it bends more than a node is wide.
func (w *search) descend(l *sleeve, j int32) {
	y := &w.surface.Tree[j]
	switch {
	case l.misses(y.Box.Moved(w.surface.Origin.Scale(-1)), w.near):
	case !w.q.Spend(1):
		w.giveUpNode(l.c.Range[0], y)
	case y.IsLeaf():
		w.visitSpan(l.c, y)
	case l.bend > y.Box.Size().MaxNorm()/2+w.near && canCut(l.c, 0):
		mark := w.arena.Mark()
		c := w.c0.Part(w.arena, l.c.Range[0], l.c.Range[1])
		lower, upper := c.Split(w.arena, 0, cut(&c, 0))
		w.descendWith(&lower, j)
		w.descendWith(&upper, j)
		w.arena.Release(mark)
	default:
		w.descend(l, j+1)
		w.descend(l, y.Second)
	}
}

func (w *search) visitSpan(c *nurbs.Net, y *nurbs.Node) {
	w.spans[1], w.s0 = int(y.Span), w.surface.Spans[y.Span]
	w.mostCells = len(w.cells) + cellsPerPair
	w.visit(c, &w.surface.Spans[y.Span], state{})
}

// turnTo makes a pair of spans the present one.
func (w *search) turnTo(spans [2]int) {
	w.spans, w.c0, w.s0 = spans, w.curve.Span(w.arena, spans[0], w.surface.Origin), w.surface.Spans[spans[1]]
}

func (w *search) giveUpNode(t outward.Interval, y *nurbs.Node) {
	r := w.surface.Range(y)
	w.giveUp(box{t, r[0], r[1]})
}

func (w *search) giveUp(b box) { w.undecided = append(w.undecided, hit.UndecidedIn(b.bounds())) }

// within encloses d.x for the vectors x up to a length.
func within(length float64, d nurbs.Vec) outward.Interval {
	return symmetric(outward.Up(length * d.Norm()))
}

func symmetric(radius float64) outward.Interval { return outward.Interval{Lo: -radius, Hi: radius} }
