package tie

import (
	"slices"

	"lur/core/internal/arith/ball"
	"lur/core/internal/point/certified"
	"lur/core/internal/poly/mpoly"
	"lur/core/internal/run"
)

// ProvesEqual shows that g at a root equals h at a root of the other prover, if a symmetry is the cause.
// The two are one root of both systems side by side. False proves nothing.
func (p *Prover) ProvesEqual(job *run.Job, root certified.Isolated, g mpoly.Poly, other *Prover, otherRoot certified.Isolated, h mpoly.Poly) bool {
	n := len(p.system.Vars)
	total := n + len(other.system.Vars)
	sideBySide := func() *Prover {
		return New(mpoly.System{
			Vars:  slices.Concat(p.system.Vars, other.system.Vars),
			Polys: slices.Concat(mpoly.AllPlaced(p.system.Polys, 0, total), mpoly.AllPlaced(other.system.Polys, n, total)),
		})
	}
	var both *Prover
	if other == p {
		both = p.doubled.Get(job, sideBySide)
	} else {
		both = sideBySide()
	}
	return both.Proves(job, pair{root, otherRoot}, []mpoly.Poly{mpoly.Sub(mpoly.Placed(g, 0, total), mpoly.Placed(h, n, total))}, 0)
}

type pair [2]certified.Isolated

func (p pair) IsReal() bool           { return p[0].IsReal() && p[1].IsReal() }
func (p pair) Box() []ball.Complex    { return slices.Concat(p[0].Box(), p[1].Box()) }
func (p pair) Region() []ball.Complex { return slices.Concat(p[0].Region(), p[1].Region()) }
