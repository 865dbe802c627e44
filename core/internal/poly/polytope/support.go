package polytope

import (
	"slices"

	"lur/core/internal/poly/mpoly"
)

// Support lists the images of a nonzero polynomial's monomials in falling order, always with the constant last. With that,
// the mixed volume bounds the isolated roots in all of space, and not only those without a zero coordinate (Li and Wang, 1996).
func Support(f mpoly.Poly, image func(mpoly.Monomial) mpoly.Monomial) []mpoly.Monomial {
	support := make([]mpoly.Monomial, 0, len(f)+1)
	for _, term := range f {
		support = append(support, image(term.Exp))
	}
	support = append(support, make(mpoly.Monomial, len(support[0])))
	slices.SortFunc(support, Falling)
	return slices.CompactFunc(support, slices.Equal)
}

// Falling is the order of a support.
func Falling(a, b mpoly.Monomial) int { return mpoly.Compare(b, a) }
