package chains

import (
	"fmt"
	"math/big"

	"lur/core/internal/arith/lift"
	"lur/core/internal/arith/modp"
	"lur/core/internal/ideal/rur"
	"lur/core/internal/ideal/tower"
	"lur/core/internal/run"
)

// chainsModulo returns all chains modulo a prime, or none if the prime is plainly unlucky.
func chainsModulo(job *run.Job, rational *rur.RUR, order []int, field *modp.Field) (chains []chainImage) {
	param, ok := rational.Parametrization(job, field)
	if !ok {
		return nil
	}
	random := job.RandomAt("fibres", field.P)
	for _, part := range param.Parts {
		points := &algebra{job: job, field: field, modulus: part.T, ring: part.Ring}
		for _, variable := range order {
			points.x = append(points.x, part.X[variable])
		}
		for _, p := range equiprojectable(points, random) {
			chain, ok := p.chain(random)
			if !ok {
				return nil
			}
			chain.multiplicity = part.Multiplicity
			chains = append(chains, chain)
		}
	}
	return chains
}

func shapeOf(chains []chainImage) string {
	var key []byte
	for _, chain := range chains {
		key = fmt.Append(key, chain.multiplicity, chain.widths)
	}
	return string(key)
}

// shapeLift lifts the images of one shape.
type shapeLift struct {
	shape   []chainImage
	vectors []*lift.Vector
	lifted  [][]*big.Int // the numerators of the chains that have settled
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
		chains[i].Multiplicity = l.shape[i].multiplicity
		for _, widths := range l.shape[i].widths {
			size := 1
			for _, width := range widths {
				size *= width
			}
			chains[i].Polys, coefs = append(chains[i].Polys, tower.FromDense(coefs[:size], widths, order)), coefs[size:]
		}
	}
	return chains, true
}
