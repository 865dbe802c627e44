package cofactor

import (
	"slices"

	"lur/core/internal/arith/modp"
	"lur/core/internal/poly/mpoly"
	"lur/core/internal/run"
	"lur/core/internal/run/cost"
)

// maxRoom is in bytes.
const maxRoom = 1 << 28

// finder holds the polynomials for the searches, which share a budget.
type finder struct {
	job       *run.Job
	budget    float64
	room      int64 // the bytes that one matrix may take
	field     *modp.Field
	variables int
	polys     []generator
	byFirst   [][]place // the terms by their first variable; the constants come last
}

type generator struct {
	mpoly.Poly
	degree    int
	monomials []monomial
	isDropped bool
}

type place struct{ poly, term int }

// monomial has a hash that is linear in the exponents. A collision can only spoil the search.
type monomial struct {
	powers mpoly.Powers
	hash   uint64
}

// multiple is a monomial times one of the polynomials: a row of Macaulay's matrix.
type multiple struct {
	poly   int
	factor monomial
}

func newFinder(job *run.Job, polys []mpoly.Poly, variables int, budget float64) *finder {
	random := job.Random("cofactors")
	f := &finder{job: job, budget: budget, field: modp.NewPrimes(random).Next(), variables: variables, byFirst: make([][]place, variables+1)}
	f.room = min(maxRoom, job.Available()/8)
	weights := make([]uint64, variables)
	for j := range weights {
		weights[j] = random.Uint64()
	}
	for i, p := range polys {
		job.Poll()
		g := generator{Poly: p, degree: p.Degree(), monomials: make([]monomial, len(p))}
		for k, term := range p.Sparse() {
			m, first := monomial{powers: term.Powers}, variables
			for _, power := range term.Powers {
				m.hash, first = m.hash+weights[power.Variable]*uint64(power.Exponent), min(first, int(power.Variable))
			}
			g.monomials[k], f.byFirst[first] = m, append(f.byFirst[first], place{i, k})
		}
		f.polys = append(f.polys, g)
	}
	return f
}

func (f *finder) monomial(m monomial) mpoly.Monomial {
	dense := make(mpoly.Monomial, f.variables)
	for _, power := range m.powers {
		dense[power.Variable] = power.Exponent
	}
	return dense
}

// grades sorts the waiting rows by the share of their monomials that the matrix lacks.
const grades = 8

// frontier holds the rows that share a monomial with the matrix. No others can take part in a shortest
// combination. Terms seldom cancel, so those that bring the fewest new monomials are tried first.
type frontier struct {
	*finder
	target, degree int
	seen           map[[2]uint64]*candidate
	queues         [grades + 1][]*candidate
	exponents      []uint32 // all zero between calls
}

type candidate struct {
	multiple
	missing, grade int
	isTaken        bool
}

// search returns rows of at most a degree, and weights with which they sum to the target modulo the prime, or nil.
func (f *finder) search(target, degree int) ([]multiple, []uint64) {
	w := &frontier{finder: f, target: target, degree: degree, seen: map[[2]uint64]*candidate{}, exponents: make([]uint32, f.variables)}
	e := f.newEchelon(f.field, target, w.meet)
	defer e.memory.Close()
	var rows []multiple
	for !e.isSolved() {
		row, ok := w.next()
		if !ok || f.budget <= 0 || e.bytes > f.room {
			return nil, nil
		}
		known := len(w.seen)
		if e.add(row) {
			rows = append(rows, row)
		}
		e.charge(200 * (len(w.seen) - known))
	}
	var used []multiple
	var weights []uint64
	for k, weight := range e.weights() {
		if weight != 0 {
			used, weights = append(used, rows[k]), append(weights, weight)
		}
	}
	return used, weights
}

// solve returns the weights of known rows modulo another prime, or nil.
func (f *finder) solve(field *modp.Field, target int, rows []multiple) []uint64 {
	e := f.newEchelon(field, target, nil)
	defer e.memory.Close()
	for _, row := range rows {
		if f.budget <= 0 || !e.add(row) {
			return nil
		}
	}
	if !e.isSolved() {
		return nil
	}
	return e.weights()
}

// meet notes the rows that have a new monomial of the matrix, which is the product of two.
func (w *frontier) meet(a, b monomial) {
	var powers mpoly.Powers
	for _, power := range slices.Concat(a.powers, b.powers) {
		if w.exponents[power.Variable] == 0 {
			powers = append(powers, power)
		}
		w.exponents[power.Variable] += power.Exponent
	}
	for k := range powers {
		powers[k].Exponent = w.exponents[powers[k].Variable]
	}
	m := monomial{powers, a.hash + b.hash}
	for _, power := range powers {
		w.divide(m, w.byFirst[power.Variable])
	}
	w.divide(m, w.byFirst[w.variables])
	for _, power := range powers {
		w.exponents[power.Variable] = 0
	}
}

// divide tries terms as divisors of the monomial whose exponents are set.
func (w *frontier) divide(m monomial, terms []place) {
	w.budget -= cost.CofactorEntry * float64(len(terms))
	degree := m.powers.Degree()
	for _, at := range terms {
		p := &w.polys[at.poly]
		term := p.monomials[at.term]
		if at.poly == w.target || p.isDropped || degree-term.powers.Degree()+p.degree > w.degree ||
			slices.ContainsFunc(term.powers, func(power mpoly.Power) bool { return power.Exponent > w.exponents[power.Variable] }) {
			continue
		}
		w.budget -= cost.CofactorLookup
		key := [2]uint64{uint64(at.poly), m.hash - term.hash}
		c := w.seen[key]
		if c == nil {
			c = &candidate{multiple: multiple{at.poly, m.over(term)}, missing: len(p.Poly), grade: grades + 1}
			w.seen[key] = c
		}
		c.missing = max(c.missing-1, 0)
		if grade := (grades*c.missing + len(p.Poly) - 1) / len(p.Poly); grade < c.grade && !c.isTaken {
			c.grade, w.queues[grade] = grade, append(w.queues[grade], c)
		}
	}
}

// over takes a divisor.
func (m monomial) over(divisor monomial) monomial {
	quotient := monomial{hash: m.hash - divisor.hash}
	for _, power := range m.powers {
		for _, other := range divisor.powers {
			if other.Variable == power.Variable {
				power.Exponent -= other.Exponent
			}
		}
		if power.Exponent > 0 {
			quotient.powers = append(quotient.powers, power)
		}
	}
	return quotient
}

func (w *frontier) next() (multiple, bool) {
	for grade := range w.queues {
		for queue := &w.queues[grade]; len(*queue) > 0; {
			c := (*queue)[0]
			if *queue = (*queue)[1:]; !c.isTaken {
				c.isTaken = true
				return c.multiple, true
			}
		}
	}
	return multiple{}, false
}
