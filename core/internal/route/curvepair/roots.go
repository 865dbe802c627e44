package curvepair

import (
	"lur/core/internal/arith/ball"
	"lur/core/internal/poly/mpoly"
	"lur/core/internal/poly/realroot"
	"lur/core/internal/poly/upoly"
	"lur/core/internal/run"
)

// realRoot encloses one number with a radius of at most 2^-bits.
type realRoot func(job *run.Job, bits int) ball.Real

// realRoots takes a squarefree polynomial.
func realRoots(job *run.Job, p upoly.Poly, quick QuickRoots) (roots []realRoot) {
	if all, ok := quick(job, mpoly.System{Vars: []string{"u"}, Polys: []mpoly.Poly{mpoly.FromDense(p, 0, 1)}}); ok {
		for _, found := range all {
			roots = append(roots, func(job *run.Job, bits int) ball.Real { return found.Point.Refine(job, bits).Balls()[0].Re })
		}
		return roots
	}
	for _, root := range realroot.Isolate(job, p) {
		roots = append(roots, func(job *run.Job, bits int) ball.Real { return root.Refine(job, bits).Ball() })
	}
	return roots
}
