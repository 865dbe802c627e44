package interval

import (
	"maps"
	"math"
	"math/big"
	"slices"

	"lur/core/internal/poly/graph"
)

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
