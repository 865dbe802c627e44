package section

import "math"

// stride is how far a step goes, and what the one before it has shown.
type stride struct {
	size  float64 // the largest move of a parameter, as a share of its domain
	bulge float64 // the radius in space, over the square of the size; negative before the first step
}

// nextStride aims at a step whose slopes and radii have some room, since one that fails costs as much as one that holds.
func (s *step) nextStride(size, noise float64) stride {
	const (
		wantedStrain, wantedRadius = 0.45, 0.2 // 1 - ease, and the share of the length
		leastGrowth, mostGrowth    = 0.7, 1.75
	)
	growth := wantedStrain / (1 - s.slopes.ease)
	if s.slopes.ease < strained { // as along a crease, where no step has more ease
		growth = 1.1
	}
	if s.radius > noise { // a shorter step would not be rid of rounding, or of the gap of a seam
		growth = min(growth, wantedRadius*s.length/s.radius)
	}
	return stride{size: size * min(max(growth, leastGrowth), mostGrowth), bulge: s.radius / (size * size)}
}

// advance proves a step from a point, as long as it can. It replaces the residual by that at the step's end.
func (s *search) advance(st *step, from *sample, at *residual, sense float64, next stride, least float64, before *box) (sample, float64, bool) {
	direction, speed := from.columns.tangent(), 0.0
	for j, t := range direction {
		speed = max(speed, math.Abs(t)/s.axes[j].width)
	}
	for j := range direction {
		direction[j] *= sense / speed
	}
	leaders := s.leaders(&from.columns)
	room := s.room(from.at, direction)
	size, least := min(next.size, room), min(least, room/64)
	for failures := 0; size >= least && size > 0 && s.q.Spend(1); failures++ {
		var guess point
		for j := range guess {
			guess[j] = from.at[j] + size*direction[j]
		}
		for rank, k := range leaders {
			// Only its own parameter is sure to lead across a crease, or past a line where the derivative vanishes.
			if rank > 0 && (k < 0 || failures == 0 || !s.nearsBreak(k, from.at[k], guess[k])) {
				continue
			}
			to, ok := s.correct(guess, k)
			if ok && s.attempt(st, from, &to, k, at, next.bulge*size*size, before) {
				return to, size, true
			}
		}
		size /= 2
	}
	return sample{}, 0, false
}

// room returns the size at which a step has crossed about two spans, or a quarter of a period, or is well past a free edge.
func (s *search) room(x, direction point) float64 {
	size := 1.0
	for j, speed := range direction {
		a := &s.axes[j]
		t := a.wrap(x[j])
		span := a.Find(t)
		ahead, beyond := a.Breaks[span+1]-t, min(span+1, a.Spans()-1)
		if speed < 0 {
			ahead, beyond = t-a.Breaks[span], max(span-1, 0)
		}
		width := a.Breaks[beyond+1] - a.Breaks[beyond]
		if a.isClosed {
			size = min(size, min(ahead+width, a.width/4)/math.Abs(speed))
		} else if beyond == span {
			size = min(size, (max(ahead, 0)+width/8)/math.Abs(speed))
		} else {
			size = min(size, (ahead+width)/math.Abs(speed))
		}
	}
	return size
}

// nearsBreak reports whether a move of parameter j, if it were twice as long both ways, would pass a knot or an edge.
func (s *search) nearsBreak(j int, from, to float64) bool {
	a := &s.axes[j]
	t, move := a.wrap(from), math.Abs(to-from)
	span := a.Find(t)
	return move > 0 && (t+2*move >= a.Breaks[span+1] || t-2*move <= a.Breaks[span])
}

// attempt tries to prove the step between two samples, with a guess at its radius in space.
func (s *search) attempt(st *step, from, to *sample, k int, at *residual, radius float64, before *box) bool {
	var mean columns
	for j := range mean {
		mean[j] = from.columns[j].Add(to.columns[j]).Scale(0.5)
	}
	var ok bool
	if st.frame, ok = newFrame(&mean, k); !ok {
		return false
	}
	st.from, st.to = from.at, to.at
	lengths := mean.lengths()
	st.length = 0
	for j, length := range lengths {
		st.length = max(st.length, length*math.Abs(to.at[j]-from.at[j]))
	}
	if radius < 0 {
		radius = st.length / 8
	}
	st.sine = mean.sine()
	if st.sine < smallSine { // where the leader has no speed there is no normal, but the other three tell
		weakest := 0.0
		for i, j := range others[k] {
			weakest = max(weakest, st.rows[i].Norm()*lengths[j])
		}
		st.sine = max(st.sine, 1/weakest)
	}
	var margins point
	for j, length := range lengths { // the last term keeps the rounding of the slopes below the angle
		margins[j] = (1.5*radius + st.length/4096 + 4*s.resolution/st.sine) / length
	}
	ends := [2]residual{*at, s.residual(to.at)}
	if !s.prove(st, &ends, margins, before) {
		return false
	}
	st.radius = 0
	for j, length := range lengths {
		st.radius = max(st.radius, st.radii[j]*length)
	}
	if st.radius > 2*st.length+4*s.resolution+4*s.widestSeam() { // so loose a tube would not tell the arc from its surroundings
		return false
	}
	*at, st.used, st.place = ends[1], st.chord, to.place
	for side := range 2 {
		normal := mean[2-2*side].Cross(mean[3-2*side]).Unit()
		rise := math.Hypot(normal.Dot(mean[2*side].Unit()), normal.Dot(mean[2*side+1].Unit()))
		for j := 2 * side; j < 2*side+2; j++ {
			if st.band[j] = s.fine / (rise * lengths[j]); !(st.band[j] < s.axes[j].width) {
				st.band[j] = 0
			}
		}
	}
	return true
}
