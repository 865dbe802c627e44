package local

// Mourrain's integration. Numbers at the places (variable, functional) define a further functional
// if they commute, and it belongs to the dual space if it also vanishes on the equations. Both conditions
// are linear, with a column for each place, and a column never changes. So the columns are eliminated
// one by one. Each that depends on the earlier ones gives a functional, and that brings new columns.
//
// Call a variable free if its column of the Jacobian depends on the earlier ones. The others are power series
// in the free ones, so they need not be made to commute with each other. With one free variable,
// the breadth-one case, a functional then costs about one solve with the Jacobian.

import (
	"slices"

	"lur/core/internal/arith/modp"
	"lur/core/internal/ideal/quotient"
	"lur/core/internal/run"
	"lur/core/internal/run/cost"
)

type outcome int

const (
	complete outcome = iota
	unlucky          // a pivot vanishes at some of the points
	failed           // the points are no roots, or a limit was reached
)

// dualSpace is the work modulo one prime, at all points of an orbit at once.
type dualSpace struct {
	*Prover
	quotient.Coordinates
	field   *modp.Field
	price   float64
	account run.Account

	basis    basis[modp.Poly]
	values   [][]modp.Poly // of each functional on each node
	adjoints [][]weighted  // for each equation: its derivative by the value of each node
	free     []int         // for each variable, its number among the free ones, or -1
	breadth  int
	pivots   []pivot
}

// weighted is a nonzero entry of a sparse vector.
type weighted struct {
	index int
	value modp.Poly
}

// pivot is a column, less multiples of the earlier pivots.
type pivot struct {
	place
	multiples []weighted
	reduced   []weighted // its last entry is the one that eliminates
	inverse   modp.Poly  // of that entry
}

func (p *Prover) newDualSpace(field *modp.Field, coordinates quotient.Coordinates) *dualSpace {
	return &dualSpace{
		Prover: p, Coordinates: coordinates, field: field, price: cost.ResidueProduct(len(coordinates.T) - 1),
		account: run.Account{Job: p.job}, free: slices.Repeat([]int{-1}, p.tree.variables),
	}
}

func (s *dualSpace) mul(a, b modp.Poly) modp.Poly {
	switch {
	case len(a) == 0 || len(b) == 0:
		return nil
	case len(a) == 1:
		s.Budget -= cost.ResidueProduct(0)
		return s.field.PolyScale(a[0], b)
	}
	s.Budget -= s.price
	return s.Ring.Mul(s.job, a, b)
}

func (s *dualSpace) addProduct(sum, a, b modp.Poly) modp.Poly {
	product := s.mul(a, b)
	switch {
	case len(product) == 0:
		return sum
	case len(sum) == 0:
		return product
	}
	return s.field.PolyAdd(sum, product)
}

func (s *dualSpace) neg(a modp.Poly) modp.Poly { return s.field.PolySub(nil, a) }

// keep charges for so many residues.
func (s *dualSpace) keep(count int) { s.account.Charge(count * (32 + 8*len(s.T))) }

// integrate returns a basis of the whole dual space, with at most so many functionals.
func (s *dualSpace) integrate(most int) (basis[modp.Poly], outcome) {
	defer s.account.Close()
	if !s.differentiate() || most < 1 {
		return nil, failed
	}
	s.basis = basis[modp.Poly]{nil}
	order := make([]int, s.tree.variables)
	for k := range order {
		order[k] = k
	}
	for j := 0; j < len(s.basis); j++ {
		columns := s.columns(j)
		for _, k := range order {
			s.job.Poll()
			if !s.eliminate(place{k, j}, columns[k]) {
				return nil, unlucky
			}
			if len(s.basis) > most || s.Budget <= 0 {
				return nil, failed
			}
		}
		if j == 0 {
			// With the free variables last, the pivots stay sparse.
			slices.SortStableFunc(order, func(a, b int) int { return s.free[a] - s.free[b] })
		}
	}
	return s.basis, complete
}

// differentiate runs through the tree backwards. It reports whether the points are roots.
func (s *dualSpace) differentiate() bool {
	nodes := s.tree.nodes
	adjoint := make([]modp.Poly, len(nodes))
	for _, equation := range s.tree.equations {
		s.job.Poll()
		clear(adjoint)
		for _, t := range equation {
			adjoint[t.node] = modp.Trim([]uint64{s.field.FromBig(t.coef)})
		}
		var nonzero []weighted
		for at := len(nodes) - 1; at > 0; at-- {
			if a, n := adjoint[at], nodes[at]; len(a) > 0 {
				nonzero = append(nonzero, weighted{at, a})
				adjoint[n.parent] = s.addProduct(adjoint[n.parent], a, s.X[n.variable])
			}
		}
		if len(adjoint[0]) > 0 {
			return false
		}
		s.keep(len(nonzero))
		s.adjoints = append(s.adjoints, nonzero)
	}
	return true
}

// evaluate applies the next functional to each node, by L(x m) = ξ L(m) + L((x - ξ) m).
func (s *dualSpace) evaluate() []modp.Poly {
	s.keep(len(s.tree.nodes))
	values, entries := make([]modp.Poly, len(s.tree.nodes)), s.basis[len(s.values)].byVariable(s.tree.variables)
	if len(s.values) == 0 {
		values[0] = modp.Poly{1}
	}
	for at, n := range s.tree.nodes[1:] {
		sum := s.mul(values[n.parent], s.X[n.variable])
		for _, e := range entries[n.variable] {
			sum = s.addProduct(sum, e.value, s.values[e.functional][n.parent])
		}
		values[at+1] = sum
	}
	s.values = append(s.values, values)
	return values
}

func (f functional[T]) byVariable(variables int) []functional[T] {
	entries := make([]functional[T], variables)
	for _, e := range f {
		entries[e.variable] = append(entries[e.variable], e)
	}
	return entries
}

// columns returns those of functional j, which is the next, one for each variable. The equations' rows come first.
func (s *dualSpace) columns(j int) [][]modp.Poly {
	n, equations := s.tree.variables, len(s.adjoints)
	rows := equations + j*n*s.breadth
	s.job.Release(s.job.Charge(24 * int64(n) * int64(rows)))
	s.Budget -= float64(n * (rows + len(s.pivots)))
	values, columns := s.evaluate(), make([][]modp.Poly, n)
	for k := range columns {
		columns[k] = make([]modp.Poly, rows)
	}
	for i, adjoint := range s.adjoints {
		s.job.Poll()
		for _, a := range adjoint {
			n := s.tree.nodes[a.index]
			columns[n.variable][i] = s.addProduct(columns[n.variable][i], a.value, values[n.parent])
		}
	}
	commutes := func(k, l int) bool { return s.free[l] > s.free[k] }
	row := func(functional, k, l int) int { return equations + (functional*n+k)*s.breadth + s.free[l] }
	for _, e := range s.basis[j] {
		for k, column := range columns {
			if commutes(k, e.variable) {
				column[row(e.functional, k, e.variable)] = e.value
			} else if commutes(e.variable, k) {
				column[row(e.functional, e.variable, k)] = s.neg(e.value)
			}
		}
	}
	return columns
}

// eliminate makes a pivot or a functional of a column. It fails if the prime is unlucky.
func (s *dualSpace) eliminate(at place, column []modp.Poly) bool {
	next := pivot{place: at}
	for k, p := range s.pivots {
		if lead := column[p.reduced[len(p.reduced)-1].index]; len(lead) > 0 {
			factor := s.neg(s.mul(lead, p.inverse))
			next.multiples = append(next.multiples, weighted{k, factor})
			for _, e := range p.reduced {
				column[e.index] = s.addProduct(column[e.index], factor, e.value)
			}
		}
	}
	for i, value := range column {
		if len(value) > 0 {
			next.reduced = append(next.reduced, weighted{i, value})
		}
	}
	s.keep(len(next.multiples) + len(next.reduced))
	if len(next.reduced) == 0 {
		s.extend(next)
		return true
	}
	var ok bool
	s.Budget -= s.price * float64(len(s.T))
	next.inverse, ok = s.field.InvMod(s.job, next.reduced[len(next.reduced)-1].value, s.T)
	s.pivots = append(s.pivots, next)
	return ok
}

// extend adds the functional of a column that has vanished, by substituting backwards.
func (s *dualSpace) extend(vanished pivot) {
	weights := make([]modp.Poly, len(s.pivots))
	for _, m := range vanished.multiples {
		weights[m.index] = m.value
	}
	var f functional[modp.Poly]
	for k, p := range slices.Backward(s.pivots) {
		if len(weights[k]) > 0 {
			f = append(f, entry[modp.Poly]{p.place, weights[k]})
			for _, m := range p.multiples {
				weights[m.index] = s.addProduct(weights[m.index], weights[k], m.value)
			}
		}
	}
	s.keep(len(f))
	s.basis = append(s.basis, append(f, entry[modp.Poly]{vanished.place, modp.Poly{1}}))
	if vanished.functional == 0 {
		s.free[vanished.variable] = s.breadth
		s.breadth++
	}
}
