package exact

import (
	"math"
	"slices"

	"lur/core/internal/arith/outward"
	"lur/core/internal/poly/mpoly"
	"lur/core/internal/spline/hit"
	"lur/core/internal/spline/nurbs"
)

// point has the parameters of a hit. Two curves leave the last one nil.
type point [3]*number

// arc is a path of common points, along which the first parameter rises or stays.
type arc struct {
	ends  [2]point
	box   hit.Bounds // holds it
	moves bool       // it is more than one point in space
}

// locus is a set of common points. A point that lies on an arc is one of its ends, or is linked to one.
type locus struct {
	points []point
	arcs   []arc
}

func (l *locus) link(from, to point) { l.arcs = append(l.arcs, arc{ends: [2]point{from, to}}) }

func (l *locus) add(other locus) {
	l.points, l.arcs = append(l.points, other.points...), append(l.arcs, other.arcs...)
}

// nodes lists the points, and then the two ends of each arc.
func (l *locus) nodes() []point {
	nodes := slices.Clone(l.points)
	for _, a := range l.arcs {
		nodes = append(nodes, a.ends[:]...)
	}
	return nodes
}

// cell is the part of a pair of spans that floats have left open. Where a side of its
// box is not that of a span, the only common points on or beyond it are proved crossings.
type cell struct {
	span      [3]int // along each parameter
	box       hit.Bounds
	equations []mpoly.Poly
	locus
	hits []hit.Hit
}

func (c *cell) spanA() [2]int { return [2]int{c.span[0]} }
func (c *cell) spanB() [2]int { return [2]int{c.span[1], c.span[2]} }

// isKnot reports whether the low (0) or high (1) side of a cell's box is that of its span.
func (s *search) isKnot(c *cell, k, side int) bool {
	return end(c.box[k], side) == s.axes[k].Breaks[c.span[k]+side]
}

func end(r outward.Interval, side int) float64 { return [2]float64{r.Lo, r.Hi}[side] }

func halves(box hit.Bounds, k int) (lower, upper hit.Bounds) {
	lower, upper = box, box
	lower[k].Hi, upper[k].Lo = box.Middle()[k], box.Middle()[k]
	return lower, upper
}

// grown moves each end outward by one float.
func grown(r outward.Interval) outward.Interval {
	return outward.Interval{Lo: math.Nextafter(r.Lo, math.Inf(-1)), Hi: math.Nextafter(r.Hi, math.Inf(1))}
}

// unwrapped returns the parts of a box in the domain. For a curve with itself it adds their
// mirror images, and keeps those that reach above the diagonal.
func (s *search) unwrapped(box hit.Bounds) []hit.Bounds {
	parts := []hit.Bounds{box}
	for k, a := range s.axes {
		if domain := a.Domain(); box[k].Hi > domain.Hi {
			for _, part := range parts {
				part[k] = outward.Interval{Lo: domain.Lo, Hi: outward.Up(outward.Up(box[k].Hi-domain.Hi) + domain.Lo)}
				parts = append(parts, part)
			}
		}
	}
	if !s.isSelf {
		return parts
	}
	for _, part := range parts {
		parts = append(parts, hit.Bounds{part[1], part[0]})
	}
	return slices.DeleteFunc(parts, func(b hit.Bounds) bool { return b[0].Lo >= b[1].Hi })
}

func (s *search) meet(x, y *hit.Bounds) bool {
	for k := range s.axes {
		if x[k].Intersection(y[k]).IsEmpty() {
			return false
		}
	}
	return true
}

// cells returns those that boxes meet, if their spans may meet in space. The boxes grow by one float.
func (s *search) cells(boxes []hit.Bounds) (cells []*cell) {
	known, splines := map[[3]int]*cell{}, []*nurbs.Spline{s.a.Spline, s.b.Spline}
	for _, box := range boxes {
		nurbs.Pairs(s.a.Spline, s.b.Spline, 0, func(x, y *nurbs.Node) bool {
			part := hit.Join(splines, s.a.Range(x), s.b.Range(y))
			if !s.meet(&part, &box) || s.isSelf && x.From[0] >= y.To[0] {
				return false
			}
			for k := range s.axes {
				part[k] = part[k].Intersection(grown(box[k]))
			}
			if !s.q.Spend(1) {
				s.undecided = append(s.undecided, hit.UndecidedIn(part))
				return false
			}
			if x.IsLeaf() && y.IsLeaf() {
				span := [3]int{int(x.From[0]), int(y.From[0]), int(y.From[1])}
				if known[span] == nil {
					known[span] = &cell{span: span, box: part}
					cells = append(cells, known[span])
				}
				for k := range s.axes {
					known[span].box[k] = known[span].box[k].Hull(part[k])
				}
			}
			return true
		})
	}
	return cells
}

// independent drops equations that are linear combinations of others, as one is for two curves in a plane.
func independent(equations [3]mpoly.Poly) (kept []mpoly.Poly) {
	var echelon []mpoly.Poly
	for _, f := range equations {
		rest := f
		for _, pivot := range echelon {
			rest = cancelled(rest, pivot, pivot[0])
		}
		if len(rest) > 0 {
			echelon, kept = append(echelon, rest), append(kept, f)
		}
	}
	return kept
}

func grids(equations []mpoly.Poly) (polys []grid) {
	for _, f := range equations {
		polys = append(polys, gridOf(f))
	}
	return polys
}
