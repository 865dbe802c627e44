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
)

// root is a simple root of all the equations.
type root struct {
	boxset.Found
	proof  *krawczyk.Root // nil if another route found it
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

// is needs the proof of r.
func (r root) is(job *run.Job, other root) bool {
	for j, x := range r.around {
		if x.Intersection(other.around[j]).IsEmpty() {
			return false
		}
	}
	return certified.IsSame(job, r.proof, other.Point)
}

// prover holds the square systems on which roots are proved. Workers may share it.
type prover struct {
	problem     *problem.Problem
	polys       []mpoly.Poly
	independent run.Lazy[[]mpoly.Poly]
	squares     sync.Map // by the list of their equations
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
	square, extra := p.square(job, rows)
	if square == nil {
		return nil, unknown
	}
	proof, ok := square.Certifier(job).Root(job, guess, 256*(1+c.zooms))
	if !ok || !ball.BoxContains(proof.Region(), box) {
		return nil, unknown
	}
	found, v := square.Simple(proof), decided
	for _, g := range extra {
		switch {
		case boxset.IsPlainlyNonzero(job, found.Point, g):
			return nil, decided
		case boxset.IsPlainlyZero(job, found.Point, g):
		case square.GapBits(g) > certified.CheapGapBits:
			v = algebraOnly
		case !found.Point.Vanishes(job, g):
			return nil, decided
		}
	}
	if v == algebraOnly {
		return nil, v
	}
	return []root{newRoot(job, found, proof)}, decided
}

// square returns as many equations as there are variables, or nil, and those others that do not plainly follow from them.
func (p *prover) square(job *run.Job, rows []int32) (square *problem.Problem, extra []mpoly.Poly) {
	n, polys := len(p.problem.Vars), p.polys
	if len(polys) > n {
		polys = p.independent.Get(job, func() []mpoly.Poly { return mpoly.Independent(job, p.polys) })
	}
	if len(polys) > n {
		polys = nil
		for i, f := range p.polys {
			if slices.Contains(rows, int32(i)) {
				polys = append(polys, f)
			} else {
				extra = append(extra, f)
			}
		}
	} else {
		rows = nil
	}
	if len(polys) != n {
		return nil, nil
	}
	key := fmt.Sprint(slices.Sorted(slices.Values(rows)))
	known, ok := p.squares.Load(key)
	if !ok {
		known, _ = p.squares.LoadOrStore(key, p.problem.With(polys))
	}
	square, _ = known.(*problem.Problem)
	return square, extra
}
