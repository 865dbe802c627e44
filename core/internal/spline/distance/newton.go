package distance

import (
	"math"

	"lur/core/internal/arith/outward"
	"lur/core/internal/spline/nurbs"
)

const (
	maxParameters = 4
	// maxIterations lets Newton's method reach a tangent contact, where it converges only linearly.
	maxIterations = 80
	// lastStep is a share of a cell. After so short a step, Newton's method is within rounding of a regular minimum.
	lastStep = 0x1p-26
	// leastPivot is the share of a parameter's own curvature below which that of the distance is noise.
	leastPivot = 0x1p-48
	// stiffPivot keeps a step from moving along a valley.
	stiffPivot = 0x1p-12
)

type (
	vector [maxParameters]float64
	region [maxParameters]outward.Interval
)

// model is half the squared distance near a pair, to second order.
type model struct {
	n        int
	offset   nurbs.Vec
	distance float64
	tangents [maxParameters]nurbs.Vec // of the offset
	gradient vector
	bends    vector                // the sizes of the second derivatives
	scale    vector                // of the terms in the diagonal of the Hessian
	hessian  [maxParameters]vector // the lower triangle
}

// expand makes the model at a pair.
func (s *search) expand(m *model, p *pair) {
	u, v := s.parameters(p, 0)
	a := s.span(p, 0).Jet(&s.q.Arena, u, v)
	m.n, m.offset = s.counts[0]+s.counts[1], a.P.Add(s.shift)
	if s.counts[1] > 0 {
		u, v = s.parameters(p, 1)
		b := s.span(p, 1).Jet(&s.q.Arena, u, v)
		m.offset = m.offset.Sub(b.P)
		m.setBends(s.counts[0], s.counts[1], &b, -1)
	}
	m.setBends(0, s.counts[0], &a, 1)
	m.distance = m.offset.Norm()
	for k := range m.n {
		tangent, row := m.tangents[k], &m.hessian[k]
		speed := tangent.Dot(tangent)
		m.gradient[k], m.scale[k] = tangent.Dot(m.offset), speed+math.Abs(row[k])
		for l := range k {
			row[l] += tangent.Dot(m.tangents[l])
		}
		row[k] += speed
	}
}

// setBends enters one operand's tangents, and the terms of the Hessian that come from its second derivatives.
func (m *model) setBends(first, count int, jet *nurbs.Jet, sign float64) {
	offset := m.offset.Scale(sign)
	m.tangents[first], m.hessian[first] = jet.U.Scale(sign), vector{}
	m.hessian[first][first], m.bends[first] = offset.Dot(jet.UU), jet.UU.Taxicab()
	if count == 2 {
		m.tangents[first+1], m.hessian[first+1] = jet.V.Scale(sign), vector{}
		m.hessian[first+1][first], m.hessian[first+1][first+1] = offset.Dot(jet.UV), offset.Dot(jet.VV)
		m.bends[first+1] = jet.VV.Taxicab()
	}
}

// solve returns Newton's step in the free parameters, by L D L^T. Pivots are made positive, so the step leads down.
func (m *model) solve(gradient *vector, isFree *[maxParameters]bool, least float64) (step vector) {
	var lower [maxParameters]vector
	var inverses vector // of the pivots; 0 for a parameter that is held
	for k := range m.n {
		if !isFree[k] {
			continue
		}
		row, rest := m.hessian[k], -gradient[k]
		for l := range k {
			for i := range l {
				row[l] -= row[i] * lower[l][i]
			}
			lower[k][l] = row[l] * inverses[l]
			row[k] -= lower[k][l] * row[l]
			rest -= lower[k][l] * step[l]
		}
		inverses[k], step[k] = 1/larger(math.Abs(row[k]), least*m.scale[k]), rest
	}
	for k := m.n - 1; k >= 0; k-- {
		step[k] *= inverses[k]
		for l := k + 1; l < m.n; l++ {
			step[k] -= lower[l][k] * step[l]
		}
	}
	return step
}

// next returns a low point of the model within a cell, and at most the share trust of the cell away. A
// parameter that reaches its bound is held there, and the others go on.
func (m *model) next(at *vector, cell *region, trust, least float64) vector {
	var isFree [maxParameters]bool
	var box region
	x, gradient := *at, m.gradient
	for k := range m.n {
		radius := trust * cell[k].Width()
		box[k] = outward.Interval{Lo: larger(cell[k].Lo, x[k]-radius), Hi: smaller(cell[k].Hi, x[k]+radius)}
		if push := -m.hessian[k][k] * radius / 4; m.hessian[k][k] < -stiffPivot*m.scale[k] && math.Abs(gradient[k]) < lastStep*push {
			gradient[k] = math.Copysign(push, 2*x[k]-cell[k].Lo-cell[k].Hi) // off a maximum, or off a repeated control point
		}
		isFree[k] = m.scale[k] > outward.Tiny && (x[k] > box[k].Lo || gradient[k] <= 0) && (x[k] < box[k].Hi || gradient[k] >= 0)
	}
	for range m.n {
		step := m.solve(&gradient, &isFree, least)
		share, held, bound := 1.0, -1, 0.0
		for k := range m.n {
			if to := x[k] + share*step[k]; to < box[k].Lo {
				share, held, bound = (box[k].Lo-x[k])/step[k], k, box[k].Lo
			} else if to > box[k].Hi {
				share, held, bound = (box[k].Hi-x[k])/step[k], k, box[k].Hi
			}
		}
		for k := range m.n {
			x[k] = clamp(x[k]+share*step[k], box[k])
		}
		if held < 0 {
			break
		}
		x[held], isFree[held] = bound, false
		for k := range m.n {
			for l := range m.n {
				gradient[k] += share * step[l] * m.hessian[max(k, l)][min(k, l)]
			}
		}
	}
	return x
}

// finish returns the length of a step as a share of the cell, and whether it is the last. If so it moves the model's offset along.
// A step is the last if the model is exact for it within the noise, or nearly so and far above the best distance.
func (m *model) finish(from, to *vector, cell *region, noise, best float64) (length float64, isLast bool) {
	offset, travel, swerve := m.offset, 0.0, 0.0
	for k := range m.n {
		step := to[k] - from[k]
		offset, length = offset.Add(m.tangents[k].Scale(step)), larger(length, math.Abs(step)/cell[k].Width())
		travel, swerve = travel+step*step*m.scale[k], swerve+step*step*m.bends[k]
	}
	if length > 1.0/16 {
		return length, false
	}
	distance := offset.Norm()
	if isLast = length <= lastStep && swerve <= noise || 256*travel < distance*(distance-best); isLast {
		m.offset, m.distance = offset, distance
	}
	return length, isLast
}

// clamp takes NaN to the lower end.
func clamp(x float64, r outward.Interval) float64 { return smaller(larger(x, r.Lo), r.Hi) }

// along returns the parameter at a share of a range.
func along(r outward.Interval, share float64) float64 { return clamp((1-share)*r.Lo+share*r.Hi, r) }

// descend moves a pair to a local minimum of the distance within a cell of its spans, by Newton's method in a
// trust region. It proves nothing. Far above the level it is content with less than full accuracy.
func (s *search) descend(p *pair, cell *region) {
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
			p.at = trial.at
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
		p.at[k] = along(cell[k], to[axis])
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
