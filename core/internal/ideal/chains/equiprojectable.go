package chains

import (
	"math/rand/v2"
	"slices"

	"lur/core/internal/arith/modp"
)

// piece is a set of points that one chain describes: for each k, equally many of
// them share any given first k coordinates. That number is fibres[k].
type piece struct {
	*algebra
	fibres []int
}

// equiprojectable splits the points into pieces, from the last coordinate down, by
// the size of their fibres. The pieces depend on the points and not on the prime.
func equiprojectable(a *algebra, random *rand.Rand) []piece {
	n := len(a.x)
	pieces := []piece{{a, slices.Repeat([]int{1}, n+1)}}
	if first := a.ring.CharPoly(a.job, a.x[0]); len(a.field.GCD(a.job, first, a.field.Derivative(first))) > 1 {
		for k := n - 1; k > 0; k-- {
			var finer []piece
			for _, p := range pieces {
				finer = append(finer, p.byFibre(k, random)...)
			}
			pieces = finer
		}
	}
	for _, p := range pieces {
		p.fibres[0] = p.points()
	}
	return pieces
}

// byFibre reads the sizes of the fibres off the multiplicities of a form's values.
func (p piece) byFibre(k int, random *rand.Rand) []piece {
	u := p.randomForm(random, k)
	factors := p.field.Squarefree(p.job, p.ring.CharPoly(p.job, u))
	pieces, rest := make([]piece, len(factors)), p.modulus
	// The first factor tends to be the longest, and is what the others leave.
	for i, factor := range slices.Backward(factors) {
		modulus := rest
		if i > 0 {
			modulus = p.field.GCD(p.job, rest, p.compose(factor.Poly, u))
			rest, _ = p.field.DivMod(p.job, rest, modulus)
		}
		pieces[i] = piece{p.algebra, slices.Clone(p.fibres)}
		if pieces[i].fibres[k] = factor.Multiplicity; len(factors) > 1 {
			pieces[i].algebra = newAlgebra(p.job, p.field, modulus, p.x)
		}
	}
	return pieces
}

// extension is level k of a piece's chain: the algebra of its first k + 1 coordinates
// (above), as an extension of that of the first k (below).
type extension struct {
	above, below *algebra
	x            modp.Poly        // the level's coordinate, above
	u            modp.Poly        // the generator of below, as an element of above
	divide       *modp.Multiplier // by the derivative of below's modulus
	coefs        []modp.Poly      // of the level's monic polynomial, below
}

// newExtension fails if the random form is unlucky.
func newExtension(above *algebra, k, degree int, random *rand.Rand) (*extension, bool) {
	job, field := above.job, above.field
	ext := &extension{above: above, below: above, x: above.x[k]}
	if degree == 1 {
		ext.coefs = []modp.Poly{field.PolySub(nil, ext.x), {1}}
		return ext, true
	}
	ext.u = above.randomForm(random, k)
	modulus := above.values(ext.u, degree)
	inverse, ok := field.InvMod(job, field.Derivative(modulus), modulus)
	if !ok {
		return nil, false
	}
	ext.below = newAlgebra(job, field, modulus, nil)
	ext.divide = ext.below.ring.Multiplier(job, inverse)
	defer job.Release(job.Charge(8 * int64(degree+k) * int64(above.points())))
	traces := ext.traces(append(above.timesPowers([]modp.Poly{ext.x}, ext.x, degree), above.x[:k]...))
	for _, trace := range traces[degree:] {
		ext.below.x = append(ext.below.x, field.PolyScale(field.Inv(uint64(degree)), trace))
	}
	// Newton's identities give the coefficients from the power sums of each fibre.
	ext.coefs = make([]modp.Poly, degree+1)
	ext.coefs[degree] = modp.Poly{1}
	for i := 1; i <= degree; i++ {
		ext.coefs[degree-i] = field.PolyScale(field.Neg(field.Inv(uint64(i))), ext.below.dot(ext.coefs[degree-i+1:], traces))
	}
	return ext, true
}

// traces sums each element over the fibres.
func (ext *extension) traces(elements []modp.Poly) []modp.Poly {
	traces := ext.above.numerators(elements, ext.u, ext.below.modulus)
	for i, numerator := range traces {
		traces[i] = ext.divide.Times(ext.above.job, numerator)
	}
	return traces
}

// expand returns, for each element e, the coefficients of e T' as a polynomial in
// the level's variable. That is the sum of e T(X)/(X - x) over the fibre.
func (ext *extension) expand(elements []modp.Poly) []modp.Poly {
	degree := len(ext.coefs) - 1
	if degree == 1 {
		return elements
	}
	job := ext.above.job
	defer job.Release(job.Charge(8 * int64(degree*len(elements)) * int64(ext.above.points())))
	var coefs []modp.Poly
	for sums := range slices.Chunk(ext.traces(ext.above.timesPowers(elements, ext.x, degree)), degree) {
		for m := range degree {
			coefs = append(coefs, ext.below.dot(ext.coefs[m+1:], sums))
		}
	}
	return coefs
}

// chainImage is a chain modulo a prime. Its levels follow each other, laid out as for tower.FromDense.
type chainImage struct {
	widths       [][]int
	coefs        []uint64
	multiplicity int
}

// chain returns the monic chain T_0, T_1, ... of the piece, with each T_k that has
// lower variables multiplied by the derivatives of the earlier ones. The numbers of
// that form grow with the number of points, and those of T_k with its square
// (Dahan and Schost, Sharp estimates for triangular sets).
func (p piece) chain(random *rand.Rand) (chainImage, bool) {
	n := len(p.x)
	extensions, base := make([]*extension, n), p.algebra
	for k := n - 1; k > 0; k-- {
		degree := p.fibres[k] / p.fibres[k+1]
		if degree == 0 || p.fibres[k]%p.fibres[k+1] != 0 || base.points()%degree != 0 || base.points() == 0 {
			return chainImage{}, false
		}
		ext, ok := newExtension(base, k, degree, random)
		if !ok {
			return chainImage{}, false
		}
		extensions[k], base = ext, ext.below
	}
	first := base.values(base.x[0], 1)
	image := chainImage{widths: [][]int{{len(first)}}, coefs: slices.Clone(first)}
	degrees := []int{base.points()}
	for k := 1; k < n; k++ {
		elements, widths := extensions[k].coefs, slices.Repeat([]int{1}, k)
		count := len(elements)
		if slices.ContainsFunc(elements, func(c modp.Poly) bool { return len(c) > 1 }) {
			for _, ext := range slices.Backward(extensions[1:k]) {
				elements = ext.expand(elements)
			}
			elements, widths = base.numerators(elements, base.x[0], first), slices.Clone(degrees)
		}
		image.widths, degrees = append(image.widths, append(widths, count)), append(degrees, count-1)
		for _, e := range elements {
			image.coefs = append(append(image.coefs, e...), make([]uint64, widths[0]-len(e))...)
		}
	}
	return image, true
}
