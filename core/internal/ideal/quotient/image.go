package quotient

import (
	"slices"

	"lur/core/internal/arith/modp"
	"lur/core/internal/run"
)

// Part is the roots of one multiplicity: x_i = V[i](t) / T'(t) at each root t
// of the monic T.
type Part struct {
	Multiplicity int
	T            modp.Poly
	V            []modp.Poly
}

// Image is a rational univariate representation modulo a prime, by rising multiplicity.
type Image struct {
	Field *modp.Field
	Parts []Part
}

// SameShape reports whether both have equally many roots of each multiplicity.
func (im Image) SameShape(other Image) bool {
	return slices.EqualFunc(im.Parts, other.Parts, func(a, b Part) bool {
		return a.Multiplicity == b.Multiplicity && len(a.T) == len(b.T)
	})
}

// Equal reports whether both have the same polynomials.
func (im Image) Equal(other Image) bool {
	return slices.EqualFunc(im.Parts, other.Parts, func(a, b Part) bool {
		return a.Multiplicity == b.Multiplicity && slices.Equal(a.T, b.T) && slices.EqualFunc(a.V, b.V, slices.Equal)
	})
}

// IsSimple reports whether every root is simple.
func (im Image) IsSimple() bool { return len(im.Parts) == 1 && im.Parts[0].Multiplicity == 1 }

// Coordinates are those of a part, as elements of the ring F_p[t]/T.
type Coordinates struct {
	Part
	Ring *modp.Ring
	X    []modp.Poly
}

// Parametrization gives each coordinate as a polynomial in t, for each part of an image.
type Parametrization struct {
	Field *modp.Field
	Parts []Coordinates
}

// Parametrization divides by T'. It fails if a T is not squarefree.
func (im Image) Parametrization(job *run.Job) (Parametrization, bool) {
	param := Parametrization{Field: im.Field}
	for _, part := range im.Parts {
		inverse, ok := im.Field.InvMod(job, im.Field.Derivative(part.T), part.T)
		if !ok {
			return Parametrization{}, false
		}
		coords := Coordinates{Ring: im.Field.NewRing(job, part.T), Part: part}
		divide := coords.Ring.Multiplier(job, inverse)
		for _, v := range part.V {
			coords.X = append(coords.X, divide.Times(job, v))
		}
		param.Parts = append(param.Parts, coords)
	}
	return param, true
}

func (a Parametrization) element(coords Coordinates, form []uint64) modp.Poly {
	sum := make([]uint64, len(coords.T)-1)
	for i, weight := range form {
		a.Field.Axpy(sum[:len(coords.X[i])], weight, coords.X[i])
	}
	return modp.Trim(sum)
}

// Projections returns, for each part, the monic polynomial whose roots are the
// values of a linear form at the part's roots. Missing weights are zero.
func (a Parametrization) Projections(job *run.Job, form []uint64) []modp.Poly {
	polys := make([]modp.Poly, len(a.Parts))
	for k, coords := range a.Parts {
		polys[k] = coords.Ring.CharPoly(job, a.element(coords, form))
	}
	return polys
}

// Values returns the monic polynomial that has each value of a linear form as a simple root.
func (a Parametrization) Values(job *run.Job, form []uint64) modp.Poly {
	return Radical(job, a.Field, a.Projections(job, form))
}

// Product multiplies polynomials.
func Product(job *run.Job, field *modp.Field, factors []modp.Poly) modp.Poly {
	product := modp.Poly{1}
	for _, factor := range factors {
		product = field.PolyMul(job, product, factor)
	}
	return product
}

// Radical returns the squarefree part of a product of monic polynomials of degree below p.
func Radical(job *run.Job, field *modp.Field, factors []modp.Poly) modp.Poly {
	product := Product(job, field, factors)
	radical, _ := field.DivMod(job, product, field.GCD(job, product, field.Derivative(product)))
	return radical
}

// Distinct returns the number of distinct roots.
func (a Parametrization) Distinct() int {
	count := 0
	for _, coords := range a.Parts {
		count += len(coords.T) - 1
	}
	return count
}

// Rebase describes the same roots by another linear form, by power projection.
// It fails if that form does not separate them.
func (a Parametrization) Rebase(job *run.Job, form []uint64) (Image, bool) {
	field, image := a.Field, Image{Field: a.Field}
	var factors []modp.Poly
	for _, coords := range a.Parts {
		series := coords.Ring.Traces(job, append([]modp.Poly{{1}}, coords.X...), a.element(coords, form), len(coords.T))
		part := Part{Multiplicity: coords.Multiplicity, T: field.FromPowerSums(job, series[0])}
		for _, sequence := range series[1:] {
			part.V = append(part.V, field.Numerator(job, sequence, part.T))
		}
		image.Parts = append(image.Parts, part)
		factors = append(factors, part.T)
	}
	return image, len(Radical(job, field, factors))-1 == a.Distinct()
}
