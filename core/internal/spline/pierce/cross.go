package pierce

import (
	"math"

	"lur/core/internal/arith/outward"
	"lur/core/internal/spline/hit"
	"lur/core/internal/spline/nurbs"
)

// How much wider than the near pairs a box may be. A cell must not reach across a ridge of 2 T, and a hit is alone anyway.
const (
	looseHit  = 16
	looseCell = 1.25
)

// cross settles pieces that have a regular frame, or reports that it has not.
func (w *search) cross(c, s *nurbs.Net, f *frame, at *state) bool {
	whole := boxOf(c, s)
	var x triple
	for k, g := range f.values {
		x[k] = nurbs.Along(whole[k], g.Lo/(g.Lo-g.Hi))
	}
	var local frame
	x = w.newton(c, s, whole, x, &local)
	a, errA := c.Value(w.arena, x[0], 0)
	b, errB := s.Value(w.arena, x[1], x[2])
	g, gap := f.residual(a, b, errA+errB, w.near), nurbs.Gap(a, b, errA+errB)
	if gap > w.near {
		return w.passBy(whole, f, x, &g, *at)
	}
	r, ok := f.radii(magnitudes(&g))
	if !ok {
		return false
	}
	around := surround(x, r)
	for round := 0; ; round++ {
		loose, isInner := looseness(&local, r, w.near), around.isInside(&whole)
		switch {
		case isInner && (loose <= looseHit || round > 1):
			w.hits = append(w.hits, hit.Hit{Kind: hit.Crossing, At: x.parameters(), Bounds: around.bounds(), Gap: gap})
			return true
		case around[0].Lo <= whole[0].Lo && whole[0].Hi <= around[0].Hi && (loose <= looseCell || round > 1):
			// All of the piece may be near, as at a sloppy joint in an overlap, which needs its stretch to go on.
			at.isClose = true
			return false
		case loose <= looseCell && w.isShort(&local, r):
			w.keep(cell{at: x, gap: gap}, around.intersection(&whole))
			return true
		case loose <= looseCell || round > 1:
			at.isClose = true
			return false
		}
		// The near pairs are all in the box, so the slopes over it are enough.
		smallC, smallS := w.parts(w.sharpened(around.intersection(&whole), &local))
		w.q.Spend(2 * (hit.Steps(c) + hit.Steps(s)))
		if local.isRegular(&smallC, &smallS) {
			g = local.residual(a, b, errA+errB, w.near)
			if smaller, ok := local.radii(magnitudes(&g)); ok && smaller[0] <= r[0] && smaller[1] <= r[1] && smaller[2] <= r[2] {
				r, around = smaller, surround(x, smaller)
				continue
			}
		}
		if !isInner {
			return false
		}
	}
}

// passBy deals with regular pieces in which Newton's method has found no near pair.
func (w *search) passBy(whole box, f *frame, x triple, g *[3]outward.Interval, at state) bool {
	rest, isLeft := f.contract(whole, x, g)
	if !isLeft {
		return true
	}
	for k := range rest {
		if rest[k].Width() < whole[k].Width()/4 && f.columns[k].Norm() > 4*w.tolerance {
			w.visitPart(rest, at)
			return true
		}
	}
	return false
}

func magnitudes(g *[3]outward.Interval) triple {
	return triple{g[0].Magnitude(), g[1].Magnitude(), g[2].Magnitude()}
}

// surround encloses the box of the radii, with room for the numbers on its faces.
func surround(x, r triple) (b box) {
	for k := range b {
		b[k] = outward.Around(x[k], r[k])
	}
	return b
}

func (b *box) isInside(whole *box) bool {
	for k, r := range b {
		if !(r.Lo > whole[k].Lo && r.Hi < whole[k].Hi) {
			return false
		}
	}
	return true
}

func (b *box) intersection(other *box) box {
	return box{b[0].Intersection(other[0]), b[1].Intersection(other[1]), b[2].Intersection(other[2])}
}

// looseness compares radii with those that the tangents alone would give.
func looseness(local *frame, r triple, distance float64) float64 {
	return max(r[0]/local.norms[0], r[1]/local.norms[1], r[2]/local.norms[2]) * local.volume / distance
}

// isShort reports whether radii are too small for an overlap, which fills a span of the curve or crosses one of the surface.
func (w *search) isShort(local *frame, r triple) bool {
	spans := boxOf(&w.c0, &w.s0)
	return r[0]*local.columns[0].Norm() <= 4*w.tolerance ||
		32*r[0] <= spans[0].Width() && 32*r[1] <= spans[1].Width() && 32*r[2] <= spans[2].Width()
}

// sharpened pads a box within the spans, so that errors do not blur the slopes over it.
func (w *search) sharpened(b box, local *frame) box {
	for k, whole := range boxOf(&w.c0, &w.s0) {
		b[k] = padded(b[k], clearOfNoise*(w.c0.Err+w.s0.Err)/local.columns[k].Norm(), whole)
	}
	return b
}

// newton looks for a root within a box, and leaves the frame of the last tangents. It gives up once it has twice been held back.
func (w *search) newton(c, s *nurbs.Net, b box, x triple, local *frame) triple {
	const most = 12
	steps, noise := 0, (c.Err+s.Err)/8
	for held := 0; steps < most && held < 2; {
		steps++
		p, dt, _ := c.Tangents(w.arena, x[0], 0)
		q, du, dv := s.Tangents(w.arena, x[1], x[2])
		local.set(dt, du, dv)
		if !(local.volume > 0) {
			break
		}
		offset, isHeld, move, share := q.Sub(p).Scale(1/local.volume), false, 0.0, 0.0
		for k := range x {
			step := local.rows[k].Dot(offset)
			next := b[k].Clamp(x[k] + step)
			isHeld = isHeld || next != x[k]+step
			x[k], move, share = next, move+math.Abs(step)*local.columns[k].Taxicab(), share+math.Abs(step)/b[k].Width()
		}
		if isHeld {
			held++
		}
		// What is left after a step is about the step, times the share of the box that it covers.
		if move*min(1, 4*share) <= noise {
			break
		}
	}
	w.q.Spend(steps * hit.Steps(s))
	return x
}
