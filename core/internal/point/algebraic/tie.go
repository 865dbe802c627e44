package algebraic

// Quick proofs of equalities, which spare the annihilators. In all of them, false proves nothing.

import (
	"math/big"

	"lur/core/internal/arith/ball"
	"lur/core/internal/point/boxset"
	"lur/core/internal/point/certified"
	"lur/core/internal/poly/mpoly"
	"lur/core/internal/run"
)

// origin says that a number is the value of a polynomial at a root.
type origin struct {
	root Root
	poly func() mpoly.Poly
}

func (o origin) point() boxset.Point {
	if o.root.Conjugate {
		return boxset.Conjugate(o.root.Point)
	}
	return o.root.Point
}

// isTied proves that a = b.
func isTied(job *run.Job, a, b number) bool {
	return a.origin != nil && b.origin != nil && a.enclose(certified.TieBits).Overlaps(b.enclose(certified.TieBits)) &&
		certified.ProvesEqual(job, a.origin.point(), a.origin.poly(), b.origin.point(), b.origin.poly())
}

// isTiedToPart proves that a part of z is x.
func (z number) isTiedToPart(job *run.Job, part Part, x *big.Rat) bool {
	if z.origin == nil || part == Im && x.Sign() != 0 {
		return false
	}
	point, g := z.origin.point(), z.origin.poly()
	if len(g) == 0 {
		return false
	}
	rest := mpoly.Sub(g.Scale(x.Denom()), mpoly.Constant(x.Num(), len(g[0].Exp)))
	switch {
	case certified.ProvesZero(job, point, rest):
		return true
	case point.IsReal():
		return false
	case part == Im:
		return isTied(job, z, z.conj())
	}
	return certified.ProvesEqual(job, point, rest, boxset.Conjugate(point), rest.Neg())
}

func (r Root) isSmall(job *run.Job) bool { return r.variables(job) <= certified.FewVariables }

// sign is the function of that name for a number at the root. It tries a quick proof of zero before it refines far.
func (r Root) sign(job *run.Job, enclose func(bits int) ball.Real, isTie, isZero func() bool) int {
	switch x := enclose(64); {
	case !x.ContainsZero():
		return x.Mid.Sign()
	case x.IsZero() || r.isSmall(job) && isTie():
		return 0
	}
	return sign(enclose, isZero)
}
