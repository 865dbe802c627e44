package section

import (
	"math"

	"lur/core/internal/arith/outward"
	"lur/core/internal/spline/nurbs"
)

// identity has the rows that give slopes in space.
var identity = [3]nurbs.Vec{{X: 1}, {Y: 1}, {Z: 1}}

// slopesInSpace encloses the derivatives of the surfaces over the parts.
func (p *probe) slopesInSpace() (slopes [4]nurbs.Box) {
	for side, parts := range p.parts {
		both := p.slopesOver(parts, &identity)
		copy(slopes[2*side:], both[:])
	}
	return slopes
}

func (w *pen) measureSpeeds(s *step) {
	defer w.q.Release(w.q.Mark())
	if !w.cut(&s.box) {
		w.speeds = point{math.Inf(1), math.Inf(1), math.Inf(1), math.Inf(1)}
		return
	}
	for j, slope := range w.slopesInSpace() {
		w.speeds[j] = slope.Magnitude()
	}
}

// bulge is what is proved of a chord in the box of a step.
type bulge struct {
	sizes  [3]float64 // bound |G| on it
	floor  [3]float64 // the part of those that is rounding
	images [2]float64 // bound how far its image on each surface is from the line through that image's ends
	apart  float64    // bounds the distance of the two images' ends
}

// unprovedLoad stands for the load of a piece that has no bound. A load grows with the square of
// the length, so the next try is about half as long.
const unprovedLoad = 4.0

// load bounds the deviation of the piece to a point, as a share of what is allowed.
//
// For each point of the chord, the root with its leader is within M^-1 |G|. In space that root is within the speeds
// times those radii of the chord's image on either surface. The lines through the ends of the two images are no further
// apart than those ends.
func (w *pen) load(s *step, next *sample) (load float64) {
	defer w.q.Release(w.q.Mark())
	noise := w.seamNoise(&s.frame, &s.box, &s.slopes)
	b, ok := w.bulgeWithinSpans(s, w.at.at, next.at, noise)
	if !ok {
		if b, ok = w.bulgeAcrossSpans(s, w.at.at, next.at, noise); !ok {
			return unprovedLoad
		}
	}
	radii := s.slopes.solve(s.k, b.sizes)
	var aside [2]float64
	var shares point
	for j := range radii {
		blur := 0.0
		if a := &w.axes[j]; a.wraps(s.box[j]) {
			blur = 2 * a.slip(s.box[j].Magnitude())
			if a.turns(s.box[j].Lo) != a.turns(s.box[j].Hi) {
				blur += w.blur(s, j) // by which a row may be moved onto the seam
				aside[j/2] += 3 * a.seam
			}
		}
		aside[j/2] += w.speeds[j] * (radii[j] + 2*blur)
		shares[j] = (radii[j] + blur) / w.deviation
		if shares[j] > 0.5 && w.speeds[j] < w.speeds[j^1]/16 && w.isNearPole(next, 0x1p30*w.resolution) {
			// Floats do not resolve the angle around a pole.
			shares[j] = min(shares[j], (radii[j]+blur)/(8*(s.slopes.solve(s.k, b.floor)[j]+blur)))
		}
	}
	inSpace := max(aside[0], aside[1], min(aside[0]+b.images[0], aside[1]+b.images[1])+b.apart) / w.deviation
	inPlanes := math.Sqrt(max(shares[0]*shares[0]+shares[1]*shares[1], shares[2]*shares[2]+shares[3]*shares[3]))
	if load = max(inSpace, inPlanes) * (1 + 0x1p-40); !(load < 0x1p60) {
		return unprovedLoad
	}
	return load
}

// bulgeAcrossSpans needs only slopes: a function leaves the line through its ends by at most a quarter of the width of its derivative.
func (w *pen) bulgeAcrossSpans(s *step, from, to point, noise [3]float64) (b bulge, ok bool) {
	var hull box
	for j := range hull { // not rounded outward, so that a piece up to a crease sees only its own side
		hull[j] = outward.Interval{Lo: min(from[j], to[j]), Hi: max(from[j], to[j])}
		if least := 0x1p-20 * s.box[j].Width(); hull[j].Width() < least {
			hull[j] = hull[j].Add(outward.Interval{Lo: -least, Hi: least})
		}
	}
	if !w.cut(&hull) {
		return b, false
	}
	var local slopes
	w.measure(&local, &s.frame)
	ends := [2]residual{w.residual(from), w.residual(to)}
	b.sizes, b.floor = s.stray(from, to, &ends, &local, noise)
	var widths [2]nurbs.Vec
	for j, slope := range w.slopesInSpace() {
		widths[j/2] = widths[j/2].Add(slope.Size().Scale(math.Abs(to[j] - from[j])))
	}
	b.images, b.apart = [2]float64{widths[0].Norm() / 4, widths[1].Norm() / 4}, max(ends[0].length(), ends[1].length())
	return b, true
}

// bulgeWithinSpans is several times as sharp, but only for a chord that keeps to one span of each surface.
// One that runs along a knot line is first moved into a span, and the slopes bound what that changes.
func (w *pen) bulgeWithinSpans(s *step, from, to point, noise [3]float64) (b bulge, ok bool) {
	var spans [4]int
	var ranges box
	var moves point
	for j := range ranges {
		a := &w.axes[j]
		shift := a.turns((from[j]+to[j])/2) * a.width
		r := outward.Interval{Lo: min(from[j], to[j]) - shift, Hi: max(from[j], to[j]) - shift}
		spans[j], ranges[j] = a.Find((r.Lo+r.Hi)/2), r
		if lo := a.Breaks[spans[j]]; spans[j] > 0 || a.isClosed {
			ranges[j] = outward.Interval{Lo: max(r.Lo, lo), Hi: max(r.Hi, lo)}
		}
		if hi := a.Breaks[spans[j]+1]; spans[j] < a.Spans()-1 || a.isClosed {
			ranges[j] = outward.Interval{Lo: min(ranges[j].Lo, hi), Hi: min(ranges[j].Hi, hi)}
		}
		room := min(min(from[j], to[j])-s.box[j].Lo, s.box[j].Hi-max(from[j], to[j]))
		if moves[j] = max(ranges[j].Lo-r.Lo, r.Hi-ranges[j].Hi); moves[j] > min(room/2, w.deviation*min(1, 1/w.speeds[j])/64) {
			return b, false
		}
	}
	var bows [2]nurbs.Net
	var ends [2]residual
	for side, surface := range w.surfaces {
		u, v := 2*side, 2*side+1
		net, ok := surface.Spans[surface.Index(spans[u], spans[v])].Extended(&w.q.Arena, ranges[u], ranges[v])
		if !ok || !w.q.Spend(w.cost) {
			return b, false
		}
		i, j := cornerOf(from[u], to[u]), cornerOf(from[v], to[v])
		for e, corner := range [2]nurbs.Vec{net.Corner(i, j), net.Corner(1-i, 1-j)} {
			ends[e].f = ends[e].f.Add(corner.Add(w.offsets[side]).Scale(float64(1 - 2*side)))
			ends[e].err += net.Err + outward.Slack*(net.Reach+w.offsets[side].MaxNorm())
		}
		bows[side] = net.Bow(&w.q.Arena, i == j)
		moved := w.speeds[u]*moves[u] + w.speeds[v]*moves[v]
		b.images[side] = bows[side].Bounds().Magnitude()/4 + 2*moved
		b.apart += moved
	}
	b.apart += max(ends[0].length(), ends[1].length())
	for i, row := range s.rows {
		b.floor[i] = max(ends[0].size(row), ends[1].size(row)) + 4*noise[i]
		for j, move := range moves {
			b.floor[i] += move * s.slopes.of[i][j].Magnitude()
		}
		first, second := bows[0].Extent(row), bows[1].Extent(row)
		b.sizes[i] = (b.floor[i] + max(first.Hi-second.Lo, second.Hi-first.Lo)/4) * (1 + 0x1p-40)
	}
	return b, true
}

// cornerOf returns the end of its range at which a parameter starts.
func cornerOf(from, to float64) int {
	if from > to {
		return 1
	}
	return 0
}
