package track

import (
	"lur/core/internal/arith/ball"
	"lur/core/internal/arith/machine"
	"lur/core/internal/point/krawczyk"
	"lur/core/internal/poly/mpoly"
)

// toricCompiler writes the step of a toric homotopy in the logarithms of the variables. There a term is its own
// derivative, but for an exponent. If the derivative of log T is the sum of e_j s^(j-1), then k T_k is that of e_j T_(k-j).
type toricCompiler struct {
	stepWriter
	toric  *Toric
	source *krawczyk.Program
	rows   [][]toricTerm

	slopes      [order + 1]slot // for each node: at order 0 its value, and then its e_j
	terms       [order]slot     // the series of each term
	firstSlopes slot            // e_1 of each term, to which its coefficient adds
}

type toricTerm struct {
	number, node int
	exponents    mpoly.Monomial
}

func compileToric(w stepWriter, t *Toric, source *krawczyk.Program) {
	c := toricCompiler{stepWriter: w, toric: t, source: source, rows: make([][]toricTerm, len(t.supports))}
	count := 0
	for i, support := range t.supports {
		for k, m := range support {
			c.rows[i] = append(c.rows[i], toricTerm{count, int(source.Equations[i].Nodes[len(support)-1-k]), m})
			count++
		}
	}
	t.weights, t.heights, t.reach, c.firstSlopes = c.Alloc(count), c.Alloc(count), c.Alloc(1), c.Alloc(count)
	for k := range c.terms {
		c.terms[k] = c.Alloc(count)
	}
	for k := range c.slopes {
		c.slopes[k] = c.Alloc(c.variables + source.ValueProducts)
	}
	c.predict()
	for j := range c.variables {
		c.Linear(c.ColumnSize(j), times(1, machine.One))
	}
	c.correct(0)
	c.move()
	c.correct(1)
	c.expand()
	c.move()
}

// node returns the value of a monomial at order 0, and else its e_k.
func (c *toricCompiler) node(k, node int) slot {
	switch {
	case node == 0 && k == 0:
		return machine.One
	case node == 0:
		return machine.Zero
	case k == 0 && node <= c.variables:
		return c.fresh.At(node - 1)
	}
	return c.slopes[k].At(node - 1)
}

func (c *toricCompiler) slope(k int, t toricTerm) slot {
	if k == 1 {
		return c.firstSlopes.At(t.number)
	}
	return c.node(k, t.node)
}

// nodes computes that of the products from that of the variables.
func (c *toricCompiler) nodes(k int) {
	for m, product := range c.source.Products[:c.source.ValueProducts] {
		c.job.Poll()
		dst, a, b := c.node(k, 1+c.variables+m), c.node(k, int(product.A)), c.node(k, int(product.B))
		if k == 0 {
			c.Dot(dst, pair{A: a, B: b})
		} else {
			c.Linear(dst, times(1, a), times(1, b))
		}
	}
}

// correct finds a relative Newton step. The matrix is minus the Jacobian.
func (c *toricCompiler) correct(round int) {
	c.nodes(0)
	for i, row := range c.rows {
		c.job.Poll()
		sums := make([][]machine.Multiple, c.variables+1)
		for _, t := range row {
			value := c.terms[0].At(t.number)
			c.Dot(value, pair{A: c.toric.weights.At(t.number), B: c.node(0, t.node)})
			sums[c.variables] = append(sums[c.variables], times(1, value))
			for j, e := range t.exponents {
				if e > 0 {
					sums[j] = append(sums[j], times(-int64(e), value))
				}
			}
		}
		for j := range c.variables {
			c.Linear(c.Entry(i, j), sums[j]...)
		}
		c.Linear(c.step.At(i), sums[c.variables]...)
	}
	c.Factor()
	c.Solve(c.step)
	terms := make([]pair, c.variables)
	for j := range terms {
		terms[j] = pair{A: c.step.At(j), B: machine.One}
	}
	c.Size(c.corrections[round], terms...)
}

func (c *toricCompiler) move() {
	for j := range c.variables {
		x := c.fresh.At(j)
		c.Dot(x, pair{A: x, B: machine.One}, pair{A: x, B: c.step.At(j)})
	}
}

// expand finds each e_k from what the equations leave at order k without it.
func (c *toricCompiler) expand() {
	for j := range c.variables {
		c.Size(c.inverseSizes.At(j), pair{A: c.fresh.At(j), B: machine.One})
		c.Inverse(c.inverseSizes.At(j), c.inverseSizes.At(j))
	}
	for k := 1; k <= order; k++ {
		for i, row := range c.rows {
			c.rest(c.slopes[k].At(i), row, k)
		}
		c.Solve(c.slopes[k])
		for j := range c.variables {
			c.coefficient(c.series(c.fresh, k).At(j), k, func(m int) pair {
				return pair{A: c.slopes[m].At(j), B: c.series(c.fresh, k-m).At(j)}
			})
		}
		if c.norm(c.norms[k], c.series(c.fresh, k)); k < order {
			c.nodes(k)
			c.expandTerms(k)
		}
	}
	c.measure()
}

// rest assigns k times order k of an equation, but for the share of the variables' e_k.
func (c *toricCompiler) rest(dst slot, row []toricTerm, k int) {
	c.job.Poll()
	var pairs []pair
	for _, t := range row {
		if k == 1 {
			pairs = append(pairs, pair{A: c.toric.heights.At(t.number), B: c.terms[0].At(t.number)})
		}
		for m := 1; m < k; m++ {
			pairs = append(pairs, pair{A: c.slope(m, t), B: c.terms[k-m].At(t.number)})
		}
	}
	if c.Dot(dst, pairs...); k == 1 {
		c.Dot(dst, pair{A: dst, B: c.toric.reach})
	}
}

func (c *toricCompiler) expandTerms(k int) {
	for _, row := range c.rows {
		c.job.Poll()
		for _, t := range row {
			if k == 1 {
				c.Dot(c.slope(1, t), pair{A: c.toric.heights.At(t.number), B: c.toric.reach}, pair{A: c.node(1, t.node), B: machine.One})
			}
			c.coefficient(c.terms[k].At(t.number), k, func(m int) pair { return pair{A: c.slope(m, t), B: c.terms[k-m].At(t.number)} })
		}
	}
}

// coefficient assigns the mean of the products from 1 to k.
func (c *toricCompiler) coefficient(dst slot, k int, product func(m int) pair) {
	pairs := make([]pair, k)
	for m := range pairs {
		pairs[m] = product(m + 1)
	}
	if c.Dot(dst, pairs...); k > 1 {
		c.Linear(dst, machine.Multiple{Coef: ball.FloatFromFloat64(1 / float64(k)), Slot: dst})
	}
}
