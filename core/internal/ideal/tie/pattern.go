package tie

import (
	"fmt"
	"math"
	"math/big"
	"slices"

	"lur/core/internal/arith/ball"
	"lur/core/internal/arith/floats"
	"lur/core/internal/point/boxset"
	"lur/core/internal/point/certified"
	"lur/core/internal/poly/mpoly"
	"lur/core/internal/run"
)

// pattern is a guess, from a narrow box, at the simplest relations among a root's coordinates.
// Ties mostly come from a symmetry, which leaves more of them than the one that was asked about.
type pattern struct {
	values []*big.Rat // nil, or for each variable a rational or nil
	copies []copied
}

// copied says that a variable equals an earlier one, or its negative. That one is no copy.
type copied struct {
	variable, of int
	isNegated    bool
}

func patternOf(box []ball.Complex) (p pattern) {
	values, count := boxset.GuessRationals(box)
	if count > 0 {
		p.values = values
	}
	var originals []int
	sizes := make([]float64, len(box))
	for j, z := range box {
		if values[j] != nil {
			continue
		}
		sizes[j] = floats.Taxicab(z.Complex128())
		k := slices.IndexFunc(originals, func(i int) bool {
			return math.Abs(sizes[i]-sizes[j]) <= 0x1p-40*(1+sizes[j]) && (z.Overlaps(box[i]) || z.Overlaps(box[i].Neg()))
		})
		if k < 0 {
			originals = append(originals, j)
		} else {
			p.copies = append(p.copies, copied{j, originals[k], !z.Overlaps(box[originals[k]])})
		}
	}
	return p
}

func (p pattern) isEmpty() bool { return p.values == nil && p.copies == nil }

func (p pattern) key() string { return fmt.Sprint(p.values, p.copies) }

// free lists those of so many variables that are neither rationals nor copies.
func (p pattern) free(variables int) (free []int) {
	isCopy := make([]bool, variables)
	for _, c := range p.copies {
		isCopy[c.variable] = true
	}
	for j := range variables {
		if !isCopy[j] && (p.values == nil || p.values[j] == nil) {
			free = append(free, j)
		}
	}
	return free
}

// apply returns a nonzero multiple of what g becomes, in the free variables. They keep their numbers.
func (p pattern) apply(job *run.Job, g mpoly.Poly) mpoly.Poly {
	if p.copies != nil {
		terms := make([]mpoly.Term, len(g))
		for k, term := range g {
			job.Poll()
			term.Exp = slices.Clone(term.Exp)
			for _, c := range p.copies {
				if c.isNegated && term.Exp[c.variable]%2 == 1 {
					term.Coef = new(big.Int).Neg(term.Coef)
				}
				term.Exp[c.of], term.Exp[c.variable] = term.Exp[c.of]+term.Exp[c.variable], 0
			}
			terms[k] = term
		}
		g = mpoly.New(terms)
	}
	if p.values != nil {
		g = g.Sparse().Specialized(job, p.values).Dense(len(p.values))
	}
	return g
}

// fill completes a box that has the free variables.
func (p pattern) fill(box []ball.Complex, prec int) {
	for j, x := range p.values {
		if x != nil {
			box[j] = ball.Complex{Re: ball.FromRat(x, prec)}
		}
	}
	for _, c := range p.copies {
		if box[c.variable] = box[c.of]; c.isNegated {
			box[c.variable] = box[c.of].Neg()
		}
	}
}

// maxPaired is the most free variables whose pairs are looked at.
const maxPaired = 32

// relations writes the pattern as equations. It adds the sums and products of two coordinates that seem rational.
func (p pattern) relations(box []ball.Complex) (polys []mpoly.Poly) {
	n := len(box)
	for j, x := range p.values {
		if x != nil {
			polys = append(polys, mpoly.VariableMinus(j, x, n))
		}
	}
	for _, c := range p.copies {
		original := mpoly.Variable(c.of, n)
		if c.isNegated {
			original = original.Neg()
		}
		polys = append(polys, mpoly.Sub(mpoly.Variable(c.variable, n), original))
	}
	guess := func(value ball.Complex, g mpoly.Poly) {
		if x, count := boxset.GuessRationals([]ball.Complex{value}); count > 0 && value.Radius().Log2() < -boxset.RationalLookBits {
			polys = append(polys, mpoly.Sub(g.Scale(x[0].Denom()), mpoly.Constant(x[0].Num(), n)))
		}
	}
	if free := p.free(n); len(free) <= maxPaired {
		const prec = 2 * certified.TieBits
		for k, i := range free {
			for _, j := range free[k:] {
				x := mpoly.Variable(i, n)
				guess(box[i].Add(box[j], prec), mpoly.Add(x, mpoly.Variable(j, n)))
				guess(box[i].Mul(box[j], prec), x.MulMonomial(mpoly.PurePower(j, 1, n)))
			}
		}
	}
	return polys
}
