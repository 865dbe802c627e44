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

// extension is level k of a piece's chain, with the projections of the piece to the
// first k + 1 coordinates (above) and to the first k (below).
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
	s := &extension{above: above, below: above, x: above.x[k]}
	if degree == 1 {
		s.coefs = []modp.Poly{field.PolySub(nil, s.x), {1}}
		return s, true
	}
	s.u = above.randomForm(random, k)
	modulus := above.values(s.u, degree)
	inverse, ok := field.InvMod(job, field.Derivative(modulus), modulus)
	if !ok {
		return nil, false
	}
	s.below = newAlgebra(job, field, modulus, nil)
	s.divide = s.below.ring.Multiplier(job, inverse)
	defer job.Release(job.Charge(8 * int64(degree+k) * int64(above.points())))
	traces := s.traces(append(above.timesPowers([]modp.Poly{s.x}, s.x, degree), above.x[:k]...))
	for _, trace := range traces[degree:] {
		s.below.x = append(s.below.x, field.PolyScale(field.Inv(uint64(degree)), trace))
	}
	// Newton's identities give the coefficients from the power sums of each fibre.
	s.coefs = make([]modp.Poly, degree+1)
	s.coefs[degree] = modp.Poly{1}
	for i := 1; i <= degree; i++ {
		s.coefs[degree-i] = field.PolyScale(field.Neg(field.Inv(uint64(i))), s.below.dot(s.coefs[degree-i+1:], traces))
	}
	return s, true
}

// traces sums each element over the fibres.
func (s *extension) traces(elements []modp.Poly) []modp.Poly {
	traces := s.above.numerators(elements, s.u, s.below.modulus)
	for i, numerator := range traces {
		traces[i] = s.divide.Times(s.above.job, numerator)
	}
	return traces
}

// expand returns, for each element e, the coefficients of e T' as a polynomial in
// the level's variable. That is the sum of e T(X)/(X - x) over the fibre.
func (s *extension) expand(elements []modp.Poly) []modp.Poly {
	degree := len(s.coefs) - 1
	if degree == 1 {
		return elements
	}
	job := s.above.job
	defer job.Release(job.Charge(8 * int64(degree*len(elements)) * int64(s.above.points())))
	var coefs []modp.Poly
	for sums := range slices.Chunk(s.traces(s.above.timesPowers(elements, s.x, degree)), degree) {
		for m := range degree {
			coefs = append(coefs, s.below.dot(s.coefs[m+1:], sums))
		}
	}
	return coefs
}

// level is the shape of one polynomial of a chain.
type level struct {
	degree  int
	isAlone bool // no lower variable occurs
}

// chainImage is a chain modulo a prime. Each level lists its coefficients densely,
// by rising exponents, of which that of the first variable changes fastest.
type chainImage struct {
	levels []level
	coefs  []uint64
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
		s, ok := newExtension(base, k, degree, random)
		if !ok {
			return chainImage{}, false
		}
		extensions[k], base = s, s.below
	}
	first := base.values(base.x[0], 1)
	image := chainImage{[]level{{base.points(), true}}, slices.Clone(first)}
	for k := 1; k < n; k++ {
		elements, width := extensions[k].coefs, 1
		shape := level{len(elements) - 1, !slices.ContainsFunc(elements, func(c modp.Poly) bool { return len(c) > 1 })}
		if !shape.isAlone {
			for _, s := range slices.Backward(extensions[1:k]) {
				elements = s.expand(elements)
			}
			elements, width = base.numerators(elements, base.x[0], first), base.points()
		}
		image.levels = append(image.levels, shape)
		for _, e := range elements {
			image.coefs = append(append(image.coefs, e...), make([]uint64, width-len(e))...)
		}
	}
	return image, true
}
