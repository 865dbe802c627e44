package factor

import (
	"math/big"
	"math/bits"
	"slices"

	"lur/core/internal/arith/modp"
	"lur/core/internal/poly/upoly"
	"lur/core/internal/run"
)

const (
	// fewLocals have so few subsets that trying them beats lattice reduction.
	fewLocals = 10
	// spareBits more than a factor needs make nearly all false subsets fail the first test.
	spareBits = 64
)

// combiner finds the irreducible factors as products of local ones: the factors modulo a power of a prime.
type combiner struct {
	residues
	field    *modp.Field
	exponent int // the modulus is that power of the prime
	charged  int64

	possible    []bool // the degrees that a factor may have
	measureBits int    // bounds log2 of the Mahler measure of rest

	found  []upoly.Poly
	rest   upoly.Poly
	locals []upoly.Poly // monic factors of rest modulo the modulus; each divides one irreducible factor
}

// newCombiner lifts far enough to read off any factor h: the coefficients of
// h lead(p)/lead(h) are at most 2^deg(h) times the Mahler measure of p.
func newCombiner(job *run.Job, p upoly.Poly, best pattern, possible []bool) *combiner {
	c := &combiner{residues: residues{job: job}, field: best.field, possible: possible, rest: p}
	c.measureBits = p.NormBits()
	for _, local := range best.irreducibles(job) {
		c.locals = append(c.locals, upoly.FromResidues(local))
	}
	c.lift((c.measureBits+p.Degree()+spareBits)/(modp.PrimeBits-1) + 1)
	return c
}

func (c *combiner) close() { c.job.Release(c.charged) }

// lift gets the largest local factor, which would cost the most, by division.
func (c *combiner) lift(exponent int) {
	c.charged += c.job.Charge(c.polyBytes(exponent) * int64(4+12*c.job.Threads()))
	c.exponent, c.modulus = exponent, primePower(c.field, exponent)
	slices.SortStableFunc(c.locals, func(a, b upoly.Poly) int { return len(b) - len(a) })
	others := c.locals[1:]
	c.job.Parallel(len(others), func(i int) {
		others[i] = liftFactor(c.job, c.rest, c.field, others[i].Mod(c.field), exponent)
	})
	quotient, _ := c.divisor(c.product(others)).divide(c.rest)
	c.locals[0] = c.reduce(quotient.Scale(new(big.Int).ModInverse(c.rest.Lead(), c.modulus)))
}

func (c *combiner) polyBytes(exponent int) int64 {
	return int64(len(c.rest)) * int64(48+exponent*modp.PrimeBits/8)
}

func (c *combiner) product(locals []upoly.Poly) upoly.Poly {
	switch half := len(locals) / 2; len(locals) {
	case 0:
		return upoly.Poly{big.NewInt(1)}
	case 1:
		return locals[0]
	default:
		return c.mul(c.product(locals[:half]), c.product(locals[half:]))
	}
}

func (c *combiner) factors() []upoly.Poly {
	c.takeSubsets(1)
	for feed := maxFeedBits; len(c.locals) > fewLocals && feed >= digitBits; {
		before := len(c.locals)
		switch isSound := c.mergeLocals(feed); {
		case len(c.locals) < before:
			c.takeSubsets(1)
		case isSound:
			c.lift(2 * c.exponent)
		default:
			feed /= 2
		}
	}
	for size := 2; 2*size <= len(c.locals); size++ {
		c.takeSubsets(size)
	}
	return append(c.found, c.rest)
}

// takeSubsets removes the factors that are products of so many local factors. They
// are irreducible if all smaller subsets were tried before.
func (c *combiner) takeSubsets(size int) {
	chosen := make([]upoly.Poly, 0, size)
	// extend reports whether it took a factor, with all of chosen in it.
	var extend func(from int) bool
	extend = func(from int) bool {
		if len(chosen) == size {
			return c.take(chosen)
		}
		for i := from; i < len(c.locals) && 2*size <= len(c.locals); {
			chosen = append(chosen, c.locals[i])
			taken := extend(i + 1)
			chosen = chosen[:len(chosen)-1]
			if !taken {
				i++
				continue
			}
			if c.locals = slices.Delete(c.locals, i, i+1); len(chosen) > 0 {
				return true
			}
		}
		return false
	}
	extend(0)
}

// take divides rest by the product of some local factors, if that is a factor.
func (c *combiner) take(locals []upoly.Poly) bool {
	c.job.Poll()
	if !c.mayBeFactor(locals) {
		return false
	}
	candidate := c.product(locals).Scale(c.rest.Lead())
	for k, coefficient := range candidate {
		c.job.Poll()
		if candidate[k] = c.balanced(coefficient); candidate[k].BitLen() > c.measureBits+candidate.Degree() {
			return false
		}
	}
	candidate = candidate.Primitive()
	quotient, divides := upoly.DivExact(c.job, c.rest, candidate)
	if divides {
		c.found, c.rest = append(c.found, candidate), quotient
	}
	return divides
}

// mayBeFactor looks at the degree, the sum of the roots and their product.
func (c *combiner) mayBeFactor(locals []upoly.Poly) bool {
	degree, sum := 0, new(big.Int)
	for _, local := range locals {
		degree += local.Degree()
		sum.Add(sum, local[len(local)-2])
	}
	if !c.possible[degree] || c.balanced(sum.Mul(sum, c.rest.Lead())).BitLen() > c.measureBits+bits.Len(uint(degree)) {
		return false
	}
	product := c.rest.Lead()
	for _, local := range locals {
		product = c.balanced(new(big.Int).Mul(product, local[0]))
	}
	return product.Sign() != 0 && sum.Rem(sum.Mul(c.rest.Lead(), c.rest[0]), product).Sign() == 0
}
