package modp

import (
	"testing"

	"lur/core/internal/run"
)

func TestTracesAreSumsOverTheRoots(t *testing.T) {
	job := run.Background()
	random := job.Random("traces")
	field := NewPrimes(random).Next()
	drawn := func(length int) []uint64 {
		p := make([]uint64, length)
		for i := range p {
			p[i] = field.Random(random)
		}
		return p
	}
	for _, degree := range []int{1, 2, 3, 7, 20, 130, 600} {
		roots, modulus := drawn(degree), Poly{1}
		for _, root := range roots {
			modulus = field.PolyMul(job, modulus, Poly{field.Neg(root), 1})
		}
		elements, g := []Poly{nil, {1}, drawn(random.IntN(degree)), drawn(degree)}, drawn(degree)
		for k, traces := range field.NewRing(job, modulus).Traces(job, elements, g, 4) {
			for j, trace := range traces {
				var sum uint64
				for _, root := range roots {
					sum = field.Add(sum, field.Mul(field.Eval(elements[k], root), field.pow(field.Eval(g, root), uint64(j))))
				}
				if trace != sum {
					t.Errorf("degree %d, element %d, power %d: %d, not %d", degree, k, j, trace, sum)
				}
			}
		}
	}
}
