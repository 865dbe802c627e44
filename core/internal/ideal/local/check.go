package local

import (
	"math/big"

	"lur/core/internal/arith/bigint"
	"lur/core/internal/ideal/rur"
	"lur/core/internal/poly/upoly"
	"lur/core/internal/run"
	"lur/core/internal/run/cost"
)

// check works over the integers, on numerators whose denominator is w, and divides by T only at the end.
type check struct {
	*Prover
	t, w    upoly.Poly
	point   []upoly.Poly
	basis   basis[upoly.Poly]
	account run.Account
}

// holds proves that the dual space at each point has at least as many dimensions as the basis
// has functionals. The entries are numerators over scale T'.
func (p *Prover) holds(orbit *rur.Part, b basis[upoly.Poly], scale *big.Int) bool {
	c := &check{Prover: p, t: orbit.T, w: orbit.Denominator(), point: orbit.V, basis: make(basis[upoly.Poly], len(b)), account: run.Account{Job: p.job}}
	defer c.account.Close()
	// Each functional is multiplied by the scale to the power of its order. That keeps the scale out of w, whose powers are dear.
	orders, factors := make([]int, len(b)), []*big.Int{orbit.Scale}
	for i, f := range b {
		for _, e := range f {
			orders[i] = max(orders[i], orders[e.functional]+1)
		}
		for len(factors) < orders[i] {
			factors = append(factors, bigint.Mul(p.job, factors[len(factors)-1], scale))
		}
		for _, e := range f {
			c.basis[i] = append(c.basis[i], entry[upoly.Poly]{e.place, e.value.Scale(factors[orders[i]-orders[e.functional]-1])})
		}
	}
	return c.isIndependent() && c.commutes() && c.annihilates()
}

func (c *check) addProduct(sum, a, b upoly.Poly) upoly.Poly {
	if len(a) == 0 || len(b) == 0 {
		return sum
	}
	c.Budget -= cost.CheckedProduct(len(a), a.Bits(), len(b), b.Bits())
	product := upoly.Mul(c.job, a, b)
	if len(sum) == 0 {
		return product
	}
	return upoly.Add(sum, product)
}

func (c *check) vanishes(a upoly.Poly) bool {
	_, divides := upoly.DivExact(c.job, a, c.t)
	return divides
}

// isIndependent finds that the last entries are nonzero constants. Their places are new by construction.
func (c *check) isIndependent() bool {
	for _, f := range c.basis[1:] {
		if last := f[len(f)-1].value; len(last) == 0 || !last.Primitive().Equal(c.w.Primitive()) {
			return false
		}
	}
	return true
}

// commutes shows that the entries define functionals: the order of the factors of a monomial does not matter.
func (c *check) commutes() bool {
	type pair struct{ first, second, functional int }
	for _, f := range c.basis {
		sums := map[pair]upoly.Poly{}
		for _, a := range f {
			c.job.Poll()
			for _, b := range c.basis[a.functional] {
				if a.variable != b.variable {
					key := pair{a.variable, b.variable, b.functional}
					sums[key] = c.addProduct(sums[key], a.value, b.value)
				}
			}
		}
		for key, sum := range sums {
			if !c.vanishes(upoly.Sub(sum, sums[pair{key.second, key.first, key.functional}])) {
				return false
			}
		}
	}
	return true
}

// annihilates shows that each functional vanishes on the equations. So it does on their
// multiples, where its values are combinations of those of the basis on the equations.
func (c *check) annihilates() bool {
	nodes := c.tree.nodes
	values := make([][]upoly.Poly, len(c.basis)) // on each node, times w to its degree
	for i, f := range c.basis {
		values[i] = make([]upoly.Poly, len(nodes))
		if i == 0 {
			values[0][0] = upoly.Poly{big.NewInt(1)}
		}
		entries := f.byVariable(c.tree.variables)
		for at, n := range nodes[1:] {
			if c.job.Poll(); c.Budget <= 0 {
				return false
			}
			sum := c.addProduct(nil, values[i][n.parent], c.point[n.variable])
			for _, e := range entries[n.variable] {
				sum = c.addProduct(sum, e.value, values[e.functional][n.parent])
			}
			c.account.Charge(len(sum) * (48 + sum.Bits()/8))
			values[i][at+1] = sum
		}
		for _, equation := range c.tree.equations {
			if !c.vanishes(c.apply(equation, values[i])) {
				return false
			}
		}
	}
	return true
}

// apply returns the value of a functional on an equation, times a power of w.
func (c *check) apply(equation []term, values []upoly.Poly) (sum upoly.Poly) {
	degree := 0
	for k := len(equation) - 1; k >= 0; k-- {
		c.job.Poll()
		t := equation[k]
		for ; degree < c.tree.nodes[t.node].degree; degree++ {
			sum = c.addProduct(nil, sum, c.w)
		}
		sum = c.addProduct(sum, upoly.Poly{t.coef}, values[t.node])
	}
	return sum
}
