package chains

import (
	"fmt"
	"math/big"
	"slices"

	"lur/core/internal/arith/lift"
	"lur/core/internal/arith/modp"
	"lur/core/internal/ideal/rur"
	"lur/core/internal/poly/mpoly"
	"lur/core/internal/run"
)

// decompositionImage is all chains modulo a prime, or none if the prime is plainly unlucky.
type decompositionImage struct {
	field          *modp.Field
	chains         []chainImage
	multiplicities []int
}

func (m *decompositionImage) compute(job *run.Job, rational *rur.RUR, order []int) {
	image, ok := rational.Image(job, m.field)
	if !ok {
		return
	}
	param, ok := image.Parametrization(job)
	if !ok {
		return
	}
	random := job.RandomAt("fibres", m.field.P)
	for k, part := range image.Parts {
		x := make([]modp.Poly, len(order))
		for i, variable := range order {
			x[i] = param.Parts[k].X[variable]
		}
		for _, p := range equiprojectable(newAlgebra(job, m.field, part.T, x), random) {
			chain, ok := p.chain(random)
			if !ok {
				m.chains = nil
				return
			}
			m.chains, m.multiplicities = append(m.chains, chain), append(m.multiplicities, part.Multiplicity)
		}
	}
}

func (m *decompositionImage) shape() string {
	var key []byte
	for i, chain := range m.chains {
		key = fmt.Append(key, m.multiplicities[i], chain.levels)
	}
	return string(key)
}

// shapeLift lifts the images of one shape.
type shapeLift struct {
	shape   decompositionImage
	vectors []*lift.Vector
	lifted  [][]*big.Int // the numerators of the chains that have settled
}

func newShapeLift(job *run.Job, shape decompositionImage) *shapeLift {
	l := &shapeLift{shape: shape, lifted: make([][]*big.Int, len(shape.chains))}
	for _, chain := range shape.chains {
		l.vectors = append(l.vectors, lift.NewVector(job, len(chain.coefs)))
	}
	return l
}

func (l *shapeLift) close() {
	for _, vector := range l.vectors {
		vector.Close()
	}
}

func (l *shapeLift) add(image decompositionImage) {
	for i, chain := range image.chains {
		l.vectors[i].Add([]*modp.Field{image.field}, [][]uint64{chain.coefs})
	}
}

// chains returns a candidate, or false if more primes are needed.
func (l *shapeLift) chains(order []int) ([]Chain, bool) {
	for i, vector := range l.vectors {
		if l.lifted[i] == nil {
			numerators, _, ok := vector.Rationals()
			if !ok {
				return nil, false
			}
			l.lifted[i] = numerators
		}
	}
	chains := make([]Chain, len(l.lifted))
	for i, coefs := range l.lifted {
		chains[i] = Chain{unflattened(l.shape.chains[i].levels, coefs, order), l.shape.multiplicities[i]}
	}
	return chains, true
}

// unflattened reads coefficients that are laid out as in a chainImage.
func unflattened(levels []level, coefs []*big.Int, order []int) []mpoly.Poly {
	var polys []mpoly.Poly
	for k, shape := range levels {
		lower := levels[:k]
		if shape.isUnivariate {
			lower = nil
		}
		var terms []mpoly.Term
		for exp := make(mpoly.Monomial, len(order)); int(exp[order[k]]) <= shape.degree; coefs = coefs[1:] {
			if coefs[0].Sign() != 0 {
				terms = append(terms, mpoly.Term{Coef: coefs[0], Exp: slices.Clone(exp)})
			}
			j := 0
			for ; j < len(lower) && int(exp[order[j]]) == lower[j].degree-1; j++ {
				exp[order[j]] = 0
			}
			if j == len(lower) {
				j = k
			}
			exp[order[j]]++
		}
		polys = append(polys, mpoly.New(terms))
	}
	return polys
}
