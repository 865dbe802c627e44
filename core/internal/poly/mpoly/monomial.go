package mpoly

import (
	"cmp"
	"encoding/binary"
	"slices"
)

// Monomial lists one exponent for each variable.
type Monomial []uint32

// PurePower returns the monomial x_i^exponent.
func PurePower(i int, exponent uint32, variables int) Monomial {
	m := make(Monomial, variables)
	m[i] = exponent
	return m
}

// Degree returns the sum of the exponents.
func (m Monomial) Degree() int {
	degree := 0
	for _, e := range m {
		degree += int(e)
	}
	return degree
}

// Mul returns the product of two monomials.
func (m Monomial) Mul(other Monomial) Monomial {
	product := slices.Clone(m)
	for i, e := range other {
		product[i] += e
	}
	return product
}

// Quo returns m over a divisor of it.
func (m Monomial) Quo(divisor Monomial) Monomial {
	quotient := slices.Clone(m)
	for i, e := range divisor {
		quotient[i] -= e
	}
	return quotient
}

// Divides reports whether other is a multiple of m.
func (m Monomial) Divides(other Monomial) bool {
	for i, e := range m {
		if e > other[i] {
			return false
		}
	}
	return true
}

// Compare is the graded reverse lexicographic order, in which the last variable is the smallest.
func Compare(a, b Monomial) int {
	if order := cmp.Compare(a.Degree(), b.Degree()); order != 0 {
		return order
	}
	for i := len(a) - 1; i >= 0; i-- {
		if a[i] != b[i] {
			return cmp.Compare(b[i], a[i])
		}
	}
	return 0
}

// Key differs for different monomials, and serves as the key of a map.
func (m Monomial) Key() string {
	var bytes []byte
	for _, e := range m {
		bytes = binary.AppendUvarint(bytes, uint64(e))
	}
	return string(bytes)
}

// MonomialsUpTo lists all monomials of at most a degree. The power of the last variable falls
// along the list; where it is equal, that of the one before falls, and so on.
func MonomialsUpTo(variables, degree int) (all []Monomial) {
	if variables == 0 {
		return []Monomial{{}}
	}
	for last := degree; last >= 0; last-- {
		for _, exp := range MonomialsUpTo(variables-1, degree-last) {
			all = append(all, append(exp, uint32(last)))
		}
	}
	return all
}

// CountMonomials returns about the length of the list of MonomialsUpTo, however long that is.
func CountMonomials(variables, degree int) float64 {
	count := 1.0
	for k := 1; k <= variables; k++ {
		count *= float64(degree+k) / float64(k)
	}
	return count
}
