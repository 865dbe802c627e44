package machine

import (
	"math/rand/v2"
	"testing"

	"lur/core/internal/run"
)

// timeProducts reports the time of one complex product in all lanes.
func timeProducts(b *testing.B, p *Program, products int) {
	job, m, random := run.Background(), p.New(FloatPrec), rand.New(rand.NewPCG(1, 1))
	for slot := One.At(1); int(slot) < p.slots; slot++ {
		for lane := range Lanes {
			m.Set(slot, lane, complex(1+random.Float64()/8, random.Float64()/8))
		}
	}
	for b.Loop() {
		m.Run(job)
	}
	b.ReportMetric(float64(b.Elapsed())/float64(b.N*products), "ns/vector")
}

func BenchmarkSums(b *testing.B) {
	const inputs, sums, length = 100, 100, 4
	p, random := NewProgram(1), rand.New(rand.NewPCG(1, 2))
	in, out := p.Alloc(inputs), p.Alloc(sums)
	for i := range sums {
		pairs := make([]Pair, length)
		for k := range pairs {
			pairs[k] = Pair{in.At(random.IntN(inputs)), in.At(random.IntN(inputs))}
		}
		p.Dot(out.At(i), pairs...)
	}
	timeProducts(b, p, sums*length)
}

// BenchmarkFactor includes setting the matrix, which has a dominant diagonal.
func BenchmarkFactor(b *testing.B) {
	const n = 14
	p := NewProgram(n)
	entries := p.Alloc(n)
	for i := range n {
		for j := range n {
			if i == j {
				p.Dot(p.Entry(i, j), Pair{entries.At(j), One}, Pair{One, One})
			} else {
				p.Dot(p.Entry(i, j), Pair{entries.At(j), One})
			}
		}
	}
	p.Factor()
	timeProducts(b, p, n*n*n/3+n*n)
}
