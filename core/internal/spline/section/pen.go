package section

import (
	"fmt"
	"math"

	"lur/core/internal/arith/outward"
	"lur/core/internal/spline/hit"
	"lur/core/internal/spline/nurbs"
)

// pen draws a polyline.
type pen struct {
	probe
	deviation float64
	rows      []hit.Parameters
	at        sample
	residual  residual // there
	turns     point    // that its row takes off
	stride    float64  // about the length in space of the next piece
}

func (w *pen) tooFine() error {
	return fmt.Errorf("floats cannot prove a polyline of this curve within the deviation %g; allow a larger one", w.deviation)
}

// lift moves to the start of a run.
func (w *pen) lift(l *leg, start *sample) {
	w.at, w.residual, w.turns = *start, w.probe.residual(l.from), w.sheet(l.step, l.from, l.to)
	if w.rows == nil {
		w.rows = append(make([]hit.Parameters, 0, 64), w.row(l.from, w.turns))
	} else {
		w.restate(w.row(l.from, w.turns))
	}
}

// restate adds another row for the last point, or replaces that if they differ only by rounding.
func (w *pen) restate(row hit.Parameters) {
	last := &w.rows[len(w.rows)-1]
	for j := range w.axes {
		if a := &w.axes[j]; math.Abs(last[j]-row[j]) > 0x1p8*a.slip(0) {
			w.rows = append(w.rows, row)
			return
		}
	}
	*last = row
}

// draw adds the rows of a leg, each piece about as long as can be proved.
func (w *pen) draw(l *leg) error {
	const aim = 0.85 // of the deviation, so that few pieces fail
	s, k := l.step, l.step.k
	speed := max(s.length, w.grain) / math.Abs(s.to[k]-s.from[k])
	for failures := 0; w.at.at != l.to; {
		if !w.q.Spend(1) {
			return errBudget
		}
		rest := math.Abs(l.to[k]-w.at.at[k]) * speed
		share := 1.0
		if w.stride > 0 && rest > w.stride {
			share = 1 / math.Ceil(rest/w.stride)
		}
		next, ok := w.aimAt(l, share, failures > 0)
		load := 4.0
		ends := [2]residual{w.residual}
		if ok {
			ends[1] = w.probe.residual(next.at)
			load = w.load(s, &next, &ends)
		}
		tried := rest * share
		if w.stride = tried * math.Sqrt(aim/max(load, 0x1p-12)); load <= 1 {
			w.at, w.residual, failures = next, ends[1], 0
			w.rows = append(w.rows, w.row(next.at, w.turns))
			continue
		}
		if failures++; failures > 2 {
			w.stride = min(w.stride, tried/2)
		}
		if w.q.Budget >= 0 && (failures > 60 || !(w.stride > w.resolution)) {
			return w.tooFine()
		}
	}
	return nil
}

// aimAt returns the point at a share of the rest of a leg, or that at a seam before it. After
// a failure it also stops at a knot of the leader, where the curve may have a corner.
func (w *pen) aimAt(l *leg, share float64, stopsAtKnot bool) (next sample, ok bool) {
	s, from := l.step, w.at.at
	guess := l.to
	if share < 1 {
		guess = from.towards(l.to, share)
		tangent := w.at.columns.tangent()
		for j, t := range tangent { // the parabola with that tangent
			if bend := t/tangent[s.k]*(l.to[s.k]-from[s.k]) - (l.to[j] - from[j]); math.Abs(bend) <= 8*l.radii[j] {
				guess[j] += share * (1 - share) * bend
			}
		}
	}
	if a := &w.axes[s.k]; stopsAtKnot {
		shift := w.turns[s.k] * a.width
		for _, knot := range a.Breaks[a.Find((from[s.k]+guess[s.k])/2-shift):][:2] {
			if part := (knot + shift - from[s.k]) / (guess[s.k] - from[s.k]); 0x1p-10 < part && part < 1-0x1p-10 {
				guess = from.towards(guess, part)
				guess[s.k] = knot + shift
				break
			}
		}
	}
	if guess == l.to {
		next, _ = w.evaluate(guess)
	} else if next, ok = w.correct(guess, s.k); !ok || !s.box.has(next.at) || next.at[s.k] == from[s.k] {
		return next, false
	}
	return w.stopAtSeams(s, next)
}

// stopAtSeams cuts the piece to a point short at a seam. If it starts on the seam, the pen goes over to the other side.
func (w *pen) stopAtSeams(s *step, next sample) (sample, bool) {
	from := w.at.at
	var flips point
	for j := range w.axes {
		a := &w.axes[j]
		for side := 0; a.isClosed && side < 2; side++ {
			shift := w.turns[j] * a.width
			first, last := a.excess(side, from[j]-shift), a.excess(side, next.at[j]-shift)
			blur := w.blur(s, j) + a.slip(math.Abs(shift))
			if last <= blur {
				continue
			}
			if first >= -blur {
				flips[j] = float64(2*side - 1)
				break
			}
			guess := from.towards(next.at, first/(first-last))
			guess[j] = a.beyond(side, 0) + shift
			root, ok := w.correct(guess, j)
			if share := (root.at[s.k] - from[s.k]) / (next.at[s.k] - from[s.k]); !ok || !s.box.has(root.at) || !(share > 0 && share <= 1) {
				return next, false
			}
			next = root
		}
	}
	if flips != (point{}) {
		last := &w.rows[len(w.rows)-1]
		row := *last
		for j, flip := range flips {
			if w.turns[j] += flip; flip != 0 {
				side := int(flip+1) / 2
				last[j], row[j] = w.axes[j].beyond(side, 0), w.axes[j].beyond(1-side, 0)
			}
		}
		w.rows = append(w.rows, row)
	}
	return next, true
}

// load bounds the deviation of the piece to a point, as a share of what is allowed. The bound holds if it is at most 1.
// The arc is within radii of the chord, for the reason given at prove.
func (w *pen) load(s *step, next *sample, ends *[2]residual) (load float64) {
	from, to := w.at.at, next.at
	noise := w.seamNoise(&s.frame, &s.box, &s.slopes)
	sizes, floor := s.stray(from, to, ends, &s.slopes, noise)
	radii, least := s.slopes.solve(s.k, sizes), s.slopes.solve(s.k, floor)

	// The box has room for any radii that may pass.
	var allowed, margins, blurs point
	for j, length := range next.columns.lengths() {
		if a := &w.axes[j]; a.isClosed {
			if blur := w.blur(s, j); a.turns(s.box[j].Lo-blur) != a.turns(s.box[j].Hi+blur) {
				blurs[j] = blur + 2*a.slip(s.box[j].Magnitude()) // by which a row may be moved onto the seam
			}
		}
		allowed[j] = w.deviation
		if unresolved := 8 * (least[j] + blurs[j]); unresolved > w.deviation && w.isNearPole(next, 0x1p30*w.resolution) {
			allowed[j] = unresolved // the angle around a pole
		}
		margins[j] = max(min(radii[j], allowed[j], w.deviation/length), 0x1p-20*s.box[j].Width())
	}
	b := around(from, to, margins)
	if lo, hi := min(from[s.k], to[s.k]), max(from[s.k], to[s.k]); hi-lo > margins[s.k] {
		b[s.k] = outward.Interval{Lo: lo, Hi: hi} // so that a piece up to a crease sees only its own side
	}
	b.cutTo(&s.box)
	defer w.q.Release(w.q.Mark())
	if !w.cut(&b) {
		return 4
	}
	var local slopes
	isRegular := local.measure(&s.frame, w.parts[0], w.parts[1])
	sizes, _ = s.stray(from, to, ends, &local, noise)
	for j, radius := range s.slopes.solve(s.k, sizes) {
		radii[j] = min(radii[j], radius)
	}
	if isRegular { // the smaller box gives smaller radii, if it has room for them
		tight := local.solve(s.k, sizes)
		if near := around(from, to, tight); s.box.holds(&near) && largestRatio(tight, margins) <= 1 {
			radii = tight
		}
	}
	if excess := largestRatio(radii, margins); excess > 1 {
		load = excess // the slopes in space may not hold as far as the arc
	}
	for j, blur := range blurs {
		radii[j] += blur
	}
	for j := 0; j < 4; j += 2 {
		u, v := radii[j]/allowed[j], radii[j+1]/allowed[j+1]
		load = max(load, math.Sqrt(u*u+v*v)*(1+0x1p-40))
	}
	return max(load, w.inSpace(from, to, radii, ends)/w.deviation)
}

// largestRatio is above 1 exactly if some coordinate of x is above that of y.
func largestRatio(x, y point) float64 {
	return max(x[0]/y[0], x[1]/y[1], x[2]/y[2], x[3]/y[3])
}

// inSpace bounds how far the arc is from the image of a chord on either surface, and from the straight line between
// that image's ends. The parts must hold the chord and the arc.
//
// The image is within the slopes times the radii of the arc. It leaves the line by at most a quarter of the width of its derivative.
func (w *pen) inSpace(from, to, radii point, ends *[2]residual) float64 {
	var aside, bulge [2]float64
	for side, parts := range w.parts {
		var widths nurbs.Vec
		for j := 2 * side; j < 2*side+2; j++ {
			slopes := parts[0].Slopes(j % 2)
			for n := 1; n < len(parts); n++ {
				slopes = slopes.Hull(parts[n].Slopes(j % 2))
			}
			widths = widths.Add(slopes.Size().Scale(math.Abs(to[j] - from[j])))
			aside[side] += slopes.Magnitude() * radii[j]
			if a := &w.axes[j]; w.portions[j][0].turns != w.portions[j][len(w.portions[j])-1].turns {
				aside[side] += 3 * a.seam
			}
		}
		bulge[side] = widths.Norm() / 4
	}
	// The two lines are no further apart than their ends.
	apart := max(nurbs.Gap(ends[0].f, nurbs.Vec{}, ends[0].err), nurbs.Gap(ends[1].f, nurbs.Vec{}, ends[1].err))
	return max(aside[0], aside[1], min(aside[0]+bulge[0], aside[1]+bulge[1])+apart) * (1 + 0x1p-40)
}
