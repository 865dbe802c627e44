package realroot

import (
	"slices"

	"lur/core/internal/arith/ball"
	"lur/core/internal/poly/upoly"
	"lur/core/internal/run"
)

// Root is a real root. The zero value is the root 0.
type Root struct {
	// The root is lo if that equals hi. Otherwise it is the only root of poly
	// between them, and neither is a root. If mirrored, it is the negative of that.
	poly     *pointValues
	lo, hi   ball.Float
	mirrored bool
	rising   bool // poly is negative at lo

	// These two are estimates, and bear only on speed.
	slopeLog2 int // of poly at the root
	gain      int // the bits that a secant step should add
}

// Ball returns a ball that holds this root and no other.
func (r Root) Ball() ball.Real {
	if r.mirrored {
		return ball.FromBounds(r.lo, r.hi).Neg()
	}
	return ball.FromBounds(r.lo, r.hi)
}

// Isolate returns the real roots of a squarefree p in ascending order, in
// pairwise disjoint balls.
func Isolate(job *run.Job, p upoly.Poly) []Root {
	if p.Degree() < 1 {
		return nil
	}
	job.Begin("isolating real roots", "roots", 0)
	var zero []Root
	if p[0].Sign() == 0 {
		p, zero = p[1:], []Root{{}}
		job.Advance(1)
	}
	var halves [2][]Root
	if reflected := p.Reflected(); reflected.Equal(p) {
		halves[0] = positiveRoots(job, p)
		halves[1] = slices.Clone(halves[0])
		job.Advance(len(halves[1]))
	} else {
		sides := [2]upoly.Poly{reflected, p}
		job.Parallel(2, func(i int) { halves[i] = positiveRoots(job, sides[i]) })
	}
	slices.Reverse(halves[0])
	for i := range halves[0] {
		halves[0][i].mirrored = true
	}
	roots := slices.Concat(halves[0], zero, halves[1])
	separate(job, roots)
	return roots
}

// separate parts neighbours whose balls touch. Refined balls are nested, so one pass will do.
func separate(job *run.Job, roots []Root) {
	for i := 1; i < len(roots); i++ {
		left, right := &roots[i-1], &roots[i]
		for extra := 4; left.Ball().Overlaps(right.Ball()); extra *= 2 {
			bits := extra - left.Ball().Rad.Max(right.Ball().Rad).Log2()
			*left, *right = left.Refine(job, bits), right.Refine(job, bits)
		}
	}
}
