package krawczyk

import (
	"math/big"
	"math/rand/v2"
	"slices"
	"testing"

	"lur/core/internal/arith/ball"
	"lur/core/internal/arith/double"
	"lur/core/internal/poly/mpoly"
)

// noRounding is a precision at which ball arithmetic is exact in these tests.
const noRounding = 1 << 30

func randomInt(random *rand.Rand, length int) *big.Int {
	n, allOnes := big.NewInt(1), random.IntN(4) == 0
	for range length - 1 {
		if n.Lsh(n, 1); allOnes || random.IntN(2) == 0 {
			n.SetBit(n, 0, 1)
		}
	}
	if random.IntN(2) == 0 {
		n.Neg(n)
	}
	return n
}

// randomCase returns a sparse system and a point, with sizes that reach beyond float64.
func randomCase(random *rand.Rand) (s *System, x []ball.Complex, isReal bool) {
	n, span, isReal := 1+random.IntN(3), []int{1, 1, 40, 400}[random.IntN(4)], random.IntN(2) == 0
	polys := make([]mpoly.Poly, n)
	for i := range polys {
		terms := make([]mpoly.Term, 1+random.IntN(10))
		for k := range terms {
			terms[k].Coef = randomInt(random, []int{1, 3, 3, 63, 64, 3 * span}[random.IntN(6)])
			for range n {
				terms[k].Exp = append(terms[k].Exp, random.Uint32N(6))
			}
		}
		polys[i] = mpoly.New(terms)
	}
	part := func(zero bool) ball.Real {
		if zero || random.IntN(8) == 0 {
			return ball.Real{}
		}
		length := []int{1, 60, 300}[random.IntN(3)]
		return ball.FromInt(randomInt(random, length)).Shift(random.IntN(2*span+1) - span - length)
	}
	for range n {
		x = append(x, ball.Complex{Re: part(false), Im: part(isReal)})
	}
	return Compile(polys, n), x, isReal
}

func exactValue(poly mpoly.Poly, x []ball.Complex) (sum ball.Complex) {
	for _, term := range poly {
		product := ball.Complex{Re: ball.FromInt(term.Coef)}
		for j, e := range term.Exp {
			for range e {
				product = product.Mul(x[j], noRounding)
			}
		}
		sum = sum.Add(product, noRounding)
	}
	return sum
}

func (s *System) dense(i int) mpoly.Poly { return s.polys[i].Dense(s.program.Variables) }

func exceeds(z ball.Complex, bound ball.Mag) bool { return z.Lower().Cmp(bound.Float()) > 0 }

func TestEvaluationKeepsItsErrorBound(t *testing.T) {
	random := newRandom()
	for range 1500 {
		s, x, _ := randomCase(random)
		longestShort := s.short.working() - s.borrow(job, 1).working + 1
		prec := []int{1, 64, longestShort, longestShort, longestShort + 1, 700}[random.IntN(6)]
		check := func(v value, poly mpoly.Poly) {
			err := v.center.Sub(exactValue(poly, x), noRounding)
			if exceeds(err, v.size.Shift(-prec)) || v.exact && !err.IsZero() {
				t.Fatalf("at %d bits, a value of size 2^%d is off by 2^%d", prec, v.size.Log2(), err.CenterLog2())
			}
		}
		for i, v := range s.residual(job, x, prec) {
			check(v, s.dense(i))
		}
		for i, z := range s.Enclose(job, x, prec) {
			if !z.Contains(exactValue(s.dense(i), x)) {
				t.Fatalf("at %d bits, %v misses a value", prec, z)
			}
		}
		for k, v := range s.jacobian(job, x, prec) {
			entry := s.program.Jacobian[k]
			check(v, s.dense(entry.Row).Derivative(entry.Column))
		}
	}
}

func TestNothingIsKnownOutOfRange(t *testing.T) {
	x := []ball.Complex{ball.FloatPow2(ball.MinLog2 / 2).Complex(), {}, {}}
	if s := Compile(cyclic(3), 3); !s.Enclose(job, x, 64)[0].Radius().IsInf() {
		t.Error("a value is claimed where exponents may overflow")
	}
}

// exactInverse returns the matrix Y of a linearization.
func exactInverse(s *System, l linearization) (y []ball.Complex) {
	switch l := l.(type) {
	case *ballLinearization:
		return l.inverse
	case *floatLinearization[double.Complex]:
		for _, v := range l.inverse {
			y = append(y, v.Ball())
		}
	case *floatLinearization[float64]:
		for _, v := range l.inverse {
			y = append(y, fromScalar(v))
		}
	case *floatLinearization[complex128]:
		for _, v := range l.inverse {
			y = append(y, fromScalar(v))
		}
	}
	n, byRows := len(s.heights), make([]ball.Complex, len(y))
	for k := range y {
		byRows[k] = y[k%n*n+k/n].Shift(-s.heights[k%n])
	}
	return byRows
}

func exactDot(row, v []ball.Complex) (sum ball.Complex) {
	for j, z := range v {
		sum = sum.Add(row[j].Mul(z, noRounding), noRounding)
	}
	return sum
}

func TestLinearizationKeepsItsBounds(t *testing.T) {
	random, checked := newRandom(), 0
	for range 1500 {
		s, base, isReal := randomCase(random)
		l := s.linearize(job, base, []int{floatPrec, floatPrec, doublePrec, doublePrec, 100}[random.IntN(5)], isReal)
		if isReal && random.IntN(3) == 0 {
			l = s.linearizeSparse(job, base)
		}
		if l == nil {
			continue
		}
		n := len(base)
		reach, weights, x, f := make([]ball.Mag, n), make([]ball.Mag, n), slices.Clone(base), make([]ball.Complex, n)
		for j := range n {
			weights[j], f[j] = ball.Pow2(random.IntN(3)*random.IntN(600)), exactValue(s.dense(j), base)
			if random.IntN(2) == 0 {
				reach[j] = ball.Pow2(max(base[j].CenterLog2(), -600) - random.IntN(80))
				x[j].Re.Mid = x[j].Re.Mid.Add(reach[j].Float())
			}
		}
		spread := l.spread(reach, weights)
		if slices.ContainsFunc(spread, ball.Mag.IsInf) {
			continue
		}
		checked++
		y, amplified := exactInverse(s, l), l.amplify(weights)
		step, err := l.apply(f)
		for i := range n {
			var trueSpread, trueAmplified ball.Float
			for j := range n {
				column := make([]ball.Complex, n)
				for k := range s.polys {
					column[k] = exactValue(s.dense(k).Derivative(j), x)
				}
				defect := exactDot(y[i*n:], column)
				if i == j {
					defect = defect.Sub(fromScalar(1.0), noRounding)
				}
				trueSpread = trueSpread.Add(defect.Lower().Mul(weights[j].Float()))
				trueAmplified = trueAmplified.Add(y[i*n+j].Lower().Mul(weights[j].Float()))
			}
			switch {
			case trueSpread.Cmp(spread[i].Float()) > 0:
				t.Fatalf("%T: spread %v, but truly %v", l, spread[i], trueSpread.Mag())
			case trueAmplified.Cmp(amplified[i].Float()) > 0:
				t.Fatalf("%T: amplified %v, but truly %v", l, amplified[i], trueAmplified.Mag())
			case exceeds(exactDot(y[i*n:], f).Sub(step[i], noRounding), err[i]):
				t.Fatalf("%T: the step is off by more than %v", l, err[i])
			}
		}
	}
	if checked < 500 {
		t.Errorf("only %d cases had finite bounds", checked)
	}
}
