package simplify

import (
	"maps"
	"math"
	"math/big"
	"slices"

	"lur/core/internal/arith/rational"
	"lur/core/internal/poly/mpoly"
	"lur/core/internal/problem"
	"lur/core/internal/run"
	"lur/core/internal/run/cost"
)

var zero = new(big.Rat).SetInt64(0)

// form is a polynomial of degree at most 1: the nonzero coefficients, by variable.
type form map[int]*big.Rat

// constant is the place of a form's constant term.
const constant = -1

func (a form) variables() int {
	if a[constant] != nil {
		return len(a) - 1
	}
	return len(a)
}

// solution gives some variables as forms in the others.
type solution map[int]form

// substitute puts an image in place of a variable, and returns the price.
func (a form) substitute(variable int, image form) (price float64) {
	factor := a[variable]
	if factor == nil {
		return 0
	}
	delete(a, variable)
	for j, c := range image {
		sum := new(big.Rat).Mul(factor, c)
		if a[j] != nil {
			sum.Add(sum, a[j])
		}
		if a[j] = sum; sum.Sign() == 0 {
			delete(a, j)
		}
		price += cost.RationalStep(sum.Num().BitLen() + sum.Denom().BitLen())
	}
	return price
}

// Eliminated returns nil unless it seems to help to solve linear equations for some variables. That keeps the multiplicities.
// For a search of the region, the variables that remain must be able to carry all its bounds.
func Eliminated(job *run.Job, p *problem.Problem, request problem.Request, isSearch bool) *Elimination {
	var linear []mpoly.Poly
	for _, f := range p.Polys {
		if f.Degree() == 1 {
			linear = append(linear, f)
		}
	}
	if linear == nil {
		return nil
	}
	var others []mpoly.Sparse
	burden := make([]float64, len(p.Vars)) // of replacing each variable
	for _, f := range slices.Concat(p.Polys, request.Inequalities) {
		if job.Poll(); f.Degree() > 1 {
			others = append(others, f.Sparse())
			for _, term := range others[len(others)-1] {
				for _, power := range term.Powers {
					burden[power.Variable] += float64(power.Exponent) * float64(power.Exponent)
				}
			}
		}
	}
	isBounded := func(j int) bool {
		return isSearch && j < len(request.Region) && (request.Region[j].Re.Lo != nil || request.Region[j].Re.Hi != nil)
	}
	for j := range burden {
		if isBounded(j) {
			burden[j] += math.MaxInt32
		}
	}
	s := solved(job, linear, burden)
	maps.DeleteFunc(s, func(j int, image form) bool { return isBounded(j) && image.variables() > 1 })
	n, terms := len(p.Vars), float64(p.Terms())
	// Fewer variables are worth longer equations only if they are far fewer.
	const manyShare, growth = 3, 8
	if left := n - len(s); !isSearch && manyShare*left > n && (left > 2 || !hasFewRoots(p)) {
		s.keepSupports(job, others)
	}
	if len(s) > 1 && manyShare*len(s) >= n {
		terms *= growth
	}
	if !s.keepsWithin(others, n, terms) {
		maps.DeleteFunc(s, func(_ int, image form) bool { return len(image) > 1 })
		if !s.keepsWithin(others, n, math.Inf(1)) {
			return nil
		}
	}
	// A search gets next to nothing from a few variables less among many.
	if len(s) == 0 || isSearch && n > manyVariables && manyShare*len(s) < n {
		return nil
	}
	return newElimination(job, p, request, s, isSearch)
}

// manyVariables are more than a global route is likely to manage.
const manyVariables = 32

// keepSupports gives up the sums that would bring new monomials, as those may raise the mixed volume. The
// others bring only divisors of old monomials, and variables.
func (s solution) keepSupports(job *run.Job, polys []mpoly.Sparse) {
	for _, f := range polys {
		job.Poll()
		weights, support := make([]uint64, len(f)), make(map[uint64]bool, len(f))
		for k, term := range f {
			for _, power := range term.Powers {
				weights[k] += uint64(power.Exponent) * variableWeight(int(power.Variable))
			}
			support[weights[k]] = true
		}
		for k, term := range f {
			for _, power := range term.Powers {
				j := int(power.Variable)
				if len(s[j]) < 2 || weights[k] == variableWeight(j) {
					continue
				}
				for i := range s[j] {
					if i != constant && !support[weights[k]-variableWeight(j)+variableWeight(i)] {
						delete(s, j)
						break
					}
				}
			}
		}
	}
}

// solved is Gauss-Jordan elimination, from the shortest equation on and for as long as a budget
// lasts. It solves for the variables of least burden, and leaves at least one.
func solved(job *run.Job, linear []mpoly.Poly, burden []float64) solution {
	slices.SortStableFunc(linear, func(f, g mpoly.Poly) int { return len(f) - len(g) })
	s, budget := solution{}, float64(cost.SimplifyBudget)/4
	for _, f := range linear {
		if job.Poll(); budget <= 0 || len(s) == len(burden)-1 {
			break
		}
		a := form{}
		for _, term := range f {
			a[slices.Index(term.Exp, 1)] = new(big.Rat).SetInt(term.Coef)
		}
		for _, j := range slices.Sorted(maps.Keys(a)) {
			if image, ok := s[j]; ok {
				budget -= a.substitute(j, image)
			}
		}
		pivot := a.pivot(burden)
		if pivot == constant {
			continue
		}
		lead := new(big.Rat).Neg(a[pivot])
		delete(a, pivot)
		for _, c := range a {
			c.Quo(c, lead)
		}
		for _, image := range s {
			job.Poll()
			budget -= math.Ceil(image.substitute(pivot, a)) // whole numbers add up alike in any order
		}
		s[pivot] = a
	}
	return s
}

// pivot returns a variable of about the least burden, or constant if there is none. Among
// those it takes the largest coefficient, since large images make roots hard for floats.
func (a form) pivot(burden []float64) int {
	variables := slices.DeleteFunc(slices.Sorted(maps.Keys(a)), func(j int) bool { return j == constant })
	least, pivot := math.Inf(1), constant
	for _, j := range variables {
		least = min(least, burden[j])
	}
	for _, j := range variables {
		if burden[j] < 2*least+1 && (pivot == constant || rational.Log2(a[j]) >= rational.Log2(a[pivot])) {
			pivot = j
		}
	}
	return pivot
}

// keepsWithin estimates whether the polynomials will have at most so many terms, and coefficients that are not far longer.
func (s solution) keepsWithin(polys []mpoly.Sparse, variables int, terms float64) bool {
	lengths := map[int]int{}
	for j, image := range s {
		for _, c := range image {
			lengths[j] = max(lengths[j], c.Num().BitLen()+c.Denom().BitLen()-2)
		}
	}
	const maxBits = 1 << 13 // along a chain, the lengths may double at each step
	work := 0.0
	for _, f := range polys {
		count := 0.0
		for _, term := range f {
			products, length := 1.0, 0
			for _, power := range term.Powers {
				if image, ok := s[int(power.Variable)]; ok {
					length += int(power.Exponent) * lengths[int(power.Variable)]
					if len(image) > 1 {
						products *= mpoly.CountMonomials(len(image)-1, int(power.Exponent))
					}
				}
			}
			if count += products; length > maxBits {
				return false
			}
		}
		work += count - float64(len(f))
		terms -= min(count, mpoly.CountMonomials(variables-len(s), f.Degree()))
	}
	return terms >= 0 && work*cost.NewTerm <= cost.SimplifyBudget
}
