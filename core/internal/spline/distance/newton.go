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
// parameter that reaches its bound is held there, and the others go on. One that starts at its bound waits until the slope leads inward.
func (m *model) next(at *vector, cell *region, trust, least float64) vector {
	var isFree, isWaiting [maxParameters]bool
	var box region
	x, gradient := *at, m.gradient
	mayMove := func(k int) bool {
		return m.scale[k] > outward.Tiny && (x[k] > box[k].Lo || gradient[k] <= 0) && (x[k] < box[k].Hi || gradient[k] >= 0)
	}
	for k := range m.n {
		radius := trust * cell[k].Width()
		box[k] = outward.Interval{Lo: larger(cell[k].Lo, x[k]-radius), Hi: smaller(cell[k].Hi, x[k]+radius)}
		if push := -m.hessian[k][k] * radius / 4; m.hessian[k][k] < -stiffPivot*m.scale[k] && math.Abs(gradient[k]) < lastStep*push {
			gradient[k] = math.Copysign(push, 2*x[k]-cell[k].Lo-cell[k].Hi) // off a maximum, or off a repeated control point
		}
		isFree[k] = mayMove(k)
		isWaiting[k] = !isFree[k]
	}
	for range 2 * m.n {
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
			if x[k] = box[k].Clamp(x[k] + share*step[k]); k == held {
				x[k] = bound
			}
		}
		if m.n == 1 || held < 0 && isWaiting == [maxParameters]bool{} {
			break
		}
		for k := range m.n {
			for l := range m.n {
				gradient[k] += share * step[l] * m.hessian[max(k, l)][min(k, l)]
			}
		}
		if held >= 0 {
			isFree[held] = false
			continue
		}
		before := isFree
		for k := range m.n {
			if isWaiting[k] && mayMove(k) {
				isFree[k], isWaiting[k] = true, false
			}
		}
		if isFree == before {
			break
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
