package simplify

import (
	"math/big"
	"slices"

	"lur/core/internal/poly/formula"
	"lur/core/internal/poly/mpoly"
	"lur/core/internal/run"
)

// isPolynomial reports whether a formula has no radical, and divides only by plain numbers.
// Only then is it sure to be a constant multiple of its expanded equation.
func isPolynomial(e formula.Expr) bool {
	switch e.Op {
	case formula.Number, formula.Variable:
		return true
	case formula.Power:
		return exponentOf(e) > 0 && isPolynomial(e.Operands[0])
	case formula.Sum, formula.Product:
		return !slices.ContainsFunc(e.Operands, func(operand formula.Expr) bool {
			return !isPolynomial(operand) || e.Op == formula.Product && operand.Inverted && hasVariable(operand)
		})
	}
	return false
}

func hasVariable(e formula.Expr) bool {
	return e.Op == formula.Variable || slices.ContainsFunc(e.Operands, hasVariable)
}

// exponentOf returns 0 unless that of a power is a plain natural number.
func exponentOf(power formula.Expr) int {
	e := power.Operands[1]
	if e.Op != formula.Number || e.Inverted || !e.Value.IsInt() || e.Value.Sign() < 0 || e.Value.Num().BitLen() > 30 {
		return 0
	}
	return int(e.Value.Num().Int64())
}

// writtenPower is a factor of a formula.
type writtenPower struct {
	base     formula.Expr
	exponent int
}

// writtenFactors takes a polynomial formula apart at its outer products and powers. It leaves out the constants.
func writtenFactors(e formula.Expr, exponent int) (factors []writtenPower) {
	if !hasVariable(e) {
		return nil
	}
	switch e.Op {
	case formula.Power:
		return writtenFactors(e.Operands[0], exponent*exponentOf(e))
	case formula.Product:
		for _, operand := range e.Operands {
			factors = append(factors, writtenFactors(operand, exponent)...)
		}
		return factors
	case formula.Sum:
		isNonzero := func(e formula.Expr) bool { return e.Op != formula.Number || e.Value.Sign() != 0 }
		if k := slices.IndexFunc(e.Operands, isNonzero); !slices.ContainsFunc(e.Operands[k+1:], isNonzero) {
			return writtenFactors(e.Operands[k], exponent)
		}
	}
	return []writtenPower{{e, exponent}}
}

// expanded multiplies out a polynomial formula. The reader has done as much before, within its limits.
func expanded(job *run.Job, e formula.Expr, variables int) fraction {
	job.Poll()
	switch e.Op {
	case formula.Number:
		return fraction{mpoly.Constant(e.Value.Num(), variables), e.Value.Denom()}
	case formula.Variable:
		return fraction{mpoly.Variable(e.Index, variables), one}
	case formula.Power:
		return expanded(job, e.Operands[0], variables).power(job, exponentOf(e))
	case formula.Sum:
		summands := make([]fraction, len(e.Operands))
		for k, operand := range e.Operands {
			if summands[k] = expanded(job, operand, variables); operand.Inverted {
				summands[k].num = summands[k].num.Neg()
			}
		}
		return sumOf(job, summands)
	}
	product := fraction{mpoly.Constant(one, variables), one}
	for _, operand := range e.Operands {
		factor := expanded(job, operand, variables)
		if operand.Inverted {
			inverse := new(big.Rat).SetFrac(factor.den, factor.num[0].Coef)
			factor = fraction{mpoly.Constant(inverse.Num(), variables), inverse.Denom()}
		}
		product = product.times(job, factor)
	}
	return product
}
