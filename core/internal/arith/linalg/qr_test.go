package linalg

import (
	"math/cmplx"
	"math/rand/v2"
	"slices"
	"testing"

	"lur/core/internal/run"
)

func TestQRRevealsTheRank(t *testing.T) {
	const rows, rank = 7, 3
	random := rand.New(rand.NewPCG(1, 1))
	vector := func(n int) (v []complex128) {
		for range n {
			v = append(v, complex(random.NormFloat64(), random.NormFloat64()))
		}
		return v
	}
	var columns, copies [][]complex128
	combine := func(weights []complex128) []complex128 {
		sum := make([]complex128, rows)
		for j, weight := range weights {
			subtract(sum, -weight, columns[j])
		}
		return sum
	}
	for j := range rank + 2 {
		column := vector(rows)
		if j >= rank {
			column = combine(vector(j))
		}
		columns, copies = append(columns, column), append(copies, slices.Clone(column))
	}
	f := FactorQR(run.Background(), copies, 1e-10)
	if len(f.Pivots) != rank {
		t.Fatalf("pivots %v", f.Pivots)
	}
	b := combine(vector(rank))
	x, _ := f.Solve(slices.Clone(b))
	kernel := f.Kernel([]complex128{1, 2i})
	if image := combine(kernel); subtract(b, 1, combine(x)) > 1e-20 || cmplx.Abs(inner(image, image)) > 1e-20 || !slices.Contains(kernel, 2i) {
		t.Errorf("%v is left of b, and the kernel's image is %v", b, image)
	}
}
