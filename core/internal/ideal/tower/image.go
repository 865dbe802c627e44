package tower

import (
	"math/big"
	"math/rand/v2"
	"slices"

	"lur/core/internal/arith/modp"
	"lur/core/internal/poly/upoly"
	"lur/core/internal/run"
)

// residues is the leafRing modulo a prime.
type residues struct {
	job   *run.Job
	field *modp.Field
	first *modp.Ring // modulo level 0, the only divisor that rem meets
}

func (z *residues) integer(n int) []uint64     { return modp.Trim([]uint64{uint64(n) % z.field.P}) }
func (*residues) isOne(a []uint64) bool        { return len(a) == 1 && a[0] == 1 }
func (z *residues) add(a, b []uint64) []uint64 { return z.field.PolyAdd(a, b) }
func (z *residues) sub(a, b []uint64) []uint64 { return z.field.PolySub(a, b) }
func (z *residues) mul(a, b []uint64) []uint64 { return z.field.PolyMul(z.job, a, b) }
func (*residues) bytes(a []uint64) int64       { return 8 * int64(len(a)) }

func (z *residues) rem(a, _ []uint64, _ int) []uint64 { return z.first.Reduce(z.job, a) }

func (z *residues) quo(a, b []uint64) []uint64 {
	q, _ := z.field.DivMod(z.job, a, b)
	return q
}

// image is the first levels of a tower modulo a prime at which no initial vanishes
// at any point. So each point of those levels is integral at the prime and reduces
// to a point of the image: what is nonzero on the image is nonzero on them.
type image struct {
	ring[uint64]
	residues *residues
	random   *rand.Rand
	levels   []modPoly
	units    map[int]bool
	size     float64 // the product of their degrees
	isDense  bool    // make even sparse levels monic
}

func newImage(job *run.Job, field *modp.Field) *image {
	base := &residues{job: job, field: field}
	return &image{ring: ring[uint64]{job, base}, residues: base, units: map[int]bool{}, size: 1}
}

func (m *image) of(g intPoly) modPoly {
	return mapLeaves(g, func(leaf []*big.Int) []uint64 {
		m.job.Poll()
		return upoly.Poly(leaf).Mod(m.residues.field)
	})
}

// cover adds the levels that the image lacks, unless an initial may vanish.
func (m *image) cover(levels []intPoly) bool {
	for level := len(m.levels); level < len(levels); level++ {
		t := m.of(levels[level])
		if t.level != level || t.degree() != levels[level].degree() {
			return false
		}
		if level == 0 {
			t.leaf = m.residues.field.Monic(t.leaf)
			m.residues.first = m.residues.field.NewRing(m.job, t.leaf)
		} else if monic, ok := m.monic(t); ok {
			t = monic
		} else if !m.isRegular(t.initial()) {
			return false
		}
		m.levels, m.size = append(m.levels, t), m.size*float64(t.degree())
	}
	return true
}

// monic divides by the initial where that is cheap. An inverse has as many terms
// as the lower levels have points, so a sparse level keeps its initial.
func (m *image) monic(t modPoly) (modPoly, bool) {
	initial := t.initial()
	if initial.isConstant() {
		return m.Mul(t, modPoly{leaf: []uint64{m.residues.field.Inv(initial.leaf[0])}}), true
	}
	if !m.areMonic(m.levels) || !m.isDense && initial.level > 0 && m.size > 8*float64(t.terms()) {
		return t, false
	}
	initial = m.normalForm(initial, m.levels)
	inverse, ok := m.inverse(initial)
	if !ok && initial.level > 0 {
		// Euclid meets no zero divisor on a random multiple of a unit.
		blind := m.randomElement(initial.level)
		inverse, ok = m.inverse(m.times(initial, blind))
		inverse = m.times(inverse, blind)
	}
	if !ok {
		return t, false
	}
	return t.mapCoefs(func(c modPoly) modPoly { return m.times(c, inverse) }), true
}

// times multiplies modulo monic levels.
func (m *image) times(a, b modPoly) modPoly { return m.normalForm(m.Mul(a, b), m.levels) }

// inverse runs Euclid's algorithm on a normal form. If it meets a zero divisor, it
// fails and returns the monic factor of a level that this shows. Zero shows none.
func (m *image) inverse(g modPoly) (modPoly, bool) {
	if g.isZero() {
		return g, false
	}
	level := g.level
	if level == 0 {
		if leaf, ok := m.residues.field.InvMod(m.job, g.leaf, m.levels[0].leaf); ok {
			return modPoly{leaf: leaf}, true
		}
		return modPoly{leaf: m.residues.field.GCD(m.job, g.leaf, m.levels[0].leaf)}, false
	}
	// a = u g and b = v g.
	a, b, u, v := m.levels[level], g, modPoly{}, m.integer(1)
	for b.level == level {
		unit, ok := m.inverse(b.initial())
		if !ok {
			return unit, false
		}
		b, v = m.times(b, unit), m.times(v, unit)
		q, remainder, _ := m.pseudoDivide(a, b, true)
		a, b, u, v = b, m.normalForm(remainder, m.levels), v, m.Sub(u, m.times(m.normalForm(q, m.levels), v))
	}
	if b.isZero() {
		return a, false
	}
	unit, ok := m.inverse(b)
	if !ok {
		return unit, false
	}
	return m.times(v, unit), true
}

func (m *image) randomResidues(count int) modPoly {
	if m.random == nil {
		m.random = m.job.RandomAt("tower elements", m.residues.field.P)
	}
	leaf := make([]uint64, count)
	for i := range leaf {
		leaf[i] = m.residues.field.Random(m.random)
	}
	return modPoly{leaf: modp.Trim(leaf)}
}

func (m *image) randomElement(level int) modPoly {
	if level == 0 {
		return m.randomResidues(m.levels[0].degree())
	}
	coefs := make([]modPoly, m.levels[level].degree())
	for i := range coefs {
		coefs[i] = m.randomElement(level - 1)
	}
	return join(level, coefs)
}

// isRegular reports whether g vanishes at no point, by iterated resultants. Unlike
// an inverse they stay sparse, and modulo a prime their numbers do not grow.
func (m *image) isRegular(g modPoly) bool {
	for g = m.reduce(g, m.levels); g.level > 0; g = m.reduce(g, m.levels) {
		if power := slices.IndexFunc(g.coefs, func(c modPoly) bool { return !c.isZero() }); power == 0 {
			g = m.resultant(m.levels[g.level], g)
		} else if m.isUnit(g.level) {
			g = join(g.level, g.coefs[power:])
		} else {
			return false
		}
	}
	return len(m.residues.field.GCD(m.job, m.levels[0].leaf, g.leaf)) == 1
}

// isUnit reports whether the variable of a level above 0 vanishes at no point.
// Remembering that spares a tower of radicals a descent from each of its levels.
func (m *image) isUnit(level int) bool {
	if _, known := m.units[level]; !known {
		m.units[level] = m.isRegular(m.levels[level].coefs[0])
	}
	return m.units[level]
}

// isSeparable reports whether a level has distinct roots above each point of those below.
func (m *image) isSeparable(level int) bool {
	t := m.levels[level]
	if level == 0 {
		return m.isRegular(modPoly{leaf: m.residues.field.Derivative(t.leaf)})
	}
	return t.degree() == 1 || m.isRegular(m.derivative(t))
}
