package distance

import (
	"math"

	"lur/core/internal/spline/nurbs"
)

// This file mends a divider that the curvatures chose, so that it suits the whole of two pieces. It proves nothing.

const (
	// maxMisses is the number of failed proofs whose places are kept.
	maxMisses = 8
	// maxProbes counts the anchor, a grid of 3 by 3, and the misses.
	maxProbes = 1 + 9 + maxMisses
	// fitSweeps is few, since a fit that needs more leaves too little room between the probes.
	fitSweeps = 4
	// overshoot is the share of a probe's excess by which a step goes further than it must.
	overshoot = 0.7
	// probeShare is the share of the spare that one piece's probes may use up.
	probeShare = 0.48
)

// miss is a point at which a proof failed. Smaller cells that hold it would fail there again, unless they probe it.
type miss struct {
	side  int
	span  int32
	at    [2]float64
	point nurbs.Vec
}

// probe is a point of a piece, at which a part must not be too low.
type probe struct {
	x      nurbs.Vec // from the anchor, along the axes
	at     place
	limit  float64 // of its squared length in the piece's metric
	strain float64 // how much it has moved the metrics
}

// fit looks for a divider that holds at all probes.
//
// For a positive definite S, 2 x.y <= x.Sx + y.S^-1 y. The parts that this gives are high enough at a probe x of the first
// piece if x.Sx is within a limit, and at a probe y of the second if y.S^-1 y is. A probe that exceeds its limit changes its own
// matrix along one direction, and the other by the formula of Sherman and Morrison. Above the level all probes get the same
// fourth coordinate, the lift, with which S can also tilt the parts and move the spare from one to the other.
type fit struct {
	probes  [2][maxProbes]probe
	counts  [2]int
	metrics [2]metric // S and its inverse
	lift    float64
	room    float64 // the part of a limit that all probes share
	isMoved bool
}

func (f *fit) start(d *divider, level float64) {
	spare, s := larger(d.offset.Dot(d.offset)-level*level, 0), &d.stretches
	f.lift, f.room = math.Sqrt(spare/2), spare/2+probeShare*spare
	f.metrics = [2]metric{{xx: s[0], yy: s[1], zz: s[2], ww: 1}, {xx: 1 / s[0], yy: 1 / s[1], zz: 1 / s[2], ww: 1}}
}

func (f *fit) add(d *divider, side int, point nurbs.Vec, at place) {
	x, slope := point.Sub(d.anchors[side]), d.offset.Scale(float64(2-4*side))
	if f.counts[side] > 0 && at == f.probes[side][0].at {
		return // the anchor again, but for rounding
	}
	f.probes[side][f.counts[side]] = probe{x: d.axes.turn(x), at: at, limit: x.Dot(x.Add(slope)) + f.room}
	f.counts[side]++
}

// sweep reports whether all probes were within their limits, and whether they still may come to be.
func (f *fit) sweep() (isMet, mayBeMet bool) {
	isMet = true
	for side := range f.probes {
		own, other := &f.metrics[side], &f.metrics[1-side]
		for k := range f.counts[side] {
			p := &f.probes[side][k]
			image, last := own.apply(p.x, f.lift)
			square := image.Dot(p.x) + last*f.lift
			if square <= p.limit {
				continue
			}
			if !(p.limit > 0) { // it is about as near to the other anchor as the level
				p.strain += fitSweeps * maxProbes
				return false, false
			}
			target := p.limit * p.limit / (p.limit + overshoot*(square-p.limit))
			own.add((target-square)/(square*square), image, last)
			other.add(1/target-1/square, p.x, f.lift)
			p.strain += 1 - target/square
			isMet, f.isMoved = false, true
		}
	}
	return isMet, true
}

// mend puts the result into the divider. To tilt the parts is to move an anchor.
func (f *fit) mend(d *divider) {
	m := &f.metrics[0]
	tilt := d.axes.turnBack(nurbs.Vec{X: m.xw, Y: m.yw, Z: m.zw}).Scale(f.lift)
	d.anchors[1], d.offset = d.anchors[1].Add(tilt), d.offset.Sub(tilt)
	d.stretches = m.diagonalise(&d.axes)
}

// dividesMended is divides with a divider that is first fitted to probes. If it fails, it blames the probes that
// could not be met or the place where the proof failed. A divider that has just failed is not tried again as it is.
func (s *search) dividesMended(d *divider, t *task, pieces *[2]nurbs.Net, cuts [2]place, hasFailed bool) bool {
	if hasFailed {
		s.keepMiss(t, pieces, cuts)
	}
	var f fit
	f.start(d, s.level)
	for side := range pieces {
		s.addProbes(&f, d, t, side, &pieces[side], cuts[side])
	}
	isMet, mayBeMet := false, true
	for k := 0; k < fitSweeps && !isMet && mayBeMet && s.q.Spend(1); k++ {
		isMet, mayBeMet = f.sweep()
	}
	switch {
	case !isMet:
		s.blame = blame{}
		for side := range f.probes {
			for _, p := range f.probes[side][:f.counts[side]] {
				s.blame.add(side, cuts[side], p.at, p.strain)
			}
		}
		return false
	case f.isMoved:
		f.mend(d)
	case hasFailed:
		return false
	}
	if s.divides(d, pieces, cuts, quadricCells) {
		return true
	}
	s.keepMiss(t, pieces, cuts)
	return false
}

// addProbes takes the anchor, the misses on a piece, and the corners of the four cells into which a proof will cut it.
func (s *search) addProbes(f *fit, d *divider, t *task, side int, n *nurbs.Net, anchor place) {
	f.add(d, side, d.anchors[side], anchor)
	for _, m := range s.misses[:min(s.missCount, maxMisses)] {
		if m.side == side && m.span == t.pair.spans[side] && n.Inside(m.at) == m.at {
			var at place
			for axis := range s.counts[side] {
				at[axis] = (m.at[axis] - n.Range[axis].Lo) / n.Range[axis].Width()
			}
			f.add(d, side, m.point, at)
		}
	}
	middle := anchor
	for axis := range s.counts[side] {
		if math.Abs(anchor[axis]-0.5) > 0.35 { // a line so near to an edge would tell little more
			middle[axis] = 0.5
		}
	}
	// Three rows of control points give the curves at the ends of the first axis and at its middle.
	columns := n.Degree[1] + 1
	defer s.q.Release(s.q.Mark())
	inner, down, across := s.q.Points(columns), sharesAt(&s.q.Arena, n.Degree[0], middle[0]), sharesAt(&s.q.Arena, n.Degree[1], middle[1])
	for j := range inner {
		inner[j] = mean(n.Points[j:], columns, down)
	}
	for i, row := range [3][]nurbs.Point{n.Points[:columns], inner, n.Points[len(n.Points)-columns:]} {
		u := [3]float64{0, middle[0], 1}[i]
		f.add(d, side, row[0].Vec(), place{u, 0})
		if !n.IsCurve() {
			f.add(d, side, mean(row, 1, across).Vec(), place{u, middle[1]})
			f.add(d, side, row[columns-1].Vec(), place{u, 1})
		}
	}
	s.q.Spend(1 + len(n.Points)/32)
}

// sharesAt returns the Bernstein polynomials of a degree at t.
func sharesAt(arena *nurbs.Arena, degree int, t float64) []float64 {
	values, power := arena.Floats(degree+1), 1.0
	for i, binomial := range nurbs.Binomials(degree) {
		values[i], power = binomial*power, power*t
	}
	for i, power := degree, 1.0; i >= 0; i-- {
		values[i], power = values[i]*power, power*(1-t)
	}
	return values
}

// mean returns about the weighted mean of every so many points. It costs a fraction of Net.Value.
func mean(points []nurbs.Point, stride int, shares []float64) nurbs.Point {
	var sum nurbs.Vec
	var weight float64
	for i, share := range shares {
		p := &points[i*stride]
		sum, weight = sum.Add(p.Vec().Scale(share*p.W)), weight+share*p.W
	}
	return sum.Scale(1 / weight).Weighted(weight)
}

// keepMiss keeps and blames the place at which the latest divider's proof failed, if it came so far.
func (s *search) keepMiss(t *task, pieces *[2]nurbs.Net, cuts [2]place) {
	for side, doubt := range s.doubts {
		if doubt == nowhere {
			continue
		}
		n := &pieces[side]
		m := miss{side: side, span: t.pair.spans[side], at: [2]float64{nurbs.Along(n.Range[0], doubt[0]), nurbs.Along(n.Range[1], doubt[1])}}
		m.point, _ = n.Value(&s.q.Arena, m.at[0], m.at[1])
		s.misses[s.missCount%maxMisses], s.blame = m, blame{}
		s.missCount++
		s.blame.add(side, cuts[side], doubt, 1)
	}
}
