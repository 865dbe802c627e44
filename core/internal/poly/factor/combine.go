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
	// fewPieces have so few subsets that trying them beats lattice reduction.
	fewPieces = 10
	// spareBits more than a factor needs make nearly all false subsets fail the first test.
	spareBits = 64
)

// combiner finds the irreducible factors as products of pieces.
type combiner struct {
	residues
	field    *modp.Field
	exponent int // the modulus is that power of the prime
	charged  int64

	possible    []bool // the degrees that a factor may have
	measureBits int    // bounds log2 of the Mahler measure of rest

	found  []upoly.Poly
	rest   upoly.Poly
	pieces []upoly.Poly // monic factors of rest modulo the modulus; each divides one irreducible factor
}

// newCombiner lifts far enough to read off any factor h: the coefficients of
// h lead(p)/lead(h) are at most 2^deg(h) times the Mahler measure of p.
func newCombiner(job *run.Job, p upoly.Poly, local pattern, possible []bool) *combiner {
	c := &combiner{residues: residues{job: job}, field: local.field, possible: possible, rest: p}
	c.measureBits = p.NormBits()
	for _, piece := range local.irreducibles(job) {
		c.pieces = append(c.pieces, integral(piece))
	}
	c.lift((c.measureBits+p.Degree()+spareBits)/(modp.PrimeBits-1) + 1)
	return c
}

func (c *combiner) close() { c.job.Release(c.charged) }

// lift gets the largest piece, which would cost the most, by division.
func (c *combiner) lift(exponent int) {
	c.charged += c.job.Charge(c.polyBytes(exponent) * int64(4+12*c.job.Threads()))
	c.exponent, c.modulus = exponent, primePower(c.field, exponent)
	slices.SortStableFunc(c.pieces, func(a, b upoly.Poly) int { return len(b) - len(a) })
	others := c.pieces[1:]
	c.job.Parallel(len(others), func(i int) {
		others[i] = liftFactor(c.job, c.rest, c.field, others[i].Mod(c.field), exponent)
	})
	quotient, _ := c.divisor(c.product(others)).divide(c.rest)
	c.pieces[0] = c.reduce(quotient.Scale(new(big.Int).ModInverse(c.rest.Lead(), c.modulus)))
}

func (c *combiner) polyBytes(exponent int) int64 {
	return int64(len(c.rest)) * int64(48+exponent*modp.PrimeBits/8)
}

func (c *combiner) product(pieces []upoly.Poly) upoly.Poly {
	switch half := len(pieces) / 2; len(pieces) {
	case 0:
		return upoly.Poly{big.NewInt(1)}
	case 1:
		return pieces[0]
	default:
		return c.mul(c.product(pieces[:half]), c.product(pieces[half:]))
	}
}

func (c *combiner) factors() []upoly.Poly {
	c.takeSubsets(1)
	for feed := maxFeedBits; len(c.pieces) > fewPieces && feed >= digitBits; {
		before := len(c.pieces)
		switch isSound := c.mergePieces(feed); {
		case len(c.pieces) < before:
			c.takeSubsets(1)
		case isSound:
			c.lift(2 * c.exponent)
		default:
			feed /= 2
		}
	}
	for size := 2; 2*size <= len(c.pieces); size++ {
		c.takeSubsets(size)
	}
	return append(c.found, c.rest)
}

// takeSubsets removes the factors that are products of so many pieces. They
// are irreducible if all smaller subsets were tried before.
func (c *combiner) takeSubsets(size int) {
	chosen := make([]upoly.Poly, 0, size)
	// extend reports whether it took a factor, with all of chosen in it.
	var extend func(from int) bool
	extend = func(from int) bool {
		if len(chosen) == size {
			return c.take(chosen)
		}
		for i := from; i < len(c.pieces) && 2*size <= len(c.pieces); {
			chosen = append(chosen, c.pieces[i])
			taken := extend(i + 1)
			chosen = chosen[:len(chosen)-1]
			if !taken {
				i++
				continue
			}
			if c.pieces = slices.Delete(c.pieces, i, i+1); len(chosen) > 0 {
				return true
			}
		}
		return false
	}
	extend(0)
}

// take divides rest by the product of some pieces, if that is a factor.
func (c *combiner) take(pieces []upoly.Poly) bool {
	c.job.Poll()
	if !c.mayBeFactor(pieces) {
		return false
	}
	candidate := c.product(pieces).Scale(c.rest.Lead())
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
func (c *combiner) mayBeFactor(pieces []upoly.Poly) bool {
	degree, sum := 0, new(big.Int)
	for _, piece := range pieces {
		degree += piece.Degree()
		sum.Add(sum, piece[len(piece)-2])
	}
	if !c.possible[degree] || c.balanced(sum.Mul(sum, c.rest.Lead())).BitLen() > c.measureBits+bits.Len(uint(degree)) {
		return false
	}
	product := c.rest.Lead()
	for _, piece := range pieces {
		product = c.balanced(new(big.Int).Mul(product, piece[0]))
	}
	return product.Sign() != 0 && sum.Rem(sum.Mul(c.rest.Lead(), c.rest[0]), product).Sign() == 0
}
