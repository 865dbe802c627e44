package curvepair

import (
	"math/big"
	"slices"

	"lur/core/internal/arith/ball"
	"lur/core/internal/point/boxset"
	"lur/core/internal/point/certified"
	"lur/core/internal/poly/mpoly"
	"lur/core/internal/poly/upoly"
	"lur/core/internal/run"
)

const (
	firstBits = 64  // of u; the filter gives more than that for nothing
	leastPrec = 128 // keeps what it gives
	spareBits = 32
)

// point is the root above u, which is a root of a squarefree factor of the resultant.
type point struct {
	*projection
	factor     upoly.Poly
	u          realRoot
	balls      [2]ball.Complex
	enclosures [2]boxset.Enclosure
}

// lifted gives the point its coordinates. It fails if the denominator vanishes.
func (p *point) lifted(job *run.Job) (*point, bool) {
	if p = p.at(job, firstBits); p.accuracy() < 0 && p.isRootOf(job, p.denominator) {
		return nil, false
	}
	return p.Refine(job, 0), true
}

// at takes u to so many bits.
func (p *point) at(job *run.Job, bits int) *point {
	q := &point{projection: p.projection, factor: p.factor, u: p.u}
	u := p.u(job, bits)
	prec := max(leastPrec, bits+max(0, u.Mid.Log2())+spareBits)
	denominator := p.denominator.At(u, prec)
	for i, numerator := range p.numerators {
		q.balls[i].Re = numerator.At(u, prec).Div(denominator, prec)
		q.enclosures[i] = boxset.Enclose(q.balls[i].Re)
	}
	return q
}

func (p *point) accuracy() int { return -p.balls[0].Re.Rad.Max(p.balls[1].Re.Rad).Log2() }

func (p *point) Refine(job *run.Job, bits int) *point {
	for extra := spareBits; p.accuracy() < bits; extra *= 2 {
		job.Poll()
		p = p.at(job, max(bits, firstBits)+extra)
	}
	return p
}

// isRootOf decides whether g vanishes at u. The factor is squarefree, so exactly
// one of its gcd with g and the cofactor does.
func (p *point) isRootOf(job *run.Job, g upoly.Poly) bool {
	common := upoly.GCD(job, p.factor, g)
	if common.Degree() == 0 || common.Degree() == p.factor.Degree() {
		return common.Degree() > 0
	}
	cofactor := upoly.Quo(job, p.factor, common)
	for bits := firstBits; ; bits *= 2 {
		job.Poll()
		u := p.u(job, bits)
		if !common.At(u, 2*bits).ContainsZero() {
			return false
		}
		if !cofactor.At(u, 2*bits).ContainsZero() {
			return true
		}
	}
}

func (p *point) IsReal() bool        { return true }
func (p *point) Box() []ball.Complex { return p.balls[:] }

func (p *point) HasCoordinates(job *run.Job, values []*big.Rat) bool {
	for i, x := range values {
		if x != nil && !p.isRootOf(job, upoly.Sub(p.numerators[i].Scale(x.Denom()), p.denominator.Scale(x.Num()))) {
			return false
		}
	}
	return true
}

// enclosed is a point whose first boxes need no math/big.
type enclosed struct{ certified.Point[*point] }

func (e enclosed) Enclosures() []boxset.Enclosure { return e.Root.enclosures[:] }

func (p *projection) Equations() []mpoly.Poly { return p.system.Polys }

// IsWorthProving is false, as HasCoordinates misses nothing.
func (p *projection) IsWorthProving(*run.Job, []*big.Rat) bool { return false }

// Twin takes the roots of an elimination. Their list is proved complete, so the twin is the last one left that overlaps.
func (p *projection) Twin(job *run.Job, root *point) boxset.Point {
	representation, _ := p.system.Representation(job, true)
	candidates := slices.Clone(representation.Points(job, false))
	for bits := spareBits; len(candidates) > 1; bits *= 2 {
		root = root.Refine(job, bits)
		candidates = slices.DeleteFunc(candidates, func(other boxset.Point) bool {
			return !ball.BoxesOverlap(root.Box(), other.Refine(job, bits).Balls())
		})
	}
	return candidates[0]
}
