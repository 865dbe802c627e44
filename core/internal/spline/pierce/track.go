package pierce

import (
	"math"

	"lur/core/internal/arith/outward"
	"lur/core/internal/spline/hit"
	"lur/core/internal/spline/nurbs"
)

// The shadow of a curve is the curve of its nearest points on a piece of the surface, edges included.
// This file guesses it. Nothing here needs to be right, since shadow.go and follow.go prove what they use.

// sample is a point of the curve with its foot.
type sample struct {
	t     float64
	point nurbs.Vec
	foot  nurbs.Foot
}

func (p *sample) offset() nurbs.Vec { return p.point.Sub(p.foot.P) }

func (p *sample) triple() triple { return triple{p.t, p.foot.At[0], p.foot.At[1]} }

func (p *sample) speed(axis int) float64 { return [2]nurbs.Vec{p.foot.U, p.foot.V}[axis].Norm() }

// beyond is about how far the point is outside the low (0) or high (1) edge of an axis. Inside, it is negative.
func (p *sample) beyond(s *nurbs.Net, axis, side int) float64 {
	if side == 0 {
		return (s.Range[axis].Lo - p.foot.Free[axis]) * p.speed(axis)
	}
	return (p.foot.Free[axis] - s.Range[axis].Hi) * p.speed(axis)
}

// track holds samples at the ends of a piece, and at three places between the nodes of the fits.
type track [5]sample

const middle = 2

var trackShares = [5]float64{0, 0.11, 0.5, 0.7, 1}

func (w *search) sample(c, s *nurbs.Net, t float64, start [2]float64) sample {
	point, _ := c.Value(w.arena, t, 0)
	foot := s.Project(w.arena, point, start)
	w.q.Spend(foot.Steps * hit.Steps(s))
	return sample{t, point, foot}
}

// trace works from the middle outward, each foot being the start for the next.
func (w *search) trace(c, s *nurbs.Net, k *track) {
	centre, _ := c.Value(w.arena, c.Middle(0), 0)
	k[middle] = w.sample(c, s, c.Middle(0), guess(s, centre))
	for _, next := range [...][2]int{{1, 2}, {0, 1}, {3, 2}, {4, 3}} {
		k[next[0]] = w.sample(c, s, nurbs.Along(c.Range[0], trackShares[next[0]]), k[next[1]].foot.At)
	}
	w.aim(c, s, &k[0], &k[1], &k[middle])
	w.aim(c, s, &k[4], &k[3], &k[middle])
}

// aim mends an end at a pole, where one parameter is idle: it extrapolates that from two samples just inside.
func (w *search) aim(c, s *nurbs.Net, end, inner, centre *sample) {
	for axis := range 2 {
		if reach := s.Range[axis].Width(); end.speed(axis)*reach > w.tolerance/4 || inner.speed(axis)*reach <= w.tolerance {
			continue
		}
		step := (inner.t - end.t) * min(0.25, math.Cbrt(w.tolerance/inner.point.Sub(end.point).Norm())/16)
		end.foot.At[axis] = inner.foot.At[axis]
		a := w.sample(c, s, end.t+2*step, between(end, inner, end.t+2*step))
		b := w.sample(c, s, end.t+step, between(end, &a, end.t+step))
		limit := 2*b.foot.At[axis] - a.foot.At[axis]
		// Samples so close to the pole are noisy. If they agree with a straight shadow, that is more accurate.
		if straight := between(inner, centre, end.t)[axis]; math.Abs(straight-limit)*b.speed(axis) <= w.tolerance/4096+8*s.Err {
			limit = straight
		}
		end.foot.At[axis] = s.Range[axis].Clamp(limit)
		end.foot.Free[axis] = end.foot.At[axis]
	}
}

// between interpolates the feet of two samples.
func between(a, b *sample, t float64) [2]float64 {
	share := (t - a.t) / (b.t - a.t)
	return [2]float64{a.foot.At[0] + share*(b.foot.At[0]-a.foot.At[0]), a.foot.At[1] + share*(b.foot.At[1]-a.foot.At[1])}
}

// extremes returns the samples with the least and the largest offset.
func (k *track) extremes() (nearest, farthest *sample) {
	nearest, farthest = &k[middle], &k[middle]
	for i := range k {
		if gap := k[i].offset().Norm(); gap < nearest.offset().Norm() {
			nearest = &k[i]
		} else if gap > farthest.offset().Norm() {
			farthest = &k[i]
		}
	}
	return nearest, farthest
}

// kink looks for a parameter at which the curve clearly passes over an edge. There the shadow turns, and no polynomial fits it.
func (w *search) kink(c, s *nurbs.Net, k *track) (t float64, found bool) {
	for edge := range 4 {
		axis, side := edge/2, edge%2
		var last *sample
		for i := range k {
			beyond := k[i].beyond(s, axis, side)
			if !(math.Abs(beyond) > w.tolerance/4+k[i].offset().Norm()/64) {
				continue
			}
			if last != nil && (beyond > 0) != (last.beyond(s, axis, side) > 0) {
				t = w.passage(c, s, *last, k[i], axis, side)
				share := shareOf(t, c.Range[0])
				if isInside(t, c.Range[0]) && min(share, 1-share)*c.Length(0) > w.tolerance/16 {
					return t, true
				}
			}
			last = &k[i]
		}
	}
	return 0, false
}

// passage finds the edge between samples on its two sides, by the Illinois form of the false position.
func (w *search) passage(c, s *nurbs.Net, a, b sample, axis, side int) float64 {
	fa, fb := a.beyond(s, axis, side), b.beyond(s, axis, side)
	for range 24 {
		t := outward.Exactly(a.t).Hull(outward.Exactly(b.t)).Clamp(b.t + (a.t-b.t)*fb/(fb-fa))
		next := w.sample(c, s, t, between(&a, &b, t))
		f := next.beyond(s, axis, side)
		if !(math.Abs(f) > w.tolerance/64) || t == b.t {
			return t
		}
		if (f > 0) == (fb > 0) {
			fa /= 2
		} else {
			a, fa = b, fb
		}
		b, fb = next, f
	}
	return b.t
}

// fit returns the simplest map from t to (u, v) that meets the track well enough for its distance from the curve.
// The map's control points are within the surface's range.
func (w *search) fit(c, s *nurbs.Net, k *track) (nurbs.Net, bool) {
	_, farthest := k.extremes()
	enough := max(w.tolerance/4, farthest.offset().Norm()/8)
	foot := func(t, _ float64) (nurbs.Vec, bool) {
		i := 1
		for i < len(k)-1 && k[i].t < t {
			i++
		}
		at := k[i].foot.At
		if t == k[i-1].t {
			at = k[i-1].foot.At
		} else if t != k[i].t {
			at = w.sample(c, s, t, between(&k[i-1], &k[i], t)).foot.At
		}
		return nurbs.Vec{X: at[0], Y: at[1]}, true
	}
	const moebius = 0
	for _, degree := range [...]int{1, moebius, 2, 3, nurbs.MaxFitDegree} {
		var m nurbs.Net
		var ok bool
		if degree == moebius {
			m, ok = nurbs.FitMoebius(w.arena, c.Range, foot)
		} else if degree = min(degree, (nurbs.MaxNetDegree-c.Degree[0])/(s.Degree[0]+s.Degree[1])); degree > 0 {
			m, ok = nurbs.Fit(w.arena, [2]int{degree}, c.Range, foot)
		}
		if !ok {
			continue
		}
		if m.Clamp(s.Range); w.misfit(&m, k) <= enough {
			return m, true
		}
	}
	return nurbs.Net{}, false
}

func (w *search) misfit(m *nurbs.Net, k *track) (worst float64) {
	for i := 1; i < len(k)-1; i++ {
		at, _ := m.Value(w.arena, k[i].t, 0)
		foot := &k[i].foot
		worst = max(worst, foot.U.Scale(at.X-foot.At[0]).Add(foot.V.Scale(at.Y-foot.At[1])).Norm())
	}
	return worst
}
