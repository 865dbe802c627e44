package rur

import (
	"math/big"
	"slices"

	"lur/core/internal/arith/ball"
	"lur/core/internal/point/boxset"
	"lur/core/internal/point/krawczyk"
	"lur/core/internal/run"
	"lur/core/internal/run/cost"
)

// certifiedPoint is a simple root that Krawczyk's test proved on the system
// itself. The representation only suggested it, which spares the exact identity
// and the thousands of bits that its polynomials cancel.
type certifiedPoint struct {
	root *krawczyk.Root
	twin exactPoint
}

func (p certifiedPoint) IsReal() bool          { return p.root.IsReal() }
func (p certifiedPoint) Balls() []ball.Complex { return p.root.Box() }

func (p certifiedPoint) Refine(job *run.Job, bits int) boxset.Point {
	p.root = p.root.Refine(job, bits)
	return p
}

func (p certifiedPoint) Has(job *run.Job, values []*big.Rat, insist bool) bool {
	if p.root.HasCoordinates(job, values) {
		return true
	}
	r, part := p.twin.reader.rur, p.twin.reader.part
	if direct, modular := r.proofNanos(part); !insist && min(direct, modular) > cost.RationalBudget {
		return false
	}
	if insist {
		return p.provedTwin(job).Has(job, values, true)
	}
	if !p.twin.Has(job, values, false) {
		return false
	}
	p.provedTwin(job)
	return true
}

// provedTwin returns the twin, having proved that it is the same root.
func (p certifiedPoint) provedTwin(job *run.Job) exactPoint {
	if !p.twin.reader.rur.isProved(job, p.twin.reader.part) || !p.isTwin(job) {
		job.Stop(ErrNotRoots)
	}
	return p.twin
}

// isTwin reports whether the twin, known to be a root, lies where the certified root is the only one.
func (p certifiedPoint) isTwin(job *run.Job) bool {
	region := p.root.Region()
	for twin, bits := p.twin, 64; ; bits *= 2 {
		twin = twin.refined(job, bits)
		if slices.EqualFunc(region, twin.balls, ball.Complex.Contains) {
			return true
		}
		if !slices.EqualFunc(p.root.Box(), twin.balls, ball.Complex.Overlaps) {
			return false
		}
	}
}

// certified proves a distinct root for each value, or returns nil.
func (r *reader) certified(job *run.Job, values []value) []boxset.Point {
	system := krawczyk.Compile(r.rur.equations, len(r.rur.Form))
	points := make([]certifiedPoint, len(values))
	pending := make([]int, len(values))
	for i, t := range values {
		points[i].twin, pending[i] = exactPoint{reader: r, t: t}, i
	}
	job.Begin("certifying the roots", "roots", len(values))
	for bits := 80; len(pending) > 0; bits *= 2 {
		if bits > 8*(r.part.bits()+r.part.T.Degree())+1024 {
			return nil
		}
		job.Parallel(len(pending), func(k int) {
			if points[pending[k]].certify(job, system, bits) {
				job.Advance(1)
			}
		})
		pending = r.unsettled(job, points, bits)
	}
	result := make([]boxset.Point, len(points))
	for i, point := range points {
		result[i] = point
	}
	return result
}

// certify evaluates at a short approximation of t. V/W is a weighted mean of
// the points there, so it is near the right one however much V and W cancel.
func (p *certifiedPoint) certify(job *run.Job, system *krawczyk.System, bits int) bool {
	p.twin.t, p.root = p.twin.t.refine(job, bits), nil
	guess := p.twin.reader.quotients(job, p.twin.t.ball().Center(), bits)
	for i, x := range guess {
		if x.Radius().IsInf() {
			return false
		}
		guess[i] = x.Center()
	}
	if root, ok := system.Root(job, guess, 4*bits); ok && root.IsReal() == p.twin.IsReal() {
		p.root = root.Refine(job, bits)
	}
	return p.root != nil
}

// unsettled lists the points without a root, and those whose root is not yet
// told apart from the others and their conjugates by the value of the form.
func (r *reader) unsettled(job *run.Job, points []certifiedPoint, bits int) []int {
	var pending, owners []int
	var boxes [][]ball.Complex
	for i, point := range points {
		job.Poll()
		t := point.twin.t.ball()
		if point.root == nil {
			pending = append(pending, i)
		} else {
			t = ball.Hull(t, ball.Combine(r.rur.Weights(), point.root.Box(), bits))
		}
		boxes, owners = append(boxes, []ball.Complex{t}), append(owners, i)
		if !point.twin.IsReal() {
			boxes, owners = append(boxes, []ball.Complex{t.Conj()}), append(owners, i)
		}
	}
	for _, cluster := range boxset.Clusters(job, boxes) {
		if len(cluster) > 1 {
			for _, box := range cluster {
				pending = append(pending, owners[box])
			}
		}
	}
	slices.Sort(pending)
	return slices.Compact(pending)
}
