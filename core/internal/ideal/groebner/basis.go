package groebner

import (
	"slices"

	"lur/core/internal/poly/mpoly"
)

// element is the shape of a polynomial: its lead, with coefficient 1, plus a tail
// on the first monomials of a support. An input is all tail, so that no
// coefficient of it is presumed nonzero.
//
// The elements that share a support are a family. The tail of each takes in
// the whole support below its lead.
type element struct {
	lead   monomial
	family uint32
	length uint32
	ecart  uint32 // by how much the tail passes the lead in degree; 0 in grevlex
}

// noLead is the lead of an input, as a monomial and as a column.
const noLead = 1<<32 - 1

// unit is the element 1, whose multiples stand for bare monomials. Input i is element 1+i.
const unit = 0

// basis holds polynomials modulo the learning prime.
type basis struct {
	*table
	supports [][]monomial // of each family, ascending
	elements []element
	coefs    [][]uint64 // the tail of each element
	minimal  []divisor  // the elements whose leads generate the leading ideal minimally, oldest first
}

type divisor struct {
	mask    uint64
	lead    monomial
	element uint32
}

func (b *basis) addFamily(support []monomial) uint32 {
	b.account.Charge(4*len(support) + 24)
	b.supports = append(b.supports, support)
	return uint32(len(b.supports) - 1)
}

// addElement returns the new element, which has no coefficients yet.
func (b *basis) addElement(lead monomial, family uint32, length int) uint32 {
	b.account.Charge(64)
	ecart := 0
	if b.order != Grevlex && lead != noLead {
		ecart = max(0, b.highestDegree(b.supports[family][:length])-b.degree(lead))
	}
	b.elements = append(b.elements, element{lead, family, uint32(length), uint32(ecart)})
	b.coefs = append(b.coefs, nil)
	return uint32(len(b.elements) - 1)
}

func (b *basis) newTail(length int) []uint64 {
	b.account.Charge(8 * length)
	return make([]uint64, length)
}

// supportOf returns the monomials of some terms, ascending.
func (b *basis) supportOf(terms mpoly.Poly) []monomial {
	support := make([]monomial, len(terms))
	for i, term := range terms {
		b.account.Job.Poll()
		support[len(terms)-1-i] = b.insert(term.Exp)
	}
	return support
}

// promote makes an element a reducer. No other reducer's lead may divide its own.
func (b *basis) promote(e uint32) {
	lead := b.elements[e].lead
	mask := b.masks[lead]
	b.minimal = slices.DeleteFunc(b.minimal, func(d divisor) bool {
		return mask&^d.mask == 0 && b.isMultiple(d.lead, lead)
	})
	b.minimal = append(b.minimal, divisor{mask, lead, e})
}

// reducerOf returns an element whose lead divides m.
func (b *basis) reducerOf(m monomial) (uint32, bool) {
	absent := ^b.masks[m]
	for _, d := range b.minimal {
		if d.mask&absent == 0 && b.isMultiple(m, d.lead) {
			return d.element, true
		}
	}
	return 0, false
}
