package distance

import (
	"math"

	"lur/core/internal/spline/nurbs"
)

// descend moves a pair to a local minimum of the distance within a cell of its spans, by Newton's method in a
// trust region. It proves nothing. Far above the level it is content with less than full accuracy. It reports whether it converged.
func (s *search) descend(p *pair, cell *region) (isLow bool) {
	var models [2]model
	m, other := &models[0], &models[1]
	s.expand(m, p)
	trial, trust, idle, evaluations := *p, 0.5, 0, 1
	for evaluations < maxIterations {
		least := leastPivot
		if idle >= 2 { // all that is left is to reach the bottom of a valley
			least = stiffPivot
		}
		trial.at = m.next(&p.at, cell, trust, least)
		length, isLast := m.finish(&p.at, &trial.at, cell, s.noise, s.best.distance)
		if isLast {
			p.at, isLow = trial.at, true
			break
		}
		if idle == 4 {
			break
		}
		s.expand(other, &trial)
		if evaluations++; m.n > 1 && other.distance > m.distance+s.noise { // a straight step may have left a curved valley
			trial.at = other.next(&trial.at, cell, length, stiffPivot)
			s.expand(other, &trial)
			evaluations++
		}
		if !(other.distance <= m.distance+s.noise) {
			trust = length / 4
			continue
		}
		if other.distance > m.distance-s.noise {
			idle++
		}
		p.at, m, other, trust = trial.at, other, m, smaller(1, larger(trust, 2*length))
	}
	p.offset, p.distance = s.straightened(m.offset, m.tangents[:m.n]), m.distance
	s.q.Spend(evaluations * s.evaluationSteps(p))
	return isLow
}

// straightened takes from a short offset what rounding has left of it along the tangents. That would tilt it by more than the width allows.
func (s *search) straightened(offset nurbs.Vec, tangents []nurbs.Vec) nurbs.Vec {
	if offset.Taxicab() > 0x1p42*s.noise {
		return offset
	}
	var first nurbs.Vec
	for _, tangent := range tangents {
		tangent = tangent.Unit()
		if tangent = tangent.Sub(first.Scale(first.Dot(tangent))); tangent.Dot(tangent) < stiffPivot {
			continue
		}
		tangent = tangent.Unit()
		if along := offset.Dot(tangent); math.Abs(along) <= s.width/32 {
			if offset = offset.Sub(tangent.Scale(along)); first != (nurbs.Vec{}) {
				break
			}
			first = tangent
		}
	}
	return offset
}

func (s *search) evaluationSteps(p *pair) int {
	points := len(s.span(p, 0).Points)
	if s.counts[1] > 0 {
		points += len(s.span(p, 1).Points)
	}
	return 1 + points/16
}

// whole returns the parameters of a pair's spans.
func (s *search) whole(p *pair) (cell region) {
	copy(cell[:], s.span(p, 0).Range[:s.counts[0]])
	if s.counts[1] > 0 {
		copy(cell[s.counts[0]:], s.span(p, 1).Range[:s.counts[1]])
	}
	return cell
}

// offer keeps a local minimum of whole spans if it is the best so far, and follows it down across knots and seams.
// That is not left to the search, which passes over a neighbour that is better by less than the width.
func (s *search) offer(p *pair) {
	if !(p.distance < s.best.distance) {
		return
	}
	s.best = *p
	for k, n := 0, s.counts[0]+s.counts[1]; k < n && s.q.Budget >= 0; k++ {
		if next, ok := s.across(k); ok {
			from, cell := next.at[k], s.whole(&next)
			s.descend(&next, &cell)
			isInside := cell[k].Lo < next.at[k] && next.at[k] < cell[k].Hi
			if next.distance < s.best.distance-s.noise {
				s.best, k = next, -1
			} else if next.distance <= s.best.distance+s.noise && isInside && math.Abs(next.at[k]-from) < stiffPivot*cell[k].Width() {
				s.best = next
			}
		}
	}
	s.level = smaller(s.level, s.best.distance-levelDepth*s.width)
}

// across returns the best pair as one of the neighbouring span, if parameter k is at a knot or a seam.
func (s *search) across(k int) (pair, bool) {
	side, axis := 0, k
	if k >= s.counts[0] {
		side, axis = 1, k-s.counts[0]
	}
	r := s.span(&s.best, side).Range[axis]
	if r.Lo < s.best.at[k] && s.best.at[k] < r.Hi {
		return pair{}, false
	}
	next, spline := s.best, s.splines[side]
	columns, spans := spline.Axes[1].Spans(), spline.Axes[axis].Spans()
	index, step, end := [2]int{int(next.spans[side]) / columns, int(next.spans[side]) % columns}, 1, 0
	if next.at[k] == r.Lo {
		step, end = -1, 1
	}
	if index[axis] += step; index[axis] < 0 || index[axis] == spans {
		if spline.Seam[axis] > s.width {
			return pair{}, false
		}
		index[axis] -= step * spans
	}
	next.spans[side], next.at[k] = int32(spline.Index(index[0], index[1])), spline.Axes[axis].Breaks[index[axis]+end]
	return next, true
}

// moveTo sets the parameters of one operand to a place in a cell.
func (s *search) moveTo(p *pair, side int, cell *region, to place) {
	for axis := range s.counts[side] {
		k := side*s.counts[0] + axis
		p.at[k] = nurbs.Along(cell[k], to[axis])
	}
}

// placeIn undoes moveTo.
func (s *search) placeIn(p *pair, side int, cell *region) (at place) {
	for axis := range s.counts[side] {
		k := side*s.counts[0] + axis
		at[axis] = (p.at[k] - cell[k].Lo) / cell[k].Width()
	}
	return at
}
