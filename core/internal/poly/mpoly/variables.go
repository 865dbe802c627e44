package mpoly

import (
	"slices"
)

// DegreeIn returns the total degree in some of the variables.
func (p Poly) DegreeIn(variables ...int) (degree int) {
	for _, term := range p {
		sum := 0
		for _, k := range variables {
			sum += int(term.Exp[k])
		}
		degree = max(degree, sum)
	}
	return degree
}

// Degrees returns the degree in each of so many variables.
func (p Poly) Degrees(variables int) Monomial {
	degrees := make(Monomial, variables)
	for _, term := range p {
		for i, e := range term.Exp {
			degrees[i] = max(degrees[i], e)
		}
	}
	return degrees
}

// Uses reports whether a variable occurs in p. A negative or a missing one does not.
func (p Poly) Uses(variable int) bool {
	return variable >= 0 && slices.ContainsFunc(p, func(t Term) bool { return variable < len(t.Exp) && t.Exp[variable] > 0 })
}

// LastVariable returns the last one that occurs in p, or -1.
func (p Poly) LastVariable() int {
	last := -1
	for _, term := range p {
		for i := len(term.Exp) - 1; i > last; i-- {
			if term.Exp[i] > 0 {
				last = i
			}
		}
	}
	return last
}

// Split returns a and b with p = a + b x, where a lacks the variable x.
func (p Poly) Split(variable int) (a, b Poly) {
	for _, term := range p {
		if term.Exp[variable] == 0 {
			a = append(a, term)
			continue
		}
		term.Exp = slices.Clone(term.Exp)
		term.Exp[variable]--
		b = append(b, term)
	}
	return a, b
}
