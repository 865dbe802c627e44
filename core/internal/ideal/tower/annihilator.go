package tower

import (
	"errors"
	"math/big"
	"slices"

	factoring "lur/core/internal/poly/factor"
	"lur/core/internal/poly/mpoly"
	"lur/core/internal/poly/upoly"
	"lur/core/internal/run"
)

// maxAnnihilatorDegree is far beyond what can be factored.
const maxAnnihilatorDegree = 1 << 16

// ErrDegree is the cause of a stop when a number's polynomial would be too large.
var ErrDegree = errors.New("the polynomial of this number would have a degree above 65536")

// ofCoordinate eliminates the lower variables from the variable's level by resultants.
func (p point) ofCoordinate(job *run.Job, variable int) upoly.Poly {
	n := p.node.at(slices.Index(p.order, variable))
	if dense, ok := univariate(n.poly); ok {
		return dense.Primitive()
	}
	top := n.poly.level
	f := n.regularField(job, n.poly)
	checkDegree(job, f, f.levels[top])
	// The coordinate becomes the variable of level 0, below all that are eliminated.
	var g intPoly
	for e, c := range f.levels[top].coefs {
		if !c.isZero() {
			power := append(slices.Repeat([]*big.Int{new(big.Int)}, e), big.NewInt(1))
			g = f.add(g, f.Mul(raised(c), intPoly{leaf: power}))
		}
	}
	return eliminated(job, f, g)
}

// Annihilator eliminates all variables from v - g.
func (p point) Annihilator(job *run.Job, g mpoly.Poly) upoly.Poly {
	if len(g) == 1 && g.Degree() == 1 && g[0].Coef.Cmp(big.NewInt(1)) == 0 {
		return p.ofCoordinate(job, slices.Index(g[0].Exp, 1))
	}
	value := fromTerms(job, g, p.order)
	f := p.node.regularField(job, value)
	checkDegree(job, f, value)
	return eliminated(job, f, f.Sub(intPoly{leaf: []*big.Int{new(big.Int), big.NewInt(1)}}, raised(value)))
}

func (p point) Factors(job *run.Job, g mpoly.Poly) []upoly.Poly {
	return factoring.Irreducibles(job, p.Annihilator(job, g))
}

// regularField splits off the other roots wherever an initial that g needs vanishes.
// A resultant would be 0 if a level vanished above one of them.
func (n *node) regularField(job *run.Job, g intPoly) *field {
	f := &field{newIntRing(job), n.levels(), &regularPart{everyPoint{prime: anyPrime(job)}, onePoint{n}}}
	for _, level := range neededLevels(f.levels, g) {
		f.isZero(f.levels[level].initial())
	}
	return f
}

func checkDegree(job *run.Job, f *field, g intPoly) {
	degree := 1
	for _, level := range neededLevels(f.levels, g) {
		if degree *= f.levels[level].degree(); degree > maxAnnihilatorDegree {
			job.Stop(ErrDegree)
		}
	}
}

// eliminated takes a polynomial in the raised levels and a new variable at level 0.
func eliminated(job *run.Job, f *field, g intPoly) upoly.Poly {
	for g.level > 0 {
		t := raised(f.levels[g.level-1])
		if g = f.prem(g, t); g.level == t.level {
			g = f.resultant(t, g)
		}
		g = primitive(job, g)
	}
	return upoly.SquarefreePart(job, g.leaf)
}

// raised moves every variable up by one level.
func raised(p intPoly) intPoly {
	if p.level == 0 {
		return atLevel(1, p.leaf)
	}
	coefs := make([]intPoly, len(p.coefs))
	for i, c := range p.coefs {
		coefs[i] = raised(c)
	}
	return join(p.level+1, coefs)
}

// regularPart guides a field that speaks of all points of its levels, and keeps
// at each split the factor with one given root.
type regularPart struct {
	everyPoint
	root onePoint
}

func (g *regularPart) prefers(f *field, part, cofactor intPoly) bool {
	g.image = nil
	return g.root.prefers(f, part, cofactor)
}
