package machine

import (
	"math/rand/v2"
	"testing"

	"lur/core/internal/arith/ball"
	"lur/core/internal/arith/floats"
	"lur/core/internal/run"
)

// problem is a program that uses every instruction to set up and solve a sparse system A x = b.
type problem struct {
	*Program
	inputs, a, b, x, norm Slot
}

const inputCount = 12

func newProblem(random *rand.Rand, n int) problem {
	p := problem{Program: NewProgram(n)}
	p.inputs, p.a, p.b, p.x, p.norm = p.Alloc(inputCount), p.Alloc(n*n), p.Alloc(n), p.Alloc(n), p.Alloc(1)
	input := func() Slot { return p.inputs.At(random.IntN(inputCount)) }
	long := func() ball.Float {
		return ball.FloatFromFloat64(random.NormFloat64()).Mul(ball.FloatFromFloat64(random.NormFloat64()))
	}
	diagonal := random.Perm(n)
	for i := range n {
		scale := 40 * random.IntN(5)
		for j := range n {
			var terms []Multiple
			for range random.IntN(2) * random.IntN(6) {
				terms = append(terms, Multiple{Coef: long().Shift(scale), Slot: input()})
			}
			if j == diagonal[i] {
				terms = append(terms, Multiple{Coef: long().Shift(scale), Slot: input()})
			}
			p.Linear(p.a.At(i*n+j), terms...)
			p.Dot(p.Entry(i, j), Pair{p.a.At(i*n + j), One})
		}
		p.Size(p.ColumnSize(i), Pair{input(), One}, Pair{One, One})
		p.Inverse(p.b.At(i), input())
		p.Dot(p.b.At(i), Pair{p.b.At(i), p.a.At(i*n + diagonal[i])}, Pair{input(), input()})
		p.Dot(p.x.At(i), Pair{p.b.At(i), One})
	}
	p.Factor()
	p.Solve(p.x)
	p.Size(p.norm, Pair{p.x, p.ColumnSize(0)})
	return p
}

func (p problem) run(m Machine, seed uint64) Machine {
	random := rand.New(rand.NewPCG(seed, 1))
	for lane := range m.Lanes() {
		for i := range inputCount {
			m.Set(p.inputs.At(i), lane, complex(random.NormFloat64(), random.NormFloat64()))
		}
	}
	m.Run(run.Background())
	return m
}

func TestAllKernelsGiveTheSameBits(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	for seed := range uint64(60) {
		p := newProblem(random, 1+random.IntN(12))
		for _, build := range []func(floats.Kernels) Machine{
			func(k floats.Kernels) Machine { return newVectorMachine(p.Program, k, 0) },
			func(k floats.Kernels) Machine { return newDoubleMachine(p.Program, k) },
		} {
			want := p.run(build(floats.Plain), seed)
			for k := floats.Plain; k <= floats.BestKernels(); k++ {
				got := p.run(build(k), seed)
				for slot := p.a; slot <= p.norm; slot++ {
					for lane := range Lanes {
						if !got.Exact(slot, lane).Contains(want.Exact(slot, lane)) {
							t.Fatalf("%T with kernels %d: slot %d is %v, not %v", got, k, slot, got.Get(slot, lane), want.Get(slot, lane))
						}
					}
				}
			}
		}
	}
}

func TestSolutionsHaveSmallResiduals(t *testing.T) {
	const exact, lostBits = 1 << 20, 22
	random := rand.New(rand.NewPCG(3, 4))
	for seed := range uint64(60) {
		n := 1 + random.IntN(9)
		p := newProblem(random, n)
		for _, prec := range []int{FloatPrec, DoublePrec, 300} {
			m := p.run(p.New(prec), seed)
			for lane := range m.Lanes() {
				var largest ball.Mag
				for j := range n {
					largest = largest.Max(m.Exact(p.x.At(j), lane).Upper())
				}
				for i := range n {
					residual, size := m.Exact(p.b.At(i), lane), ball.Mag{}
					for j := range n {
						entry := m.Exact(p.a.At(i*n+j), lane)
						residual, size = residual.Sub(entry.Mul(m.Exact(p.x.At(j), lane), exact), exact), size.Add(entry.Upper())
					}
					if residual.Upper().Cmp(size.Mul(largest).Shift(lostBits-prec)) > 0 {
						t.Fatalf("at %d bits, a row of size 2^%d leaves 2^%d", prec, size.Mul(largest).Log2(), residual.Upper().Log2())
					}
				}
			}
		}
	}
}

func TestCommitTakesOnlyTheChosenLanes(t *testing.T) {
	const chosen = 0b10010110
	p := NewProgram(1)
	dst, src := p.Alloc(1), p.Alloc(1)
	for _, prec := range []int{FloatPrec, DoublePrec, 300} {
		m := p.New(prec)
		for lane := range m.Lanes() {
			m.Set(src, lane, 1)
		}
		m.Commit(dst, src, 1, chosen)
		for lane := range m.Lanes() {
			if got := m.Get(dst, lane); real(got) != float64(uint(chosen)>>lane&1) {
				t.Errorf("at %d bits, lane %d holds %v", prec, lane, got)
			}
		}
	}
}
