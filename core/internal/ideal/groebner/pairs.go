package groebner

import (
	"slices"

	"lur/core/internal/run"
)

// pair is a critical pair of elements.
type pair struct {
	mask          uint64
	lcm           monomial
	first, second uint32
}

const pairBytes = 24

// pairSet holds the critical pairs that the criteria of Gebauer and Moeller (1988) leave.
type pairSet struct {
	*basis
	account *run.Account // for what does not outlive the set
	pairs   []pair

	excesses   []uint64
	candidates []candidate
}

// candidate is a pair of an older element with the newest.
type candidate struct {
	element uint32
	present uint64 // the variables of the excess, folded into a word
	excess  int    // where lcm/(the newest lead) is in excesses
	rank    int    // twice its degree, plus one unless the leads are coprime
}

// add promotes an element and updates the pairs.
func (s *pairSet) add(e uint32) {
	s.account.Job.Poll()
	lead := s.elements[e].lead
	before := cap(s.pairs)
	s.dropChains(lead)
	for _, c := range s.minimalCandidates(lead) {
		if c.rank%2 == 1 {
			s.pairs = append(s.pairs, s.newPair(c.element, e))
		}
	}
	s.account.Charge((cap(s.pairs) - before) * pairBytes)
	s.promote(e)
}

func (s *pairSet) newPair(first, second uint32) pair {
	a, b := s.elements[first].lead, s.elements[second].lead
	s.excess(s.scratch, s.at(a), s.at(b))
	excess := s.intern(s.scratch)
	s.allow(s.degree(excess) + s.degree(b))
	lcm := s.product(excess, b)
	return pair{s.masks[lcm], lcm, first, second}
}

// dropChains removes the pairs that follow from two pairs with lead, both of smaller lcm.
func (s *pairSet) dropChains(lead monomial) {
	smaller := func(e uint32, lcm monomial) bool {
		s.excess(s.scratch, s.at(s.elements[e].lead), s.at(lead))
		return int(s.scratch[0])+s.degree(lead) < s.degree(lcm)
	}
	mask, kept := s.masks[lead], 0
	for _, p := range s.pairs {
		if mask&^p.mask != 0 || !s.isMultiple(p.lcm, lead) || !smaller(p.first, p.lcm) || !smaller(p.second, p.lcm) {
			s.pairs[kept] = p
			kept++
		}
	}
	s.pairs = s.pairs[:kept]
}

// minimalCandidates returns one candidate for each minimal lcm with lead: a coprime one if there is any.
func (s *pairSet) minimalCandidates(lead monomial) []candidate {
	s.excesses = slices.Grow(s.excesses[:0], len(s.minimal)*s.size)[:len(s.minimal)*s.size]
	excess := func(c candidate) packed { return s.excesses[c.excess:][:s.size] }
	left := s.candidates[:0]
	for i, d := range s.minimal {
		c := candidate{element: d.element, excess: i * s.size}
		s.excess(excess(c), s.at(d.lead), s.at(lead))
		degree := int(excess(c)[0])
		c.rank = 2*degree + min(1, s.degree(d.lead)-degree)
		c.present = s.present(excess(c))
		left = append(left, c)
	}
	s.candidates = left
	// The candidates before next are minimal, and none of them divides a later one.
	for next := 0; next < len(left); next++ {
		s.account.Job.Poll()
		at := next
		for i := next + 1; i < len(left); i++ {
			if left[i].rank < left[at].rank {
				at = i
			}
		}
		least := left[at]
		copy(left[next+1:at+1], left[next:at])
		left[next] = least
		kept := next + 1
		for _, c := range left[kept:] {
			if least.present&^c.present != 0 || !s.divides(excess(least), excess(c)) {
				left[kept] = c
				kept++
			}
		}
		left = left[:kept]
	}
	return left
}

// pairDegree counts the tails too. In a block order, going by leads alone lets their degrees run away.
func (s *pairSet) pairDegree(p pair) int {
	if s.order == Grevlex {
		return s.degree(p.lcm)
	}
	return s.degree(p.lcm) + int(max(s.elements[p.first].ecart, s.elements[p.second].ecart))
}

// take removes and returns the pairs of a degree.
func (s *pairSet) take(degree int) (taken []pair) {
	s.pairs = slices.DeleteFunc(s.pairs, func(p pair) bool {
		if s.pairDegree(p) != degree {
			return false
		}
		taken = append(taken, p)
		return true
	})
	return taken
}
