package parse

import (
	"math/big"

	"lur/core/internal/run/cost"
)

// sum gathers terms. Each keeps a denominator of its own until the end, or
// every new denominator would rescale all the terms before it.
type sum struct {
	*budget
	index   map[monomial]int
	entries []entry
	packed  []byte
	product big.Int
}

// entry owns its coefficient, which changes in place.
type entry struct {
	term
	den *big.Int
}

func (s *sum) add(p polynomial, negated bool) {
	for _, t := range p.terms {
		s.packed = append(s.packed[:0], t.exp...)
		s.product.Set(t.coef)
		if negated {
			s.product.Neg(&s.product)
		}
		s.spend(words(t.coef.BitLen()))
		s.enter(p.den)
	}
}

func (s *sum) addProducts(factor term, terms []term) {
	for _, t := range terms {
		s.packed = appendProduct(s.packed[:0], factor.exp, t.exp)
		s.spend(cost.InputProduct(factor.coef.BitLen(), t.coef.BitLen()))
		s.product.Mul(factor.coef, t.coef)
		s.enter(one)
	}
}

// enter adds product/den times the packed monomial.
func (s *sum) enter(den *big.Int) {
	// A large index no longer fits in the cache.
	s.spend(cost.FindTerm + 2*len(s.packed) + min(len(s.entries)>>9, 200))
	i, found := s.index[monomial(s.packed)]
	if !found {
		i = s.newEntry(den)
	}
	e, addend := &s.entries[i], &s.product
	before := words(e.coef.BitLen()) + words(e.den.BitLen())
	if e.den != den {
		common := s.lcm(e.den, den)
		e.coef.Set(s.mul(e.coef, s.quo(common, e.den)))
		addend = s.mul(addend, s.quo(common, den))
		e.den = common
	}
	bits := e.coef.Add(e.coef, addend).BitLen()
	checkBits(s.at, bits)
	growth := words(bits) + words(e.den.BitLen()) - before
	s.spend(before + cost.KeepWord*max(growth, 0))
	s.hold(8 * growth)
}

func (s *sum) newEntry(den *big.Int) int {
	checkTerms(s.at, len(s.entries)+1, s.cure())
	s.spend(cost.NewTerm + 2*len(s.packed))
	s.hold(termBytes + len(s.packed) + den.BitLen()/8)
	if s.index == nil {
		s.index = map[monomial]int{}
	}
	exp := monomial(s.packed)
	s.index[exp] = len(s.entries)
	s.entries = append(s.entries, entry{term{new(big.Int), exp}, den})
	return len(s.entries) - 1
}

func (s *sum) result() polynomial {
	result := polynomial{make([]term, 0, len(s.entries)), one}
	count, denBytes := 0, 0
	for _, e := range s.entries {
		if e.coef.Sign() == 0 {
			continue
		}
		result.den = s.lcm(result.den, e.den)
		// Each coefficient will grow by what its own denominator lacks.
		count, denBytes = count+1, denBytes+e.den.BitLen()/8
		s.checkMemory(1, count*(result.den.BitLen()/8)-denBytes)
	}
	for _, e := range s.entries {
		if e.coef.Sign() == 0 {
			continue
		}
		coef := s.mul(e.coef, s.quo(result.den, e.den))
		growth := words(coef.BitLen()) - words(e.coef.BitLen())
		s.spend(cost.KeepWord * growth)
		s.hold(8 * growth)
		result.terms = append(result.terms, term{coef, e.exp})
	}
	return result
}
