package mpoly

import (
	"math/big"
	"slices"
)

// System is a list of polynomials, each equated to zero, in named variables.
type System struct {
	Vars  []string
	Polys []Poly
}

// WithVariables returns the same equations with further variables after the present ones.
func (s System) WithVariables(names ...string) System {
	vars := slices.Concat(s.Vars, names)
	return System{Vars: vars, Polys: AllPlaced(s.Polys, 0, len(vars))}
}

// WithEquations returns the system with further equations after the present ones.
func (s System) WithEquations(polys ...Poly) System {
	return System{Vars: s.Vars, Polys: slices.Concat(s.Polys, polys)}
}

// WithInverse adds a last variable z and the equation z g - 1. That removes the roots at which
// g vanishes, and keeps the multiplicities of the others (Rabinowitsch's trick).
// g is in the system's variables, or in the first few of them.
func (s System) WithInverse(name string, g Poly) System {
	n := len(s.Vars)
	return s.WithVariables(name).WithEquations(InverseEquation(Placed(g, 0, n+1), n, n+1))
}

// InverseEquation returns x_i g - 1.
func InverseEquation(g Poly, i, variables int) Poly {
	return Sub(g.MulMonomial(PurePower(i, 1, variables)), Constant(big.NewInt(1), variables))
}

// Bezout returns the product of the degrees, or 0 if a polynomial is constant. It is exact
// below 2^53, and may be infinite.
func Bezout(polys []Poly) float64 {
	product := 1.0
	for _, p := range polys {
		if p.Degree() < 1 {
			return 0
		}
		product *= float64(p.Degree())
	}
	return product
}

// BezoutUpTo returns the Bezout number, or the limit if that is less.
func BezoutUpTo(polys []Poly, limit int) int { return int(min(Bezout(polys), float64(limit))) }

// MaxBits returns the length of the longest coefficient.
func MaxBits(polys []Poly) (bits int) {
	for _, p := range polys {
		bits = max(bits, p.Bits())
	}
	return bits
}

// HasConstant reports whether an equation is a constant other than 0, and so has no root.
func HasConstant(polys []Poly) bool {
	return slices.ContainsFunc(polys, func(p Poly) bool { return p.Degree() == 0 })
}
