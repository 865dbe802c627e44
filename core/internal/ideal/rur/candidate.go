package rur

import (
	"math/big"
	"slices"

	"lur/core/internal/arith/ball"
	"lur/core/internal/point/boxset"
	"lur/core/internal/point/certified"
	"lur/core/internal/point/krawczyk"
	"lur/core/internal/poly/mpoly"
	"lur/core/internal/run"
	"lur/core/internal/run/cost"
)

// candidate is a point that the representation only suggests. Krawczyk's test proves a root near it on the
// system itself, which spares the exact identity and the thousands of bits that its polynomials cancel.
type candidate struct {
	exactPoint
	root *krawczyk.Root
}

func (c candidate) Equations() []mpoly.Poly { return c.reader.rur.equations }

func (c candidate) Twin(job *run.Job, root *krawczyk.Root) boxset.Point {
	if !c.reader.rur.isProved(job, c.reader.part) || !certified.IsSame(job, root, c.exactPoint) {
		job.Stop(ErrNotRoots)
	}
	return c
}

// Vanishes is asked of the twin only once balls have failed.
func (c candidate) Vanishes(job *run.Job, g mpoly.Poly) bool { return c.isZeroOf(job, g) }

func (c candidate) IsWorthProving(job *run.Job, values []*big.Rat) bool {
	direct, modular := c.reader.rur.proofNanos(c.reader.part)
	return min(direct, modular) <= cost.RationalBudget && c.Has(job, values, false)
}

// certified proves a distinct root for each value, or returns nil.
func (r *reader) certified(job *run.Job, values []value) []boxset.Point {
	system := krawczyk.Compile(r.rur.equations, len(r.rur.Form))
	points := make([]candidate, len(values))
	pending := make([]int, len(values))
	for i, t := range values {
		points[i].exactPoint, pending[i] = exactPoint{reader: r, t: t}, i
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
		result[i] = certified.Point[*krawczyk.Root]{Root: point.root, Source: point}
	}
	return result
}

// certify evaluates at a short approximation of t. V/W is a weighted mean of
// the points there, so it is near the right one however much V and W cancel.
func (c *candidate) certify(job *run.Job, system *krawczyk.System, bits int) bool {
	c.t, c.root = c.t.refine(job, bits), nil
	guess := c.reader.quotients(job, c.t.ball().Center(), bits)
	for i, x := range guess {
		if x.Radius().IsInf() {
			return false
		}
		guess[i] = x.Center()
	}
	if root, ok := system.Root(job, guess, 4*bits); ok && root.IsReal() == c.IsReal() {
		c.root = root.Refine(job, bits)
	}
	return c.root != nil
}

// unsettled lists the points without a root, and those whose root is not yet
// told apart from the others and their conjugates by the value of the form.
func (r *reader) unsettled(job *run.Job, points []candidate, bits int) []int {
	var pending, owners []int
	var boxes [][]ball.Complex
	for i, point := range points {
		job.Poll()
		t := point.t.ball()
		if point.root == nil {
			pending = append(pending, i)
		} else {
			t = ball.Hull(t, ball.Combine(r.rur.Weights(), point.root.Box(), bits))
		}
		boxes, owners = append(boxes, []ball.Complex{t}), append(owners, i)
		if !point.IsReal() {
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
