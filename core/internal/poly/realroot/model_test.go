package realroot

import (
	"math/big"
	"math/rand/v2"
	"slices"
	"testing"

	"lur/core/internal/arith/ball"
	"lur/core/internal/poly/upoly"
	"lur/core/internal/run"
)

func exactValue(p upoly.Poly, x ball.Float) (sum ball.Float) {
	for _, c := range slices.Backward(p) {
		sum = sum.Mul(x).Add(ball.NewFloat(c, 0))
	}
	return sum
}

// checkModel compares value and slope with exact ones, both times x^(power+1).
func checkModel(t *testing.T, p upoly.Poly, span interval, m *taylorModel) {
	t.Helper()
	q := make(upoly.Poly, len(m.coefs))
	for k := range q {
		q[k] = &m.coefs[k]
	}
	for _, at := range []float64{-1, -0.375, 0, 1} {
		x, local := span.at(at), ball.FloatFromFloat64(at)
		scale := ball.FloatPow2(m.unit)
		for range m.power + 1 {
			scale = scale.Mul(x)
		}
		value := exactValue(p, x)
		slope := exactValue(p.Derivative(), x).Mul(x).Sub(value.Mul(ball.FloatFromInt64(int64(m.power))))
		for _, miss := range []ball.Float{
			value.Mul(x).Sub(exactValue(q, local).Mul(scale)),
			slope.Shift(span.radiusLog2).Sub(exactValue(q.Derivative(), local).Mul(scale)),
		} {
			if miss.Abs().Cmp(m.err.Float().Mul(scale)) > 0 {
				t.Fatalf("the error at t = %v exceeds its bound for %v", at, p)
			}
		}
	}
}

func TestModelsKeepTheirBounds(t *testing.T) {
	random, job := rand.New(rand.NewPCG(6, 6)), run.Background()
	for range 150 {
		p := upoly.Add(drawPoly(random, 1+random.IntN(120), 1+random.IntN(200)), chebyshev(1+random.IntN(100)))
		for k, gaps := 1, random.IntN(3); k < p.Degree(); k++ {
			if random.IntN(1+8*gaps) > 0 {
				p[k] = new(big.Int)
			}
		}
		s, e := newSearcher(job, p), random.IntN(9)-5
		span := interval{ball.FloatFromInt64(3).Shift(e), e}
		for range random.IntN(3) * random.IntN(8) {
			span = span.half(random.IntN(2))
		}
		plan := s.plan(span, 0)
		if random.IntN(2) == 0 { // the bound must hold for a bad plan too
			plan.first = random.IntN(plan.last + 1)
			plan.last = plan.first + random.IntN(len(p)-plan.first)
		}
		model := s.expand(span, plan)
		for range 5 {
			checkModel(t, p, span, model)
			model.trim(model.err.Log2() + random.IntN(30))
			side := random.IntN(2)
			span, model = span.half(side), model.half(job, side)
		}
	}
}

func TestLevelInFloatsIsThatInIntegers(t *testing.T) {
	random, job := rand.New(rand.NewPCG(6, 6)), run.Background()
	for range 200 {
		m, length := taylorModel{coefs: make([]big.Int, 1+random.IntN(40))}, 1+random.IntN(3000)
		for k := range m.coefs {
			m.coefs[k].Lsh(drawInt(random, 1+random.IntN(length)), 20)
		}
		var sizes []int
		for _, at := range samplePoints {
			sizes = append(sizes, m.valueLog2(job, big.NewInt(at), sampleBits))
		}
		if got, want := m.level(job), slices.Min(sizes); got < want-1 || got > want+1 {
			t.Fatalf("the level is %d, want %d", got, want)
		}
	}
}
