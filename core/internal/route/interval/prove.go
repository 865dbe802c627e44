package interval

import (
	"fmt"
	"slices"
	"sync"

	"lur/core/internal/arith/ball"
	"lur/core/internal/arith/outward"
	"lur/core/internal/point/boxset"
	"lur/core/internal/point/certified"
	"lur/core/internal/point/krawczyk"
	"lur/core/internal/poly/mpoly"
	"lur/core/internal/problem"
	"lur/core/internal/run"
	"lur/core/internal/run/cost"
)

// root is one of all the equations.
type root struct {
	boxset.Found
	proof  *krawczyk.Root // nil if another route, or algebra, found it
	around []outward.Interval
}

func newRoot(job *run.Job, found boxset.Found, proof *krawczyk.Root) root {
	found.Point = found.Point.Refine(job, 1)
	r := root{Found: found, proof: proof}
	for _, z := range found.Point.Balls() {
		r.around = append(r.around, outward.Interval{Lo: outward.Down(min(z.Re.Lo().Float64(), 0x1p1000)), Hi: outward.Up(max(z.Re.Hi().Float64(), -0x1p1000))})
	}
	return r
}

func (r root) isNear(other root) bool {
	for j, x := range r.around {
		if x.Intersection(other.around[j]).IsEmpty() {
			return false
		}
	}
	return true
}

// is needs the proof of r.
func (r root) is(job *run.Job, other root) bool {
	return r.isNear(other) && certified.IsSame(job, r.proof, other.Point)
}

// prover holds the square systems on which roots are proved. Workers may share it.
type prover struct {
	problem *problem.Problem
	polys   []mpoly.Poly
	squares sync.Map // by the list of the equations that they lack
}

// verdict is what is known of a cell after a look for its root.
type verdict int

const (
	unknown     verdict = iota
	decided             // it holds no root but the one returned, if any
	algebraOnly         // it holds one at most, but floats cannot show that an extra equation holds there
)

// settle tries to prove a root in a tiny cell, given equations that look independent there.
func (p *prover) settle(job *run.Job, c cell, rows []int32) ([]root, verdict) {
	guess, box := make([]ball.Complex, len(c.box)), make([]ball.Complex, len(c.box))
	for j, u := range c.box {
		box[j].Re = ball.FromBounds(c.axes[j].at(u.Lo), c.axes[j].at(u.Hi))
		if guess[j] = box[j]; box[j].Re.ContainsZero() {
			guess[j].Re.Mid = ball.Float{}
		} else {
			guess[j].Re.Mid = guess[j].Re.Mid.RoundToGrid(box[j].Re.Rad.Log2() - 8)
		}
	}
	square, extra := p.square(rows)
	if square == nil {
		return nil, unknown
	}
	proof, ok := square.Certifier(job).Root(job, guess, 256*(1+c.zooms))
	if !ok || !ball.BoxContains(proof.Region(), box) {
		return nil, unknown
	}
	found := square.Simple(proof)
	switch failed, open := square.DecideSurplus(job, found.Point, p.polys, extra, cost.SurplusShare); {
	case len(failed) > 0:
		return nil, decided
	case len(open) > 0:
		return nil, algebraOnly
	}
	return []root{newRoot(job, found, proof)}, decided
}

// square returns the problem of as many equations as there are variables, or nil, and lists the others.
func (p *prover) square(rows []int32) (square *problem.Problem, extra []int) {
	n := len(p.problem.Vars)
	var polys []mpoly.Poly
	for i, f := range p.polys {
		if len(p.polys) == n || slices.Contains(rows, int32(i)) {
			polys = append(polys, f)
		} else {
			extra = append(extra, i)
		}
	}
	if len(polys) != n {
		return nil, nil
	}
	key := fmt.Sprint(extra)
	known, ok := p.squares.Load(key)
	if !ok {
		known, _ = p.squares.LoadOrStore(key, p.problem.With(polys))
	}
	square, _ = known.(*problem.Problem)
	return square, extra
}
