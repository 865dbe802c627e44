package rewrite

import (
	"math/big"
	"slices"

	"lur/core/internal/arith/ball"
	"lur/core/internal/point/algebraic"
	"lur/core/internal/point/boxset"
	"lur/core/internal/poly/factor"
	"lur/core/internal/poly/mpoly"
	"lur/core/internal/poly/upoly"
	"lur/core/internal/run"
)

// Restored turns the roots of the Problem, or of WithInverses, into those of Plain at which no unit vanishes.
func (r *Reduction) Restored(job *run.Job, found []boxset.Found) []boxset.Found {
	if len(found) == 0 {
		return nil
	}
	variables := len(found[0].Point.Refine(job, 1).Balls())
	found = avoiding(job, algebraic.Scope{Variables: variables}, found, r.units)
	for k := range found {
		found[k].Point = restored{Reduction: r, base: found[k].Point, variables: variables}
	}
	return found
}

// restored is a root of a Reduction's problem, with the variables of the pivots.
type restored struct {
	*Reduction
	base      boxset.Point
	variables int // of the base
	balls     []ball.Complex
}

func (p restored) IsReal() bool          { return p.base.IsReal() }
func (p restored) Balls() []ball.Complex { return p.balls }

func (p restored) Refine(job *run.Job, bits int) boxset.Point {
	for accuracy := max(bits, 0) + 32; p.balls == nil || ball.BoxRadius(p.balls).Log2() > -bits; accuracy *= 2 {
		p.base, p.balls = p.base.Refine(job, accuracy), make([]ball.Complex, p.total)
		for i, v := range p.kept {
			p.balls[v] = p.base.Balls()[i]
		}
		for _, pivot := range slices.Backward(p.pivots) {
			prec := accuracy + 32
			p.balls[pivot.variable] = mpoly.Enclose(job, pivot.num, p.balls, prec).Div(mpoly.Enclose(job, pivot.den, p.balls, prec), prec)
		}
	}
	return p
}

// quotient returns the value of g in the variables of the base. Its denominator is not zero there.
func (p restored) quotient(job *run.Job, g mpoly.Poly) (num, den mpoly.Poly) {
	den = mpoly.Constant(big.NewInt(1), p.total)
	for _, pivot := range p.pivots {
		var scale mpoly.Poly
		g, scale = g.AtQuotient(job, pivot.variable, pivot.num, pivot.den)
		den = mpoly.Mul(job, scale, den)
	}
	return p.inKept(g, p.variables), p.inKept(den, p.variables)
}

func (p restored) Has(job *run.Job, values []*big.Rat, insist bool) bool {
	kept := make([]*big.Rat, p.variables)
	for i, v := range p.kept {
		kept[i] = values[v]
	}
	if slices.ContainsFunc(kept, func(x *big.Rat) bool { return x != nil }) && !p.base.Has(job, kept, insist) {
		return false
	}
	for _, pivot := range p.pivots {
		x := values[pivot.variable]
		if x == nil {
			continue
		}
		g := mpoly.VariableMinus(pivot.variable, x, p.total)
		if insist {
			if !p.Vanishes(job, g) {
				return false
			}
		} else if num, _ := p.quotient(job, g); !boxset.IsPlainlyZero(job, p.base, num) {
			return false
		}
	}
	return true
}

func (p restored) Vanishes(job *run.Job, g mpoly.Poly) bool {
	if boxset.IsPlainlyNonzero(job, p, g) {
		return false
	}
	num, _ := p.quotient(job, g)
	return len(num) == 0 || p.base.Vanishes(job, num)
}

func (p restored) Annihilator(job *run.Job, g mpoly.Poly) upoly.Poly {
	num, den := p.quotient(job, g)
	root := algebraic.Root{Point: p.base}
	above, below := root.MinimalPolynomialOf(job, num), root.MinimalPolynomialOf(job, den)
	return upoly.ProductsOfRoots(job, above, below.Reversed(below.Degree()).Primitive())
}

func (p restored) Factors(job *run.Job, g mpoly.Poly) []upoly.Poly {
	return factor.Irreducibles(job, p.Annihilator(job, g))
}
