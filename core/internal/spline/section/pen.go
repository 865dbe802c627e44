package section

import (
	"fmt"
	"math"

	"lur/core/internal/spline/hit"
)

// pen draws a polyline.
type pen struct {
	probe
	deviation float64
	rows      []hit.Parameters
	at        sample
	turns     point   // that its row takes off
	speeds    point   // bound the derivatives in space over the box of the step at hand
	stride    float64 // about the length in space of the next piece
}

func (w *pen) tooFine() error {
	if gap := w.widestSeam(); gap > w.resolution {
		return fmt.Errorf("beside a seam with a gap of %.2g, no polyline of this curve is proved within the deviation %g; allow a larger one", gap, w.deviation)
	}
	return fmt.Errorf("floats cannot prove a polyline of this curve within the deviation %g; allow a larger one", w.deviation)
}

// lift moves to the start of a run.
func (w *pen) lift(l *leg, start *sample) {
	w.at, w.turns = *start, w.sheet(l.step, l.from, l.to)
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
	w.measureSpeeds(s)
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
		load := unprovedLoad
		if ok {
			load = w.load(s, &next)
		}
		tried := rest * share
		if w.stride = tried * math.Sqrt(aim/max(load, 0x1p-12)); load <= 1 {
			w.at, failures = next, 0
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

// stopAtSeams cuts the piece to a point short at the first seam. If it starts on a seam, the pen goes over to the other side.
func (w *pen) stopAtSeams(s *step, next sample) (sample, bool) {
	const maxCuts = 8
	var flips point
	for edge, cuts := 0, 0; edge < 8; edge++ {
		j, side := edge/2, edge%2
		a := &w.axes[j]
		if !a.isClosed {
			continue
		}
		shift := w.turns[j] * a.width
		first, last := a.excess(side, w.at.at[j]-shift), a.excess(side, next.at[j]-shift)
		switch blur := w.blur(s, j) + a.slip(math.Abs(shift)); {
		case last <= blur:
		case first >= -blur:
			flips[j] = float64(2*side - 1)
		default:
			guess := w.at.at.towards(next.at, first/(first-last))
			guess[j] = a.beyond(side, 0) + shift
			var ok bool
			if next, ok = w.onSeam(s, guess, next.at, j); !ok || cuts == maxCuts {
				return next, false
			}
			edge, flips, cuts = -1, point{}, cuts+1 // the shorter piece may end on another side of the other seams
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

// onSeam returns the point at which the curve passes the seam of parameter j, on the way to another point.
// The curve jumps over a seam that has a gap. There a guess will do, if it is as close as that gap.
func (w *pen) onSeam(s *step, guess, to point, j int) (sample, bool) {
	root, ok := w.correct(guess, j)
	if share := (root.at[s.k] - w.at.at[s.k]) / (to[s.k] - w.at.at[s.k]); ok && s.box.has(root.at) && share > 0 && share <= 1 {
		return root, true
	}
	near, f := w.evaluate(guess)
	return near, f.Norm() <= w.resolution+2*w.widestSeam()
}
