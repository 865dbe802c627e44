package section

import (
	"math"
	"slices"

	"lur/core/internal/arith/outward"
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
	fuzz  point // a root of the chain is within these
	stop  stop
	joint int  // two ends that are the same place have the same number, which is not 0
	far   *end // the other end of the chain
	// It has met a chain that ends within its last box. So the rest of the arc in that box may be in no tube.
	overshoots bool
}

// chain is a tube on the continued surfaces. Its parameters do not wrap. A position
// on it is the number of a step, plus a share of that step's chord.
type chain struct {
	steps     []step
	ends      [2]end
	isLoop    bool
	turns     point // of a loop, from its start to its end
	stretches []*stretch
	doubts    []outward.Interval // positions outside the domains at which the arc may turn, and come within the tolerance
}

// trace follows the arc through a root both ways. It returns nil if no first step of about the given size can be
// proved, or if the arc is only a crumb.
func (s *search) trace(seed *sample, size float64) *chain {
	c := &chain{ends: [2]end{{sample: *seed}, {sample: *seed}}}
	c.ends[0].far, c.ends[1].far = &c.ends[1], &c.ends[0]
	s.steps = slices.Grow(s.steps[:0], 24)
	first := s.march(&c.ends[1], &c.ends[0], 1, stride{size: size, bulge: -1}, nil)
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
		if s.march(&c.ends[0], nil, -1, first, &start); s.isCrumb(c) {
			s.loose = s.loose[:len(s.loose)-1]
			return nil
		}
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

// isCrumb reports whether the chain being traced meets no other, and is shorter than the grain or stays where the tolerance blurs a pole.
func (s *search) isCrumb(c *chain) bool {
	if !c.ends[0].isShort() || !c.ends[1].isShort() {
		return false
	}
	length, isAtPole := 0.0, true
	for i := range s.steps {
		st := &s.steps[i]
		length += st.length
		isAtPole = isAtPole && st.length <= s.blurAt(st) && s.isNearPole(&sample{at: st.to, place: st.place}, s.blurAt(st))
	}
	return length < s.grain || isAtPole
}

func (s *search) loosen(e *end) {
	if e.stop != met {
		s.loose = append(s.loose, e)
	}
}

// march adds steps from an end on, in one sense of the tangent, and moves the end along. It returns the first stride.
// A new chain has a start, which it may meet again, and no box before.
func (s *search) march(e, start *end, sense float64, next stride, before *box) (first stride) {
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
		hasMet := s.meet(&st, e)
		if next = st.nextStride(size, s.resolution+8*s.gapIn(&st.box)/st.sine); before == nil {
			first, least, start.fuzz = next, leastSize, st.fuzz
			s.loose = append(s.loose, start)
		}
		s.steps = append(s.steps, st)
		before = &s.steps[len(s.steps)-1].box
		e.sample, e.fuzz = to, st.fuzz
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

// meet ends a step early if its box holds the end of a chain further on: there is only one arc in the box.
func (s *search) meet(st *step, e *end) bool {
	s.q.Spend(len(s.loose) / 16)
	nearest, least := -1, 1+overshoot/2
	var target point
	for i, other := range s.loose {
		turns := s.turnsBetween(other.at, st.from)
		x := s.shifted(other.at, turns)
		if share := st.share(st.k, x[st.k]); share > 0 && share < least {
			if root := s.moved(around(other.at, other.at, other.fuzz), turns); st.box.holds(&root) {
				nearest, least, target = i, share, x
			}
		}
	}
	if nearest < 0 {
		return false
	}
	st.used = st.through(st.k, st.from, target)
	if far := s.loose[nearest].far; far != e {
		e.overshoots = st.box.has(s.shifted(far.at, s.turnsBetween(far.at, st.from)))
	}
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
