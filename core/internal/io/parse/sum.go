package parse

import (
	"cmp"
	"math/big"

	"lur/core/internal/run/cost"
)

// sum gathers terms. Each keeps a denominator of its own until the end, or
// every new denominator would rescale all the terms before it.
type sum struct {
	*budget
	index   map[monomial]int // of the entries, once they are more than a few
	entries []entry
	packed  []byte
	product big.Int
}

type entry struct {
	term
	den     *big.Int
	isOwned bool // the coefficient is not shared, so it may change in place
}

const (
	fewEntries  = 16   // are searched one by one
	keptEntries = 1024 // in a sum that is used again
)

// newSum returns an empty sum, which ends with its result.
func (b *budget) newSum() *sum {
	if last := len(b.idleSums) - 1; last >= 0 {
		s := b.idleSums[last]
		b.idleSums = b.idleSums[:last]
		return s
	}
	return &sum{budget: b, entries: make([]entry, 0, 8), packed: make([]byte, 0, 8*pairBytes)}
}

func (s *sum) add(p polynomial, negated bool) {
	for _, t := range p.terms {
		s.packed = append(s.packed[:0], t.exp...)
		s.spend(words(t.coef.BitLen()))
		if negated {
			t.coef = s.product.Neg(t.coef)
		}
		s.enter(t, p.den)
	}
}

func (s *sum) addProducts(factor term, terms []term) {
	for _, t := range terms {
		s.packed = appendProduct(s.packed[:0], factor.exp, t.exp)
		s.spend(cost.InputProduct(factor.coef.BitLen(), t.coef.BitLen()))
		s.enter(term{s.product.Mul(factor.coef, t.coef), cmp.Or(t.exp, factor.exp)}, one)
	}
}

// enter adds t's coefficient over den, times the packed monomial. That is often t's own, which spares a copy.
func (s *sum) enter(t term, den *big.Int) {
	// A large index no longer fits in the cache.
	s.spend(cost.FindTerm + 2*len(s.packed) + min(len(s.entries)>>9, 200))
	i, found := s.find()
	if !found {
		s.newEntry(t, den)
		return
	}
	e, addend := &s.entries[i], t.coef
	if !e.isOwned {
		e.coef, e.isOwned = new(big.Int).Set(e.coef), true
	}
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

func (s *sum) find() (i int, found bool) {
	if len(s.entries) > fewEntries {
		i, found = s.index[monomial(s.packed)]
		return i, found
	}
	for i := range s.entries {
		if s.entries[i].exp == monomial(s.packed) {
			return i, true
		}
	}
	return 0, false
}

func (s *sum) newEntry(t term, den *big.Int) {
	bits := t.coef.BitLen()
	checkTerms(s.at, len(s.entries)+1, s.cure())
	checkBits(s.at, bits)
	s.spend(cost.NewTerm + 2*len(s.packed) + cost.KeepWord*(bits/64))
	s.hold(termBytes + len(s.packed) + (bits+den.BitLen())/8)
	if t.exp != monomial(s.packed) {
		t.exp = monomial(s.packed)
	}
	isOwned := false
	if t.coef == &s.product {
		t.coef, isOwned = copied(t.coef), !t.coef.IsInt64()
	}
	s.entries = append(s.entries, entry{t, den, isOwned})
	switch count := len(s.entries); {
	case count > fewEntries+1:
		s.index[t.exp] = count - 1
	case count > fewEntries:
		if s.index == nil {
			s.index = map[monomial]int{}
		}
		for i, e := range s.entries {
			s.index[e.exp] = i
		}
	}
}

func (s *sum) result() polynomial {
	result := polynomial{make([]term, 0, len(s.entries)), one}
	count, denBytes := 0, 0
	for _, e := range s.entries {
		if e.coef.Sign() == 0 {
			continue
		}
		if result.den = s.lcm(result.den, e.den); result.den == one {
			count++
			continue
		}
		// Each coefficient will grow by what its own denominator lacks.
		count, denBytes = count+1, denBytes+e.den.BitLen()/8
		s.checkMemory(1, count*(result.den.BitLen()/8)-denBytes)
	}
	for _, e := range s.entries {
		if e.coef.Sign() == 0 {
			continue
		}
		if e.den == result.den {
			result.terms = append(result.terms, e.term)
			continue
		}
		coef := s.mul(e.coef, s.quo(result.den, e.den))
		growth := words(coef.BitLen()) - words(e.coef.BitLen())
		s.spend(cost.KeepWord * growth)
		s.hold(8 * growth)
		result.terms = append(result.terms, term{coef, e.exp})
	}
	if len(s.entries) <= keptEntries {
		if len(s.entries) > fewEntries {
			clear(s.index)
		}
		clear(s.entries)
		s.entries, s.idleSums = s.entries[:0], append(s.idleSums, s)
	}
	return result
}
