package section

import (
	"math"
	"slices"
)

// smallSine is that of the angles below which surfaces count as nearly tangent.
const smallSine = 0.25

// stop is why tracing has ended.
type stop uint8

const (
	left    stop = iota // the arc is well outside a domain
	met                 // it has run into the end of a chain
	stalled             // no step can be proved, or a pole is reached
	shallow             // the surfaces cross at so small an angle that the tolerance hides the arc
)

// end is one of a chain's two.
type end struct {
	sample
	stop  stop
	joint int // two ends that are the same place have the same number, which is not 0
}

// chain is a tube on the continued surfaces. Its parameters do not wrap. A position
// on it is the number of a step, plus a share of that step's chord.
type chain struct {
	steps     []step
	ends      [2]end
	isLoop    bool
	turns     point // of a loop, from its start to its end
	stretches []*stretch
}

// stride is how far a step goes, and what the one before it has shown.
type stride struct {
	size  float64 // the largest move of a parameter, as a share of its domain
	bulge float64 // the radius in space, over the square of the size; negative before the first step
}

// trace follows the arc through a root both ways. It returns nil if no first step of about the given size can be proved.
func (s *search) trace(seed *sample, size float64) *chain {
	c := &chain{ends: [2]end{{sample: *seed}, {sample: *seed}}}
	s.steps = s.steps[:0]
	s.loose = append(s.loose, &c.ends[0])
	first := s.march(&c.ends[1], 1, stride{size, -1}, nil)
	s.loose = slices.DeleteFunc(s.loose, func(e *end) bool { return e == &c.ends[0] })
	ahead := len(s.steps)
	if ahead == 0 {
		return nil
	}
	if c.isLoop = c.ends[0].stop == met; c.isLoop {
		c.turns = s.turnsBetween(c.ends[0].at, c.ends[1].at)
	} else {
		s.loosen(&c.ends[1])
		start := s.steps[0].box
		s.march(&c.ends[0], -1, first, &start)
		s.loosen(&c.ends[0])
	}
	c.steps = make([]step, 0, len(s.steps))
	for _, back := range slices.Backward(s.steps[ahead:]) {
		back.reverse()
		back.used.reverse()
		c.steps = append(c.steps, back)
	}
	c.steps = append(c.steps, s.steps[:ahead]...)
	return c
}

func (s *search) loosen(e *end) {
	if e.stop != met {
		s.loose = append(s.loose, e)
	}
}

// march adds steps from an end on, in one sense of the tangent, and moves the end along. It returns the first stride.
func (s *search) march(e *end, sense float64, next stride, before *box) (first stride) {
	const leastSize = 0x1p-36
	first = next
	residual, least := s.residual(e.at), leastSize
	if before == nil {
		least = next.size / 64 // smaller cells will try again
	}
	for {
		var st step
		to, size, ok := s.advance(&st, &e.sample, &residual, sense, next, least, before)
		if !ok {
			e.stop = stalled
			return first
		}
		if s.isShallow(&st, &to, before == nil) {
			e.stop = shallow
			return first
		}
		if next = st.nextStride(size); before == nil {
			first, least = next, leastSize
		}
		hasMet := s.meet(&st, e)
		s.steps = append(s.steps, st)
		before = &s.steps[len(s.steps)-1].box
		e.sample = to
		switch e.at = st.used.to; {
		case hasMet:
			e.stop = met
		case s.isAtPole(&to):
			e.stop = stalled
		case s.isOutside(&st, size):
			e.stop = left
		default:
			continue
		}
		return first
	}
}

// isShallow reports whether the tolerance hides an arc. It does if the surfaces do not part by more than the tolerance on
// both sides, or only much further away than a step is long. A seed must be clearer than a later step,
// or a fading arc would fall into many chains.
func (s *search) isShallow(st *step, at *sample, isFirst bool) bool {
	if st.sine >= smallSine {
		return false
	}
	lengths, share := 64.0, 0.2
	if isFirst {
		lengths, share = 16, 0.4
	}
	// Well above the resolution, lest rounding stop one chain where it lets the next one start.
	if max(s.fine, 0x1p10*s.resolution)/st.sine > lengths*st.length {
		return true
	}
	f, ok := newFrame(&at.columns, st.k)
	normal := at.columns[0].Cross(at.columns[1]).Unit()
	var move point // across the curve, to where flat surfaces would be 1 apart
	for i, j := range others[st.k] {
		move[j] = f.rows[i].Dot(normal)
	}
	tangent := at.columns.tangent()
	course := at.columns[0].Scale(tangent[0]).Add(at.columns[1].Scale(tangent[1]))
	along := at.columns[0].Scale(move[0]).Add(at.columns[1].Scale(move[1])).Dot(course) / course.Dot(course)
	for _, height := range [2]float64{-3 * s.fine, 3 * s.fine} {
		x := at.at
		for j := range x {
			x[j] += height * (move[j] - along*tangent[j])
		}
		there, gap := s.evaluate(x)
		if ok && gap.Dot(there.columns[0].Cross(there.columns[1]).Unit())/height < share {
			return true
		}
	}
	return false
}

var P = [8]float64{0.45, 0.2, 1.5, 2, 0.7, 0.125, 0.25, 9}

func (s *step) nextStride(size float64) stride {
	wantedStrain := P[0]
	growth := min(max(wantedStrain/(1-s.slopes.ease), P[4]), P[3])
	if s.slopes.ease < 0.2 { // as along a crease, where no step has more ease
		growth = 1.1
	}
	if s.radius > 0 {
		growth = min(growth, max(P[4], P[1]*s.length/s.radius))
	}
	return stride{size * growth, s.radius / (size * size)}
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
		margins[j] = (P[2]*radius + st.length/4096 + 4*s.resolution/st.sine) / length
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

// meet ends a step early if its box holds the end of a chain further on: there is only one arc in the box.
func (s *search) meet(st *step, e *end) bool {
	s.q.Spend(len(s.loose) / 16)
	nearest, least := -1, 1+overshoot/2
	var target point
	for i, other := range s.loose {
		x := s.shifted(other.at, s.turnsBetween(other.at, st.from))
		if share := st.share(st.k, x[st.k]); share > 0 && share < least && st.box.has(x) {
			nearest, least, target = i, share, x
		}
	}
	if nearest < 0 {
		return false
	}
	st.used = st.through(st.k, st.from, target)
	s.joints++
	e.joint, s.loose[nearest].joint, s.loose[nearest].stop = s.joints, s.joints, met
	s.loose = slices.Delete(s.loose, nearest, nearest+1)
	return true
}

// isOutside reports whether a step ends so far beyond a free edge that no cell will ask for more of the arc.
func (s *search) isOutside(st *step, size float64) bool {
	for j, t := range st.to {
		a := &s.axes[j]
		if a.isClosed || t == a.clamp(t) {
			continue
		}
		span := a.Find(t)
		width := a.Breaks[span+1] - a.Breaks[span]
		if math.Abs(t-a.clamp(t)) > min(max(4*st.band[j], size*a.width/8), width/10) {
			return true
		}
	}
	return false
}
