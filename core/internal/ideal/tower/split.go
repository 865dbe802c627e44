package tower

import (
	"slices"

	"lur/core/internal/arith/modp"
	"lur/core/internal/poly/upoly"
	"lur/core/internal/run"
)

// Component is a squarefree regular chain whose roots all have one multiplicity.
type Component struct {
	Chain        *Tower
	Multiplicity int
}

// Split returns disjoint chains with the roots of the tower. It fails if a level
// vanishes identically above a complex root of those below.
func (t *Tower) Split(job *run.Job) ([]Component, bool) {
	branches, ok := splitLevels(job, t.levels)
	components := make([]Component, len(branches))
	for i, b := range branches {
		components[i] = Component{&Tower{t.order, b.levels, true}, b.multiplicity}
	}
	return components, ok
}

// HasFiniteFibres reports whether Split succeeds, which proves that the complex
// roots are finitely many. It splits only as far as it must.
func (t *Tower) HasFiniteFibres(job *run.Job) bool {
	doubtful := t.levels
	for len(doubtful) > 1 && neverVanishes(job, doubtful[len(doubtful)-1]) {
		doubtful = doubtful[:len(doubtful)-1]
	}
	if len(doubtful) == 1 || newImage(job, anyPrime(job)).cover(doubtful) {
		return true
	}
	_, ok := splitLevels(job, doubtful)
	return ok
}

// neverVanishes proves, without the tower, that the coefficients of a p above level 0
// have no common zero: those in some one variable alone are coprime.
func neverVanishes(job *run.Job, p intPoly) bool {
	if slices.ContainsFunc(p.coefs, func(c intPoly) bool { return c.isConstant() && !c.isZero() }) {
		return true
	}
	common := map[int]upoly.Poly{}
	for _, c := range p.coefs {
		if dense, ok := univariate(c); ok && !c.isZero() {
			if common[c.level] = upoly.GCD(job, common[c.level], dense); common[c.level].Degree() == 0 {
				return true
			}
		}
	}
	return false
}

// anyPrime serves where an unlucky prime costs only time.
func anyPrime(job *run.Job) *modp.Field { return modp.NewPrimes(job.Random("regularity")).Next() }

// branch is a squarefree regular chain in the first variables.
type branch struct {
	levels       []intPoly
	multiplicity int
}

func splitLevels(job *run.Job, levels []intPoly) ([]branch, bool) {
	r, prime := newIntRing(job), anyPrime(job)
	var branches []branch
	first, _ := univariateFactors(r, levels[0])
	for _, factor := range first {
		branches = append(branches, branch{[]intPoly{factor.poly}, factor.multiplicity})
	}
	account := run.Account{Job: job}
	defer account.Close()
	for _, p := range levels[1:] {
		var longer []branch
		for i := 0; i < len(branches); i++ {
			b := branches[i]
			guide := &everyPoint{prime: prime}
			f := &field{r, slices.Clone(b.levels), guide}
			factors, ok := guide.factors(f, p)
			if !ok {
				return nil, false
			}
			for _, factor := range factors {
				account.Charge(p.level * polyBytes)
				levels := append(slices.Clip(f.levels), f.tidy(factor.poly))
				longer = append(longer, branch{levels, timesMultiplicity(job, b.multiplicity, factor.multiplicity)})
			}
			for _, levels := range guide.aside {
				branches = append(branches, branch{levels, b.multiplicity})
			}
		}
		branches = longer
	}
	return branches, true
}

// everyPoint guides a field that speaks of all complex points of its levels. It
// keeps the chains that splitting sets aside.
type everyPoint struct {
	prime *modp.Field
	image *image // of the field's present levels, or nil
	aside [][]intPoly
}

func (e *everyPoint) covers(job *run.Job, levels []intPoly) bool {
	if e.image == nil {
		e.image = newImage(job, e.prime)
	}
	return e.image.cover(levels)
}

func (e *everyPoint) isNonzero(f *field, g intPoly) bool {
	return e.covers(f.job, f.levels[:g.level+1]) && e.image.isRegular(e.image.of(g))
}

func (e *everyPoint) prefers(f *field, _, cofactor intPoly) bool {
	other := slices.Clone(f.levels)
	other[cofactor.level] = cofactor
	e.aside, e.image = append(e.aside, other), nil
	return true
}

// factors splits the polynomial of the next level by multiplicity. It fails if that vanishes.
func (e *everyPoint) factors(f *field, p intPoly) ([]factor, bool) {
	level := p.level
	if p = f.trim(p, level); p.level < level {
		return nil, !f.isZero(p)
	}
	if e.covers(f.job, append(slices.Clip(f.levels), p)) && e.image.isSeparable(level) {
		return []factor{{p, 1}}, true
	}
	return f.squarefree(p), true
}
