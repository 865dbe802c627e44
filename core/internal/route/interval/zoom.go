package interval

import (
	"maps"
	"math"
	"math/big"
	"slices"

	"lur/core/internal/arith/outward"
	"lur/core/internal/poly/graph"
	"lur/core/internal/route/interval/contract"
	"lur/core/internal/run"
)

// zoomed gives a bounded cell a frame in which it fills [-1, 1]^n. The equations are shifted there
// exactly before they are rounded again, so each zoom adds the precision of a float64.
func (m *model) zoomed(job *run.Job, c cell) (cell, float64) {
	// A side that has shrunk to nothing needs no more than this beside the others.
	const finest = 0x1p-80
	z := cell{&frame{axes: make([]axis, len(c.box)), zooms: c.zooms + 1}, make(contract.Box, len(c.box)), c.depth}
	for j, u := range c.box {
		centre, radius := u.Ball()
		if u.Lo <= 0 && u.Hi >= 0 {
			centre = 0
		}
		_, exp := math.Frexp(max(radius, finest))
		z.axes[j] = axis{c.axes[j].at(centre), c.axes[j].exp + exp}
		z.box[j] = z.axes[j].place(c.axes[j].side(u))
	}
	r := newReader(job, z)
	var equations, inequalities []graph.Form
	for i := range m.polys {
		equations = append(equations, r.equation(m, i, graph.Expanded))
	}
	for _, p := range m.inequalities {
		inequalities = append(inequalities, r.poly(p, graph.Expanded))
	}
	return z, r.finish(z.frame, append(equations, r.tangencies(equations, 128+64*uint(z.zooms))...), inequalities)
}

// combination is a sum of multiples of the equations, with its linear part to some precision.
type combination struct{ slopes, multipliers map[int]*big.Float }

// tangencies returns exact combinations of the equations in which most of the linear terms cancel. Where
// surfaces nearly touch, such a combination shows the gap between them, which rounding hides in each alone.
func (r *reader) tangencies(equations []graph.Form, prec uint) (forms []graph.Form) {
	const cancelledBits = 12
	var pivots []combination
	var columns []int
	for i, f := range equations {
		unit := new(big.Float).SetPrec(prec).SetMantExp(big.NewFloat(1), -f.Log2())
		row := combination{map[int]*big.Float{}, map[int]*big.Float{i: unit}}
		r.Slopes(f, func(j int, coef *big.Rat) {
			x := new(big.Float).SetPrec(prec).SetRat(coef)
			row.slopes[j] = x.Mul(x, unit)
		})
		for k, pivot := range pivots {
			if x := row.slopes[columns[k]]; x != nil {
				r.job.Poll()
				r.Work += row.subtract(new(big.Float).SetPrec(prec).Quo(x, pivot.slopes[columns[k]]), pivot) * int(prec/64)
				delete(row.slopes, columns[k])
			}
		}
		column, size := row.largestSlope()
		if size > -int(prec)/2 {
			pivots, columns = append(pivots, row), append(columns, column)
		}
		if size < -cancelledBits && len(row.multipliers) > 1 {
			var parts []graph.Form
			for _, k := range slices.Sorted(maps.Keys(row.multipliers)) {
				multiplier, _ := row.multipliers[k].Rat(nil)
				parts = append(parts, r.Scaled(equations[k], multiplier))
			}
			forms = append(forms, r.Sum(parts...))
		}
	}
	return forms
}

func (c combination) subtract(factor *big.Float, other combination) (entries int) {
	for _, pair := range [2][2]map[int]*big.Float{{c.slopes, other.slopes}, {c.multipliers, other.multipliers}} {
		for k, x := range pair[1] {
			product := new(big.Float).SetPrec(factor.Prec()).Mul(factor, x)
			if product.Neg(product); pair[0][k] != nil {
				product.Add(product, pair[0][k])
			}
			pair[0][k] = product
		}
		entries += len(pair[1])
	}
	return entries
}

// largestSlope returns its variable, and about its log2.
func (c combination) largestSlope() (column, size int) {
	size = math.MinInt
	for j, x := range c.slopes {
		if exp := x.MantExp(nil); x.Sign() != 0 && (exp > size || exp == size && j < column) {
			column, size = j, exp
		}
	}
	return column, size
}

// clusters joins the cells of each frame that lie close together.
func clusters(cells []cell) (joined []cell) {
	for _, c := range cells {
		c.box = slices.Clone(c.box)
		for k := 0; k < len(joined); k++ {
			if other := joined[k]; other.frame == c.frame && areClose(other.box, c.box) {
				for j := range c.box {
					c.box[j] = c.box[j].Hull(other.box[j])
				}
				joined, k = slices.Delete(joined, k, k+1), -1
			}
		}
		joined = append(joined, c)
	}
	return joined
}

// areClose allows a gap as wide as both sides. An unbounded side is close only to what it meets.
func areClose(a, b []outward.Interval) bool {
	for j, x := range a {
		gap := max(x.Lo-b[j].Hi, b[j].Lo-x.Hi)
		if allowed := x.Width() + b[j].Width(); gap > allowed || gap > 0 && math.IsInf(allowed, 1) {
			return false
		}
	}
	return true
}
