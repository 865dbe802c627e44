package pierce

import (
	"math"

	"lur/core/internal/arith/outward"
	"lur/core/internal/spline/hit"
	"lur/core/internal/spline/nurbs"
)

// isCrossing completes the hit of a cluster if its bounds hold exactly one root. They may hold knots, creases and exact seams.
//
// Walk from one point of the bounds to another along t, u and v in turn. Then F changes by dt a - du b - dv c, where a,
// b and c are means of the derivatives on the way. The determinant is linear in each of them, so it has one sign if it has so for
// all choices of a span for each. Then F is one-to-one, and Cramer's rule bounds dt, du and dv by multiples of the change.
// If the box that they span for |F(x)| lies inside the bounds, the image of its border stays outside the ball of that
// radius around F(x). A continuous one-to-one map is open, so it covers the ball, and 0 with it.
func (w *search) isCrossing(members []int, best *cell, h *hit.Hit) bool {
	var arcs [3][]outward.Interval
	for k := range arcs {
		if arcs[k] = w.innerArcs(k, h.Bounds[k]); arcs[k] == nil {
			return false
		}
	}
	var local frame
	x, gap := w.bestRoot(members, best, &local)
	rates, ok := w.inverseRates(&arcs, &local)
	if !ok {
		return false
	}
	for k, rate := range rates {
		if !hasRoom(arcs[k], x[k], outward.Up(rate*gap)) {
			return false
		}
	}
	h.Kind, h.At, h.Gap = hit.Crossing, x.parameters(), gap
	return true
}

func (w *search) axis(k int) (spline *nurbs.Spline, axis int) {
	if k == 0 {
		return w.curve, 0
	}
	return w.surface, k - 1
}

// innerArcs returns a range, or its two parts on the sides of an exact seam. It returns nil at any other end of the domain.
func (w *search) innerArcs(k int, r outward.Interval) []outward.Interval {
	spline, axis := w.axis(k)
	domain := spline.Axes[axis].Domain()
	isSeam := spline.Seam[axis] == 0
	if r.Lo > domain.Lo && r.Hi < domain.Hi || isSeam && r.Hi <= domain.Hi {
		return []outward.Interval{r}
	}
	over := outward.Up(outward.Up(r.Hi-domain.Hi) + domain.Lo)
	if !isSeam || over >= r.Lo {
		return nil
	}
	return []outward.Interval{{Lo: r.Lo, Hi: domain.Hi}, {Lo: domain.Lo, Hi: over}}
}

// hasRoom reports whether arcs reach further than a radius to both sides of x.
func hasRoom(arcs []outward.Interval, x, radius float64) bool {
	first, last := arcs[0], arcs[len(arcs)-1]
	before, after := x-first.Lo, last.Hi-x
	if len(arcs) > 1 {
		blur := 4 * outward.Slack * (math.Abs(first.Hi) + math.Abs(last.Lo)) // the second arc was rounded outward
		if x >= first.Lo {
			after = (first.Hi - x) + last.Width() - blur
		} else {
			before, after = (x-last.Lo)+first.Width(), after-blur
		}
	}
	return outward.Down(before) > radius && outward.Down(after) > radius
}

// bestRoot runs Newton's method in the cells, the best one first, and leaves the frame at the result.
func (w *search) bestRoot(members []int, best *cell, local *frame) (x triple, gap float64) {
	const mostCells = 32
	gap = math.Inf(1)
	for i := -1; i < min(len(members), mostCells) && gap > 4*(w.c0.Err+w.s0.Err)+w.tolerance/1024; i++ {
		c := best
		if i >= 0 {
			c = &w.cells[members[i]]
		}
		w.turnTo(c.spans)
		var f frame
		at := w.newton(&w.c0, &w.s0, box(c.bounds[:3]), c.at, &f)
		if next := w.gap(at); next < gap {
			x, gap, *local = at, next, f
		}
	}
	return x, gap
}

// vector encloses the coordinates of vectors in an orthonormal frame.
type vector [3]outward.Interval

func (a *vector) cross(b *vector) (c vector) {
	for i := range c {
		j, k := (i+1)%3, (i+2)%3
		c[i] = a[j].Mul(b[k]).Add(a[k].Mul(b[j]).Neg())
	}
	return c
}

func (a *vector) dot(b *vector) outward.Interval {
	return a[0].Mul(b[0]).Add(a[1].Mul(b[1])).Add(a[2].Mul(b[2]))
}

// taxicab bounds the product with a vector whose coordinates are at most 1.
func (a *vector) taxicab() float64 {
	return outward.Up(a[0].Magnitude() + a[1].Magnitude() + a[2].Magnitude())
}

// inverseRates proves that F is one-to-one over the arcs, and bounds the change of each parameter over that of F.
func (w *search) inverseRates(arcs *[3][]outward.Interval, local *frame) (rates triple, ok bool) {
	// Along the curve and the normal, the boxes of a grazing crossing are thin where it matters.
	along := local.columns[0].Unit()
	across := local.rows[0].Cross(along).Unit()
	if across == (nurbs.Vec{}) || local.sine() > 0.9 {
		across = local.columns[1].Cross(along).Unit()
	}
	derivatives := w.derivatives(arcs, [3]nurbs.Vec{along, across, along.Cross(across)}, local)
	const longestRow = 1 + 0x1p-40
	sign := 0.0
	for _, b := range derivatives[1] {
		for _, c := range derivatives[2] {
			normal := b.cross(&c)
			for _, a := range derivatives[0] {
				volume := a.dot(&normal)
				if sign == 0 {
					sign = math.Copysign(1, volume.Lo)
				}
				least := min(sign*volume.Lo, sign*volume.Hi)
				if !(least > 0) {
					return rates, false
				}
				for k, minor := range [3]vector{normal, a.cross(&c), a.cross(&b)} {
					rates[k] = max(rates[k], outward.Up(longestRow*minor.taxicab()/least))
				}
			}
		}
	}
	return rates, true
}

// derivatives encloses those by t, u and v over the arcs, span by span. Beyond a few spans, the rest share a box.
func (w *search) derivatives(arcs *[3][]outward.Interval, rows [3]nurbs.Vec, local *frame) (all [3][]vector) {
	const few = 4
	add := func(k int, n *nurbs.Net, r [2]outward.Interval) {
		first, count := min(k, 1), 1+min(k, 1)
		for axis := range count {
			r[axis] = padded(r[axis], clearOfNoise*n.Err/local.columns[first+axis].Norm(), n.Range[axis])
		}
		mark := w.arena.Mark()
		part := n.Part(w.arena, r[0], r[1])
		w.q.Spend(2 * hit.Steps(n))
		for axis := range count {
			d, list := vector{part.Slope(axis, rows[0]), part.Slope(axis, rows[1]), part.Slope(axis, rows[2])}, all[first+axis]
			if len(list) < few {
				all[first+axis] = append(list, d)
				continue
			}
			for i := range d {
				list[few-1][i] = list[few-1][i].Hull(d[i])
			}
		}
		w.arena.Release(mark)
	}
	spansOver(&w.curve.Axes[0], arcs[0], func(i int, t outward.Interval) { add(0, &w.curve.Spans[i], [2]outward.Interval{t}) })
	spansOver(&w.surface.Axes[0], arcs[1], func(i int, u outward.Interval) {
		spansOver(&w.surface.Axes[1], arcs[2], func(j int, v outward.Interval) {
			add(1, &w.surface.Spans[w.surface.Index(i, j)], [2]outward.Interval{u, v})
		})
	})
	return all
}

// spansOver visits the spans of an axis that reach into arcs, each with its part.
func spansOver(a *nurbs.Axis, arcs []outward.Interval, visit func(span int, part outward.Interval)) {
	for _, arc := range arcs {
		for i := a.Find(arc.Lo); i <= a.Find(arc.Hi); i++ {
			visit(i, arc.Intersection(outward.Interval{Lo: a.Breaks[i], Hi: a.Breaks[i+1]}))
		}
	}
}
