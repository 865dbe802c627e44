package mpoly

import (
	"cmp"
	"math/big"
	"slices"
)

// Ring is what a Substitution needs of its values.
type Ring[T any] interface {
	One() T
	Add(a, b T) T
	Mul(a, b T) T
	Scale(c *big.Int, a T) T
}

// Substitution puts values into polynomials by Horner's rule. Products of
// values are costly and multiples are cheap, so the powers of the last variable
// are kept and only combined.
type Substitution[T any] struct {
	ring   Ring[T]
	values []T // one for each variable; then the denominator, if there is one
	powers map[[2]uint32]T
	tails  map[[2]uint32]T
}

// NewSubstitution takes a value for each variable, and then perhaps a common denominator.
func NewSubstitution[T any](r Ring[T], values []T) *Substitution[T] {
	return &Substitution[T]{r, values, map[[2]uint32]T{}, map[[2]uint32]T{}}
}

// Apply returns p(values) for a nonzero p. With a denominator w among them, it returns w^deg(p) p(values/w).
func (s *Substitution[T]) Apply(p Poly) T {
	terms := slices.Clone(p)
	slices.SortFunc(terms, func(a, b Term) int { return slices.CompareFunc(b.Exp, a.Exp, cmp.Compare) })
	return s.horner(terms, 0, uint32(p.Degree()))
}

// horner sums terms that agree in the variables before the given one, and are in
// descending lexicographic order. They are made homogeneous of the given degree.
func (s *Substitution[T]) horner(terms []Term, variable int, degree uint32) T {
	var sum T
	if variable == len(terms[0].Exp)-1 {
		for k, term := range terms {
			value := s.ring.Scale(term.Coef, s.tail(variable, term.Exp[variable], degree))
			if k > 0 {
				value = s.ring.Add(sum, value)
			}
			sum = value
		}
		return sum
	}
	for start := 0; start < len(terms); {
		exponent, end := terms[start].Exp[variable], start
		for end < len(terms) && terms[end].Exp[variable] == exponent {
			end++
		}
		value := s.horner(terms[start:end], variable+1, degree-exponent)
		if start > 0 {
			value = s.ring.Add(sum, value)
		}
		if end < len(terms) {
			exponent -= terms[end].Exp[variable]
		}
		sum, start = s.times(value, variable, exponent), end
	}
	return sum
}

// tail returns a power of the last variable, made up to the degree by the denominator.
func (s *Substitution[T]) tail(last int, exponent, degree uint32) T {
	if len(s.values) == last+1 || exponent == degree {
		return s.power(last, exponent)
	}
	if exponent == 0 {
		return s.power(last+1, degree)
	}
	key := [2]uint32{exponent, degree}
	if _, ok := s.tails[key]; !ok {
		s.tails[key] = s.times(s.power(last, exponent), last+1, degree-exponent)
	}
	return s.tails[key]
}

func (s *Substitution[T]) times(value T, variable int, exponent uint32) T {
	if exponent == 0 {
		return value
	}
	return s.ring.Mul(value, s.power(variable, exponent))
}

func (s *Substitution[T]) power(variable int, exponent uint32) T {
	switch exponent {
	case 0:
		return s.ring.One()
	case 1:
		return s.values[variable]
	}
	key := [2]uint32{uint32(variable), exponent}
	if _, ok := s.powers[key]; !ok {
		s.powers[key] = s.ring.Mul(s.power(variable, exponent/2), s.power(variable, exponent-exponent/2))
	}
	return s.powers[key]
}
