package exact

import (
	"math/big"
	"slices"

	"lur/core/internal/poly/mpoly"
	"lur/core/internal/poly/upoly"
)

// implicit describes a curve by forms in the homogeneous coordinates of a point.
type implicit struct {
	// Both surfaces hold the curve. They may share other curves too.
	surfaces [2]mpoly.Poly
	// inverse is a polynomial in the curve's parameter that vanishes at those of the point. If it is
	// faithful, then on both surfaces each of its roots is one, unless it is linear and its lead vanishes.
	inverse    []mpoly.Poly
	isFaithful bool
	isStraight bool // then it is faithful without that exception
}

// movingPlane has four polynomials in the curve's parameter, whose products with the curve's coordinates add up to 0.
type movingPlane [4]upoly.Poly

// pivot returns the degree, and the last entry that has it.
func (m *movingPlane) pivot() (degree, at int) {
	degree = -1
	for k, p := range m {
		if p.Degree() >= degree {
			degree, at = p.Degree(), k
		}
	}
	return degree, at
}

func (m *movingPlane) degree() int {
	degree, _ := m.pivot()
	return degree
}

// movingPlanes returns three of least degrees, which meet in just the curve's point at each parameter (a mu-basis).
// It starts from the six that say so plainly, and cancels leading terms until their pivots differ.
func (w *work) movingPlanes(p *piece) []movingPlane {
	coords := make(grid, 4)
	for k, c := range p.coords {
		coords[k] = upoly.New(pointers(c))
	}
	coords = w.quotient(coords, grid{w.content(coords)})
	var basis [4]*movingPlane // by pivot
	for i := range 4 {
		for j := range i {
			m := new(movingPlane)
			m[i], m[j] = coords[j], upoly.Sub(nil, coords[i])
			for degree, at := m.pivot(); degree >= 0; degree, at = m.pivot() {
				if basis[at] == nil || len(basis[at][at]) > len(m[at]) {
					if m, basis[at] = basis[at], m; m == nil {
						break
					}
				}
				w.cancel(m, basis[at], at)
			}
		}
	}
	var planes []movingPlane
	for _, m := range basis {
		if m != nil {
			planes = append(planes, *m)
		}
	}
	slices.SortStableFunc(planes, func(a, b movingPlane) int { return a.degree() - b.degree() })
	return planes
}

// mix moves the axis of the first plane that moves, by adding those of the same degree.
// Any factors give a basis. These are primes that simple data are unlikely to cancel.
func mix(planes []movingPlane) {
	first := slices.IndexFunc(planes, func(m movingPlane) bool { return m.degree() > 0 })
	for i := first + 1; i < 3 && planes[i].degree() == planes[first].degree(); i++ {
		for k, p := range planes[i] {
			planes[first][k] = upoly.Add(planes[first][k].Scale(big.NewInt(101)), p.Scale(big.NewInt(67)))
		}
	}
}

// cancel takes a multiple of another plane from m, so that one entry loses its leading term.
func (w *work) cancel(m, other *movingPlane, at int) {
	lead, factor := other[at].Lead(), append(slices.Repeat(upoly.Poly{zero}, len(m[at])-len(other[at])), m[at].Lead())
	for k := range m {
		m[k] = upoly.Sub(m[k].Scale(lead), upoly.Mul(w.job, other[k], factor))
	}
	divideByContent(w, slices.Concat(m[:]...))
}

// forms lists the coefficients of the powers of the parameter.
func (m *movingPlane) forms() (list []mpoly.Poly) {
	for power := range m.degree() + 1 {
		weights := slices.Repeat([]*big.Int{zero}, 4)
		for k, p := range m {
			if power < len(p) {
				weights[k] = p[power]
			}
		}
		list = append(list, mpoly.LinearForm(weights))
	}
	return list
}

// implicitize eliminates the parameter from the moving planes. The first does not move if the curve is flat, nor the second if
// it is straight. Where the resultant of two planes vanishes and their linear subresultant keeps its degree, that is their gcd.
func (w *work) implicitize(planes []movingPlane) (im implicit) {
	first, second, third := planes[0].forms(), planes[1].forms(), planes[2].forms()
	switch {
	case len(second) == 1:
		return implicit{[2]mpoly.Poly{first[0], second[0]}, third, true, true}
	case len(first) == 1:
		im.surfaces[0] = first[0]
		im.surfaces[1], im.inverse = w.resultantOfForms(third, second)
	default:
		im.surfaces[0], im.inverse = w.resultantOfForms(second, first)
		im.surfaces[1], _ = w.resultantOfForms(third, im.inverse)
	}
	im.isFaithful = len(im.inverse) == 2
	return im
}

// resultantOfForms also returns the subresultant before it. The first polynomial has the higher degree.
func (w *work) resultantOfForms(a, b []mpoly.Poly) (resultant mpoly.Poly, before []mpoly.Poly) {
	chain := append([][]mpoly.Poly{b}, upoly.Subresultants(sparseRing{w, 4}, a, b)...)
	last := chain[len(chain)-1]
	if len(last) > 1 {
		return nil, last
	}
	return last[0].Primitive(), chain[len(chain)-2]
}

// composer returns the function that puts the coordinates of a piece into a form. The result has the piece's parameters as x and y.
func (w *work) composer(p *piece) func(form mpoly.Poly) grid {
	var coords []mpoly.Poly
	for k := range p.coords {
		coords = append(coords, p.poly(k))
	}
	substitution := mpoly.NewSubstitution(sparseRing{w, 2}, coords)
	return func(form mpoly.Poly) grid {
		if len(form) == 0 {
			return nil
		}
		return gridOf(substitution.Apply(form))
	}
}

// sparseRing is that of the polynomials in some variables. It charges for products and quotients.
type sparseRing struct {
	*work
	variables int
}

func (r sparseRing) One() mpoly.Poly              { return mpoly.Constant(big.NewInt(1), r.variables) }
func (r sparseRing) IsOne(a mpoly.Poly) bool      { return a.Equal(r.One()) }
func (sparseRing) IsZero(a mpoly.Poly) bool       { return len(a) == 0 }
func (sparseRing) Add(a, b mpoly.Poly) mpoly.Poly { return mpoly.Add(a, b) }
func (sparseRing) Sub(a, b mpoly.Poly) mpoly.Poly { return mpoly.Sub(a, b) }
func (sparseRing) Fit([]mpoly.Poly)               {}

func (r sparseRing) Scale(c *big.Int, a mpoly.Poly) mpoly.Poly {
	r.afford(productsPrice(len(a), a.Bits(), c.BitLen()))
	return a.Scale(c)
}

func (r sparseRing) Mul(a, b mpoly.Poly) mpoly.Poly {
	r.afford(productsPrice(len(a)*len(b), a.Bits(), b.Bits()))
	return mpoly.Mul(r.job, a, b)
}

func (r sparseRing) Quo(a, b mpoly.Poly) mpoly.Poly {
	r.afford(productsPrice(len(a)*len(b), a.Bits()-b.Bits(), b.Bits()))
	quotient, _ := mpoly.DivExact(r.job, a, b)
	return quotient
}
