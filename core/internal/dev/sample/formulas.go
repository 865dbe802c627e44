package sample

import (
	"math/big"
	"math/rand/v2"

	"lur/core/internal/arith/rational"
	"lur/core/internal/poly/formula"
)

// Number writes one.
func Number(x *big.Rat) formula.Expr { return formula.Expr{Op: formula.Number, Value: x} }

// Integer writes one.
func Integer(k int) formula.Expr { return Number(big.NewRat(int64(k), 1)) }

// Variable writes one.
func Variable(j int) formula.Expr { return formula.Expr{Op: formula.Variable, Index: j} }

// Sum writes one.
func Sum(terms ...formula.Expr) formula.Expr { return formula.Expr{Op: formula.Sum, Operands: terms} }

// Product writes one.
func Product(factors ...formula.Expr) formula.Expr {
	return formula.Expr{Op: formula.Product, Operands: factors}
}

// Power writes one.
func Power(base formula.Expr, k int) formula.Expr {
	return formula.Expr{Op: formula.Power, Operands: []formula.Expr{base, Integer(k)}}
}

// Inverted is to be subtracted in a sum, or to divide in a product.
func Inverted(e formula.Expr) formula.Expr {
	e.Inverted = true
	return e
}

// Formula returns a polynomial with brackets to some depth, and with drawn coefficients.
func Formula(random *rand.Rand, variables, depth int, draw func(*rand.Rand) float64) formula.Expr {
	if depth == 0 {
		return Power(Variable(random.IntN(variables)), [...]int{1, 1, 1, 1, 2, 2, 3, 5}[random.IntN(8)])
	}
	inner := func() formula.Expr { return Formula(random, variables, random.IntN(depth), draw) }
	sum := Sum()
	for range 1 + random.IntN(4) {
		term := Product(Number(Exact(draw(random))))
		for range random.IntN(3) {
			term.Operands = append(term.Operands, inner())
		}
		switch random.IntN(10) {
		case 0:
			term.Operands = append(term.Operands, Inverted(Integer(3)))
		case 1, 2:
			term = Power(inner(), random.IntN(4))
		}
		term.Inverted = random.IntN(2) == 0
		sum.Operands = append(sum.Operands, term)
	}
	return sum
}

// Value evaluates a formula without radicals.
func Value(e formula.Expr, point []*big.Rat) *big.Rat {
	switch e.Op {
	case formula.Number:
		return e.Value
	case formula.Variable:
		return point[e.Index]
	case formula.Power:
		return Raised(Value(e.Operands[0], point), int(Value(e.Operands[1], point).Num().Int64()))
	}
	value, join, invert := new(big.Rat), rational.Add, (*big.Rat).Neg
	if e.Op == formula.Product {
		value, join, invert = big.NewRat(1, 1), rational.Mul, (*big.Rat).Inv
	}
	for _, operand := range e.Operands {
		x := Value(operand, point)
		if operand.Inverted {
			x = invert(new(big.Rat), x)
		}
		value = join(value, x)
	}
	return value
}

// Raised returns x^k.
func Raised(x *big.Rat, k int) *big.Rat {
	switch {
	case k < 0:
		return Raised(new(big.Rat).Inv(x), -k)
	case k == 0:
		return big.NewRat(1, 1)
	case k%2 == 1:
		return rational.Mul(x, Raised(x, k-1))
	}
	half := Raised(x, k/2)
	return rational.Mul(half, half)
}
